"""All that a simplified test shows of a vessel, and the limits that follow from it."""

from dataclasses import dataclass

from stability.naval.applicability import Applicable, applicability, doubts_about_rules
from stability.naval.causes import CONDITION, causes_among
from stability.naval.persons import doubts_about_persons
from stability.naval.rules.outcome import Cause, Check, Note, Outcome, Status, worst
from stability.naval.scope.simplified import takes_simplified_test
from stability.naval.ship import Ship
from stability.naval.simplified.cautions import cautions
from stability.naval.simplified.eligibility import eligibility_of
from stability.naval.simplified.judging import Verdict
from stability.naval.simplified.limits import Proved, reasons_against
from stability.naval.simplified.others import others_of
from stability.naval.simplified.overall import outcome_of_the_test
from stability.naval.simplified.planning import ProofPlan

__all__ = ["Proof", "Proved", "eligibility_of", "prove", "reasons_against", "takes_simplified_test"]


@dataclass(frozen=True)
class Proof:
    status: Status
    causes: tuple[Cause, ...]  # why she has not passed
    eligibility: tuple[Check, ...]  # each point of 178.310 to 178.325
    applicability: tuple[Applicable, ...]
    plan: ProofPlan
    verdict: Verdict
    others: tuple[Outcome, ...]  # every other rule that she is held to; one that is waived is "not-applicable"
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]
    proved: Proved | None


def _causes_of(others: tuple[Outcome, ...]) -> list[Cause]:
    unmet = [each for each in others if each.status in ("fail", "incomplete")]
    failed = {each.id: each.field for each in unmet if each.status == "fail" and each.field}
    found = causes_among(unmet) if unmet else ()
    fields = (failed.get(each.text.split()[0], each.field) for each in found)
    return [Cause(each.text, "conditions" if at == CONDITION else at) for each, at in zip(found, fields, strict=True)]


def prove(ship: Ship) -> Proof:
    """Raises InputError where the description lacks what the plan needs."""
    vessel, tested, table = ship.described, outcome_of_the_test(ship), applicability(ship)
    others = others_of(ship, table, tested.plan.terms)
    status = worst([tested.status, *(each.status for each in others)])
    # Until she is shown to be eligible, the intact criteria may hold her too, and their wants would bury the cause.
    is_eligible = all(each.status == "pass" for each in tested.eligibility)
    causes = (*tested.causes, *(_causes_of(others) if is_eligible else ()))
    notes = (*tested.notes, *(note for each in others for note in each.notes if note.kind == "unverified"))
    warnings = (
        *ship.warnings,
        *doubts_about_persons(ship.vessel),
        *doubts_about_rules(vessel, table),
        *cautions(vessel, tested.plan, tested.verdict),
    )
    proved = tested.limits if status == "pass" else None
    return Proof(
        status, causes, tested.eligibility, table, tested.plan, tested.verdict, others, notes, warnings, proved
    )
