"""Sounding tables, and the capacity of her stowage spaces."""

from contextlib import suppress
from dataclasses import dataclass, replace

from stability.naval.errors import InputError, MissingInput
from stability.naval.floating.loading import Line, by_consumable, density_of, tank_lines, worst_pair
from stability.naval.persons import person_weight
from stability.naval.ship import Ship
from stability.naval.subdivision.interior import interior_of
from stability.naval.units import Length, Moment, Number, Volume, Weight, X, Y

FILLS = tuple(tenths / 10 for tenths in range(1, 11))
# A shaped tank's table bends most near its ends, and a master reads straight between its rows.
FINER_FILLS = (0.02, 0.05, *FILLS[:-1], 0.95, 0.98, 1.0)


@dataclass(frozen=True)
class Sounding:
    sounding: Length
    volume: Volume
    contents: Line


@dataclass(frozen=True)
class TankTable:
    name: str
    specific_gravity: Number
    greatest_free_surface_moment: Moment
    rows: tuple[Sounding, ...]
    consumable: str = ""


@dataclass(frozen=True)
class Stowage:
    name: str
    volume: Volume
    lcg: X
    tcg: Y
    vcg: Length


@dataclass(frozen=True)
class Capacities:
    tanks: tuple[TankTable, ...]
    least_moments: dict[str, Moment]  # of free surface, while any of that consumable is aboard: 170.285
    stowage: tuple[Stowage, ...]
    person: Weight


def _stowage(ship: Ship) -> list[Stowage]:
    with suppress(MissingInput):
        interior = interior_of(ship.vessel, ship.engine)
        rooms = [replace(room, permeability=1.0) for room in interior.rooms if room.use in ("cargo", "stores")]
        solids = {room.name: interior.space_in(room) for room in rooms if not interior.is_filled(room)}
        return [Stowage(name, solid.volume, *solid.center) for name, solid in solids.items()]
    return []


def capacities(ship: Ship, fills: tuple[float, ...] = FILLS) -> Capacities:
    """Each tank of the level vessel. A row that her own table leaves in doubt is left out."""
    tables = []
    for tank in ship.vessel.tanks:
        shape, rows = ship.tank(tank.name), []
        for fill in fills:
            with suppress(*(() if fill in FILLS else (InputError,))):
                liquid, contents = shape.level(fill), tank_lines(ship, {tank.name: fill})[0]
                rows.append(Sounding(liquid.sounding, liquid.volume * tank.permeability, contents))
        greatest = shape.greatest_inertia * density_of(tank)
        tables.append(
            TankTable(tank.name, tank.specific_gravity, greatest, tuple(rows), (tank.consumable or "").lower())
        )
    least = {liquid: worst_pair(ship, liquid, tanks).moment for liquid, tanks in by_consumable(ship).items()}
    stowage = _stowage(ship) if ship.vessel.subdivision and ship.vessel.hull else []
    return Capacities(tuple(tables), least, tuple(stowage), person_weight(ship.vessel))
