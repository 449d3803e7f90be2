"""Positions that cannot be meant. A lost sign or a wrong unit must not come out as a pass."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.description.base import Item
from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError, Place, Problem
from stability.naval.ship import Ship
from stability.naval.units import Kind

LIKELY_WEIGHTS = 0.0005, 0.15  # all the inclining weights, as a share of her displacement
CENTER_KEYS = ("lcg", "tcg", "vcg")
WAYS = [
    ("beyond the hull's end",) * 2,
    ("to port of the hull", "to starboard of the hull"),
    ("under the keel", "over the hull"),
]


class Position(NamedTuple):
    name: str
    at: tuple[float, float, float]
    place: Place
    keys: tuple[str | int, ...] = CENTER_KEYS


def _positions(ship: Ship) -> Iterator[Position]:
    vessel = ship.vessel
    if light := vessel.lightship:
        yield Position("The lightship's center", (light.lcg, light.tcg, light.vcg), ("lightship",))
    # A fault in a common load is reported once, where it was entered.
    loads = ship.entered.in_si() if ship.entered.common else vessel
    lists: dict[Place, Sequence[Item]] = {("common",): loads.common or ()}
    lists |= {("conditions", index, "weights"): each.weights for index, each in enumerate(loads.conditions)}
    for index, condition in enumerate(ship.entered.conditions):
        if condition.gear:  # in the expanded vessel, it follows the condition's own weights
            own, first = vessel.conditions[index].weights, len(condition.weights)
            lists["conditions", index, "weights"] = own[:first]
            lists["conditions", index, "gear"] = own[first : first + len(condition.gear)]
    for index, surface in enumerate(vessel.icing.surfaces if vessel.icing else ()):
        yield Position(f'"{surface.name}"', (surface.lcg, surface.tcg, surface.vcg), ("icing", "surfaces", index))
    for key, holder, names in (
        ("test", vessel.test, ("weights", "people", "survey", "other_tanks")),
        ("basis", vessel.basis, ("differences", "estimate", "changes")),
    ):
        lists |= {(key, name): getattr(holder, name) or () for name in names if holder}
    if vessel.basis and (sister := vessel.basis.sister):
        yield Position("The sister's center", (sister.lcg, sister.tcg, sister.vcg), ("basis", "sister"))
    if vessel.basis and (start := vessel.basis.approved):
        yield Position("The approved lightship's center", (start.lcg, start.tcg, start.vcg), ("basis", "approved"))
    for place, items in lists.items():
        for index, item in enumerate(items):
            yield Position(f'"{item.name}"', (item.lcg, item.tcg, item.vcg), (*place, index))
            if to := getattr(item, "to", None):
                yield Position(f'The new place of "{item.name}"', to, (*place, index, "to"), (0, 1, 2))
    for index, drum in enumerate((vessel.test and vessel.test.drums) or ()):
        at = (drum.lcg, drum.tcg, drum.bottom)
        yield Position(f'"{drum.name}"', at, ("test", "drums", index), ("lcg", "tcg", "bottom"))
    for index, deck in enumerate(vessel.decks):
        yield Position(f'"{deck.name}"', (deck.lcg, 0.0, deck.vcg), ("decks", index))
    for index, opening in enumerate(vessel.openings or ()):
        yield Position(f'"{opening.name}"', opening.at, ("openings", index, "at"), (0, 1, 2))
    for index, point in enumerate(vessel.deck_edge):
        yield Position("A point of the deck edge", point, ("deck_edge", index), (0, 1, 2))


def _outside(ship: Ship, at: tuple[float, float, float], slack: Floats) -> tuple[int, str] | None:
    """The axis along which a point is past the hull by more than its slack, (axis, [low, high]), and by how much."""
    low, high = ship.engine.extents()
    beyond = np.column_stack([low - at, at - high])
    for axis, end in np.argwhere(beyond > slack):
        return int(axis), f"{ship.units.show(beyond[axis, end], digits=2)} {WAYS[axis][end]}"
    return None


def _slack(ship: Ship, doubtful: bool) -> Floats:
    """A fin keel, a bowsprit or a mast may lie well outside the hull's model, so the refusal leaves room for them."""
    length, beam, depth = np.subtract(*ship.engine.extents()[::-1])
    if doubtful:
        return np.array([[0.05 * length] * 2, [0.1 * beam] * 2, [0.01 * depth, 0.75 * length]])
    return np.array([[0.4 * length] * 2, [max(beam, 0.5 * length)] * 2, [0.5 * depth, 1.75 * length]])


