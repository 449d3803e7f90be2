"""A righting arm curve, whose maximum, crossings and areas are those of the true curve."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import ceil, floor

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from stability.naval.arrays import Floats
from stability.naval.errors import MissingInput

# Heels in degrees, to GZ and its slope per degree.
Solver = Callable[[Floats], tuple[Floats, Floats]]

QUADRANT = 90.0
FIRST_SPACING = 5.0
FINEST_SPACING = 0.005
POLISH = 0.05


class Curve:
    """GZ toward one side, against heel in degrees.

    Each quadrant is solved when first asked for. Its points are doubled wherever a cubic through their values and
    slopes misses the true curve by more than `tolerance`.
    """

    rough = False

    def __init__(self, solve: Solver, tolerance: float, last: float = 180.0) -> None:
        self._solve, self._tolerance, self.last = solve, tolerance, last
        self._knots: dict[int, Floats] = {}
        self._quadrants: dict[int, PPoly] = {}

    def __call__(self, heels: ArrayLike) -> Floats:
        angles = np.atleast_1d(np.asarray(heels, dtype=float))
        self._require(float(np.abs(angles).max(initial=0.0)))
        return self._solve(angles)[0]

    def at(self, heel: float) -> float:
        return float(self(heel)[0])

    def less(self, arm: Solver, rough: bool = False) -> "Curve":
        """What is left once a smooth heeling arm is taken off. A `rough` curve trusts the cubics between its points."""
        return _Residual(self, arm, rough)

    def sketch(self, heels: Floats) -> Floats:
        """Values from the fitted cubics, for drawing."""
        values = np.empty(len(heels))
        for spline, start, end in self._pieces(heels.min(), heels.max()):
            inside = (start <= heels) & (heels <= end)
            values[inside] = spline(heels[inside])
        return values

    def area(self, start: float, end: float) -> float:
        """Signed, in meter-degrees. It is nil when `end` does not lie past `start`."""
        return sum(float(spline.integrate(a, b)) for spline, a, b in self._pieces(start, end))

    def maximum(self, start: float, end: float) -> tuple[float, float]:
        """The heel of the greatest GZ in a range, and that GZ."""
        best, greatest = start, -np.inf
        for spline, a, b in self._pieces(start, end):
            heels = np.concatenate([[a], _roots(spline.derivative(), a, b), [b]])
            values = spline(heels)
            if values.max() > greatest:
                best, greatest = float(heels[values.argmax()]), values.max()
        if start < best < end:
            best = min(max(self._polished(best, derivative=1), start), end)
        return best, self.at(best)

    def crossing(self, start: float, end: float, rising: bool) -> float | None:
        """The first heel in a range at which GZ rises, or falls, through zero."""
        for spline, a, b in self._pieces(start, min(end, self.last)):
            for heel in _roots(spline, a, b):
                if spline(heel, 1) > 0 if rising else spline(heel, 1) < 0:
                    return max(self._polished(float(heel), derivative=0), start)
        self._require(end)
        return None

    def _require(self, heel: float) -> None:
        if heel > self.last:
            raise MissingInput(f"The cross curves end at {self.last:g}°, and nothing is extrapolated.", "hull")

    def _pieces(self, start: float, end: float) -> Iterator[tuple[PPoly, float, float]]:
        if end <= start:
            return
        self._require(max(abs(start), abs(end)))
        inner = [QUADRANT * count for count in range(floor(start / QUADRANT) + 1, ceil(end / QUADRANT))]
        for a, b in pairwise([start, *inner, end]):
            yield self._spline(int((a + b) / 2 // QUADRANT)), a, b

    def _spline(self, quadrant: int) -> PPoly:
        if quadrant not in self._quadrants:
            self._quadrants[quadrant] = _cubics(*self.knots(quadrant))
        return self._quadrants[quadrant]

    def knots(self, quadrant: int) -> Floats:
        """Rows of heel, GZ and slope."""
        if quadrant not in self._knots:
            bounds = np.clip([quadrant * QUADRANT, (quadrant + 1) * QUADRANT], -self.last, self.last)
            self._knots[quadrant] = self._fit(*bounds)
        return self._knots[quadrant]

    def _fit(self, start: float, end: float) -> Floats:
        heels = np.linspace(start, end, int(np.ceil((end - start) / FIRST_SPACING)) + 1)
        points = np.array([heels, *self._solve(heels)])
        left, right = points[:, :-1], points[:, 1:]
        while left.shape[1]:
            width = right[0] - left[0]
            middle = np.array([left[0] + width / 2, *self._solve(left[0] + width / 2)])
            value = (left[1] + right[1]) / 2 + width * (left[2] - right[2]) / 8
            slope = 1.5 * (right[1] - left[1]) / width - (left[2] + right[2]) / 4
            miss = np.abs(middle[1] - value) + np.abs(middle[2] - slope) * width / 6
            rough = (miss > self._tolerance) & (width > FINEST_SPACING)
            points = np.hstack([points, middle])
            left, right = np.hstack([left[:, rough], middle[:, rough]]), np.hstack([middle[:, rough], right[:, rough]])
        return points[:, points[0].argsort()]

    def _polished(self, heel: float, derivative: int) -> float:
        """Find a zero of the curve or its slope again, from true points close on either side."""
        if self.rough or abs(heel) + POLISH > self.last:
            return heel
        heels = heel + np.array([-POLISH, 0.0, POLISH])
        near = _roots(_cubics(heels, *self._solve(heels)).derivative(derivative), heels[0], heels[2])
        return float(near[np.abs(near - heel).argmin()]) if len(near) else heel


class _Residual(Curve):
    def __init__(self, whole: Curve, arm: Solver, rough: bool) -> None:
        def solve(heels: Floats) -> tuple[Floats, Floats]:
            (gz, slope), (lever, change) = whole._solve(heels), arm(heels)
            return gz - lever, slope - change

        super().__init__(solve, 0.0, whole.last)
        self._whole, self._arm, self.rough = whole, arm, rough or whole.rough

    def at(self, heel: float) -> float:
        quadrant = int(heel // QUADRANT)
        if self.rough and quadrant in self._quadrants and abs(heel) < self.last:
            return float(self._quadrants[quadrant](heel))
        return super().at(heel)

    def knots(self, quadrant: int) -> Floats:
        heels, gz, slope = self._whole.knots(quadrant)
        lever, change = self._arm(heels)
        return np.array([heels, gz - lever, slope - change])


def _cubics(heels: Floats, values: Floats, slopes: Floats) -> PPoly:
    """As SciPy's Hermite spline, without the checks that take most of its time."""
    width = heels[1:] - heels[:-1]
    chord = (values[1:] - values[:-1]) / width
    bend = (slopes[:-1] + slopes[1:] - 2 * chord) / width
    terms = np.array([bend / width, (chord - slopes[:-1]) / width - bend, slopes[:-1], values[:-1]])
    return PPoly.construct_fast(terms, np.ascontiguousarray(heels), extrapolate=False)


def _roots(spline: PPoly, start: float, end: float) -> Floats:
    """Solving a cubic is slow, so it is done only for those that can reach zero."""
    edges, width = spline.x, spline.x[1:] - spline.x[:-1]
    reach = np.zeros(len(width))
    for term in np.abs(spline.c[:-1]):
        reach = (reach + term) * width
    near = np.flatnonzero((np.abs(spline.c[-1]) <= 1.001 * reach) & (edges[1:] >= start) & (edges[:-1] <= end))
    runs = np.split(near, np.flatnonzero(near[1:] - near[:-1] > 3) + 1) if len(near) else []
    found = [np.empty(0)]
    for first, last in ((max(run[0] - 1, 0), run[-1] + 2) for run in runs):
        part = PPoly.construct_fast(np.ascontiguousarray(spline.c[:, first:last]), edges[first : last + 1])
        found.append(part.roots(extrapolate=False))
    roots = np.concatenate(found)
    return np.sort(roots[(roots >= start) & (roots <= end)])
