"""The limits that a passed test proves, and whether a loading is within them."""

import re
from dataclasses import dataclass

from stability.naval.description.simplified import ProofReadings
from stability.naval.description.vessel import Vessel
from stability.naval.permit.tightening import ROUTES
from stability.naval.simplified.judging import Verdict
from stability.naval.simplified.terms import Load, Scale, Terms

GOODS = re.compile(
    r"(deck )?(cargo|freight|ice|bait|stores|provisions|baggage|luggage|mail|(dive )?gear( for \d+)?)", re.IGNORECASE
)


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
    test_weight: float  # as required; the verdict has the weight as placed
    loads: tuple[Load, ...]
    main_seated: bool
    upper_seated: bool
    vehicles: float | None  # of a ferry's loading trial; they count among the loads
    wind_area: float
    sail_area: float | None
    mark_from_bow: float
    freeboard: float  # as tested, at the mark
    daylight_only: bool = False  # 178.325(a)(2)


def may_be_vehicles(name: str) -> bool:
    """Any load may be, unless its whole name says otherwise: a "cargo van" is not cargo."""
    return not GOODS.fullmatch(name.strip())


def vehicles_heeled_with(terms: Terms) -> float:
    return sum(each.weight for each in terms.loads if may_be_vehicles(each.name))


def limits_of(vessel: Vessel, terms: Terms, verdict: Verdict) -> Proved | None:
    """By the test alone: whether she may take it, and her other rules, are for the caller."""
    if not (verdict.status == "pass" and verdict.demands and verdict.mark and vessel.simplified and vessel.test):
        return None
    passengers, readings = min(terms.passengers, verdict.demands.passengers), vessel.test.proof or ProofReadings()
    heeled_with = vehicles_heeled_with(terms)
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
        vehicles=min((readings.ferry_vehicles or 0.0) * terms.scale.per_ton, heeled_with) if terms.ferry else None,
        wind_area=terms.wind.area,
        sail_area=terms.sails.area - terms.wind.area if terms.sails else None,
        mark_from_bow=verdict.mark.from_bow,
        freeboard=verdict.mark.freeboard,
        daylight_only=terms.sails is not None,
    )


def reasons_against(
    proved: Proved,
    passengers: int,
    upper_passengers: int = 0,
    crew: int = 0,
    *,
    loads: float = 0.0,
    vehicles: float = 0.0,
    persons_weight: float | None = None,
    route: str | None = None,
) -> list[str]:
    """Empty where the loading is permitted. `passengers` includes those on the upper deck.

    Weights are in pounds or kilograms. Crew beyond those tested take passengers' places. `loads` is all variable
    loads and dive gear together, with the vehicles aboard: a ferry's trial tests its deck edge, and not its heel.
    """
    if min(passengers, upper_passengers, crew, loads, vehicles, persons_weight or 0) < 0:
        return ["A count or a weight is negative."]
    weighs, reasons = proved.scale.weighs, []
    persons, tested = proved.passengers + proved.crew, sum(each.weight for each in proved.loads)
    if upper_passengers > passengers:
        reasons.append("There are more passengers on the upper deck than there are aboard.")
    if passengers > proved.passengers:
        reasons.append(f"There are {passengers} passengers, and no more than {proved.passengers} are permitted.")
    elif passengers + crew > persons:
        reasons.append(
            f"There are {passengers + crew} persons with the crew, and no more than {persons} are permitted."
        )
    if upper_passengers > proved.upper_passengers:
        most = f"no more than {proved.upper_passengers}" if proved.upper_passengers else "none"
        reasons.append(f"There are {upper_passengers} passengers on the upper deck, and {most} are permitted.")
    for what, actual, limit in (
        ("The persons aboard", persons_weight or 0.0, proved.persons_weight),
        ("The variable loads", loads + vehicles, tested),
        ("The vehicles", vehicles, proved.vehicles or 0.0),
    ):
        if round(actual - limit, 3) > 0:
            reasons.append(f"{what} weigh {weighs(actual)}, and the test was made with {weighs(limit)}.")
    if route and route not in ROUTES[: ROUTES.index(proved.route) + 1]:
        reasons.append(f"The test was made for {proved.route.replace('-', ' ')} waters only.")
    return reasons
