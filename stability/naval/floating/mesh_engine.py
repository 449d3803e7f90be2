"""The engine for a vessel whose hull is a mesh."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import get_args

import numpy as np
from manifold3d import CrossSection

from stability.naval.arrays import Floats
from stability.naval.description.base import Outline
from stability.naval.description.vessel import Closure, Opening, Vessel
from stability.naval.errors import MissingInput
from stability.naval.floating import form
from stability.naval.floating.engine import Form, Perpendiculars
from stability.naval.floating.equilibrium import Points
from stability.naval.floating.load import Load
from stability.naval.floating.mesh_afloat import MeshAfloat
from stability.naval.geometry import sections, views
from stability.naval.geometry.clipping import enclosed_volume, inside_box
from stability.naval.geometry.mirroring import is_mirrored
from stability.naval.geometry.planes import frames
from stability.naval.geometry.solid import Solid


class MeshEngine:
    def __init__(self, vessel: Vessel, solid: Solid) -> None:
        """`vessel` is in SI. Without perpendiculars, the ends of the hull stand in for them."""
        self.vessel, self.solid = vessel, solid
        aft, forward = vessel.aft_perpendicular, vessel.forward_perpendicular
        if aft is None or forward is None:
            aft, forward = solid.low[0], solid.high[0]
        self.perpendiculars = Perpendiculars(float(aft), float(forward))
        self._openings: dict[tuple[str, ...], tuple[list[Opening], Points]] = {}
        self._views: dict[tuple[Outline, ...], Floats] = {}

    @cached_property
    def girth(self) -> float:
        """The greater of her beam and her depth."""
        return float((self.solid.high - self.solid.low)[1:].max())

    @cached_property
    def stations(self) -> dict[float, Floats]:
        places = np.linspace(self.perpendiculars.aft, self.perpendiculars.forward, 21)
        within = (self.solid.low[0] - 1e-4 <= places) & (places <= self.solid.high[0] + 1e-4)
        found = sections.sections(self.solid, places)
        return {
            float(x): edges if inside else edges[:0] for x, edges, inside in zip(places, found, within, strict=True)
        }

    @cached_property
    def _side_loops(self) -> list[Floats]:
        """Plain arrays: the library complains of any of its objects that lasts until the process ends."""
        solid = self.solid
        return views.silhouette(solid.triangles if solid.windage is None else solid.windage).to_polygons()

    @property
    def side_view(self) -> CrossSection:
        return CrossSection(self._side_loops)

    @cached_property
    def bare_views(self) -> tuple[Floats, Floats]:
        """The edges of her plan and of her side view, with nothing that only catches the wind."""
        plan, side = (views.edges_of(views.silhouette(self.solid.triangles, view)) for view in (views.PLAN, views.SIDE))
        return plan, side

    @cached_property
    def deck_edge(self) -> Floats:
        """Points along both sides."""
        given = np.array(self.vessel.deck_edge).reshape(-1, 3)
        if not len(given):
            return sections.deck_edge(self.solid, self.perpendiculars.aft, self.perpendiculars.forward)
        both_sides = given[:, 1].min() < 0 < given[:, 1].max()
        return given if both_sides else np.concatenate([given, given * [1, -1, 1]])

    @cached_property
    def edge_points(self) -> Points:
        if not len(self.deck_edge):
            raise MissingInput("No deck edge is given, and none could be found on the hull.", "deck_edge")
        return Points(self.deck_edge)

    def openings(self, closures: Collection[str]) -> tuple[list[Opening], Points]:
        """Those with one of these closures."""
        if self.vessel.openings is None:
            cause = "The downflooding angle is unknown: list the openings, or declare that there are none."
            raise MissingInput(cause, "openings")
        if (key := tuple(closures)) not in self._openings:
            found = [opening for opening in self.vessel.openings if opening.closure in key]
            self._openings[key] = found, Points([opening.at for opening in found])
        return self._openings[key]

    def wind_view(self, outlines: Sequence[Outline]) -> Floats:
        """The edges of her side view, with her profile and these outlines."""
        if (key := tuple(outlines)) not in self._views:
            self._views[key] = views.edges_of(views.with_outlines(self.side_view, [*self.vessel.profile, *key]))
        return self._views[key]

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
        return all(np.max(miss) < tolerance for miss in misses) and all(is_mirrored(each, tolerance) for each in groups)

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
        density = self.vessel.buoyancy(density)
        return form.form_of(self.solid, self.perpendiculars, self.stations, density, draft, trim, heel)

    def waterplane_moments(self, draft: float, trim: float) -> Floats:
        return form.waterplane_moments(self.solid, self.perpendiculars, draft, trim)

    def afloat(self, load: Load) -> MeshAfloat:
        return MeshAfloat(self, self.solid, load, load.weight / self.vessel.buoyancy(load.water))
