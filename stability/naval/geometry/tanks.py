"""The liquid in a tank at any fill, heel and trim. Volumes are molded: permeability is applied by the caller."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.errors import InputError
from stability.naval.geometry.clipping import box_faces
from stability.naval.geometry.planes import LEVEL, UP, frames
from stability.naval.geometry.solid import Solid


@dataclass(frozen=True)
class Liquid:
    """The contents of a tank in the level vessel."""

    volume: float
    center: Floats
    inertia: float  # transverse, of the free surface
    sounding: float


class TankShape(Protocol):
    @property
    def capacity(self) -> float: ...

    @property
    def greatest_inertia(self) -> float:
        """Of the free surface, at any fill."""

    def level(self, fill: float) -> Liquid: ...

    def fill_under(self, sounding: float, at: Floats, slopes: Floats) -> float:
        """For a sounding taken at (x, y), where the surface rises by `slopes` along x and y."""

    def free_to_move(self, fill: float) -> "SolidTank | None":
        """The space in which that much liquid finds its own level. None where it has no free surface."""


class SolidTank:
    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self.capacity = solid.volume
        self._levels: dict[float, Liquid] = {}

    @cached_property
    def _bottom(self) -> float:
        return float(self.solid.filled(LEVEL, 1e-12 * self.capacity)[0][0])

    @cached_property
    def greatest_inertia(self) -> float:
        low, high = self.solid.low[2], self.solid.high[2]
        # A surface is often widest just under a flat or at a knuckle, so the corners' own heights are tried too.
        corners = np.unique(self.solid.triangles[:, :, 2])
        corners = corners[:: len(corners) // 200 + 1]
        hair = 1e-9 * (high - low)
        levels = np.unique(np.concatenate([np.linspace(low + hair, high - hair, 101), corners - hair, corners + hair]))
        greatest = 0.0
        for _ in range(4):
            inertias = self.solid.cut(LEVEL.repeat(len(levels), axis=0), levels).inertia[:, 2]
            best = int(inertias.argmax())
            greatest = max(greatest, float(inertias[best]))
            levels = np.linspace(levels[max(best - 1, 0)], levels[min(best + 1, len(levels) - 1)], 21)
        return greatest

    def level(self, fill: float) -> Liquid:
        if fill not in self._levels:
            self._levels[fill] = self._level(fill)
        return self._levels[fill]

    def _level(self, fill: float) -> Liquid:
        share = min(max(fill, 1e-9), 1 - 1e-9)
        levels, cut = self.solid.filled(LEVEL, share * self.capacity)
        inertia = float(cut.inertia[0, 2]) if 0 < fill < 1 else 0.0
        center = self.solid.center if fill == 1 else cut.center[0]
        return Liquid(fill * self.capacity, center, inertia, float(levels[0]) - self._bottom if fill else 0.0)

    def fill_under(self, sounding: float, at: Floats, slopes: Floats) -> float:
        heel = np.arctan(slopes[1])
        axes = frames(heel, np.arctan(-slopes[0] * np.cos(heel)))
        volume = self.solid.cut(axes, axes[:, UP] @ np.array([*at, self._bottom + sounding])).volume[0]
        return float(np.clip(volume / self.capacity, 0.0, 1.0))

    def free_to_move(self, fill: float) -> "SolidTank | None":
        return self if 0 < fill < 1 else None


class TableTank:
    """A tank known by its level sounding table. Rows rise in volume, from empty to full."""

    def __init__(self, name: str, soundings: Floats, volumes: Floats, centers: Floats, inertias: Floats) -> None:
        self._soundings, self._volumes, self._centers, self._inertias = soundings, volumes, centers, inertias
        self._name = name
        self.capacity = float(volumes[-1])
        self.greatest_inertia = float(inertias.max())

    def level(self, fill: float) -> Liquid:
        volume = fill * self.capacity
        center = np.array([np.interp(volume, self._volumes, column) for column in self._centers.T])
        if np.isnan(center).any():
            raise InputError(f"{self._name} is in doubt at a fill of {fill:.0%}, so it gives no center there.")
        # Tables print no surface for the empty and the full tank, but just short of either there is one.
        surfaces = self._inertias > 0
        slack = 0 < fill < 1 and surfaces.any()
        inertia = float(np.interp(volume, self._volumes[surfaces], self._inertias[surfaces])) if slack else 0.0
        return Liquid(volume, center, inertia, float(np.interp(volume, self._volumes, self._soundings)))

    def fill_under(self, sounding: float, at: Floats, slopes: Floats) -> float:
        """The surface is taken to turn about a point over the liquid's center."""
        volume = float(np.interp(sounding, self._soundings, self._volumes))
        for _ in range(3):
            center = self.level(max(volume / self.capacity, 1e-6)).center[:2]
            volume = float(np.interp(sounding + slopes @ (center - at), self._soundings, self._volumes))
        return volume / self.capacity

    def free_to_move(self, fill: float) -> SolidTank | None:
        """A box with the same surface area, surface inertia, volume and ullage."""
        liquid = self.level(fill)
        if liquid.inertia == 0:
            return None
        row = int(np.clip(self._volumes.searchsorted(liquid.volume), 1, len(self._volumes) - 1))
        area = np.diff(self._volumes)[row - 1] / np.diff(self._soundings)[row - 1]
        breadth = np.sqrt(12 * liquid.inertia / area)
        return SolidTank(Solid(box_faces([0, area / breadth, 0, breadth, 0, self.capacity / area])))
