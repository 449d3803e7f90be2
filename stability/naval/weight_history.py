"""The weight and moment history of 46 CFR 144.315: the lightship after each change, and what the changes call for.

The arithmetic holds in any one system of units.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from stability.naval.description.history import ApprovedLightship, LoggedChange
from stability.naval.floating.loading import Line
from stability.naval.inclining.results import Centers

SURVEY_WEIGHT, SURVEY_LCG, TEST_WEIGHT = 0.02, 0.01, 0.10  # shares of her lightship, and of her LBP
HAIR = 1e-9

Due = Literal["", "survey", "test"]
# Made before her inclining; held whole by the approved figures; in their weight and LCG alone; or in none of them.
Standing = Literal["inclined", "surveyed", "kg-only", "open"]


@dataclass(frozen=True)
class Baseline:
    """Her lightship as it was last measured, or otherwise approved."""

    start: ApprovedLightship
    length: float
    settled: tuple[LoggedChange, ...] = ()  # the changes that its KG was reworked with
    held_before: date | None = None  # of a survey that took its KG from elsewhere, and so holds all before it
    must_incline: bool = False  # an approved survey did not bear out the reworked figures


@dataclass(frozen=True)
class Totals:
    lightship: Centers | None  # None where more has been removed than she weighed
    gross: float  # since she was last measured
    since_test: float
    share: float
    test_share: float
    lcg_share: float | None

    @property
    def due(self) -> Due:
        if self.test_share > TEST_WEIGHT + HAIR:
            return "test"
        is_shifted = self.lcg_share is None or self.lcg_share > SURVEY_LCG + HAIR
        return "survey" if is_shifted or self.share > SURVEY_WEIGHT + HAIR else ""


@dataclass(frozen=True)
class Row:
    change: LoggedChange
    standing: Standing
    after: Totals | None  # None where the approved figures already hold it


@dataclass(frozen=True)
class History:
    baseline: Baseline
    start: ApprovedLightship  # the baseline's, with the total of the changes that it holds
    rows: tuple[Row, ...]
    totals: Totals

    @property
    def due(self) -> Due:
        return "test" if self.baseline.must_incline else self.totals.due

    @property
    def to_apply(self) -> list[LoggedChange]:
        return [row.change for row in self.rows if row.after]


def identity(change: LoggedChange) -> tuple[object, ...]:
    """The same change, whether it was logged or typed into the basis."""
    figures = (change.weight, change.lcg, change.tcg, change.vcg, *(change.to or ()))
    return change.date, change.action, *(round(each, 6) for each in figures)


def lacking(changes: Iterable[LoggedChange], among: Iterable[LoggedChange]) -> list[LoggedChange]:
    """Those of `changes` that are not `among` the others. Two that are alike are two changes."""
    left, found = Counter(map(identity, among)), []
    for change in changes:
        left[identity(change)] -= 1
        if left[identity(change)] < 0:
            found.append(change)
    return found


def _is_before(change: LoggedChange, day: date | None) -> bool:
    """A change on the very day may have come after."""
    return bool(day and change.date and change.date < day)


def lines_of(start: ApprovedLightship, changes: Iterable[LoggedChange]) -> Iterator[Line]:
    """A change made before the survey is in her weight and LCG already, so only its height counts."""
    yield Line("Lightship, as approved", "lightship", start.weight, start.lcg, start.tcg, start.vcg)
    for change in changes:
        at, weight = (change.lcg, change.tcg, change.vcg), change.weight
        steps = {
            "add": [("added", weight, at)],
            "remove": [("removed", -weight, at)],
            "move": [("moved from", -weight, at), ("moved to", weight, change.to or at)],
        }
        for how, signed, (x, y, z) in steps[change.action]:
            yield Line(f"{change.name}, {how}", "weight", signed, x, y, z)
            if _is_before(change, start.surveyed):
                yield Line(f"{change.name}, already in the survey", "weight", -signed, x, y, start.vcg)


def totals_of(start: ApprovedLightship, length: float, changes: Sequence[LoggedChange]) -> Totals:
    lines = list(lines_of(start, changes))
    weight, now, shift = sum(line.weight for line in lines), None, None
    gross = sum(each.weight for each in changes if not _is_before(each, start.surveyed))
    if weight > 0:
        moments = (sum(line.weight * getattr(line, key) for line in lines) for key in ("lcg", "tcg", "vcg"))
        now = Centers(weight, *(each / weight for each in moments))
        shift = abs(now.lcg - start.lcg) / length if length else None if gross else 0.0
    since_test = start.changed + sum(each.weight for each in changes)
    return Totals(now, gross, since_test, gross / start.weight, since_test / start.weight, shift)


def history_of(baseline: Baseline, changes: Sequence[LoggedChange]) -> History:
    """`changes` are in the order in which they were made, and the rows follow it."""
    start, left = baseline.start, Counter(map(identity, baseline.settled))
    rows: list[Row] = []
    for change in changes:
        is_earlier = _is_before(change, start.surveyed)
        left[identity(change)] -= 1
        if _is_before(change, start.tested):
            rows.append(Row(change, "inclined", None))
        elif left[identity(change)] >= 0 or _is_before(change, baseline.held_before):
            rows.append(Row(change, "surveyed", None))
        else:
            rows.append(Row(change, "kg-only" if is_earlier else "open", None))
    held = [row.change for row in rows if row.standing == "surveyed"]
    # A total that was stated with the figures already takes in what was logged before them.
    earlier = sum(each.weight for each in held if _is_before(each, baseline.held_before))
    start = start.model_copy(update={"changed": max(start.changed - earlier, 0.0) + sum(each.weight for each in held)})
    so_far: list[LoggedChange] = []
    for index, row in enumerate(rows):
        if row.standing in ("open", "kg-only"):
            so_far.append(row.change)
            rows[index] = replace(row, after=totals_of(start, baseline.length, so_far))
    return History(baseline, start, tuple(rows), totals_of(start, baseline.length, so_far))
