"""Changes that call for a fresh look at her stability, though no survey or test is due. In her own units."""

from collections.abc import Iterable, Iterator
from datetime import date

from stability.naval.description.base import Outline
from stability.naval.description.vessel import Opening, Vessel
from stability.naval.inclining.results import Centers
from stability.naval.units import FOOT, Units
from stability.naval.weight_history import HAIR, SURVEY_LCG, SURVEY_WEIGHT, History

KG_RISE = FOOT / 6  # 2 in, from 46 CFR 28.501


def has_windage(vessel: Vessel, outline: Outline) -> bool:
    return outline in vessel.profile


def has_opening(vessel: Vessel, opening: Opening) -> bool:
    """Whether she is described with that opening where it now is, or straight below."""
    return any(
        each.name == opening.name and each.at[:2] == opening.at[:2] and each.at[2] <= opening.at[2]
        for each in vessel.openings or ()
    )


def about_the_lightship(history: History, approved: Centers, units: Units) -> Iterator[str]:
    """`approved` is the lightship that her limits rest on."""
    if not (now := history.totals.lightship):
        return
    if (rise := (now.vcg - approved.vcg) * units.meters) >= KG_RISE - HAIR:
        yield f"The lightship KG is {units.show(rise)} above the approved figure, which is 2 in (51 mm) or more."
    is_heavier = abs(now.weight / approved.weight - 1) > SURVEY_WEIGHT + HAIR
    if not history.due and (is_heavier or abs(now.lcg - approved.lcg) > (SURVEY_LCG + HAIR) * history.baseline.length):
        yield "The approved limits rest on an earlier lightship, which is over 2% off in weight or 1% of LBP in LCG."


def since_the_simplified_test(tested: date, changed: Iterable[date]) -> Iterator[str]:
    """It gives no lightship to rework, so no change is too small."""
    if any(day >= tested for day in changed):
        yield (
            "The vessel has changed since its simplified stability proof test. "
            "Ask the Coast Guard inspector whether that test still stands."
        )
