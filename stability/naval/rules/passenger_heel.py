"""46 CFR 171.050, by weight as it stands today, and by head count as it stood before 2011."""

from math import radians, tan

from stability.naval.errors import MissingInput
from stability.naval.persons import person_weight
from stability.naval.rules.case import Case
from stability.naval.rules.least_gm import awash, limiting_heel, with_validity
from stability.naval.rules.outcome import Outcome, all_of, at_least

GM_TITLE = "GM against passenger heel"


def passenger_lever(case: Case) -> tuple[int, float]:
    """How many there are, and their mean b in her units."""
    count, moment = 0, 0.0
    for deck in case.vessel.decks:
        if aboard := case.condition.passengers.get(deck.name):
            if deck.side_center is None:
                raise MissingInput(f'The deck "{deck.name}" has no `side_center`.', "decks")
            count, moment = count + aboard, moment + aboard * deck.side_center
    return count, moment / max(count, 1) / case.units.meters


def required_gm(persons: float, displacement: float, lever: float, heel: float) -> float:
    """171.050(a): (W/Δ)·(2/3)·b / tan T, with W the weight of the persons."""
    return persons / displacement * 2 / 3 * lever / tan(radians(heel))


def passenger_heel(case: Case) -> Outcome:
    (heel, why), (count, lever) = limiting_heel(case, half_freeboard=False), passenger_lever(case)
    if heel <= 0:
        return awash(case, "171.050", "171.050(a)", GM_TITLE)
    persons = count * person_weight(case.vessel) / case.units.tonnes
    working = (
        f"(W/Δ)·(2/3)·b / tan T = ({persons:,.3f} / {case.displacement:,.2f}) × 2/3 × {lever:.3f} / tan {heel:.2f}°; "
        f"{count} passengers; {why}"
    )
    least = required_gm(persons, case.displacement, lever, heel)
    gm = at_least("171.050(a)", GM_TITLE, case.units.length, least, case.gm, working)
    return with_validity(case, "171.050", gm, "171.050(b)", heel, "The Marine Safety Center asks for more calculation.")


def by_head_count(case: Case) -> Outcome:
    """N·b / (K·W·tan T), with W her displacement."""
    rule, factor = "171.050-headcount", case.units.printed(24, 23.6)
    (heel, why), (count, lever) = limiting_heel(case, half_freeboard=False), passenger_lever(case)
    if heel <= 0:
        return awash(case, rule, rule, GM_TITLE)
    least = count * lever / (factor * case.displacement * tan(radians(heel)))
    working = f"N·b / (K·W·tan T) = {count} × {lever:.3f} / ({factor} × {case.displacement:,.2f} × tan {heel:.2f}°)"
    return all_of(rule, [at_least(rule, GM_TITLE, case.units.length, least, case.gm, f"{working}; {why}")])
