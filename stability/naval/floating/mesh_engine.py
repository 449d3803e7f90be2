"""The engine for a vessel whose hull is a mesh."""

from collections.abc import Collection, Sequence
from functools import cached_property, partial
from typing import get_args

import numpy as np
from manifold3d import CrossSection
from scipy.optimize import brentq
from scipy.spatial import KDTree

from stability.naval.arrays import Floats
from stability.naval.description.base import Outline, Point
from stability.naval.description.vessel import Closure, Vessel
from stability.naval.errors import MissingInput
from stability.naval.floating import equilibrium, form
from stability.naval.floating.curve import Curve
from stability.naval.floating.engine import Form, Perpendiculars, Sinks, Waterline, Windage, WindLayer
from stability.naval.floating.equilibrium import Attitudes
from stability.naval.floating.load import Load
from stability.naval.geometry import sections, views
from stability.naval.geometry.clipping import enclosed_volume, inside_box
from stability.naval.geometry.planes import UP, frames
from stability.naval.geometry.solid import Solid

SEARCH_SPACING = 2.5
WIND_LAYERS = 40


class MeshEngine:
    def __init__(self, vessel: Vessel, solid: Solid) -> None:
        """`vessel` is in SI. Without perpendiculars, the ends of the hull stand in for them."""
        self.vessel, self.solid = vessel, solid
        aft, forward = vessel.aft_perpendicular, vessel.forward_perpendicular
        if aft is None or forward is None:
            aft, forward = solid.low[0], solid.high[0]
        self.perpendiculars = Perpendiculars(aft, forward)

    @cached_property
    def stations(self) -> dict[float, Floats]:
        places = np.linspace(self.perpendiculars.aft, self.perpendiculars.forward, 21)
        within = (self.solid.low[0] - 1e-4 <= places) & (places <= self.solid.high[0] + 1e-4)
        found = sections.sections(self.solid, places)
        return {
            float(x): edges if inside else edges[:0] for x, edges, inside in zip(places, found, within, strict=True)
        }

    @cached_property
    def side_view(self) -> CrossSection:
        return views.silhouette(self.solid.triangles)

    @cached_property
    def deck_edge(self) -> Floats:
        """Points along both sides."""
        given = np.array(self.vessel.deck_edge).reshape(-1, 3)
        if not len(given):
            return sections.deck_edge(self.solid, self.perpendiculars.aft, self.perpendiculars.forward)
        both_sides = given[:, 1].min() < 0 < given[:, 1].max()
        return given if both_sides else np.concatenate([given, given * [1, -1, 1]])

    @cached_property
    def is_symmetrical(self) -> bool:
        tolerance, mirror = 1e-5 * float((self.solid.high - self.solid.low).max()), np.array([1, -1, 1])
        heels, shares = (each.ravel() for each in np.meshgrid(np.radians([0, 15, 40, 75]), [0.15, 0.4, 0.65, 0.9]))
        (levels, one), (others, other) = (
            self.solid.filled(frames(side * heels, 0.0), shares * self.solid.volume) for side in (1, -1)
        )
        groups = [
            self.deck_edge,
            *(
                np.array([each.at for each in self.vessel.openings or () if each.closure == closure]).reshape(-1, 3)
                for closure in get_args(Closure)
            ),
        ]
        misses = [np.abs(levels - others), np.abs(one.center - other.center * mirror)]
        misses += [KDTree(points).query(points * mirror)[0] for points in groups if len(points)]
        return all(np.max(miss) < tolerance for miss in misses)

    @cached_property
    def has_two_hulls(self) -> bool:
        """As a gap along her centerline shows."""
        low, high = self.solid.low, self.solid.high
        half = (high[1] - low[1]) / 200
        slot = (low[0] - 1, high[0] + 1, -half, half, low[2] - 1, low[2] + (high[2] - low[2]) / 5)
        return enclosed_volume(inside_box(self.solid.triangles, slot)) <= 1e-7 * self.solid.volume

    def trims(self) -> tuple[float, float]:
        return -np.inf, np.inf

    def extents(self) -> tuple[Floats, Floats]:
        return self.solid.low, self.solid.high

    def form(self, draft: float, trim: float = 0.0, heel: float = 0.0, density: float | None = None) -> Form:
        density = density or self.vessel.density
        return form.form_of(self.solid, self.perpendiculars, self.stations, density, draft, trim, heel)

    def waterplane_moments(self, draft: float, trim: float) -> Floats:
        return form.waterplane_moments(self.solid, self.perpendiculars, draft, trim)

    def afloat(self, load: Load) -> "MeshAfloat":
        return MeshAfloat(self, self.solid, load, load.weight / (load.water or self.vessel.density))


