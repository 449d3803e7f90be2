"""Figures that cannot all be true of one vessel. A slip of unit among them could pass a test that had failed."""

from collections.abc import Iterator

from stability.naval.description.vessel import Vessel
from stability.naval.rules.outcome import Cause
from stability.naval.scope.facts import waters_open_to
from stability.naval.simplified.judging import STATIONS, Verdict
from stability.naval.simplified.limits import may_be_vehicles
from stability.naval.simplified.planning import ProofPlan
from stability.naval.simplified.setup import most_weight
from stability.naval.simplified.terms import Terms

SLACK = 1.25  # for guards, flare and round figures


def contradictions(vessel: Vessel, terms: Terms, verdict: Verdict) -> Iterator[Cause]:
    """For a vessel in her own units."""
    scale, test = terms.scale, vessel.test
    if vessel.trade.waters and vessel.trade.waters not in waters_open_to(vessel.route):
        route = terms.route.replace("-", " ")
        yield Cause(f"The route is given as {route}, which {vessel.trade.waters} service is not (170.050).", "route")
    if not test or not verdict.mark:
        return
    breadths = [each.breadth for each in test.proof_stations or () if each.breadth]
    widest = SLACK * max(vessel.beam or max(breadths), terms.main_width, terms.upper_width or 0.0)
    for each in test.proof_weights or ():
        if abs(each.shift or 0.0) > widest:
            text = (
                f"“{each.name}” is moved {scale.long(abs(each.shift or 0.0))}, which is more than the vessel's width."
            )
            yield Cause(text, "test.proof_weights")
    if max(breadths) > widest:
        yield Cause(f"A breadth of {scale.long(max(breadths))} is more than the vessel's beam.", STATIONS)
    if verdict.mark.freeboard * terms.deck_length > 2 * terms.wind.area:
        text = (
            f"With {scale.short(verdict.mark.freeboard)} of freeboard, the hull's side alone is far larger than the "
            "wind profile. Check the freeboard's unit, and that the profile includes the hull."
        )
        yield Cause(text, STATIONS)


def cautions(vessel: Vessel, plan: ProofPlan, verdict: Verdict) -> Iterator[str]:
    terms, scale, own = plan.terms, plan.terms.scale, vessel.simplified
    if own and not own.wind and not vessel.profile:
        yield "No wind profile is given, so only the hull's own side view catches the wind. Add any house and railings."
    if sum(stack.weight for stack in plan.stacks) + plan.demands.load_weight > most_weight(terms, plan.demands):
        yield f"Whole blocks of {scale.weighs(plan.block)} come to too much. Use lighter ones, or part fill the last."
    if verdict.status != "pass" or not verdict.demands:
        return
    weights = (vessel.test and vessel.test.proof_weights) or ()
    if any(each.place == "load" and each.height is None for each in weights):
        yield "The height of a variable load's test weight is not recorded, so the letter cannot give it."
    if (tested := verdict.demands.passengers) < terms.passengers:
        yield f"The service asks for {terms.passengers} passengers, and the test proves only {tested}."
    vehicles = (vessel.test and vessel.test.proof and vessel.test.proof.ferry_vehicles) or 0.0
    heeled_with = sum(each.weight for each in terms.loads if may_be_vehicles(each.name))
    if terms.ferry and round(vehicles * scale.per_ton - heeled_with, 3) > 0:
        yield "Vehicles are permitted only up to the variable loads that were aboard as the vessel was heeled."
