"""Ranges of loading that are proposed, and the worst loadings within them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import numpy as np

from stability.naval.description.base import Item
from stability.naval.description.vessel import Condition, Tank, Vessel
from stability.naval.floating.loading import Line, density_of, loading_of, tank_lines
from stability.naval.permit.proof import in_si, sides_of
from stability.naval.permit.results import Ranges, Seating, TankRange
from stability.naval.persons import person_weight
from stability.naval.ship import Ship
from stability.naval.symmetry import are_a_pair

HOLDING = re.compile(
    r"sewage|holding|gr[ae]y|black|waste|slop|sludge|oily|bilge|fuel|potable|fresh|lube", re.IGNORECASE
)
UNEVEN = 0.1  # by which the fills of a pair may differ
SLACK = 0.001  # from empty or full: a free surface, with no weight to speak of
Direction = tuple[float, float]  # how much a loading is sought for its weight, and for its trim
EXTREMES: list[Direction] = [(0, 0), *product((-3, 3), (-30, 30))]
DIRECTIONS: list[Direction] = [*EXTREMES, *product((-3, -0.3, 0.3, 3), [0]), (0, -30), (0, 30), (0, -2), (0, 2)]


def _groups(ship: Ship, tanks: Iterable[Tank]) -> Iterator[tuple[Tank, ...]]:
    left = list(tanks)
    while left:
        first = left.pop(0)
        twin = next((other for other in left if are_a_pair(ship, first, other)), None)
        left = [other for other in left if other is not twin]
        yield (first, twin) if twin else (first,)


def tank_ranges(ship: Ship, conditions: Sequence[Condition], but: Sequence[str] = ()) -> list[tuple[TankRange, ...]]:
    """Widest first. A tank that is used or filled under way may be at any level; any other is as in her samples."""

    def ranges(free: bool, pick: tuple[int, int]) -> Iterator[TankRange]:
        for group in _groups(ship, (tank for tank in ship.vessel.tanks if tank.name not in but)):
            fills = sorted(each.fills.get(tank.name, 0.0) for each in conditions for tank in group)
            in_use = all(tank.consumable or HOLDING.search(tank.name) for tank in group)
            ends = (fills[pick[0]], fills[pick[1]]) if not in_use else (0.0, 1.0) if free else (fills[0], fills[-1])
            yield TankRange(tuple(tank.name for tank in group), *ends)

    return list(dict.fromkeys(tuple(ranges(*each)) for each in product((True, False), ((0, -1), (0, 0), (-1, -1)))))


def seatings(vessel: Vessel, seating: Seating, gains: dict[str, float]) -> dict[str, int]:
    """Filling the decks that gain the most first, and none that gains nothing."""
    left, found = seating.total, {}
    for name in sorted((name for name, gain in gains.items() if gain > 0), key=gains.__getitem__, reverse=True):
        found[name] = min(left, seating.decks[name])
        left -= found[name]
    return {deck.name: found[deck.name] for deck in vessel.decks if found.get(deck.name)}


def _choices(span: TankRange) -> list[dict[str, float]]:
    inner = (span.low + SLACK, (span.low + span.high) / 2, span.high - SLACK) if span.low < span.high else ()
    levels = dict.fromkeys((span.low, *inner, span.high))
    fills = [(level,) * len(span.tanks) for level in levels]
    for level in levels if len(span.tanks) == 2 else ():
        for other in (min(level + UNEVEN, span.high), max(level - UNEVEN, span.low)):
            fills += [(level, other), (other, level)]
    return [dict(zip(span.tanks, each, strict=True)) for each in dict.fromkeys(fills)]


def _name(fills: dict[str, float], passengers: dict[str, int], weights: Sequence[Item]) -> str:
    parts = [f"{count} on {deck}" for deck, count in passengers.items()]
    levels: dict[int, list[str]] = {}
    for name, fill in ((name, fill) for name, fill in fills.items() if fill):
        levels.setdefault(min(max(round(100 * fill), 1), 99 + (fill == 1)), []).append(name)
    parts += [
        f"{' and '.join(names) if len(names) < 4 else f'{len(names)} tanks'} {at}%" for at, names in levels.items()
    ]
    parts += [item.name for item in weights]
    return ", ".join(parts) or "Lightship"


def corners(
    ship: Ship, light: Item, ranges: Ranges, directions: Sequence[Direction], sides: Sequence[int]
) -> list[Condition]:
    """Those with G the highest, for each way of being light or deep, trimmed and listed. In her own units."""
    vessel, units = ship.described, ship.units
    size = np.array([ship.vessel.length, *np.diff(ship.engine.extents(), axis=0)[0, 1:]]) / units.meters
    origin, person = np.array([light.lcg, 0.0, light.vcg]), person_weight(ship.vessel) / units.tonnes

    def moments(weight: float, at: Sequence[float], surface: float = 0.0) -> np.ndarray:
        return np.array([weight, *((weight * (at - origin) + [0, 0, surface]) / size)])

    def of_tanks(fills: dict[str, float]) -> np.ndarray:
        found = np.zeros(4)
        for line in tank_lines(ship, fills):
            tank = next(each for each in ship.vessel.tanks if each.name == line.name)
            surface = ship.tank(tank.name).greatest_inertia * density_of(tank) * (line.fill != 1)
            at = [each / units.meters for each in (line.lcg, line.tcg, line.vcg)]
            found += moments(line.weight / units.tonnes, at, surface / units.tonnes / units.meters)
        return found

    tanks = [[(fills, of_tanks(fills)) for fills in _choices(span)] for span in ranges.tanks]
    found: dict[str, Condition] = {}
    for (heavy, trimmed), side in product(directions, sides):
        toward = np.array([heavy, trimmed, 3 * side, 1])
        fills: dict[str, float] = {}
        for choices in tanks:
            fills |= max(choices, key=lambda each: round(each[1] @ toward, 9))[0]
        gains = {
            deck.name: float(moments(person, [deck.lcg, side * (deck.side_center or 0), deck.vcg]) @ toward)
            for deck in vessel.decks
        }
        passengers = seatings(vessel, ranges.seating, gains)
        weights = tuple(each for each in ranges.weights if moments(1, [each.lcg, each.tcg, each.vcg]) @ toward > 0)
        found[repr((fills, passengers, weights))] = Condition(name="Corner").model_copy(
            update={
                "name": _name(fills, passengers, weights),
                "fills": fills,
                "passengers": passengers,
                "weights": weights,
                "profile": ranges.profile,
            }
        )
    iced = (each.model_copy(update={"name": f"{each.name}, with ice", "ice": ranges.ice}) for each in found.values())
    return [*found.values(), *(iced if ranges.ice else ())]


def but_for_mirrors(ship: Ship, light: Line, conditions: Sequence[Condition]) -> list[Condition]:
    """Of two that load a symmetrical vessel alike to port and to starboard, one is enough."""
    if len(sides_of(ship)) > 1:
        return list(conditions)

    def seen(condition: Condition) -> str:
        load = loading_of(ship, light, in_si(condition, ship.units), "170.285").load
        return repr((np.abs([load.weight, load.virtual_rise, *load.center]).round(5), condition.passengers))

    return list({seen(each): each for each in reversed(conditions)}.values())[::-1]
