"""One condition, tried before it is saved. It is judged by the same code as the results of record."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from stability.naval.applicability import applicability, criteria_for, doubts_about_rules
from stability.naval.assessment import assess_condition
from stability.naval.causes import with_gaps
from stability.naval.description.vessel import Condition, Vessel
from stability.naval.errors import InputError
from stability.naval.floating.engine import Engine
from stability.naval.gaps import gaps_of
from stability.naval.geometry.tanks import TankShape
from stability.naval.lightweight import Lightweight, lightweight_of
from stability.naval.limits.results import LimitRow, Named
from stability.naval.outlines import Outlines, outlines
from stability.naval.persons import doubts_about_persons
from stability.naval.plausibility import check_positions
from stability.naval.results import ConditionResult
from stability.naval.rules.catalog import FLOODING, RULES
from stability.naval.rules.outcome import Status
from stability.naval.ship import Parts, Ship
from stability.naval.simplified.conditions import split_off
from stability.naval.water import doubts_about_water


@dataclass(frozen=True)
class Trial:
    status: Status | Literal["pending"]
    condition: ConditionResult
    pending: tuple[Named, ...]  # the rules that are still to be judged
    warnings: tuple[str, ...]


class Bench:
    """What no loading changes, kept between trials: her hull, tanks and lightship. Her engine keeps her rooms."""

    def __init__(self, unloaded: Vessel, parts: Parts) -> None:
        self.ship, self.parts = Ship(unloaded, parts), parts
        self.limit_rows: dict[object, LimitRow] = {}

    @cached_property
    def light(self) -> Lightweight:
        return lightweight_of(self.ship)

    @cached_property
    def outlines(self) -> Outlines:
        return outlines(self.ship, self.light.line, Condition(name="Lightship"))


class OnBench(Ship):
    """A description that differs from the bench's only in its conditions and common loads."""

    def __init__(self, described: Vessel, bench: Bench) -> None:
        super().__init__(described, bench.parts)
        self.bench = bench

    @cached_property
    def engine(self) -> Engine:
        return self.bench.ship.engine

    def tank(self, name: str) -> TankShape:
        return self.bench.ship.tank(name)


def try_condition(ship: OnBench, index: int, with_damage: bool = True) -> Trial:
    """The damage rules take longest. Without them, she may be found to fail, but never to pass."""
    if not ship.vessel.hull or None in (ship.vessel.aft_perpendicular, ship.vessel.forward_perpendicular):
        raise InputError("The vessel needs a hull and both perpendiculars before a condition can be calculated.")
    vessel, doubts, light = ship.vessel, check_positions(ship), ship.bench.light
    condition, table = vessel.conditions[index], applicability(ship, light.line)
    rules, settled = split_off(ship, condition.name, criteria_for(vessel, condition, table))
    intact = tuple(rule for rule in rules if rule not in FLOODING)
    # A list of the IS Code's rules alone is not held to 170.285, so splitting it off could change its results.
    now = rules if with_damage or all(rule.startswith("IS-") for rule in intact) else intact
    result = assess_condition(ship.apart(), light.line, condition, now, settled)
    result = with_gaps(result, (*light.gaps, *gaps_of(ship, table)))
    pending = tuple(Named(rule, RULES[rule].title, RULES[rule].notes) for rule in rules if rule not in now)
    if pending and result.status == "pass":
        result = replace(result, status="incomplete")
    doubts += [*light.warnings, *doubts_about_rules(vessel, table), *doubts_about_persons(vessel)]
    return Trial(
        status="pending" if pending and result.status != "fail" else result.status,
        condition=result,
        pending=pending,
        warnings=tuple(dict.fromkeys([*doubts, *doubts_about_water(vessel)])),
    )
