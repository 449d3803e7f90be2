"""Sounding tables."""

from dataclasses import dataclass

import numpy as np

from stability.naval.floating.loading import Line, density_of, tank_lines
from stability.naval.ship import Ship
from stability.naval.units import Length, Moment, Number, Volume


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


@dataclass(frozen=True)
class Capacities:
    tanks: tuple[TankTable, ...]


def capacities(ship: Ship) -> Capacities:
    """Each tank of the level vessel, by tenths of its volume."""
    tables = []
    for tank in ship.vessel.tanks:
        shape, rows = ship.tank(tank.name), []
        for fill in np.arange(1, 11) / 10:
            liquid = shape.level(fill)
            contents = tank_lines(ship, {tank.name: fill})[0]
            rows.append(Sounding(liquid.sounding, liquid.volume * tank.permeability, contents))
        greatest = shape.greatest_inertia * density_of(tank)
        tables.append(TankTable(tank.name, tank.specific_gravity, greatest, tuple(rows)))
    return Capacities(tuple(tables))
