"""The tables that her worksheet reads, but for its limits: lightship, tanks and hydrostatics."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import isfinite, isnan

import numpy as np

from stability.naval.capacities import FINER_FILLS, capacities
from stability.naval.description.base import Item
from stability.naval.description.vessel import Tank
from stability.naval.errors import MissingInput
from stability.naval.floating.loading import by_consumable, density_of, worst_pair
from stability.naval.geometry.planes import LEVEL, frames
from stability.naval.limits.max_kg import load_at
from stability.naval.limits.ranges import round_steps
from stability.naval.permit.results import Contents, Level, Sheet, SheetTank
from stability.naval.permit.rounding import up
from stability.naval.persons import person_weight
from stability.naval.ship import Ship
from stability.naval.stricter import may_be_consumable
from stability.naval.units import Kind

MOST_LEVELS = 14


def digits_for(lightship: float) -> int:
    return 2 + (lightship < 30) + (lightship < 3)


def _shifting(ship: Ship, tank: Tank) -> float:
    """The least free surface moment that takes as much from GZ as the liquid's real shift does, at any fill."""
    heels, most = np.radians(np.arange(5, 91 if ship.vessel.sailing else 61, 5)), 0.0
    axes = frames(heels, 0.0)
    for fill in FINER_FILLS[:-1]:
        if space := ship.tank(tank.name).free_to_move(fill):
            volume = fill * space.capacity
            level = space.solid.filled(LEVEL, volume)[1].center[0]
            shifts = space.solid.filled(axes, volume)[1].center[:, 1] - (axes @ level)[:, 1]
            most = max(most, volume * float((shifts / np.sin(heels)).max()))
    return most * density_of(tank)


def _liquids(ship: Ship) -> dict[str, list[Tank]]:
    """A tank that may be drawn on counts as a consumable, as it does in `check`."""
    found = by_consumable(ship)
    for tank in ship.vessel.tanks:
        if may_be_consumable(ship.vessel, tank):
            found.setdefault(f"other liquid of gravity {tank.specific_gravity:g}", []).append(tank)
    return found


def _tanks(ship: Ship, digits: int) -> Iterator[SheetTank]:
    vessel, meters, tonnes = ship.vessel, ship.units.meters, ship.units.tonnes
    shifts = "shift" in (vessel.free_surface, *(each.free_surface for each in vessel.conditions))
    liquids = {tank.name: liquid for liquid, tanks in _liquids(ship).items() for tank in tanks}
    for tank, table in zip(vessel.tanks, capacities(ship, FINER_FILLS).tanks, strict=True):
        moment = max(table.greatest_free_surface_moment, _shifting(ship, tank) if shifts else 0.0)
        rows = (
            Contents(
                round(row.sounding / meters, 2),
                row.contents.fill or 0.0,
                round(row.contents.weight / tonnes, digits),
                *(round(float(each) / meters, 2) for each in (row.contents.lcg, row.contents.tcg, row.contents.vcg)),
            )
            for row in table.rows
        )
        yield SheetTank(tank.name, liquids.get(tank.name, ""), up(moment / meters / tonnes, digits - 1), tuple(rows))


def _level(ship: Ship, draft: float, start: float, kg: float, digits: int) -> Level:
    """The moment to trim is for G at its usual height."""
    form, ends, units = ship.engine.form(draft, start), ship.engine.perpendiculars, ship.units
    moment = form.moment_to_trim - form.displacement * np.nan_to_num(kg - form.vcb) / ends.length
    other = max(ship.engine.trims(), key=lambda each: abs(each - start))
    if isnan(moment) and isfinite(other) and other != start:
        shift = load_at(ship, ship.engine.form(draft, other), kg).center[0] - load_at(ship, form, kg).center[0]
        moment = form.displacement * abs(shift / (other - start))
    return Level(
        round(form.displacement / units.tonnes, digits),
        round(draft / units.meters, 2),
        round(float(load_at(ship, form, kg).center[0]) / units.meters, 2),
        round((ends.middle if isnan(form.lcf) else form.lcf) / units.meters, 2),
        round(float(moment) / units.size(Kind.TRIM_MOMENT), digits),
    )


def sheet_of(ship: Ship, light: Item, drafts: Sequence[float]) -> Sheet:
    """Its hydrostatic table spans those drafts, as far as her own does."""
    vessel, units, digits = ship.described, ship.units, digits_for(light.weight)
    start, levels = float(np.clip(0.0, *ship.engine.trims())), []
    for draft in round_steps(ship, min(drafts) * units.meters, max(drafts) * units.meters, MOST_LEVELS):
        with suppress(MissingInput):
            level = _level(ship, round(draft / units.meters, 2) * units.meters, start, light.vcg * units.meters, digits)
            if level.moment_to_trim > 0 and not isnan(level.lcb) and level not in levels:
                levels.append(level)
    person = round(person_weight(ship.vessel) / units.tonnes, 4)
    centers = {"lcg": round(light.lcg, 2), "tcg": round(light.tcg, 2), "vcg": up(light.vcg)}
    least = {liquid: worst_pair(ship, liquid, tanks).moment for liquid, tanks in _liquids(ship).items()}
    return Sheet(
        digits=digits,
        lightship=Item(name="Lightship", weight=round(light.weight, digits), **centers),
        decks=tuple(Item(name=each.name, weight=person, lcg=each.lcg, vcg=each.vcg) for each in vessel.decks),
        tanks=tuple(_tanks(ship, digits)),
        least_moments={liquid: up(each / units.meters / units.tonnes, digits - 1) for liquid, each in least.items()},
        aft=round(vessel.aft_perpendicular or 0.0, 2),
        forward=round(vessel.forward_perpendicular or 0.0, 2),
        per=round(units.meters / units.small_meters),
        start=round(start / units.meters, 2),
        levels=tuple(levels),
    )
