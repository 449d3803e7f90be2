"""All of her limits, as tasks."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from stability.naval.applicability import Applicable, applicability, criteria_for, doubts_about_rules
from stability.naval.description.vessel import Condition
from stability.naval.errors import InputError, MissingInput
from stability.naval.floating.engine import Waterline
from stability.naval.floating.loading import Line, loading_of
from stability.naval.gaps import gaps_of
from stability.naval.lightweight import lightweight_of
from stability.naval.limits import lifts, loads, ranges
from stability.naval.limits.max_kg import limit_row
from stability.naval.limits.results import (
    LimitRow,
    Limits,
    MostCargo,
    MostOnHook,
    MostPassengers,
    Named,
    VerticalMoment,
)
from stability.naval.persons import doubts_about_persons
from stability.naval.plausibility import check_positions
from stability.naval.rules.catalog import CALCULATED, LIFTING, NOT_OF_KG, RULES
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, Task, in_turn
from stability.naval.units import FOOT
from stability.naval.water import doubts_about_water, her_water

KEYS = {
    LimitRow: "rows",
    MostPassengers: "passengers",
    MostCargo: "deck_cargo",
    MostOnHook: "hook_loads",
    VerticalMoment: "vertical_moments",
}


def _rules(ship: Ship, condition: Condition, table: Sequence[Applicable]) -> tuple[str, ...]:
    return tuple(
        rule for rule in criteria_for(ship.vessel, condition, table) if rule in CALCULATED and rule not in NOT_OF_KG
    )


def _fullest(ship: Ship, conditions: Sequence[Condition]) -> dict[str, int]:
    """The passengers of the condition in which they have the greatest moment."""
    levers = {deck.name: deck.side_center or 0.0 for deck in ship.vessel.decks}

    def moment(counts: dict[str, int]) -> tuple[float, int]:
        return sum(levers[name] * count for name, count in counts.items()), sum(counts.values())

    return max((each.passengers for each in conditions), key=moment, default={})


def _envelope_rules(ship: Ship, table: Sequence[Applicable]) -> tuple[str, ...]:
    """Her own, and any that a condition with no hook load is held to. Lifting has its own tables."""
    conditions = [
        Condition(name="Limit", passengers=_fullest(ship, ship.vessel.conditions)),
        *(each for each in ship.vessel.conditions if not each.hook),
    ]
    if conditions[1:] and all(each.criteria is not None for each in conditions[1:]) and ship.vessel.criteria is None:
        del conditions[0]
    return tuple(
        dict.fromkeys(rule for each in conditions for rule in _rules(ship, each, table) if rule not in LIFTING)
    )


def _load_tasks(
    ship: Ship, light: Line, table: Sequence[Applicable], heaviest: float, conditions: Sequence[Condition]
) -> Iterator[Task[Any]]:
    deck = ship.vessel.cargo_deck
    heights = [ship.units.printed(2 * FOOT, 0.5) * count for count in range(1, 6)]
    for condition in conditions:
        if rules := _rules(ship, condition, table):
            arguments = (light, condition, rules, heaviest)
            if any(condition.passengers.values()):
                yield Task(f"Passengers in {condition.name}", loads.most_passengers, arguments)
            for height in (deck.heights or heights) if deck and not condition.hook else ():
                yield Task(f"Deck cargo in {condition.name}", loads.most_cargo, (*arguments, deck, height))


def _lift_tasks(
    ship: Ship, light: Line, table: Sequence[Applicable], heaviest: float, crane: lifts.Crane, lines: list[Waterline]
) -> Iterator[Task[Any]]:
    """From each different loading that she lifts in. With none, from every condition."""
    vessel, bases = ship.vessel, dict[str, tuple[Condition, tuple[str, ...]]]()
    own = list(LIFTING[: 2 if vessel.lifting and vessel.lifting.counterballasted else 1])
    own = [rule for rule in own if all(rule != each.rule for each in vessel.waived)]
    for condition in [each for each in vessel.conditions if each.hook] or vessel.conditions:
        base, rules = (
            lifts.before_lifting(crane, condition),
            tuple(dict.fromkeys([*own, *_rules(ship, condition, table)])),
        )
        if rules:
            bases.setdefault(repr((base.model_dump(exclude={"name"}), rules)), (base, rules))
    for base, rules in bases.values():
        for ballasted in (False, True)[: 1 + any(crane.ballast.values())]:
            for reach in crane.reaches:
                label = f"Hook load at {ship.units.show(reach.radius, digits=1)}"
                yield Task(label, lifts.most_on_hook, (light, base, rules, heaviest, crane, reach, ballasted))
    if bases and vessel.lifting and vessel.lifting.counterballasted:
        base, rules = max(bases.values(), key=lambda each: _corrected_kg(ship, light, each[0]))
        for fill in (0.0, 0.5, 1.0) if any(crane.ballast.values()) else (0.0,):
            for draft in ranges.operating_drafts(ship, lines, 7):
                label = f"Vertical moment at {ship.units.show(draft, digits=2)}"
                yield Task(label, lifts.vertical_moment, (light, base, rules, crane, draft, fill))


def _corrected_kg(ship: Ship, light: Line, condition: Condition) -> float:
    load = loading_of(ship, light, condition, "170.285").load
    return float(load.center[2]) + load.virtual_rise


def plain(ship: Ship) -> Ship:
    """A limit rests on the criteria themselves: not on 174.020's proportions, a demonstration, or how KG was found."""
    other = ship.apart(basis=None)
    lifting = other.vessel.lifting and other.vessel.lifting.model_copy(update={"demonstration": None})
    return other.apart(lifting=lifting, service=other.vessel.trade.model_copy(update={"cargo_height": None}))


