"""The ice of 46 CFR 28.550: which surfaces it lies on, and what it weighs on each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, OpType

from stability.naval.arrays import Floats
from stability.naval.description.base import Outline
from stability.naval.description.fishing import SHARES, Ice, Icing
from stability.naval.description.vessel import Vessel
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry import views
from stability.naval.geometry.planes import LEVEL
from stability.naval.ship import Ship
from stability.naval.units import FOOT, POUND, Kind, Units

RIGGING = 0.15  # 28.550(d)
STRIPS = 200
LEAST_AREA = 1e-4  # square meters
NO_AREAS = (
    "The vessel has no hull model to take the areas of ice from. List its horizontal and its vertical surfaces above "
    "the waterline, each with its area and center."
)


@dataclass(frozen=True)
class Patch:
    name: str
    facing: str
    area: float
    center: Floats


def areas_are_known(vessel: Vessel) -> bool:
    listed = {each.facing for each in (vessel.icing or Icing()).surfaces}
    return not (vessel.hull and vessel.hull.hydrostatics) or len(listed) == 2


def loads_of(ice: Ice, units: Units) -> dict[str, float]:
    """In the pounds to a square foot, or kilograms to a square meter, that are printed for her units."""
    return {"horizontal": SHARES[ice] * units.printed(6.14, 30), "vertical": SHARES[ice] * units.printed(3.07, 15)}


def thicknesses_of(ice: Ice, units: Units) -> dict[str, float]:
    """In the inches or millimeters that are printed."""
    return {"horizontal": SHARES[ice] * units.printed(1.3, 33), "vertical": SHARES[ice] * units.printed(0.65, 16.5)}


def _crossings(edges: Floats, along: Floats) -> tuple[Floats, Floats]:
    """At each x: where each edge crosses it; and +1 where that ends the view, -1 where it begins it, or else 0."""
    (x0, y0), (x1, y1), x = edges[0].T, edges[1].T, along[:, None]
    return y0 + (y1 - y0) * (x - x0) / np.where(x1 == x0, 1.0, x1 - x0), (x0 > x) * 1.0 - (x1 > x)


def _top(edges: Floats, along: Floats) -> Floats:
    heights, signs = _crossings(edges, along)
    return np.where(signs != 0, heights, -np.inf).max(axis=1, initial=-np.inf)


def _tops(ship: Ship, own: Floats, laden: Floats, profile: Sequence[Outline]) -> Iterator[Patch]:
    """A side view shows no width, so what stands on her deck is taken to be as wide as her hull is there."""
    vessel, engine = ship.vessel, ship.geometry
    corners = [x for outline in (*vessel.profile, *profile) for x, _ in outline]
    ends = [corner[0] for corner in ship.engine.extents()]
    cuts = np.unique([*np.linspace(ends[0], ends[1], STRIPS + 1), *corners])
    along, lengths = (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts)
    widths = np.full(len(along), vessel.beam or float(np.ptp(ship.engine.extents(), axis=0)[1]))
    across, houses, loads = np.zeros(len(along)), _top(own, along), _top(laden, along)
    layers = [("top of the deck load", loads, loads > houses + 1e-6)]
    if engine:
        sides, signs = _crossings(engine.bare_views[0], along)
        in_plan, deck = (signs * sides).sum(axis=1), _top(engine.bare_views[1], along)
        is_hull = in_plan > 1e-9
        across = (signs * sides**2).sum(axis=1) / 2 / np.where(is_hull, in_plan, 1.0)
        widths = np.where(is_hull, in_plan, widths)
        if not (vessel.icing and vessel.icing.house_tops_listed):
            layers.insert(0, ("house tops", houses, houses > deck + 1e-3))
        layers.insert(0, ("deck", deck, is_hull & np.isfinite(deck)))
    for name, heights, where in layers:
        areas = (widths * lengths)[where]
        if (area := float(areas.sum())) > LEAST_AREA:
            yield Patch(name, "horizontal", area, np.array([along, across, heights])[:, where] @ areas / area)


def _both_sides(name: str, view: CrossSection, *hidden: CrossSection) -> Iterator[Patch]:
    start, end = views.edges_of(CrossSection.batch_boolean([view, *hidden], OpType.Subtract))
    twice = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    if (area := float(twice.sum())) > LEAST_AREA:
        x, z = twice @ (start + end) / (3 * area)
        yield Patch(name, "vertical", area, np.array([x, 0.0, z]))


def _under_water(engine: MeshEngine, vessel: Vessel, weight: float) -> CrossSection:
    volume = min(weight / vessel.buoyancy(), 0.999 * engine.solid.volume)
    level, far = float(engine.solid.filled(LEVEL, volume)[0][0]), 10 * float(np.ptp(engine.extents(), axis=0).max())
    x = engine.perpendiculars.middle
    corners = [(x - far, level - far), (x + far, level - far), (x + far, level), (x - far, level)]
    return views.with_outlines(CrossSection(), [corners])


def patches_of(ship: Ship, profile: Sequence[Outline], weight: float) -> list[Patch]:
    """`weight` is hers with no ice. Her sides are iced down to where it floats her on an even keel."""
    vessel, engine = ship.vessel, ship.geometry
    own = views.with_outlines(engine.side_view if engine else CrossSection(), vessel.profile)
    laden, water = views.with_outlines(own, profile), [_under_water(engine, vessel, weight)] if engine else []
    return [
        *_tops(ship, views.edges_of(own), views.edges_of(laden), profile),
        *(_both_sides("both sides of the hull and houses", own, *water) if engine else ()),
        *_both_sides("both sides of the deck load", laden, own, *water),
        *(
            Patch(each.name, each.facing, each.area, np.array([each.lcg, each.tcg, each.vcg]))
            for each in (vessel.icing or Icing()).surfaces
        ),
    ]


def ice_on(ship: Ship, ice: Ice, profile: Sequence[Outline], weight: float) -> list[tuple[str, float, Floats]]:
    """Each part's name, with its arithmetic; its weight; and its center."""
    units, loads = ship.units, loads_of(ice, ship.units)
    size, unit = (POUND / FOOT**2, "lb/ft²") if units.name == "us" else (0.001, "kg/m²")
    parts = [
        (
            f"Ice: {each.name}, {units.show(each.area, Kind.AREA, 1)} at {loads[each.facing]:g} {unit}",
            each.area * loads[each.facing] * size,
            each.center,
        )
        for each in patches_of(ship, profile, weight)
    ]
    if whole := sum(part for _, part, _ in parts):
        center = np.sum([part * at for _, part, at in parts], axis=0) / whole
        parts.append((f"Ice: rails, spars and rigging, {RIGGING:.0%} more", RIGGING * whole, center))
    return parts