def likely_bounds(ship: Ship) -> Floats:
    """(axis, [low, high]): a position outside them draws a warning."""
    return np.column_stack(ship.engine.extents()) + _slack(ship, doubtful=True) * [-1, 1]


def doubts_about_kg(ship: Ship, kg: float) -> list[str]:
    """A slipped decimal point makes her look far stiffer than she is. Only a ballasted keel puts G this low."""
    if not ship.vessel.depth or ship.vessel.sailing or kg >= 0.3 * ship.vessel.depth:
        return []
    return [
        f"The lightship KG is {ship.units.show(kg)}, only {kg / ship.vessel.depth:.0%} of the vessel's depth. Check it."
    ]


def check_positions(ship: Ship) -> list[str]:
    """Refuse what is impossible, and give a warning for what is doubtful."""
    impossible, doubtful = _slack(ship, doubtful=False), _slack(ship, doubtful=True)
    problems, warnings = [], []
    for position in _positions(ship):
        if found := _outside(ship, position.at, impossible):
            cause = f"this is {found[1]}: check its sign and its unit"
            problems.append(Problem(cause, (*position.place, position.keys[found[0]])))
        elif found := _outside(ship, position.at, doubtful):
            warnings.append(f"{position.name} is {found[1]}. Check its sign and its unit.")
    if problems:
        raise InputError(*problems[:25])
    keel = ship.engine.extents()[0][2]
    for outline in (
        *ship.vessel.profile,
        *(each for condition in ship.vessel.conditions for each in condition.profile),
    ):
        if max(z for _, z in outline) <= keel:
            warnings.append("An outline of the wind profile lies wholly under the keel. Check the sign of its z.")
    return list(dict.fromkeys([*warnings, *_doubts_about_common_loads(ship), *_undrawn_gear(ship)]))


def _undrawn_gear(ship: Ship) -> Iterator[str]:
    for condition in ship.entered.conditions:
        for gear in () if condition.profile else condition.gear or ():
            if gear.count and gear.vcg > (ship.entered.depth or 0):
                yield f'"{gear.name}" is on deck in "{condition.name}", but has no profile, so it takes no wind or ice.'


def _doubts_about_common_loads(ship: Ship) -> Iterator[str]:
    common = {item.name.casefold() for item in ship.entered.common or ()}
    for condition in ship.entered.conditions:
        if common and condition.common is not False and condition.name.casefold() == "lightship":
            yield f'The condition "{condition.name}" carries the common loads. Leave them out if it is to be empty.'
        for item in condition.weights:
            if condition.common is not False and item.name.casefold() in common:
                yield f'"{item.name}" is a common load and is also listed in "{condition.name}". Both are counted.'


def _strayed(ship: Ship, at: Floats) -> str | None:
    beam = ship.vessel.beam or (np.ptp(ship.engine.extents(), axis=0)[1] if ship.vessel.hull else np.inf)
    if abs(at[1]) > beam / 2 * (1 + 1e-9):
        return f"{ship.units.show(abs(at[1]), digits=2)} off the centerline, which is outside the vessel's beam"
    found = _outside(ship, tuple(at), _slack(ship, doubtful=True)) if ship.vessel.hull else None
    return found[1] if found else None


def doubts_about_weights(ship: Ship, test: InclineTest, displacement: float) -> Iterator[str]:
    for weight in test.weights:
        at = np.array([weight.lcg, weight.tcg, weight.vcg])
        for number, move in enumerate(test.moves):
            by = [(way or {}).get(weight.name, 0.0) for way in (move.along, move.shift, move.rise)]
            if any(by) and (where := _strayed(ship, at := at + by)):
                yield f'Move {move.label or number} leaves "{weight.name}" {where}. Check its start and its shifts.'
                break
    whole = sum(weight.weight for weight in test.weights)
    if whole and not LIKELY_WEIGHTS[0] <= whole / displacement <= LIKELY_WEIGHTS[1]:
        share = f"{ship.units.show(whole, Kind.WEIGHT)}, {whole / displacement:.2%} of the displacement"
        yield f"The inclining weights come to {share}, which is unlikely. Check their unit."


def check_measured_kg(ship: Ship, kg: float, what: str) -> None:
    keel = ship.engine.extents()[0][2] if ship.vessel.hull else 0.0
    if kg <= keel:
        cause = f"{what} comes to {ship.units.show(kg)}, which is under the keel"
        raise InputError.at(("test",), f"{cause}. Check the units of the weights, shifts, pendulums and readings")
