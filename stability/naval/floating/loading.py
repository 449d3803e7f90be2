"""From a loading condition to the weight, center and free surface that the hull carries."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition, FreeSurface, Tank
from stability.naval.errors import InputError
from stability.naval.floating.ice import ice_on
from stability.naval.floating.load import Load, MovingLiquid
from stability.naval.persons import person_weight
from stability.naval.ship import Ship
from stability.naval.symmetry import are_a_pair
from stability.naval.units import Length, Moment, Share, Weight, X, Y


@dataclass(frozen=True)
class Line:
    """One line of a weight table."""

    name: str
    kind: str
    weight: Weight
    lcg: X
    tcg: Y
    vcg: Length
    fill: Share | None = None
    free_surface_moment: Moment = 0.0  # at this fill


@dataclass(frozen=True)
class SurfaceMoment:
    """One term of the free surface correction."""

    name: str
    moment: Moment


@dataclass(frozen=True)
class Loading:
    lines: tuple[Line, ...]
    method: FreeSurface
    surfaces: tuple[SurfaceMoment, ...]
    load: Load


def total(lines: Iterable[Line]) -> tuple[float, Floats]:
    table = np.array([(line.weight, line.lcg, line.tcg, line.vcg) for line in lines])
    weight = float(table[:, 0].sum())
    if weight <= 0:
        raise InputError("The weights taken off come to more than the vessel weighs.")
    return weight, table[:, 0] @ table[:, 1:] / weight


def density_of(tank: Tank) -> float:
    """Tonnes to each molded cubic meter."""
    return tank.specific_gravity * tank.permeability


def tank_line(ship: Ship, tank: Tank, fill: float) -> Line:
    liquid, density = ship.tank(tank.name).level(fill), density_of(tank)
    x, y, z = liquid.center
    return Line(tank.name, "tank", liquid.volume * density, x, y, z, fill, liquid.inertia * density)


def tank_lines(ship: Ship, fills: Mapping[str, float]) -> list[Line]:
    return [tank_line(ship, tank, fill) for tank in ship.vessel.tanks if (fill := fills.get(tank.name))]


def ice_lines(ship: Ship, condition: Condition, weight: float) -> list[Line]:
    """`weight` is hers with no ice."""
    if not condition.ice or not SHARES[condition.ice]:
        return []
    parts = ice_on(ship, condition.ice, condition.profile, weight)
    return [Line(name, "ice", part, *at.tolist()) for name, part, at in parts]


def _greatest_moment(ship: Ship, tank: Tank) -> float:
    return ship.tank(tank.name).greatest_inertia * density_of(tank)


def by_consumable(ship: Ship) -> dict[str, list[Tank]]:
    found: dict[str, list[Tank]] = {}
    for tank in ship.vessel.tanks:
        if tank.consumable:
            found.setdefault(tank.consumable.lower(), []).append(tank)
    return found


def worst_pair(ship: Ship, liquid: str, tanks: list[Tank]) -> SurfaceMoment:
    """Or single tank, of one type of consumable."""
    pairs = [[first, second] for first, second in combinations(tanks, 2) if are_a_pair(ship, first, second)]
    choices = (
        SurfaceMoment(
            f"{' and '.join(tank.name for tank in group)}, at the maximum ({liquid})",
            sum(_greatest_moment(ship, tank) for tank in group),
        )
        for group in (*pairs, *([tank] for tank in tanks))
    )
    return max(choices, key=lambda choice: choice.moment)


def _surfaces_of_170_285(ship: Ship, lines: list[Line]) -> list[SurfaceMoment]:
    """46 CFR 170.285: each consumable type's worst pair or tank, and every slack tank of another liquid."""
    aboard = {line.name: line for line in lines}
    surfaces = [
        SurfaceMoment(f"{tank.name}, at its maximum", _greatest_moment(ship, tank))
        for tank in ship.vessel.tanks
        if not tank.consumable and tank.name in aboard and aboard[tank.name].fill != 1
    ]
    for liquid, tanks in by_consumable(ship).items():
        if moments := [aboard[tank.name].free_surface_moment for tank in tanks if tank.name in aboard]:
            actual = SurfaceMoment(f"All slack {liquid} tanks, as filled", sum(moments))
            surfaces.append(max(worst_pair(ship, liquid, tanks), actual, key=lambda choice: choice.moment))
    return surfaces


def loading_of(ship: Ship, lightship: Line, condition: Condition, method: FreeSurface | None = None) -> Loading:
    tanks = tank_lines(ship, condition.fills)
    lines = [lightship, *(Line(w.name, "weight", w.weight, w.lcg, w.tcg, w.vcg) for w in condition.weights), *tanks]
    person = person_weight(ship.vessel)
    for deck in ship.vessel.decks:
        if count := condition.passengers.get(deck.name):
            lines.append(Line(f"{count} passengers, {deck.name}", "passengers", count * person, deck.lcg, 0, deck.vcg))
    if condition.ice:
        lines += ice_lines(ship, condition, total(lines)[0])
    if hook := condition.hook:
        lines.append(Line("Hook load, at the crane head", "hook", hook.weight, *hook.at))
    weight, center = total(lines)

    method = method or condition.free_surface or ship.vessel.free_surface
    slack = {line.name: line for line in tanks if line.fill != 1}
    if method == "170.285":
        surfaces = _surfaces_of_170_285(ship, tanks)
    else:
        surfaces = [SurfaceMoment(f"{name}, as filled", line.free_surface_moment) for name, line in slack.items()]
    if method == "shift":
        liquids = tuple(
            MovingLiquid(space.solid, fill * space.capacity, density_of(tank), space.level(fill).center)
            for tank in ship.vessel.tanks
            if (fill := condition.fills.get(tank.name)) and (space := ship.tank(tank.name).free_to_move(fill))
        )
        load = Load(weight, center, liquids=liquids)
    else:
        load = Load(weight, center, virtual_rise=sum(surface.moment for surface in surfaces) / weight)
    return Loading(tuple(lines), method, tuple(surfaces), load)
