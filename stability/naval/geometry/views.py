"""Flat views of a hull: her side view, which catches the wind, and her plan."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from manifold3d import CrossSection, OpType

from stability.naval.arrays import Floats

SIDE, PLAN = [0, 2], [0, 1]


def silhouette(triangles: Floats, view: list[int] = SIDE) -> CrossSection:
    """The shadow of a closed mesh. Its edges lie between the faces that look toward us and those that don't."""
    flat = triangles[:, :, view]
    first, second = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    facing = flat[first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0] > 0]
    return CrossSection(loops_of(np.stack([facing, np.roll(facing, -1, axis=1)], axis=2).reshape(-1, 2, 2)))


def loops_of(edges: Floats) -> list[Floats]:
    """Chain flat edges, as (edges, 2, 2), into closed loops. An edge and its reverse cancel."""
    points, corners = np.unique(edges[..., 0] + 1j * edges[..., 1], return_inverse=True)
    starts, ends = corners.reshape(-1, 2).T
    keys, edge = np.unique(np.minimum(starts, ends) * len(points) + np.maximum(starts, ends), return_inverse=True)
    net = np.bincount(edge.ravel(), np.sign(ends - starts).ravel()).astype(int)
    onward: dict[int, list[int]] = defaultdict(list)
    for key, count in zip(keys[net != 0].tolist(), net[net != 0].tolist(), strict=True):
        start, end = divmod(key, len(points))[:: 1 if count > 0 else -1]
        onward[start] += [end] * abs(count)
    loops = []
    for start in list(onward):
        loop, at = [], start
        while onward[at]:
            at = onward[at].pop()
            loop.append(at)
        if loop:
            loops.append(np.column_stack([points[loop].real, points[loop].imag]))
    return loops


def outlines_of(view: CrossSection, within: float) -> tuple[tuple[tuple[float, float], ...], ...]:
    """For drawing, with the corners that matter."""
    return tuple(tuple(map(tuple, loop.tolist())) for loop in view.simplify(within).to_polygons())


def signed_area(points: Floats) -> float:
    return float(np.sum(points[:, 0] * np.roll(points[:, 1], -1) - points[:, 1] * np.roll(points[:, 0], -1)) / 2)


def with_outlines(view: CrossSection, outlines: Iterable[Sequence[Sequence[float]]]) -> CrossSection:
    """The view with these outlines added. Overlaps count once."""
    shapes = [CrossSection.non_zero([np.array(outline, dtype=float)]) for outline in outlines]
    return CrossSection.batch_boolean([view, *shapes], OpType.Add)


def edges_of(view: CrossSection) -> Floats:
    """As (2, edges, 2): the starts, then the ends."""
    loops = view.to_polygons() or [np.empty((0, 2))]
    return np.array([np.concatenate(loops), np.concatenate([np.roll(loop, -1, axis=0) for loop in loops])])


def part_beyond(edges: Floats, normal: Floats, level: float) -> tuple[float, float]:
    """The area of the part where `normal · p > level`, and the height of its center along the normal."""
    (start, end), heights = edges @ [normal[1], -normal[0]], edges @ normal - level
    (first, second), change = np.maximum(heights, 0.0), heights[1] - heights[0]
    # Each edge bounds a strip that runs down to the level, under as much of it as lies beyond.
    width = (start - end) * np.where(heights.min(axis=0) >= 0, 1.0, (second - first) / np.where(change, change, 1.0))
    area, moment = width @ (first + second) / 2, width @ (first * first + first * second + second * second) / 6
    return float(area), level + float(moment / area) if area > 0 else level


def layers_beyond(edges: Floats, normal: Floats, level: float, count: int) -> list[tuple[float, float]]:
    """That part in layers of one thickness: the area of each, and the height of its center along the normal."""
    if count == 1:
        return [part_beyond(edges, normal, level)]
    parts = [
        part_beyond(edges, normal, each) for each in np.linspace(level, (edges @ normal).max(), count, endpoint=False)
    ]
    areas, moments = -np.diff([*((area, area * height) for area, height in parts), (0, 0)], axis=0).T
    thick = areas > 1e-9 * areas.sum()
    return list(zip(areas[thick].tolist(), (moments[thick] / areas[thick]).tolist(), strict=True)) or [(0.0, level)]
