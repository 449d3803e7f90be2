"""Loading conditions, held to what her simplified test proved."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil

from stability.naval.description.vessel import Condition
from stability.naval.errors import InputError
from stability.naval.permit.samples import DIVING, is_crew
from stability.naval.rules.catalog import PROOF_TESTS, RULES
from stability.naval.rules.outcome import Outcome
from stability.naval.scope.simplified import takes_simplified_test, upper_decks
from stability.naval.ship import Ship
from stability.naval.simplified.bulkheads import by_tape, is_by_tape
from stability.naval.simplified.eligibility import eligibility_of
from stability.naval.simplified.limits import Proved, may_be_vehicles, reasons_against
from stability.naval.simplified.overall import outcome_of_the_test


def on_upper_decks(ship: Ship, condition: Condition) -> int:
    above = upper_decks(ship.vessel)
    return sum(count for deck, count in condition.passengers.items() if deck in above or "upper" in deck.lower())


def _tested_as(proved: Proved, name: str) -> str:
    """The test names its dive gear itself, so a condition may call it what it likes."""
    names = [load.name.lower() for load in proved.loads]
    if name.lower() in names or not DIVING.search(name):
        return name.lower()
    return next((each for each in names if each.startswith("dive gear for ")), name.lower())


def reasons_against_condition(ship: Ship, proved: Proved, condition: Condition) -> list[str]:
    """For a condition in her own units. Each weight is the crew, or a variable load of the test by its name."""
    upper, weighs = on_upper_decks(ship, condition), proved.scale.weighs
    tested: dict[str, float] = defaultdict(float)
    for load in proved.loads:
        tested[load.name.lower()] += load.weight
    aboard: dict[str, float] = {}
    for item in (each for each in condition.weights if each.weight > 0 and not is_crew(each)):
        aboard[item.name] = aboard.get(item.name, 0.0) + item.weight * proved.scale.per_ton
    reasons = [
        f"“{each.name}” is taken off the vessel as it was tested." for each in condition.weights if each.weight < 0
    ]
    crew = sum(each.weight for each in condition.weights if is_crew(each)) * proved.scale.per_ton
    for name, weight in aboard.items():
        if round(weight - tested[key := _tested_as(proved, name)], 3) > 0:
            limit = f"with {weighs(tested[key])}" if tested[key] > 0 else "without it"
            reasons.append(f"“{name}” weighs {weighs(weight)}, and the test was made {limit}.")
        tested[key] -= weight
    vehicles = sum(weight for name, weight in aboard.items() if may_be_vehicles(_tested_as(proved, name)))
    if not reasons and proved.vehicles is not None and round(vehicles - proved.vehicles, 3) > 0:
        reasons.append(
            f"The loads that count as vehicles weigh {weighs(vehicles)}, and the ferry's loading trial permits "
            f"{weighs(proved.vehicles)}."
        )
    if condition.hook:
        reasons.append("The simplified test proves nothing about lifting.")
    if condition.profile:
        reasons.append("The loading adds windage to the profile that was tested.")
    heads = max(ceil(crew / proved.person - 0.02), 0)
    return [*reasons_against(proved, sum(condition.passengers.values()), upper, heads), *reasons]


def _by_the_test(ship: Ship, condition: Condition, rule: str) -> Outcome:
    title = RULES[rule].title
    try:
        tested = outcome_of_the_test(ship)
    except InputError as error:
        return Outcome(
            rule, "incomplete", " ".join(f"{each}." for each in error.problems), title=title, field="simplified"
        )
    if rule != tested.plan.terms.rule:
        return Outcome(rule, "incomplete", f"The vessel's test is that of {tested.plan.terms.rule}.", title=title)
    if not tested.limits:
        reason, field = " ".join(each.text for each in tested.causes), tested.causes[0].field
        return Outcome(rule, tested.status, reason, title=title, notes=tested.notes, field=field)
    reasons = reasons_against_condition(ship, tested.limits, condition)
    reason = " ".join(reasons) or "The loading is within what the test proved."
    return Outcome(rule, "fail" if reasons else "pass", reason, title=title, notes=tested.notes)


def split_off(ship: Ship, name: str, rules: Sequence[str]) -> tuple[tuple[str, ...], tuple[Outcome, ...]]:
    """Of one condition's rules, those left to calculate, and the outcomes of those that her test and a tape settle."""
    vessel = ship.described
    if not takes_simplified_test(vessel):
        return tuple(rules), ()
    condition = next(each for each in vessel.conditions if each.name == name)
    own = "178.340" if vessel.trade.hull_form == "pontoon" else "178.330"
    if own not in rules and all(point.status != "fail" for point in eligibility_of(ship)):
        rules = [*rules, own]  # neither a list of criteria nor a waiver frees a loading from what was tested
    settled = {rule: _by_the_test(ship, condition, rule) for rule in rules if rule in PROOF_TESTS}
    settled |= {rule: by_tape(vessel, rule) for rule in rules if is_by_tape(vessel, rule)}
    return tuple(rule for rule in rules if rule not in settled), tuple(settled.values())
