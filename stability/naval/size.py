"""Her documented length and her tonnage. Where one is not stated, the least and the most that it could be."""

from math import inf, log10

import shapely

from stability.naval.description.vessel import Vessel
from stability.naval.floating.engine import Engine
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.units import FOOT

Span = tuple[float, float]
REGISTER_TON = 100 * FOOT**3
LOAD_LINE_SHARE = 0.96  # of a waterline: 42.13-15(a)
OVERHANGS = 1.25  # the most that her hull is taken to exceed her LBP, where there is no model of it


def documented_lengths(vessel: Vessel, engine: Engine | None) -> Span:
    if stated := vessel.trade.documented_length:
        return stated, stated
    if not vessel.length:
        return 0.0, inf
    along = [x for x, _, _ in vessel.deck_edge] or [0.0]
    hull = float(engine.solid.high[0] - engine.solid.low[0]) if isinstance(engine, MeshEngine) else None
    return LOAD_LINE_SHARE * vessel.length, max(
        vessel.length, hull or OVERHANGS * vessel.length, max(along) - min(along)
    )


def _block(vessel: Vessel, engine: Engine | None) -> Span:
    """Her beam, and the volume of a box around her hull."""
    if isinstance(engine, MeshEngine):
        size = engine.solid.high - engine.solid.low
        return float(size[1]), documented_lengths(vessel, engine)[1] * float(size[1] * (vessel.depth or size[2]))
    if not (vessel.beam and vessel.depth):
        return vessel.beam or 0.0, inf
    return vessel.beam, documented_lengths(vessel, engine)[1] * vessel.beam * vessel.depth


def gross_tonnages(vessel: Vessel, engine: Engine | None) -> Span:
    """Regulatory. Past 65 ft, her superstructure may measure as much again as her hull."""
    if vessel.gross_tons:
        return vessel.gross_tons, vessel.gross_tons
    is_small = round(documented_lengths(vessel, engine)[1], 9) <= round(vessel.system.printed(65 * FOOT, 19.8), 9)
    return 0.0, _block(vessel, engine)[1] / REGISTER_TON * (1 if is_small else 2)


def convention_tonnages(vessel: Vessel, engine: Engine | None) -> Span:
    """GT ITC is K·V for all that she encloses, which can be several times her regulatory tonnage."""
    if stated := vessel.trade.convention_tons:
        return stated, stated
    beam, block = _block(vessel, engine)
    hull = engine.solid.volume if isinstance(engine, MeshEngine) else block
    houses = beam * shapely.union_all([shapely.Polygon(outline) for outline in vessel.profile]).area
    volume = max(hull + houses, 0.0 if vessel.gross_tons else 2 * block)
    most = volume * (0.2 + 0.02 * log10(volume))
    return vessel.gross_tons or 0.0, max(most, vessel.gross_tons or 0.0)
