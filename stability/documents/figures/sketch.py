"""Where a test's weights, drums, pendulums, stations and marks were, in profile and in plan."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from stability.documents.figures.chart import BRASS, FILLS, GRAY, GREEN, INK, SEA
from stability.documents.figures.drawing import HULL, Drawing
from stability.formats.results import Data
from stability.naval.arrays import Floats
from stability.naval.description.test import InclineTest
from stability.naval.description.vessel import Vessel
from stability.naval.errors import StabilityError
from stability.naval.geometry.views import PLAN, SIDE, outlines_of, silhouette
from stability.naval.ship import Ship

# Each differs in shape as well as in color, so that the sketch reads in black and white.
SYMBOLS = {
    "Squares are inclining weights at their starting positions, with their travel dotted.": ("m-4 -4h8v8h-8z", INK),
    "Circles are drums.": ("m-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0", SEA),
    "Triangles are freeboard stations.": ("m-4 -3h8l-4 7z", BRASS),
    "Diamonds are draft marks.": ("m0 -4l4 4l-4 4l-4 -4z", GRAY),
}
WEIGHT, DRUM, STATION, MARK = SYMBOLS
LONGEST_LABEL = 16


class Spot(NamedTuple):
    kind: str
    name: str
    at: tuple[float, float, float]


def _spots(vessel: Vessel, test: InclineTest) -> Iterator[Spot]:
    yield from (Spot(WEIGHT, each.name, (each.lcg, each.tcg, each.vcg)) for each in test.weights)
    yield from (Spot(DRUM, each.name, (each.lcg, each.tcg, each.bottom)) for each in test.drums or ())
    yield from (Spot(STATION, f"F{n}", (each.x, each.y, each.top)) for n, each in enumerate(test.freeboards, 1))
    described = {mark.name: mark for mark in vessel.marks}
    for draft in test.drafts:
        mark = described.get(draft.mark, draft)
        if mark.x is not None:
            yield Spot(MARK, draft.mark, (mark.x, abs(mark.y or 0), mark.z or 0))


def _hull(ship: Ship, view: list[int]) -> list[Floats]:
    """With no model to draw, a box of her main dimensions; with none of those, nothing."""
    with suppress(StabilityError):
        if engine := ship.geometry:
            within = (engine.solid.high[0] - engine.solid.low[0]) / 2000
            loops = outlines_of(silhouette(engine.solid.triangles, view), within)
            return [np.array(loop) / ship.units.meters for loop in loops]
    vessel = ship.described
    aft, forward = vessel.aft_perpendicular, vessel.forward_perpendicular
    if aft is None or forward is None or not vessel.beam or not vessel.depth:
        return []
    low, high = (0, vessel.depth) if view == SIDE else (-vessel.beam / 2, vessel.beam / 2)
    return [np.array([(aft, low), (forward, low), (forward, high), (aft, high)])]


def _travels(test: InclineTest) -> Iterator[Floats]:
    for weight in test.weights:
        steps = [((move.along or {}).get(weight.name, 0), move.shift.get(weight.name, 0)) for move in test.moves]
        yield np.array(list(dict.fromkeys(map(tuple, np.cumsum([(weight.lcg, weight.tcg), *steps], axis=0)))))


def _short(name: str) -> str:
    return name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…"


def _view(ship: Ship, test: InclineTest, spots: list[Spot], view: list[int], ends: tuple[float, float]) -> Drawing:
    hull, is_plan = _hull(ship, view), view == PLAN
    travels = list(_travels(test)) if is_plan else []
    mirrored = [Spot(kind, "", (x, -y, z)) for kind, _, (x, y, z) in spots if is_plan and kind in (STATION, MARK)]
    placed = [(spot, (spot.at[0], spot.at[view[1]])) for spot in (*spots, *mirrored)]
    across = [0, *(at[1] for _, at in placed), *(point[1] for line in (*hull, *travels) for point in line)]
    room = (ends[1] - ends[0]) / 36  # for the labels
    low, high = min(across), max(across)
    bounds = [(ends[0] - room, low - room), (ends[1] + room, high + room)]
    drawing = Drawing(bounds, ship.vessel.forward, ship.units.length, 680, 250, downward=is_plan)
    drawing.shape(hull, HULL)
    for travel in travels:
        drawing.line(travel, FILLS[1], 0.9, "1.5 2")
    names: dict[tuple[tuple[float, float], bool], list[str]] = {}
    for spot, at in placed:
        drawing.symbol(*at, *SYMBOLS[spot.kind])
        # In plan, a station is named outboard and all else inboard, clear of the vessel's side.
        below = is_plan and (at[1] > 0) == (spot.kind == STATION)
        names.setdefault((at, below), []).extend([_short(spot.name)] * bool(spot.name))
    for each in test.pendulums:
        if each.x is not None:
            drawing.line([(each.x, low), (each.x, high)], GREEN, 1.3, "6 3")
            drawing.label(each.x, low, _short(each.name), 5 if is_plan else -11, bold=True)
    for (at, below), here in names.items():
        if here:
            drawing.label(*at, ", ".join(here[:3]) + (", …" if len(here) > 3 else ""), -15 if below else 8)
    return drawing


def sketch_of(ship: Ship) -> Data | None:
    """None until something has a position."""
    test = ship.described.test or InclineTest()
    spots, hung = list(_spots(ship.described, test)), [each.x for each in test.pendulums if each.x is not None]
    if not spots and not hung:
        return None
    outline = [x for line in (*_hull(ship, PLAN), *_travels(test)) for x in line[:, 0]]
    along = [*hung, *(spot.at[0] for spot in spots), *outline]
    ends = min(along), max(*along, min(along) + 1)
    key = [*dict.fromkeys(spot.kind for spot in spots), *["Dashed lines are the pendulums' stations."] * bool(hung)]
    return {
        "profile": _view(ship, test, spots, SIDE, ends).svg("The test's arrangement, in profile"),
        "plan": _view(ship, test, spots, PLAN, ends).svg("The test's arrangement, in plan"),
        "key": " ".join(key),
        "unplaced": [each for each in test.pendulums if each.x is None],
    }
