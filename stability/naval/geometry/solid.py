"""A closed mesh, cut exactly by many planes at once.

Each face and the solid's center make a signed tetrahedron. The part under a plane is the sum of the wet faces'
tetrahedra, the wet pieces of the few that the plane crosses, and the cone over the waterplane.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stability.naval.arrays import Floats, Indices
from stability.naval.errors import ConvergenceError
from stability.naval.geometry import boxes
from stability.naval.geometry.boxes import FAN
from stability.naval.geometry.planes import UP

# By the three bits that say which corners are wet: the corners, from the one that is alone on its side.
CORNERS = np.array([[(lone + turn) % 3 for lone in (0, 0, 1, 2, 2, 1, 0, 0)] for turn in range(3)])
# The tip at that corner is added where it is wet. Where it is dry, it is taken from the whole face.
TIP_SIGN = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])
MOSTLY_WET = np.array([0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0])

# Freeing one large block makes glibc keep its heap from then on. Otherwise it hands each cut's scratch arrays back to
# the system, and faulting them in again takes more time than the arithmetic.
np.empty(30_000_000, dtype=np.uint8)


class Cut(NamedTuple):
    """What lies under each plane. Positions are along, across and up in that plane's frame."""

    volume: Floats
    center: Floats  # (planes, 3)
    area: Floats
    area_center: Floats  # (planes, 2)
    inertia: Floats  # (planes, 3), about the area's center: along², along·across, across²


