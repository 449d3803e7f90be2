"""One hull under one load, at any heel in degrees. The work is done in `kernel/floating.c`."""

from ctypes import Structure, byref, c_bool, c_double, c_void_p

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.floating.curve import Curve
from stability.naval.floating.load import Load
from stability.naval.geometry.solid import Body
from stability.naval.kernel import Owned, Pair, Triple, kernel, reached, solved

NEWTON_STEPS = 20


class _Heeling(Structure):
    _fields_ = (("her", c_void_p), ("side", c_double), ("rise", c_double), ("free_trim", c_bool))


class Points:
    """Kept as the kernel reads them."""

    def __init__(self, points: object) -> None:
        self.array: Floats = np.array(points, dtype=float).reshape(-1, 3)
        self.count, self.address = len(self.array), self.array.ctypes.data


class Equilibrium:
    def __init__(self, hull: Body, load: Load, volume: float) -> None:
        self._address = kernel.floating_new(hull.held.address, volume, *load.center.tolist(), NEWTON_STEPS)
        self._held, self._rise = Owned(self._address, kernel.floating_free, hull, load), load.virtual_rise
        for each in load.liquids:
            share, center = each.density / load.weight, each.level_center.tolist()
            kernel.floating_add_liquid(
                self._address, each.space.held.address, each.volume, share, each.tolerance, *center
            )

    def attitude(self, heel: float) -> tuple[float, float]:
        """Her pitch in radians, and the level of her waterplane."""
        kernel.floating_attitude(self._address, heel, True, found := Pair())
        return solved(found[0]), found[1]

    def upright(self) -> tuple[float, float, float]:
        """KM, KG, and the free surface correction of the liquids that move."""
        kernel.floating_upright(self._address, found := Triple())
        return solved(found[0]), solved(found[1]), found[2]

    def curve(self, side: int, free_trim: bool, tolerance: float, last: float, rough: bool) -> Curve:
        toward = _Heeling(self._address, side, self._rise, free_trim)
        address = kernel.curve_new(kernel.floating_arms, byref(toward), tolerance, last)
        return Curve(Owned(address, kernel.curve_free, self._held, toward), last, rough)

    def lowest(self, points: Points, heel: float) -> tuple[float, int]:
        """The least height of any above the water, and which it is."""
        kernel.floating_lowest(self._address, points.count, points.address, heel, found := Pair())
        return solved(found[0]), int(found[1])

    def first_touch(
        self, points: Points, side: int, last: float, within: float, free_trim: bool = True, from_below: bool = False
    ) -> float | None:
        """The least heel at which any of the points reaches the surface."""
        if not points.count:
            return None
        way = -1 if from_below else 1
        return reached(
            kernel.floating_first_touch(self._address, points.count, points.address, side, way, free_trim, last, within)
        )

    def plunging_angle(self, side: int, until: float) -> float | None:
        """The last heel tried before she loses her stability in trim."""
        return reached(kernel.floating_plunge(self._address, side, until))
