"""Her hull with its features on it, in profile, plan or section, each feature named."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from django.utils.safestring import SafeString

from stability.documents.figures.chart import BRASS, GRAY, GREEN, INK, RED, SEA
from stability.documents.figures.drawing import HOUSE, HULL, TANK
from stability.documents.figures.features import Feature
from stability.documents.figures.labeled import CHAIN, LabeledDrawing
from stability.documents.figures.shapes import AXES, HullShape, Shape
from stability.documents.positions import frame_ticks
from stability.formats.results import Data
from stability.naval.arrays import Floats
from stability.naval.units import SYSTEMS

PURPLE = "#6b3fa0"
COLORS = {"mark": PURPLE, "opening": BRASS, "tank": SEA, "deck": GREEN, "edge": GRAY, "caption": GRAY, "corner": GRAY}
BROKEN = 'fill="none" stroke="{}" stroke-width="0.8" stroke-dasharray="4 2"'
FILLS = {"house": HOUSE, "tank": TANK, "sail": BROKEN.format(GRAY), "deck": BROKEN.format(GREEN)}
PICKED = f'fill="{RED}" fill-opacity="0.2" stroke="{RED}" stroke-width="1.8" data-picked=""'
RING = f'fill="none" stroke="{RED}" stroke-width="1.8" data-picked=""'
BEHIND = ("house", "sail")  # the hull
TITLES = {"profile": "Profile", "plan": "Plan, starboard below", "section": "Section, from astern"}
Placed = tuple[Feature, list[Floats]]


@dataclass
class Scene:
    vessel: Data
    hull: HullShape
    features: Sequence[Feature]
    shape_of: Callable[[Data], Shape | None]
    picked: Collection[str] = ()  # identities
    water: Sequence[tuple[float, float]] = ()
    water_name: str = ""
    numbered: list[str] = field(default_factory=list)  # names that found no room, and are drawn as their numbers

    def _loops(self, feature: Feature, view: str) -> list[Floats]:
        if feature.space:
            return (self.shape_of(feature.space) or {}).get(view, [])
        if feature.form not in ("wall", "room"):
            return [np.array(feature.points, dtype=float)[:, AXES[view]]]
        hull = shapely.union_all([shapely.Polygon(loop).buffer(0) for loop in self.hull.views[view]])
        (_, low, _, high), (start, end) = hull.bounds, (feature.points[0][0], feature.points[-1][0])
        if feature.form == "room":
            parts = shapely.get_parts(hull & shapely.box(start, low, end, high)) if start != end else []
        else:
            # One that misses the hull is still drawn, so that the slip is seen.
            wall = shapely.LineString([(start, low), (start, high)])
            parts = shapely.get_parts(hull & wall if hull.intersects(wall) else wall)
        return [shapely.get_coordinates(part) for part in parts if not part.is_empty]

    def _draw(self, drawing: LabeledDrawing, feature: Feature, loops: list[Floats]) -> None:
        is_picked, color = feature.identity in self.picked, COLORS.get(feature.kind, INK)
        if feature.form == "dots":
            for x, z in dict.fromkeys(map(tuple, loops[0])):
                drawing.dot(x, z, RED if is_picked else color, 3 if feature.name or is_picked else 2)
                drawing.keep_clear(x, z)
                if is_picked:
                    drawing.ring(x, z, RING)
        elif is_picked:
            drawing.shape(loops, PICKED)
        elif feature.form in ("line", "wall"):
            for loop in loops:
                drawing.line(loop, color, 1.4)
        elif feature.form != "room":
            drawing.shape(loops, FILLS.get(feature.kind, BROKEN.format(INK)))

    def _name(self, drawing: LabeledDrawing, placed: list[Placed]) -> None:
        """The row in hand is named first, so that it always has room."""
        for feature, loops in (each for each in placed if each[0].form in ("space", "line")):
            drawing.keep_in_sight(np.vstack(loops).min(axis=0), np.vstack(loops).max(axis=0), feature.name)
        for feature, loops in sorted(placed, key=lambda each: each[0].identity not in self.picked):
            is_picked, points = feature.identity in self.picked, np.vstack(loops)
            x, z = points[0] if feature.form == "dots" else (points.min(axis=0) + points.max(axis=0)) / 2
            color = RED if is_picked else COLORS.get(feature.kind, INK)
            if not drawing.name(x, z, feature.name, color, is_picked):
                if feature.name not in self.numbered:
                    self.numbered.append(feature.name)
                drawing.name(x, z, str(self.numbered.index(feature.name) + 1), color, is_picked)

    def view(self, view: str, named: Collection[str], width: int, most_height: int) -> SafeString:
        """Features of the `named` kinds are named, and so is the row in hand."""
        placed = [(each, loops) for each in self.features if view in each.views and (loops := self._loops(each, view))]
        water = self.water if view == "profile" else ()
        points = np.vstack([*self.hull.views[view], *(loop for _, loops in placed for loop in loops), *water])
        points = np.vstack([points, (points[0, 0], 0)])
        ends = [self.vessel.get(f"{end}_perpendicular") for end in ("aft", "forward")]
        if view != "section":
            points = np.vstack([points, *((x, 0) for x in ends if x is not None)])
        forward = -1 if view != "section" and None not in ends and ends[1] < ends[0] else 1  # type: ignore[operator]
        unit, upright = SYSTEMS[self.vessel["units"]].length, "y" if view == "plan" else "z"
        drawing = LabeledDrawing(points, forward, unit, width, most_height, 0, view == "plan", upright, room=14)
        placed.sort(key=lambda each: (each[0].identity in self.picked, each[0].kind != "edge"))
        for each in (each for each in placed if each[0].kind in BEHIND):
            self._draw(drawing, *each)
        drawing.shape(
            self.hull.views[view],
            HULL + (' stroke-dasharray="6 2" fill-opacity="0.6"' if self.hull.is_schematic else ""),
        )
        for edges in self.hull.stations if view == "section" else ():
            drawing.shape(edges, f'fill="none" stroke="{GRAY}" stroke-width="0.4"')
        for each in (each for each in placed if each[0].kind not in BEHIND):
            self._draw(drawing, *each)
        if view == "section":
            drawing.line([(0, drawing.low[1]), (0, drawing.high[1])], GRAY, 0.6, CHAIN)
            drawing.name(0, drawing.high[1], "Centerline", GRAY)
        else:
            drawing.perpendiculars(self.vessel)
            drawing.frames(frame_ticks(self.vessel))
        drawing.datum("Centerline" if view == "plan" else "Baseline")
        if water:
            drawing.line(water, SEA, 1, "5 3")
            drawing.name(*water[::forward][-1], self.water_name, SEA)
        wanted = [each for each in placed if each[0].kind in named or each[0].identity in self.picked]
        self._name(drawing, [each for each in wanted if each[0].name])
        return drawing.svg(TITLES[view], across="y" if view == "section" else "x")
