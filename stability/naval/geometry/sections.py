"""Transverse sections of a hull, and the lines that are read from them."""

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.geometry.clipping import area_vectors, outline
from stability.naval.geometry.solid import Solid

DECK_STATIONS = 101
STEEPEST_DECK = np.tan(np.radians(35))


def sections(hull: Solid, stations: Floats) -> list[Floats]:
    """Each station's edges as (edges, 2, [y, z]), counterclockwise with starboard on the right."""
    x = hull.triangles[:, :, 0]
    least, most = x.min(axis=1), x.max(axis=1)
    inset = 1e-9 * (hull.high[0] - hull.low[0])
    return [
        outline(hull.triangles[(least <= station) & (station <= most)], (1, 0, 0), station)[:, :, 1:]
        for station in np.clip(stations, hull.low[0] + inset, hull.high[0] - inset)
    ]


def section_area(edges: Floats, waterline: float, slope: float = 0.0) -> float:
    """The area of a section under the line z = waterline + slope·y."""
    y = edges[:, :, 0]
    depth = waterline + slope * y - edges[:, :, 1]
    wet = np.maximum(depth, 0)
    change = depth[:, 1] - depth[:, 0]
    # The wet share of each edge: all of it, none, or as far as the waterline.
    share = np.where(depth.min(axis=1) >= 0, 1.0, (wet[:, 1] - wet[:, 0]) / np.where(change == 0, 1, change))
    return float((y[:, 1] - y[:, 0]) * share @ wet.mean(axis=1))


def deck_edge(hull: Solid, aft: float, forward: float) -> Floats:
    """Points along both deck edges: at each station, the outermost of the surface that faces the sky."""
    start, end = max(min(aft, forward), hull.low[0]), min(max(aft, forward), hull.high[0])
    # The edge bends or steps only at the deck's own corners, so it is also read just either side of each.
    normals = area_vectors(hull.triangles)
    corners = np.unique(hull.triangles[normals[:, 2] * STEEPEST_DECK > np.abs(normals[:, 1]), :, 0])
    corners, hair = corners[:: len(corners) // DECK_STATIONS + 1], 1e-7 * (end - start)
    stations = np.concatenate([np.linspace(start, end, DECK_STATIONS), corners - hair, corners + hair])
    stations = np.unique(stations.clip(start, end))
    points = []
    for x, edges in zip(stations, sections(hull, stations), strict=True):
        run, rise = (edges[:, 1] - edges[:, 0]).T
        tops = edges[(run < 0) & (np.abs(rise) <= -run * STEEPEST_DECK)].reshape(-1, 2)
        # The top of a bulb or a sonar dome faces up too, but lies in the lower half of the section.
        tops = tops[tops[:, 1] >= (edges[:, :, 1].min() + edges[:, :, 1].max()) / 2] if len(tops) else tops
        if len(tops):
            points += [(x, *tops[tops[:, 0].argmax()]), (x, *tops[tops[:, 0].argmin()])]
    found = np.array(points).reshape(-1, 3)
    if not len(found):
        return found
    return found[found[:, 2] >= (hull.low[2] + np.median(found[:, 2])) / 2]


def along(edge: Floats, x: float) -> Floats:
    """The points at x of each side of a deck edge. Past its end, its last point's height holds."""
    sides = (side[side[:, 0].argsort(kind="stable")] for side in (edge[edge[:, 1] >= 0], edge[edge[:, 1] <= 0]))
    return np.array([(x, *(np.interp(x, side[:, 0], side[:, axis]) for axis in (1, 2))) for side in sides if len(side)])


def turn_of_bilge(hull: Solid, x: float, draft: float, side: int) -> Floats | None:
    """The point of a section that reaches farthest toward the lower corner of its underwater rectangle."""
    points = sections(hull, np.array([x]))[0].reshape(-1, 2)
    if not len(points) or draft <= points[:, 1].min():
        return None
    reach = side * points[:, 0] / (np.ptp(points[:, 0]) / 2) - points[:, 1] / (draft - points[:, 1].min())
    return np.array([x, *points[reach.argmax()]])
