"""A righting arm curve, whose maximum, crossings and areas are those of the true curve. See `kernel/curve.c`."""

from collections.abc import Callable
from ctypes import CFUNCTYPE, POINTER, c_double, c_void_p
from operator import add
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from stability.naval.arrays import Floats
from stability.naval.errors import MissingInput
from stability.naval.floating.heeling_arms import Lever
from stability.naval.kernel import Owned, Pair, kernel, reached, set_aside, solved

_Terms, _Arms = c_double * 4, CFUNCTYPE(None, c_void_p, c_double, POINTER(c_double))


class Curve:
    """GZ toward one side, against heel in degrees. A `rough` one trusts the cubics between its true points."""

    __slots__ = ("_address", "_held", "_terms", "last", "rough")

    def __init__(self, held: Owned, last: float, rough: bool = False, terms: Any = None) -> None:
        self._held, self._address, self.last, self.rough = held, held.address, last, rough
        self._terms = terms or _Terms()

    @classmethod
    def of(cls, solve: Callable[[float], tuple[float, float]], tolerance: float, last: float) -> "Curve":
        """`solve` gives GZ and its slope per degree. It runs Python within the kernel, so one thread must own this."""

        def arms(_: object, heel: float, found: Any) -> None:
            try:
                found[0], found[1] = solve(heel)
            except BaseException as error:
                found[0] = found[1] = set_aside(error)

        callback = _Arms(arms)
        return cls(Owned(kernel.curve_new(callback, None, tolerance, last), kernel.curve_free, callback), last)

    def less(self, arm: Lever, rough: bool = False) -> "Curve":
        """What is left once a heeling arm is taken off. Nothing is solved again."""
        return Curve(self._held, self.last, rough or self.rough, _Terms(*map(add, self._terms[:], arm)))

    def _require(self, start: float, end: float) -> None:
        if not (-self.last <= start <= self.last and -self.last <= end <= self.last):
            raise MissingInput(f"The cross curves end at {self.last:g}°, and nothing is extrapolated.", "hull")

    def _values(self, heels: ArrayLike, rough: bool) -> Floats:
        angles = np.ascontiguousarray(heels, dtype=float).ravel()
        self._require(0.0, float(np.abs(angles).max(initial=0.0)))
        found = np.empty(len(angles))
        kernel.curve_values(self._address, self._terms, len(angles), angles.ctypes.data, rough, found.ctypes.data)
        solved(found.sum())
        return found

    def __call__(self, heels: ArrayLike) -> Floats:
        return self._values(heels, rough=False)

    def sketch(self, heels: Floats) -> Floats:
        """Values from the fitted cubics, for drawing."""
        return self._values(heels, rough=True)

    def at(self, heel: float) -> float:
        self._require(heel, heel)
        return solved(kernel.curve_at(self._address, self._terms, heel, self.rough))

    def area(self, start: float, end: float) -> float:
        """Signed, in meter-degrees. It is nil when `end` does not lie past `start`."""
        if end <= start:
            return 0.0
        self._require(start, end)
        return solved(kernel.curve_area(self._address, self._terms, start, end))

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel of the greatest GZ in a range, and that GZ."""
        self._require(start, max(start, end))
        kernel.curve_maximum(self._address, self._terms, start, end, self.rough, found := Pair())
        return found[0], solved(found[1])

    def crossing(self, start: float, end: float, rising: bool) -> float | None:
        """The first heel in a range at which GZ rises, or falls, through zero."""
        self._require(min(start, 0.0), 0.0)
        found = reached(kernel.curve_crossing(self._address, self._terms, start, end, 1 if rising else -1, self.rough))
        if found is None:
            self._require(0.0, end)
        return found