def limits(
    ship: Ship,
    drafts: Sequence[float] = (),
    trims: Sequence[float] = (),
    run: Runner = in_turn,
    permitted: Collection[str] = (),
) -> Limits:
    """With `drafts`, only the greatest KG at those, which needs no lightweight.

    Where some conditions are `permitted`, only those set her drafts, trims, passengers and windage; and her
    greatest loads are not sought from those with only some of her passengers.
    """
    conditions = [each for each in ship.vessel.conditions if each.name in permitted or not permitted]
    ship.require("aft_perpendicular", "forward_perpendicular", "hull", purpose="to find the limits")
    warnings, tasks, ballast = check_positions(ship), list[Task[Any]](), tuple[Any, ...]()
    found_light = None if drafts else lightweight_of(ship)
    light = found_light.line if found_light else None
    warnings += [gap.text for gap in found_light.gaps] if found_light else []
    table = applicability(ship, light)
    if light:
        lines = list(ranges.waterlines(ship, light, conditions))
        drafts, trims = ranges.operating_drafts(ship, lines), trims or ranges.operating_trims(ship, lines)
        try:
            heaviest = ranges.heaviest(ship)
        except MissingInput as missing:
            raise InputError.at(("operating", "greatest_draft"), str(missing)) from missing
        most = max((sum(each.passengers.values()) for each in conditions), default=0)
        fullest = [each for each in conditions if sum(each.passengers.values()) in (0, most) or not permitted]
        tasks += _load_tasks(ship, light, table, heaviest, fullest)
        if crane := lifts.crane_of(ship):
            tasks += _lift_tasks(ship, light, table, heaviest, crane, lines)
            ballast = tuple(lifts.counterballast(ship, crane))
        elif ship.vessel.lifting:
            warnings.append(
                "The vessel has no table of hook loads: give its crane's reaches, or a condition with a hook load."
            )
    rules, profiles = (
        _envelope_rules(ship, table),
        tuple(dict.fromkeys(each.profile for each in conditions)),
    )
    named = dict.fromkeys([*rules, *(rule for task in tasks for rule in task.arguments[2])])
    tasks[:0] = [
        Task(
            f"Maximum KG at {ship.units.show(draft, digits=2)}",
            limit_row,
            (draft, trim, rules, _fullest(ship, conditions), profiles),
        )
        for trim in trims or [0.0]
        for draft in drafts
    ]
    found = run(plain(ship), tasks)
    tables: dict[str, Any] = {
        key: tuple(each for each in found if isinstance(each, kind)) for kind, key in KEYS.items()
    }
    warnings += [*doubts_about_rules(ship.vessel, table), *doubts_about_persons(ship.vessel)]
    warnings += [*doubts_about_water(ship.vessel), *(gap.text for gap in gaps_of(ship, table))]
    return Limits(
        **tables,
        water=her_water(ship.vessel),
        envelope=rules,
        passenger_load=_fullest(ship, conditions),
        rules=tuple(Named(rule, RULES[rule].title, RULES[rule].notes) for rule in named),
        counterballast=ballast,
        warnings=tuple(dict.fromkeys([*ship.warnings, *warnings])),
    )
