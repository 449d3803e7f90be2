"""Nested boxes over a mesh's faces. Each carries its faces' sums, so a plane opens only those that it crosses."""

from dataclasses import dataclass

import numpy as np

from stability.naval.arrays import Floats, Indices

FAN = 8  # faces in the smallest box, and boxes in a larger one
MOST_TOP_BOXES = 600
# Waterplanes run nearly fore and aft, so a box that is long in x is crossed no more often than a short one.
AXIS_WEIGHTS = np.array([0.12, 1.0, 1.0])


@dataclass(frozen=True)
class Tier:
    """All the boxes of one size."""

    centers: Floats  # (boxes, 3)
    reaches: Floats  # (boxes, 3): half of each side
    sums: Floats  # (boxes, 4): signed volume, and its three moments


def grouped_faces(triangles: Floats, weights: Floats) -> tuple[Floats, Floats, int]:
    """Reorder faces and weights so that each run of FAN, FAN², ... lies close together. Also counts the tiers."""
    depth = 1
    while len(triangles) > MOST_TOP_BOXES * FAN**depth:
        depth += 1
    # Faces with no area fill the last boxes.
    filler = np.broadcast_to(triangles[-1, 0], (-len(triangles) % FAN**depth, 3, 3))
    faces = np.concatenate([triangles, filler])
    order = _median_split_order(faces.mean(axis=1) * AXIS_WEIGHTS, FAN**depth)
    return faces[order], np.pad(weights, (0, len(filler)))[order], depth


def _median_split_order(points: Floats, unit: int) -> Indices:
    count = len(points)
    order, starts = np.arange(count), np.array([0])
    while unit >= FAN:
        sizes = np.diff(starts, append=count)
        if sizes.max() == unit:
            unit //= FAN
            continue
        low = np.minimum.reduceat(points, starts)
        spans = np.maximum.reduceat(points, starts) - low
        groups = np.repeat(np.arange(len(starts)), sizes)
        axes = spans.argmax(axis=1)[groups]
        along = (points[np.arange(count), axes] - low[groups, axes]) / (2 * spans[groups, axes] + 1e-300)
        shuffle = np.argsort(groups + along)
        order, points = order[shuffle], points[shuffle]
        starts = np.union1d(starts, starts + sizes // unit // 2 * unit)
    return order


def tiers(faces: Floats, face_sums: Floats, depth: int) -> list[Tier]:
    """The boxes over faces in `grouped_faces` order, largest first."""
    low, high, sums = faces.min(axis=1), faces.max(axis=1), face_sums
    # With this slack, rounding cannot put a box on one side of a plane and one of its corners on the other.
    slack = 1e-11 * np.abs(faces).max()
    built = []
    for _ in range(depth):
        low, high = low.reshape(-1, FAN, 3).min(axis=1), high.reshape(-1, FAN, 3).max(axis=1)
        sums = sums.reshape(-1, FAN, 4).sum(axis=1)
        built.append(Tier((low + high) / 2, (high - low) / 2 + slack, sums))
    return built[::-1]


def sum_by_plane(values: Floats, planes: Indices, count: int) -> Floats:
    """Add up the columns of `values` that belong to each plane. `planes` is sorted."""
    bounds = planes.searchsorted(np.arange(count + 1))
    present = bounds[1:] > bounds[:-1]
    if present.all():
        return np.add.reduceat(values, bounds[:-1], axis=1)
    totals = np.zeros((len(values), count))
    if len(planes):
        totals[:, present] = np.add.reduceat(values, bounds[:-1][present], axis=1)
    return totals


def descend(boxes: list[Tier], normals: Floats, levels: Floats) -> tuple[Floats, Indices, Indices]:
    """For each plane: the sums of the boxes wholly under it (4, planes), then its (plane, smallest box) crossings."""
    top = boxes[0]
    heights = normals @ top.centers.T - levels[:, None]
    reaches = np.abs(normals) @ top.reaches.T
    totals = ((heights < -reaches) @ top.sums).T
    planes, crossed = np.nonzero(np.abs(heights) <= reaches)
    for tier in boxes[1:]:
        normal = normals[planes][:, :, None]
        heights = (tier.centers.reshape(-1, FAN, 3).take(crossed, axis=0) @ normal)[:, :, 0] - levels[planes][:, None]
        reaches = (tier.reaches.reshape(-1, FAN, 3).take(crossed, axis=0) @ np.abs(normal))[:, :, 0]
        under = (heights < -reaches)[:, None, :].astype(float) @ tier.sums.reshape(-1, FAN, 4).take(crossed, axis=0)
        totals += sum_by_plane(under[:, 0].T, planes, len(levels))
        rows, children = np.nonzero(np.abs(heights) <= reaches)
        planes, crossed = planes[rows], crossed[rows] * FAN + children
    return totals, planes, crossed
