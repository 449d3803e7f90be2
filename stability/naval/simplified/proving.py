"""All that a simplified test shows of a vessel, and the limits that follow from it."""

from dataclasses import dataclass

from stability.naval.applicability import HELD, Applicable, applicability
from stability.naval.description.simplified import ProofReadings
from stability.naval.description.vessel import Vessel
from stability.naval.persons import doubts_about_persons
from stability.naval.rules.outcome import Cause, Check, Note, Outcome, Status, worst
from stability.naval.ship import Ship
from stability.naval.simplified.judging import Verdict, judge_proof
from stability.naval.simplified.planning import ProofPlan, plan_proof
from stability.naval.simplified.terms import Load, Scale, Terms


@dataclass(frozen=True)
class Proved:
    """What a letter may permit: 178.215 and 178.230. Weights are in pounds or kilograms."""

    rule: str
    route: str
    scale: Scale
    passengers: int
    upper_passengers: int
    crew: int
    person: float
    persons_weight: float  # the most that those permitted may weigh together
    tested_passengers: int
    test_weight: float
    loads: tuple[Load, ...]
    main_seated: bool
    upper_seated: bool
    vehicles: float | None  # of a ferry's loading trial
    wind_area: float
    sail_area: float | None
    mark_from_bow: float
    freeboard: float  # as tested, at the mark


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


def _proved(vessel: Vessel, terms: Terms, verdict: Verdict) -> Proved | None:
    if not (verdict.demands and verdict.mark and vessel.simplified and vessel.test):
        return None
    passengers, readings = min(terms.passengers, verdict.demands.passengers), vessel.test.proof or ProofReadings()
    return Proved(
        rule=terms.rule,
        route=terms.route,
        scale=terms.scale,
        passengers=passengers,
        upper_passengers=min(terms.upper_passengers, verdict.demands.upper_passengers, passengers),
        crew=terms.crew,
        person=terms.person,
        persons_weight=(passengers + terms.crew) * terms.person,
        tested_passengers=verdict.demands.passengers,
        test_weight=verdict.demands.total_weight,
        loads=terms.loads,
        main_seated=bool(vessel.simplified.main_seated),
        upper_seated=bool(vessel.simplified.upper_seated),
        vehicles=(readings.ferry_vehicles or 0.0) * terms.scale.per_ton if terms.ferry else None,
        wind_area=terms.wind.area,
        sail_area=terms.sails.area - terms.wind.area if terms.sails else None,
        mark_from_bow=verdict.mark.from_bow,
        freeboard=verdict.mark.freeboard,
    )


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
    proved = _proved(vessel, plan.terms, verdict) if status == "pass" else None
    warnings = (*ship.warnings, *doubts_about_persons(ship.vessel))
    return Proof(status, causes, (), table, plan, verdict, others, _notes(plan.terms), warnings, proved)
