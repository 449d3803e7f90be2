"""What a reviewer would ask about in a test's record, though the arithmetic can do without it."""

from collections.abc import Iterator, Sequence

from stability.documents.readings import labels_of
from stability.formats.results import Data

MOST_NAMED = 8  # the report's first page has to hold every gap; its tables have the rest of the names
SIDES = ("port", "starboard")
DETAILS = {
    "date": "the date",
    "place": "the place",
    "conducted_by": "who conducted it",
    "weather": "the weather",
    "wind": "the wind",
    "current": "the current",
    "heading": "the heading",
    "moorings": "the moorings",
    "water_depth": "the depth of water",
    "hydrometer": "the hydrometer",
    "hydrometer_basis": "the hydrometer's basis",
    "spaces": "a check of bilges and voids",
}


def _some(names: Sequence[str], between: str = ", ") -> str:
    more = len(names) - MOST_NAMED
    return between.join(names[:MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def _unread(test: Data) -> Iterator[str]:
    for label, move in zip(labels_of(test), test.get("moves", ()), strict=True):
        read = zip(test["pendulums"], move["readings"], strict=False)
        if (names := [each["name"] for each, reading in read if reading is None]) and not move.get("excluded"):
            yield f"move {label} ({', '.join(names)})"
    places = [(f"freeboard {number}", each) for number, each in enumerate(test.get("freeboards", ()), 1)]
    for name, place in (*places, *((f"mark {each['mark']}", each) for each in test.get("drafts", ()))):
        if sides := [side for side in SIDES if place.get(side) is None]:
            yield f"{name} ({', '.join(sides)})"


def _unrecorded(test: Data) -> Iterator[str]:
    yield from (words for key, words in DETAILS.items() if not test.get(key))
    samples = test.get("samples") or [{} for _ in test.get("specific_gravity", ())]
    if keys := [key for key in ("place", "depth", "temperature") if any(s.get(key) in (None, "") for s in samples)]:
        yield f"a water sample's {' or '.join(keys)}"


def gaps_in_readings(vessel: Data) -> Iterator[str]:
    test = vessel.get("test", {})
    if unread := list(_unread(test)):
        yield f"These readings were not taken: {_some(unread, '; ')}."
    sounded = {*test.get("fills", ()), *test.get("soundings", ())}
    if tanks := [tank["name"] for tank in vessel["tanks"] if tank["name"] not in sounded]:
        yield f"These tanks were not sounded at the test, and are taken as empty: {_some(tanks)}."
    weights = test.get("weights", ())
    if bare := [each["name"] for each in weights if not each.get("certificate")]:
        yield f"These inclining weights have no certificate recorded: {_some(bare)}."
    if undated := [each["name"] for each in weights if each.get("certificate") and not each.get("certified")]:
        yield f"The certificates of these inclining weights have no date: {_some(undated)}."
    if unrecorded := list(_unrecorded(test)):
        yield f"The test's record does not give {', '.join(unrecorded)}."


def gaps_in_signatures(test: Data) -> Iterator[str]:
    if not test.get("signatures"):
        yield "No witness has signed the test's record."
    elif any(change.get("amendment") and not change.get("signed") for change in test.get("changes", ())):
        yield "The test's record was amended after the witness signed it."
