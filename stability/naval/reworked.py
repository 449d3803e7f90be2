"""A lightship from her own test, the logged changes and a survey: 46 CFR 144.315(b)."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

from stability.naval.description.basis import Basis
from stability.naval.description.history import ApprovedLightship, LoggedChange
from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError, Problem
from stability.naval.floating.loading import Line
from stability.naval.inclining.deadweight import Deadweight, deadweight_survey
from stability.naval.inclining.results import Centers
from stability.naval.rules.outcome import Cause
from stability.naval.ship import Ship
from stability.naval.units import Kind
from stability.naval.weight_history import HAIR, Due, Totals, lines_of, totals_of

AGREEMENT = 0.01  # of the reworked weight, and of her LBP


@dataclass(frozen=True)
class Reworked:
    start: ApprovedLightship
    lightship: Centers
    lines: tuple[Line, ...]  # up to the survey, which come to `calculated`
    calculated: Centers
    survey: Deadweight | None
    later: tuple[Line, ...]  # from the survey on, which come to `lightship`
    working: tuple[str, ...]
    due: Due
    gaps: tuple[Cause, ...]


def is_inclining(test: InclineTest | None) -> bool:
    return bool(test and len(test.moves) > 1)


def is_the_approved_test(test: InclineTest | None, start: ApprovedLightship) -> bool:
    return bool(test and is_inclining(test) and test.date and test.date == start.tested)


def made_after(survey: InclineTest, change: LoggedChange) -> bool:
    """A change that is listed with the survey's own date is taken to have been aboard."""
    return bool(survey.date and change.date and change.date > survey.date)


def _problems(start: ApprovedLightship, changes: Sequence[LoggedChange]) -> Iterator[Problem]:
    for index, change in enumerate(changes):
        place = ("basis", "changes", index)
        if (change.action == "move") != bool(change.to):
            yield Problem("a weight that was moved needs its new place, and only such a weight has one", place)
        if change.date and start.tested and change.date < start.tested:
            yield Problem("this change was made before the inclining test, whose result already holds it", place)


def _summed(ship: Ship, start: ApprovedLightship, changes: Sequence[LoggedChange]) -> tuple[Totals, Centers]:
    totals = totals_of(start, ship.vessel.length, changes)
    if not totals.lightship:
        raise InputError.at(("basis", "changes"), "the weights removed come to more than the vessel weighs")
    return totals, totals.lightship


def _so_far(ship: Ship, totals: Totals, which: str) -> str:
    return (
        f"{which} come to {ship.units.show(totals.gross, Kind.WEIGHT, 2)} without regard to sign, which is "
        f"{totals.share:.2%} of the lightship, and move its LCG by {totals.lcg_share or 0:.2%} of LBP. "
        "Over 2% or 1% calls for a deadweight survey."
    )


def reworked(ship: Ship, basis: Basis) -> Reworked:
    if not (start := basis.approved):
        raise InputError.at(("basis", "approved"), "this is missing: give the vessel's approved lightship")
    ship.require("aft_perpendicular", "forward_perpendicular", purpose="to judge the logged changes")
    changes, test = basis.changes or (), ship.vessel.test or InclineTest()
    if problems := list(_problems(start, changes)):
        raise InputError(*problems)
    is_surveyed = not is_inclining(test) and bool(test.freeboards or test.drafts)
    before = [each for each in changes if not (is_surveyed and made_after(test, each))]
    totals, calculated = _summed(ship, start, before)
    lightship, working, gaps = calculated, [_so_far(ship, totals, "The changes")], []
    survey, later, agrees = None, tuple[Line, ...](), True
    if is_surveyed:
        measured = start.surveyed or start.tested
        if not test.date or (measured and test.date < measured):
            cause = "Give the date of the deadweight survey, which cannot be before the vessel was last measured."
            gaps.append(Cause(cause, "test.date"))
        survey = deadweight_survey(ship, calculated.vcg)
        off_weight = abs(survey.lightship.weight / calculated.weight - 1)
        off_lcg = abs(survey.lightship.lcg - calculated.lcg) / ship.vessel.length
        agrees = max(off_weight, off_lcg) <= AGREEMENT + HAIR
        working.append(
            f"The survey is {off_weight:.2%} from the reworked weight, and {off_lcg:.2%} of LBP from the reworked LCG. "
            f"The reworked KG, {ship.units.show(calculated.vcg)}, stands only if both are within 1%."
        )
        surveyed = ApprovedLightship(**asdict(survey.lightship), changed=totals.since_test)
        after = [each for each in changes if made_after(test, each)]
        totals, lightship = _summed(ship, surveyed, after)
        if after:
            later = tuple(lines_of(surveyed, after))[1:]
            working.append(_so_far(ship, totals, "The changes since the survey"))
    # The approved figure is the measure, so that weight which a survey has found does not loosen the limit.
    whole = totals_of(start, ship.vessel.length, changes)
    working.append(f"All changes since the test come to {whole.test_share:.2%}. Over 10% calls for a new test.")
    due: Due = ""
    if whole.due == "test" or not agrees:
        why = "its weight changes come to over 10%" if agrees else "the survey is over 1% from the reworked lightship"
        due = "test"
        gaps.append(Cause(f"The vessel must be inclined, since {why}.", "basis.kind"))
    elif totals.due:
        due, why = "survey", "the changes are over 2% of the lightship, or move its LCG by over 1% of LBP"
        gaps.append(Cause(f"A deadweight survey is outstanding, since {why}.", "basis.changes"))
    lines = tuple(lines_of(start, before))
    return Reworked(start, lightship, lines, calculated, survey, later, tuple(working), due, tuple(gaps))
