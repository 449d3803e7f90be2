"""Her simplified test as a whole: whether she may take it, its plan and its verdict. Her other rules are apart."""

from dataclasses import dataclass

from stability.naval.rules.outcome import Cause, Check, Note, Status, worst
from stability.naval.ship import Ship
from stability.naval.simplified.disagreements import disagreements
from stability.naval.simplified.doubts import contradictions
from stability.naval.simplified.eligibility import eligibility_of
from stability.naval.simplified.judging import Verdict, judge_proof
from stability.naval.simplified.limits import Proved, limits_of
from stability.naval.simplified.outlines import with_wind_areas
from stability.naval.simplified.planning import ProofPlan, plan_proof
from stability.naval.simplified.terms import Terms


@dataclass(frozen=True)
class Tested:
    status: Status
    causes: tuple[Cause, ...]
    eligibility: tuple[Check, ...]
    plan: ProofPlan
    verdict: Verdict
    notes: tuple[Note, ...]
    limits: Proved | None


def _notes(terms: Terms) -> tuple[Note, ...]:
    pressure = f"{terms.wind.pressure:g} {terms.scale.weight}/{terms.scale.length}²"
    text = (
        f"Today's 178.330(b) prints no wind pressure. The {pressure} used here is that of the earlier text, with H "
        "measured from the waterline, and has not been checked against the official print."
    )
    return (Note("unverified", text),) if terms.wind.source == "unverified" else ()


def outcome_of_the_test(ship: Ship) -> Tested:
    """Raises InputError where the description lacks what the plan needs."""
    vessel, points = with_wind_areas(ship), eligibility_of(ship)
    plan = plan_proof(vessel)
    verdict = judge_proof(plan.terms, vessel.test)
    doubts = (*contradictions(vessel, plan.terms, verdict), *disagreements(ship.described, plan.terms))
    status = worst([verdict.status, *(each.status for each in points), "incomplete" if doubts else "pass"])
    unmet = (
        Cause(each.working, each.field) for state in ("fail", "incomplete") for each in points if each.status == state
    )
    causes = tuple(dict.fromkeys([*unmet, *verdict.causes, *doubts]))
    limits = limits_of(vessel, plan.terms, verdict) if status == "pass" else None
    return Tested(status, causes, points, plan, verdict, _notes(plan.terms), limits)
