"""What the hull has to carry."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from stability.naval.arrays import Floats
from stability.naval.geometry.solid import Body


@dataclass(frozen=True)
class MovingLiquid:
    space: Body
    volume: float
    density: float  # tonnes to each molded cubic meter
    level_center: Floats  # within `space`, at which the load's center counts it
    tolerance: float = 1e-10  # of its volume


@dataclass(frozen=True)
class Load:
    """A weight and its center, with every liquid as it lies in the level vessel.

    Free surface is either a virtual rise of G, which changes GZ but not the trim, or liquids that really move.
    """

    weight: float
    center: Floats
    virtual_rise: float = 0.0
    liquids: tuple[MovingLiquid, ...] = ()
    water: float | None = None  # its density, where she floats in another than her own

    def plus(self, weight: float, at: ArrayLike) -> "Load":
        """With a weight added, or taken off. Her free surface moments stay."""
        whole = self.weight + weight
        center = (self.weight * self.center + weight * np.asarray(at)) / whole
        return replace(self, weight=whole, center=center, virtual_rise=self.virtual_rise * self.weight / whole)

    def shifted(self, by: ArrayLike) -> "Load":
        return replace(self, center=self.center + np.asarray(by, dtype=float))

    def gravity(self, axes: Floats) -> tuple[Floats, Floats]:
        """At each attitude: G in that frame, and the free surfaces' moments over the weight, as in `Cut.inertia`."""
        center, loose = axes @ self.center, np.zeros((len(axes), 3))
        for liquid in self.liquids:
            cut, share = liquid.space.filled(axes, liquid.volume)[1], liquid.density / self.weight
            center += share * liquid.volume * (cut.center - axes @ liquid.level_center)
            loose += share * cut.inertia
        return center, loose
