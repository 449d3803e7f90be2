"""Proposing her lifting tables: one for each different loading that she lifts in."""

from collections.abc import Sequence
from dataclasses import replace

from stability.naval.description.equipment import Hook, Reach
from stability.naval.description.vessel import Condition
from stability.naval.limits.lifts import before_lifting, crane_of
from stability.naval.permit import cranes, samples
from stability.naval.permit.corners import EXTREMES, but_for_mirrors, corners, tank_ranges
from stability.naval.permit.icing import heaviest_ice
from stability.naval.permit.proof import sides_of
from stability.naval.permit.proving import Proving
from stability.naval.permit.results import (
    Lifts,
    LiftTable,
    PermittedWater,
    Ranges,
)
from stability.naval.permit.rounding import up
from stability.naval.rules.catalog import LIFTING
from stability.naval.tasks import Task


def bases_of(her: Proving, lifting: Sequence[Condition]) -> list[Condition]:
    crane, found = crane_of(her.ship), dict[str, Condition]()
    for base in (before_lifting(crane, each) for each in lifting) if crane else ():
        found.setdefault(repr(base.model_dump(exclude={"name", "free_surface"})), base)
    return list(found.values())


def _rules(her: Proving, base: Condition) -> tuple[str, ...]:
    own = LIFTING[: 2 if her.vessel.lifting and her.vessel.lifting.counterballasted else 1]
    held = her.rules_for([base.model_copy(update={"hook": Hook(weight=1, at=(0, 0, 0))})])
    return tuple(dict.fromkeys([*(rule for rule in own if rule not in her.waived), *held]))


def _sides(her: Proving, lifts: Lifts, ranges: Ranges) -> tuple[int, ...]:
    """Her corners list both ways, so one side stands for both where they and her crane are mirror images."""
    one, other = (corners(her.ship, her.light, ranges, EXTREMES, [side]) for side in (1, -1))
    distinct = [len(but_for_mirrors(her.ship, her.check.lightship, each)) for each in (one, other, one + other)]
    centered = not lifts.y and all(abs(each.tcg) < 1e-4 for each in (her.light, *ranges.weights))
    ballasted_alike = len(lifts.ballasting) != 1 and len({each.moments for each in lifts.ballasting}) < 2
    return sides_of(her.ship) if centered and ballasted_alike and len(set(distinct)) == 1 else (1, -1)


def _table(
    her: Proving, lifts: Lifts, reaches: Sequence[Reach], base: Condition, waters: Sequence[PermittedWater]
) -> LiftTable | None:
    ballast = [name for each in lifts.ballasting for name in each.tanks]
    weights, seating = samples.heaviest_of_each(base.weights), samples.seating_of(her.vessel, [base])
    spans, ice = tank_ranges(her.ship, [base], ballast), heaviest_ice([base])
    proposed = (Ranges(tanks, weights, seating, base.profile, ice=ice) for tanks in spans)
    rules = _rules(her, base)
    if not rules or not (ranges := her.first_proved(cranes.PART, proposed, rules, waters)):
        return None
    worst, sides = tuple(corners(her.ship, her.light, ranges, EXTREMES, (1, -1))), _sides(her, lifts, ranges)
    water, most = min(each.specific_gravity for each in waters), her.light.weight
    lines = [
        cranes.Lift(base.name, lifts, reach, ballasted, worst, sides, rules, water, most, her.deepest)
        for ballasted in (False, True)[: 1 + bool(ballast and her.has_booklet)]
        for reach in reaches
    ]
    label = f"Proving the hook loads in {base.name}"
    found = her.run(her.plain, [Task(label, cranes.greatest_lift, (her.check.lightship, each)) for each in lines])
    her.proof += [row for each in found for row in each.proof]
    rows = tuple(each.row for each in found if each.row.abeam)
    return LiftTable(base.name, ranges, rows) if rows else None


def proved_lifts(her: Proving, bases: Sequence[Condition], waters: Sequence[PermittedWater]) -> Lifts | None:
    if not bases or not (crane := crane_of(her.ship)):
        return None
    lifts = cranes.lifts_of(her.ship, crane)
    derived = [
        Reach(radius=up(each.radius / her.meters), height=up(each.height / her.meters)) for each in crane.reaches
    ]
    reaches = (her.vessel.lifting and her.vessel.lifting.reaches) or derived
    tables = tuple(table for base in bases if (table := _table(her, lifts, reaches, base, waters)))
    if not tables:
        her.remarks.append("No table of hook loads could be proved.")
    return replace(lifts, tables=tables) if tables else None
