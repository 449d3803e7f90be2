"""All that a simplified test shows of a vessel, and the limits that follow from it."""

from dataclasses import dataclass

from stability.naval.applicability import HELD, Applicable, applicability
from stability.naval.description.vessel import Vessel
from stability.naval.persons import doubts_about_persons
from stability.naval.rules.outcome import Cause, Check, Note, Outcome, Status, worst
from stability.naval.ship import Ship
from stability.naval.simplified.judging import Verdict, judge_proof
from stability.naval.simplified.limits import Proved as Proved
from stability.naval.simplified.limits import limits_of
from stability.naval.simplified.limits import reasons_against as reasons_against
from stability.naval.simplified.planning import ProofPlan, plan_proof
from stability.naval.simplified.terms import Terms


@dataclass(frozen=True)
class Proof:
    status: Status
    causes: tuple[Cause, ...]  # why she has not passed
    eligibility: tuple[Check, ...]  # each point of 178.310 to 178.325
    applicability: tuple[Applicable, ...]
    plan: ProofPlan
    verdict: Verdict
    others: tuple[Outcome, ...]  # every other rule that she is held to
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]
    proved: Proved | None


def takes_simplified_test(vessel: Vessel) -> bool:
    """Her test is this one, and not an inclining."""
    return bool(vessel.trade.simplified_test and (vessel.simplified or not vessel.hull))


def _notes(terms: Terms) -> tuple[Note, ...]:
    pressure = f"{terms.wind.pressure:g} {terms.scale.weight}/{terms.scale.length}²"
    text = (
        f"Today's 178.330(b) prints no wind pressure. The {pressure} used here is that of the earlier text, with H "
        "measured from the waterline, and has not been checked against the official print."
    )
    return (Note("unverified", text),) if terms.wind.source == "unverified" else ()


def prove(ship: Ship) -> Proof:
    """Raises InputError where the description lacks what the plan needs."""
    vessel, table = ship.described, applicability(ship)
    plan = plan_proof(vessel)
    verdict = judge_proof(plan.terms, vessel.test)
    others = tuple(
        Outcome(each.id, "incomplete", each.why, title=each.title)
        for each in table
        if each.state in (*HELD, "cannot-tell", "left-out") and each.id not in ("170.105", plan.terms.rule)
    )
    status = worst([verdict.status, *(each.status for each in others)])
    causes = (*verdict.causes, *(Cause(f"{each.id}: {each.reason}", each.field) for each in others))
    proved = limits_of(vessel, plan.terms, verdict) if status == "pass" else None
    warnings = (*ship.warnings, *doubts_about_persons(ship.vessel))
    return Proof(status, causes, (), table, plan, verdict, others, _notes(plan.terms), warnings, proved)
