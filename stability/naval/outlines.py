"""Her shape and her tanks as flat outlines, and when each opening immerses: what her arrangement plans show."""

from contextlib import suppress
from dataclasses import dataclass
from typing import get_args

from stability.naval.description.vessel import Closure, Condition
from stability.naval.errors import MissingInput
from stability.naval.floating.engine import PORT, STARBOARD, Sinks
from stability.naval.floating.loading import Line, loading_of
from stability.naval.geometry import sections
from stability.naval.geometry.tanks import SolidTank
from stability.naval.geometry.views import PLAN, SIDE, outlines_of, silhouette
from stability.naval.ship import Ship
from stability.naval.units import Angle, Length, X

Loops = tuple[tuple[tuple[X, Length], ...], ...]


@dataclass(frozen=True)
class Views:
    name: str
    profile: Loops
    plan: Loops


@dataclass(frozen=True)
class Outlines:
    hull: Views | None  # None where she has only tables
    tanks: tuple[Views, ...]
    deck_height: Length | None  # at side, amidships
    opening_angles: dict[str, Angle | None]  # toward her worse side
    angles_in: str  # the condition


def _opening_angles(ship: Ship, light: Line, condition: Condition) -> dict[str, float | None]:
    with suppress(Sinks, MissingInput):
        afloat = ship.engine.afloat(loading_of(ship, light, condition).load)
        sides = [afloat.opening_angles(side, get_args(Closure)) for side in (STARBOARD, PORT)]
        return {
            name: min((angle for side in sides if (angle := side[name]) is not None), default=None) for name in sides[0]
        }
    return {}


def outlines(ship: Ship, light: Line, condition: Condition) -> Outlines:
    if not (engine := ship.geometry):
        return Outlines(None, (), ship.vessel.depth, {}, "")
    solids = [("Hull", engine.solid)]
    solids += [
        (tank.name, shape.solid) for tank in ship.vessel.tanks if isinstance(shape := ship.tank(tank.name), SolidTank)
    ]
    hull, *tanks = (
        Views(
            name, *(outlines_of(silhouette(solid.triangles, view), ship.vessel.length / 2000) for view in (SIDE, PLAN))
        )
        for name, solid in solids
    )
    height = (
        sections.along(engine.deck_edge, engine.perpendiculars.middle)[:, 2].min() if len(engine.deck_edge) else None
    )
    return Outlines(hull, tuple(tanks), height, _opening_angles(ship, light, condition), condition.name)