class Solid:
    """Faces must close, and wind so that the volume is positive. They may overlap where their signs cancel."""

    def __init__(self, triangles: Floats, weights: Floats | None = None) -> None:
        """A closed body's faces may share a weight: a flooded space counts as minus its permeability."""
        self.triangles, self._weighted = triangles, weights is not None
        self.low, self.high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
        self._origin = (self.low + self.high) / 2
        weights = np.ones(len(triangles)) if weights is None else weights
        faces, self._weights, depth = boxes.grouped_faces(triangles - self._origin, weights)
        volumes = self._weights * np.einsum("ij,ij->i", faces[:, 0], np.cross(faces[:, 1], faces[:, 2])) / 6
        sums = np.column_stack([volumes, volumes[:, None] * faces.sum(axis=1) / 4])
        self._tiers = boxes.tiers(faces, sums, depth)
        self._volumes = volumes
        self._box_sums = sums.reshape(-1, FAN, 4)
        self._corners = np.ascontiguousarray(faces.reshape(-1, 3).T)
        self.volume = float(volumes.sum())

    @cached_property
    def center(self) -> Floats:
        return self._origin + self._tiers[0].sums[:, 1:].sum(axis=0) / self.volume

    @cached_property
    def _spread(self) -> Floats:
        """The covariance of the solid's points."""
        corners = self._corners.reshape(3, -1, 3)
        totals = corners.sum(axis=2)
        second = (self._corners * self._volumes.repeat(3)) @ self._corners.T + (totals * self._volumes) @ totals.T
        offset = self.center - self._origin
        return second / (20 * self.volume) - np.outer(offset, offset)

    def thickness(self, normals: Floats) -> Floats:
        """The depth along each normal of a slab whose volume is spread as widely."""
        return np.sqrt(12 * ((normals @ self._spread) * normals).sum(axis=1))

    def rough_levels(self, normals: Floats, volumes: ArrayLike) -> Floats:
        return normals @ self.center + self.thickness(normals) * (np.asarray(volumes) / self.volume - 0.5)

    def cut(self, axes: Floats, levels: Floats) -> Cut:
        """Cut by each plane `axes[UP] · p = level`."""
        origin = axes @ self._origin
        levels = levels - origin[:, UP]
        sums, planes, crossed = boxes.descend(self._tiers, axes[:, UP], levels)
        totals = self._open(axes, levels, planes, crossed)
        sums += totals[:4]
        area = totals[4] / 2
        first = totals[5:7] / 6
        second = totals[7:] / 24

        volume = sums[0] + area * levels / 3
        moment = (axes @ sums[1:].T[:, :, None])[:, :, 0]
        moment[:, :UP] += (first * (levels / 4)).T
        moment[:, UP] += area * levels**2 / 4
        middle = first / np.where(area > 0, area, np.inf)
        inertia = second - first[[0, 0, 1]] * middle[[0, 1, 1]]
        center = moment / np.where(volume > 0, volume, np.inf)[:, None]
        return Cut(volume, center + origin, area, middle.T + origin[:, :UP], inertia.T)

    def _open(self, axes: Floats, levels: Floats, planes: Indices, crossed: Indices) -> Floats:
        """Sum the faces of the crossed boxes: volume and moments (4 rows), then the waterplane's (6 rows)."""
        count = len(levels)
        x, y, z = self._corners.reshape(3, -1, 3 * FAN).take(crossed, axis=1)
        normal = axes[:, UP].T.take(planes, axis=1)[:, :, None]
        # Spelled out, so that a corner rounds the same way in every face that has it: else the outline would not close.
        x *= normal[0]
        y *= normal[1]
        z *= normal[2]
        x += y
        x += z
        x -= levels[planes][:, None]
        heights = x.ravel()
        wet = (heights < 0).view(np.uint8)
        codes = wet[0::3] + 2 * wet[1::3] + 4 * wet[2::3]
        whole = MOSTLY_WET.take(codes).reshape(-1, 1, FAN) @ self._box_sums.take(crossed, axis=0)

        hit = np.flatnonzero((codes != 0) & (codes != 7))
        codes, rows = codes[hit], hit // FAN
        faces, plane = crossed[rows] * FAN + hit % FAN, planes[rows]
        turns, sign = CORNERS.take(codes, axis=1), TIP_SIGN.take(codes)
        height = heights.take(turns + 3 * hit)
        corner = self._corners.take(turns + 3 * faces, axis=1)  # (xyz, corner, face)
        share = height[0] / (height[0] - height[1:])
        tip = corner[:, :1]
        ends = tip + share * (corner[:, 1:] - tip)

        terms = np.empty((10, len(hit)))
        terms[0] = sign * share[0] * share[1] * self._volumes.take(faces)
        terms[1:4] = (tip[:, 0] + ends[:, 0] + ends[:, 1]) * (terms[0] / 4)
        along_x, along_y, along_z, _, across_y, across_z = axes.reshape(-1, 9).T[:6].take(plane, axis=1)
        u = along_x * ends[0] + along_y * ends[1] + along_z * ends[2]
        w = across_y * ends[1] + across_z * ends[2]
        u_sum, w_sum = u[0] + u[1], w[0] + w[1]
        sign = sign * self._weights.take(faces) if self._weighted else sign
        terms[4] = twice_area = sign * (u[1] * w[0] - u[0] * w[1])
        terms[5], terms[6] = u_sum, w_sum
        terms[7] = 2 * (u_sum * u_sum - u[0] * u[1])
        terms[8] = u_sum * w_sum + u[0] * w[0] + u[1] * w[1]
        terms[9] = 2 * (w_sum * w_sum - w[0] * w[1])
        terms[5:] *= twice_area
        totals = boxes.sum_by_plane(terms, plane, count)
        totals[:4] += boxes.sum_by_plane(whole[:, 0].T, planes, count)
        return totals

    def filled(
        self, axes: Floats, volumes: ArrayLike, guess: Floats | None = None, tolerance: float = 1e-10
    ) -> tuple[Floats, Cut]:
        """The level that holds each volume, and the cut there: Newton's method, kept inside a bracket."""
        normals = axes[:, UP]
        wanted = np.broadcast_to(np.asarray(volumes, dtype=float), len(axes))
        reach = np.abs(normals) @ (self.high - self.low) / 2
        low, high = normals @ self._origin - reach, normals @ self._origin + reach
        levels = np.clip(self.rough_levels(normals, wanted) if guess is None else guess, low, high)
        allowed = tolerance * np.minimum(wanted, self.volume - wanted) + 1e-13 * self.volume
        for attempt in range(200):
            cut = self.cut(axes, levels)
            excess = cut.volume - wanted
            # Far from the origin, a level's last digit can be worth more than the tolerance.
            done = np.abs(excess) <= allowed + 8 * cut.area * np.spacing(np.abs(levels) + reach)
            if done.all():
                return levels, cut
            low, high = np.where(excess < 0, levels, low), np.where(excess > 0, levels, high)
            newton = levels - excess / np.maximum(cut.area, 1e-30)
            # Every eighth step halves the bracket, so that Newton's method cannot cycle.
            trusted = (low < newton) & (newton < high) & (attempt % 8 != 7)
            levels = np.where(done, levels, np.where(trusted, newton, (low + high) / 2))
        raise ConvergenceError("No level was found that holds the volume.")
