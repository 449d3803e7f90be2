"""A vessel's tests, and all of one test's entries, as the pages list them."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby

from django.utils.dateparse import parse_date

from stability.web.inclining.claims import STRUCK, Claim, Item, Patch
from stability.web.inclining.folds import record_of
from stability.web.inclining.models import IncliningTest
from stability.web.inclining.record import DETAILS, ENGINEER, MOVED, Record
from stability.web.inclining.wording import label_of, source_of, subject_of, text_of, when, who

UNSHOWN = re.compile(r"strokes|covers|about|copied|changes|notes|([a-h]|[a-z]{4,})/(by|when)")


@dataclass(frozen=True)
class Summary:
    test: IncliningTest
    day: date
    state: str
    count: int
    late: int  # entries that tablets sent after the next test was started


@dataclass(frozen=True)
class Line:
    identity: str
    when: datetime
    subject: str
    values: str
    reason: str
    can_move: bool


@dataclass(frozen=True)
class Batch:
    title: str
    lines: list[Line]

    @property
    def span(self) -> str:
        movable = [line.identity for line in self.lines if line.can_move]
        return f"{movable[0]} {movable[-1]}" if movable else ""


def _day(record: Record, test: IncliningTest) -> date:
    try:
        stated = parse_date(str(record.groups[DETAILS].fields.get("date")))
    except ValueError:
        stated = None
    return stated or (when(record.entries[-1]) if record.entries else test.started).date()


def summary_of(test: IncliningTest, later: IncliningTest | None) -> Summary:
    record = record_of(test)
    entries = [entry for entry in record.entries if entry.step != MOVED]
    state = "Signed by the witness" if record.is_signed else "Not signed" if entries else "Nothing recorded"
    late = sum(
        bool(later and entry.device and not entry.original and entry.recorded > later.started) for entry in entries
    )
    return Summary(test, _day(record, test), "Abandoned" if test.abandoned else state, len(entries), late)


def _listed(record: Record, item: Item, claims: dict[str, Claim]) -> str:
    shown = (name for name, claim in claims.items() if not UNSHOWN.fullmatch(name) and (name != STRUCK or claim.value))
    parts = ((label_of(record, item, name), text_of(record, item, name, claims[name])) for name in shown)
    return "; ".join(": ".join(filter(None, part)) for part in parts if part[1])


def figures_of(record: Record, item: Item) -> str:
    return _listed(record, item, {name: item.claims[name][0] for name in item.fields})


def _line(record: Record, patch: Patch) -> Line:
    entry, item = patch.entry, patch.item
    if item.step == MOVED:
        moved = f"Entries moved to {entry.test.vessel.tests.get(pk=patch.fields['to'])}: {len(patch.fields['entries'])}"
        return Line(entry.identity, when(entry), "Transfer", moved, entry.reason, can_move=False)
    values = _listed(record, item, {name: Claim(entry, value) for name, value in patch.fields.items()})
    return Line(entry.identity, when(entry), subject_of(record, item), values, entry.reason, item.step != ENGINEER)


def batches_of(record: Record) -> list[Batch]:
    """What one person entered in one place on one day."""

    def origin(patch: Patch) -> tuple[date, str]:
        return when(patch.entry).date(), f"{who(patch.entry)}, {source_of(patch.entry)}"

    return [
        Batch(f"{day:%b} {day.day}, {day.year}: {source}", [_line(record, patch) for patch in patches])
        for (day, source), patches in groupby(sorted(record.patches, key=origin), origin)
    ]
