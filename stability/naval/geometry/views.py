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


def part_beyond(view: CrossSection, normal: Floats, level: float) -> tuple[float, Floats]:
    """The area and center of the part where `normal · p > level`."""
    reach = 4 * (np.abs(view.bounds()).max() + abs(level))
    foot, along, out = normal * level, np.array([normal[1], -normal[0]]) * reach, normal * reach
    window = np.array([foot - along, foot + along, foot + along + out, foot - along + out])
    area, moment = 0.0, np.zeros(2)
    for loop in (view ^ CrossSection.non_zero([window])).to_polygons():
        following = np.roll(loop, -1, axis=0)
        twice = loop[:, 0] * following[:, 1] - loop[:, 1] * following[:, 0]
        area += twice.sum() / 2
        moment += twice @ (loop + following) / 6
    return area, moment / area if area > 0 else foot


def layers_beyond(view: CrossSection, normal: Floats, level: float, count: int) -> list[tuple[float, float]]:
    """That part in layers of one thickness: the area of each, and the height of its center along the normal."""
    top = max(float((loop @ normal).max()) for loop in view.to_polygons()) if count > 1 else level
    parts = [part_beyond(view, normal, each) for each in np.linspace(level, top, count, endpoint=False)]
    areas, moments = -np.diff([*((area, area * (center @ normal)) for area, center in parts), (0, 0)], axis=0).T
    thick = areas > 1e-9 * areas.sum()
    return list(zip(areas[thick].tolist(), (moments[thick] / areas[thick]).tolist(), strict=True)) or [(0.0, level)]