class MeshAfloat:
    last = 180.0  # the heel to which she is followed
    fineness = 1e-6  # of her curve, as a share of her beam or depth
    nicety = 1e-6  # degrees, of the heel at which a point immerses
    too_heavy = "She sinks: she weighs more than the water that her whole hull displaces."

    def __init__(self, engine: MeshEngine, hull: Solid, load: Load, volume: float) -> None:
        if volume >= hull.volume * (1 - 1e-9):
            raise Sinks(self.too_heavy)
        self._engine, self._hull, self._load, self._volume = engine, hull, load, volume
        self._solved: dict[bool, dict[float, Floats]] = {True: {}, False: {}}
        self._curves: dict[tuple[int, bool], Curve] = {}
        self._touches: dict[tuple[bytes, int, bool, bool], float | None] = {}
        self._layers: dict[tuple[str, int], list[WindLayer]] = {}

    def _attitudes(self, heels: Floats, free_trim: bool = True) -> Attitudes:
        """Solve each heel, in degrees, once."""
        solved, wanted = self._solved[free_trim], heels.tolist()
        if fresh := sorted(set(wanted).difference(solved)):
            hull, radians = self._hull, np.radians(fresh)
            if free_trim:
                found = equilibrium.free_trim(hull, self._load, self._volume, radians, self._guess(fresh))
            else:
                found = equilibrium.fixed_trim(hull, self._load, self._volume, radians, self._upright.pitch[0])
            solved.update(zip(fresh, np.array(found).T, strict=True))
        return Attitudes(*np.array([solved[heel] for heel in wanted]).reshape(-1, 5).T)

    def _guess(self, heels: list[float]) -> tuple[Floats, Floats] | None:
        """Start between solved neighbors, where there are some and her trim does not jump between them."""
        known = sorted(self._solved[True])
        if not known or heels[0] < known[0] - 1 or heels[-1] > known[-1] + 1:
            return None
        _, pitch, level, _, _ = np.array([self._solved[True][heel] for heel in known]).T
        if np.abs(np.diff(pitch)).max(initial=0.0) > 0.1:
            return None
        return np.interp(heels, known, pitch), np.interp(heels, known, level)

    @cached_property
    def _upright(self) -> Attitudes:
        return self._attitudes(np.zeros(1))

    @cached_property
    def _upright_frame(self) -> Floats:
        return frames(0.0, self._upright.pitch)

    @cached_property
    def kmt(self) -> float:
        cut, frame = self._hull.cut(self._upright_frame, self._upright.level), self._upright_frame[0]
        return float((cut.center[0] @ frame)[2] + cut.inertia[0, 2] / self._volume * frame[UP, 2])

    @cached_property
    def gm(self) -> float:
        gravity, loose = self._load.gravity(self._upright_frame)
        frame = self._upright_frame[0]
        # Along the true vertical, which trim tilts away from z.
        return float((self.kmt - (gravity[0] @ frame)[2]) / frame[UP, 2] - loose[0, 2] - self._load.virtual_rise)

    @property
    def _deck_edge(self) -> Floats:
        if not len(self._engine.deck_edge):
            raise MissingInput("No deck edge is given, and none could be found on the hull.", "deck_edge")
        return self._engine.deck_edge

    @cached_property
    def freeboard(self) -> float:
        return float(self._heights(self._deck_edge, np.zeros(1)).min())

    def freeboard_at(self, x: float) -> float:
        points = sections.along(self._deck_edge, x)
        return float(self._heights(points, np.zeros(1)).min())

    def waterline(self, heel: float = 0.0) -> Waterline:
        found = self._attitudes(np.array([heel], dtype=float))
        if abs(found.pitch[0]) > np.pi / 4:
            raise Sinks("She upends: no waterline brings her buoyancy under her center of gravity.")
        normal, ends = frames(found.heel, found.pitch)[0, UP], self._engine.perpendiculars
        return Waterline(*(float((found.level[0] - normal[0] * x) / normal[2]) for x in (ends.aft, ends.forward)))

    def curve(self, side: int, free_trim: bool = True) -> Curve:
        def solve(heels: Floats) -> tuple[Floats, Floats]:
            found, rise = self._attitudes(side * heels, free_trim), self._load.virtual_rise
            gz, slope = found.gz - rise * np.sin(found.heel), found.slope - rise * np.cos(found.heel)
            return side * gz, np.radians(slope)

        if (side, free_trim) not in self._curves:
            size = (self._hull.high - self._hull.low)[1:].max()
            self._curves[side, free_trim] = Curve(solve, self.fineness * size, self.last)
        return self._curves[side, free_trim]

    def _heights(self, points: Floats, heels: Floats, free_trim: bool = True) -> Floats:
        """Above the water, as (heels, points)."""
        found = self._attitudes(heels, free_trim)
        return frames(found.heel, found.pitch)[:, UP] @ points.T - found.level[:, None]

    def _first_touch(self, points: Floats, side: int, free_trim: bool = True, from_below: bool = False) -> float | None:
        """The least heel at which any of the points reaches the surface."""
        if (key := (points.tobytes(), side, free_trim, from_below)) not in self._touches:
            self._touches[key] = self._find_touch(points, side, free_trim, from_below) if len(points) else None
        return self._touches[key]

    def _find_touch(self, points: Floats, side: int, free_trim: bool, from_below: bool) -> float | None:
        def clearance(heels: Floats) -> Floats:
            return (self._heights(points, side * heels, free_trim) * (-1 if from_below else 1)).min(axis=1)

        def alone(found: dict[float, float], heel: float) -> float:
            return found[heel] if heel in found else clearance(np.array([heel]))[0]

        for start in np.arange(0.0, self.last, 90.0).tolist():
            heels = np.arange(start, min(start + 90, self.last) + 1, SEARCH_SPACING)
            # A touch at one of these very heels could round the other way when it is worked alone.
            found = dict(zip(heels.tolist(), batch := clearance(heels), strict=True))
            reached = np.flatnonzero(batch <= 0)
            if len(reached) and reached[0] == 0:
                return start
            if len(reached):
                bracket = heels[reached[0] - 1 : reached[0] + 1]
                return float(brentq(partial(alone, found), *bracket, xtol=self.nicety))
        return None

    def _openings(self, closures: Collection[str]) -> dict[str, Point]:
        openings = self._engine.vessel.openings
        if openings is None:
            cause = "The downflooding angle is unknown: list the openings, or declare that there are none."
            raise MissingInput(cause, "openings")
        return {opening.name: opening.at for opening in openings if opening.closure in closures}

    def opening_angles(self, side: int, closures: Collection[str], free_trim: bool = True) -> dict[str, float | None]:
        points = self._openings(closures)
        return {name: self._first_touch(np.array([at]), side, free_trim) for name, at in points.items()}

    def downflooding_angle(self, side: int, closures: Collection[str], free_trim: bool = True) -> float | None:
        return self._first_touch(np.array(list(self._openings(closures).values())), side, free_trim)

    def wet_openings(self, heel: float, closures: Collection[str]) -> list[str]:
        points = self._openings(closures)
        heights = self._heights(np.array(list(points.values())).reshape(-1, 3), np.array([heel], dtype=float))[0]
        return [name for name, height in zip(points, heights, strict=True) if height < 0]

    def deck_edge_angle(self, side: int) -> float | None:
        return self._first_touch(self._deck_edge, side)

    def half_freeboard_angle(self, side: int) -> float | None:
        return self._first_touch(self._deck_edge - [0, 0, max(self.freeboard, 0.0) / 2], side)

    def bilge_angle(self, side: int) -> float | None:
        engine = self._engine
        bilge = sections.turn_of_bilge(engine.solid, engine.perpendiculars.middle, self.waterline().draft, -side)
        return 0.0 if bilge is None else self._first_touch(bilge[None], side, from_below=True)

    def windage(self, outlines: Sequence[Outline]) -> Windage:
        (whole,) = self.wind_layers(outlines, 1)
        return Windage(whole.area, whole.lever)

    def wind_layers(self, outlines: Sequence[Outline], count: int = WIND_LAYERS) -> list[WindLayer]:
        if (key := (repr(outlines), count)) not in self._layers:
            normal, level = self._upright_frame[0, UP, views.SIDE], float(self._upright.level[0])
            view = views.with_outlines(self._engine.side_view, [*self._engine.vessel.profile, *outlines])
            below = float(views.part_beyond(view, -normal, -level)[1] @ normal)
            layers = views.layers_beyond(view, normal, level, count)
            self._layers[key] = [WindLayer(area, height - level, height - below) for area, height in layers]
        return self._layers[key]
