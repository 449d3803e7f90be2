"""Where two people's entries disagree, or may be about one thing. The tablet does the same in `deck/disputes.js`."""

import re
from collections.abc import Iterator
from itertools import combinations
from math import dist

from stability.web.inclining.claims import APART, STRUCK, Item, same
from stability.web.inclining.record import DETAILS, LISTS, Record
from stability.web.inclining.wording import label_of, source_of, subject_of, text_of

WORDS_ONLY = ("plans", "preparations", "accepted", "photos", "remarks", "spaces", "signatures")
WORDS = re.compile(
    r"name|location|place|depth|temperature|certificate|certified|when|same_as|(repeated|apart)/.*", re.S
)
PROOF_WORDS = re.compile(r"name|ferry_method|\w+/(note|by|when)|apart/.*", re.S)
COUNTED = ("survey", "people", "other_tanks", "proof_weights", "proof_stations")
NAMED_BY_MOVES = ("weights", "drums", "pendulums")


def bears_on_the_result(item: Item, name: str | None) -> bool:
    """Of one field, or of the whole item."""
    if item.step == DETAILS:
        return name in ("method", "hydrometer_basis")
    if item.step.startswith("proof"):
        return not PROOF_WORDS.fullmatch(name or "")
    if item.step not in LISTS or name is None or item.step in WORDS_ONLY:
        return item.step not in WORDS_ONLY
    if name == "excluded":
        return not all(claim.value for claim in item.claims[name])
    return not (WORDS.fullmatch(name) or (item.step, name) == ("pendulums", "x"))


def disputes_of(record: Record, blocking: bool) -> Iterator[str]:
    for item in record.every_item():
        for name in [] if item.is_struck else item.disputed:
            if bears_on_the_result(item, name) == blocking:
                values = " and ".join(dict.fromkeys(text_of(record, item, name, each) for each in item.claims[name]))
                where = ", ".join(filter(None, [subject_of(record, item), label_of(record, item, name)]))
                cure = "Choose one." if blocking else "The first is shown."
                yield f"{where} was recorded in two ways: {values[:1500]}. {cure}"


def _plain(item: Item) -> str:
    return re.sub(r"[\W_]", "", str(item.fields.get("name", "")).lower())


def _alike(first: Item, second: Item) -> bool:
    """By name; or in weight within 5%, and in place within a foot or a meter."""
    if first.step == "proof_stations":
        return same(first.fields.get("from_bow"), second.fields.get("from_bow"))
    if _plain(first) == _plain(second):
        return True
    one, other = ([item.fields.get(key) or 0 for key in ("weight", "lcg", "tcg", "vcg")] for item in (first, second))
    if first.step not in COUNTED or not all(isinstance(each, int | float) for each in (*one, *other)):
        return False
    return abs(one[0] - other[0]) <= 0.05 * max(one[0], other[0]) and dist(one[1:], other[1:]) <= 1


def _source(item: Item) -> tuple[str, bool]:
    return item.entries[0].device, bool(item.entries[0].original)


def twins_of(record: Record) -> Iterator[tuple[Item, Item]]:
    """One tablet, or the desk, sees its own list, so what it enters twice in one test is meant."""
    for step in (*COUNTED, *NAMED_BY_MOVES):
        for first, second in combinations(record.standing(step), 2):
            answered = APART + first.key in second.claims or APART + second.key in first.claims
            if _source(first) != _source(second) and not answered and _alike(first, second):
                yield first, second


def question_about(record: Record, first: Item, second: Item) -> str:
    other = second.fields.get("name") or "the one"
    return (
        f"{subject_of(record, first)}, entered {source_of(first.entries[0])}, may be the same as "
        f"{other}, entered {source_of(second.entries[0])}. Is it the same item, or are there two?"
    )


def immersion_out_of_date(record: Record) -> Iterator[str]:
    """An immersion that was read on deck before the last weight was moved says nothing of the moment reached."""
    is_old = False
    for patch in record.patches:
        if patch.item.step == "proof_stations" and ("immersion" in patch.fields or not patch.entry.device):
            is_old = False
        elif patch.item.step == "proof_weights" and patch.entry.device:
            is_old |= bool(patch.fields.keys() & {"weight", "shift", "height"} or patch.fields[STRUCK])
    if is_old and any("immersion" in item.fields for item in record.standing("proof_stations")):
        yield "The weights were changed after the immersion was read. Read it again, and record it."
