"""What is permitted with no worksheet: her named conditions, her everyday loading, her waters and her work."""

from collections.abc import Sequence
from itertools import product

from stability.naval.description.service import FRESH
from stability.naval.description.vessel import FRESH_WATER, SALT_WATER, Condition
from stability.naval.permit import samples
from stability.naval.permit.corners import tank_ranges
from stability.naval.permit.icing import heaviest_ice
from stability.naval.permit.proving import Proving, all_pass
from stability.naval.permit.results import (
    Forbidden,
    PermittedWater,
    Ranges,
    Work,
)
from stability.naval.results import ConditionResult
from stability.naval.water import water_of

ON_THE_WAY = "the vessel does not pass with a part of this condition's hook load, on the way to lifting it"
WITHOUT_ICE = "the vessel does not pass in this condition before the ice has formed"


def named_conditions(her: Proving) -> tuple[list[Condition], list[Forbidden]]:
    found = {}
    for each in her.vessel.conditions:
        result = her.results[each.name]
        statuses = {rule.id: rule.status for rule in result.rules}
        why = samples.why_not(her.vessel, each, result.status, statuses, her.states)
        if not why and her.is_too_deep(result.draft / her.meters):
            why = "it is deeper than the maximum draft"
        if not why and each.hook and not all_pass(her.as_named([each], her.vessel.density)):
            why = ON_THE_WAY
        if not why and heaviest_ice([each]) and not all_pass(her.as_named([each], her.vessel.density)):
            why = WITHOUT_ICE
        found[each.name] = why
    permitted = [each for each in her.vessel.conditions if not found[each.name]]
    return permitted, [Forbidden(name, why) for name, why in found.items() if why]


def waters_of(her: Proving, named: Sequence[Condition]) -> tuple[PermittedWater, ...]:
    """Her own; and fresh and salt, where her route may take her there and each named condition passes in it."""
    own = her.vessel.density
    others = [FRESH_WATER] if her.vessel.trade.waters in FRESH else [FRESH_WATER, SALT_WATER]
    found = []
    for water in (own, *(each for each in others if abs(each - own) > 0.0005)):
        if all_pass(proof := her.as_named(named, water)) or water == own:
            her.proof += proof
            found.append(PermittedWater(water_of(water).name, water, round(own / water, 3)))
        else:
            failed = next(each for each in proof if each.status != "pass")
            her.remarks.append(f"The vessel is not permitted in {water_of(water).name}: “{failed.name}” does not pass.")
    return tuple(found)


def everyday_of(her: Proving, named: Sequence[Condition], waters: Sequence[PermittedWater]) -> Ranges | None:
    items = (item for each in named for item in each.weights if not samples.is_cargo(item, her.light.weight))
    weights, seats = (
        samples.heaviest_of_each(items),
        [samples.seating_of(her.vessel, named, way) for way in (True, False)],
    )
    ways = product(dict.fromkeys([heaviest_ice(named), None]), tank_ranges(her.ship, named), seats)
    proposed = (Ranges(tanks, weights, seating, ice=ice) for ice, tanks, seating in ways)
    found = her.first_proved("everyday", proposed, her.rules_for(named), waters)
    if her.vessel.trade.type not in ("deck-barge", "tank-barge") and not her.vessel.lifting and not weights:
        her.remarks.append("No sample condition has crew or stores, so none is allowed for without a worksheet.")
    if not found:
        her.remarks.append("No range of tanks and passengers passes throughout, so none is permitted outright.")
    return found


def work_of(her: Proving, named: Sequence[ConditionResult], held: Sequence[str], *rules: str) -> Work | None:
    if set(rules) & samples.excused(her.states):
        return Work()
    meeting = [each.name for each in named if any(r.id in rules and r.status == "pass" for r in each.rules)]
    return None if not meeting else Work(() if len(meeting) == len(named) and {*rules} & {*held} else (*meeting,))
