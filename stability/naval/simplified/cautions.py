"""What to know of a simplified test's plan or result, though it does not change the verdict."""

from collections.abc import Iterator

from stability.naval.description.vessel import Vessel
from stability.naval.simplified.conduct import most_weight
from stability.naval.simplified.judging import Verdict
from stability.naval.simplified.limits import vehicles_heeled_with
from stability.naval.simplified.planning import ProofPlan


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
    if terms.ferry and round(vehicles * scale.per_ton - vehicles_heeled_with(terms), 3) > 0:
        yield "Vehicles are permitted only up to the variable loads that were aboard as the vessel was heeled."
