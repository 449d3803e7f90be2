"""The plans of 46 CFR 170.180 and the preparations of 170.185, by paragraph."""

from collections.abc import Iterator

from stability.formats.results import Data

PLANS = {
    "a": "Lines",
    "b": "Curves of form",
    "c": "Capacity plans, with vertical and longitudinal centers",
    "d": "Tank sounding tables",
    "e": "Draft mark locations",
    "f": "General arrangement of decks, holds and inner bottoms",
    "g": "Inboard and outboard profiles",
    "h": "The stability test procedure",
}
PREPARATIONS = {
    "a": "The vessel is as complete as practicable",
    "b": "Tanks are empty and dry, or their contents are accepted",
    "c": "Dunnage, tools and other foreign items are ashore",
    "d": "There is ample water under the keel",
    "e": "Mooring lines leave her free to heel",
    "f": "For a drilling unit: the draft and axis give acceptable accuracy",
}
CHECKLISTS = {"plans": ("170.180", PLANS), "preparations": ("170.185", PREPARATIONS)}


def checklist_rows(test: Data) -> list[Data]:
    """Every paragraph, answered or not."""
    return [
        {"paragraph": f"{section}({letter})", "text": text, **test.get(key, {}).get(letter, {})}
        for key, (section, items) in CHECKLISTS.items()
        for letter, text in items.items()
    ]


def gaps_in_record(vessel: Data, results: Data) -> Iterator[str]:
    """What a reviewer would ask about, though the arithmetic can do without it."""
    if "test" not in results and not results.get("basis", {}).get("survey"):
        return
    test = vessel["test"]
    sounded = {*test.get("fills", ()), *test.get("soundings", ())}
    if tanks := [tank["name"] for tank in vessel["tanks"] if tank["name"] not in sounded]:
        yield f"These tanks were not sounded at the test, and are taken as empty: {', '.join(tanks)}."
    if open_items := [row["paragraph"] for row in checklist_rows(test) if not row.get("state")]:
        yield f"The test's record has no answer to {', '.join(open_items)}."
    if not test.get("signatures"):
        yield "No witness has signed the test's record."
    elif any(change.get("amendment") and not change.get("signed") for change in test.get("changes", ())):
        yield "The test's record was amended after the witness signed it."
