"""How she floats with some rooms open to the sea: in the end, and on the way there."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.floating.curve import Curve
from stability.naval.floating.engine import Sinks, Waterline
from stability.naval.floating.load import Load, MovingLiquid
from stability.naval.floating.mesh_engine import SEARCH_SPACING, MeshAfloat
from stability.naval.geometry.planes import UP
from stability.naval.geometry.solid import Solid
from stability.naval.geometry.tanks import SolidTank
from stability.naval.subdivision.interior import Interior, Room


class Damaged(MeshAfloat):
    """No rule of damage needs her arms past 35°, and what lies past the last heel is not counted for her."""

    last, fineness, nicety = 45.0, 2e-5, 0.005
    too_heavy = "She sinks: what buoyancy is left cannot carry her."

    def waterline(self, heel: float = 0.0) -> Waterline:
        try:
            return super().waterline(heel)
        except Sinks as fate:
            raised = self._attitudes(np.array([heel], dtype=float)).pitch[0] * self._engine.vessel.forward
            raise Sinks(f"She plunges by the {'stern' if raised > 0 else 'head'}.") from fate

    def curve(self, side: int, free_trim: bool = True) -> Curve:
        """There are hundreds, so the cubics between their points are trusted."""
        curve = super().curve(side, free_trim)
        curve.rough = True
        return curve

    def heights(self, points: Floats, heel: float) -> Floats:
        """Above the water."""
        return self._heights(points, np.array([heel], dtype=float))[0]

    def plunging_angle(self, side: int) -> float | None:
        """The last heel tried before she loses her stability in trim."""
        heels = np.arange(0.0, self.last + 1, SEARCH_SPACING)
        lost = np.flatnonzero(np.abs(self._attitudes(side * heels).pitch) > np.pi / 4)
        return float(heels[max(lost[0] - 1, 0)]) if len(lost) else None


class Flooded(Damaged):
    """The final stage, by lost buoyancy: her weight and its center stay as they were."""

    def __init__(self, interior: Interior, rooms: frozenset[Room], load: Load) -> None:
        self._interior, self._rooms = interior, rooms
        volume = load.weight / (load.water or interior.vessel.density)
        super().__init__(interior.engine, interior.buoyant(rooms), load, volume)

    @cached_property
    def floodwater(self) -> float:
        """Its volume, with her upright."""
        return float(self._interior.floodable(self._rooms).cut(self._upright_frame, self._upright.level).volume[0])


class _Floodwater(SolidTank):
    """Each surface is first sought through the center of the nearest one found so far, which halves the work."""

    def __init__(self, solid: Solid) -> None:
        super().__init__(solid)
        self._normals = self._centers = np.empty((0, 3))

    def tilted(self, fill: float, axes: Floats) -> tuple[Floats, Floats]:
        normals, guess = axes[:, UP], None
        if len(self._normals) > 1:
            guess = (normals * self._centers[(normals @ self._normals.T).argmax(axis=1)]).sum(axis=1)
        levels, cut = self.solid.filled(axes, fill * self.capacity, guess, tolerance=1e-6)
        centers = (np.column_stack([cut.area_center, levels])[:, None] @ axes)[:, 0]
        self._normals, self._centers = np.vstack([self._normals, normals]), np.vstack([self._centers, centers])
        return cut.center, cut.inertia


class Flooding(Damaged):
    """An intermediate stage, by added weight. The water has one free surface in all the rooms."""

    last = 25.0

    def __init__(self, interior: Interior, rooms: frozenset[Room], load: Load, water: float) -> None:
        space, density = interior.floodable(rooms), load.water or interior.vessel.density
        liquid = MovingLiquid(_Floodwater(space), min(water / space.volume, 1 - 1e-9), density, space.center)
        load = replace(load.plus(water * density, space.center), liquids=(*load.liquids, liquid))
        self.weight = load.weight
        super().__init__(interior.engine, interior.engine.solid, load, load.weight / density)
