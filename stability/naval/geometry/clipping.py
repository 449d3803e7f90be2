"""The faces and the outline that one plane leaves of a closed mesh."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from stability.naval.arrays import Floats

# By the three bits that say which corners are wet: the corners, from the one that is alone on its side.
CORNERS = np.array([[(lone + turn) % 3 for lone in (0, 0, 1, 2, 2, 1, 0, 0)] for turn in range(3)])
# The tip at that corner is added where it is wet. Where it is dry, it is taken from the whole face.
TIP_SIGN = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])


def _split(triangles: Floats, normal: ArrayLike, level: float) -> tuple[Floats, Floats, Floats, Floats]:
    """The wholly wet faces; and of the crossed ones: corners from the lone one, the two cut points, the tip's sign."""
    x, y, z = np.asarray(normal, dtype=float)
    heights = triangles[..., 0] * x + triangles[..., 1] * y + triangles[..., 2] * z - level
    codes = (heights < 0) @ np.array([1, 2, 4])
    hit = np.flatnonzero((codes != 0) & (codes != 7))
    turns = CORNERS[:, codes[hit]].T
    corners, height = triangles[hit[:, None], turns], heights[hit[:, None], turns]
    # Symmetrical in an edge's two ends, so that both of its faces get the very same point.
    lone, others = height[:, :1, None], height[:, 1:, None]
    ends = (others * corners[:, :1] - lone * corners[:, 1:]) / (others - lone)
    return triangles[codes == 7], corners, ends, TIP_SIGN[codes[hit]]


def _directed(ends: Floats, signs: Floats) -> Floats:
    return np.where(signs[:, None, None] > 0, ends[:, ::-1], ends)


def outline(triangles: Floats, normal: ArrayLike, level: float) -> Floats:
    """The cut's edges as (edges, 2, xyz), counterclockwise about the normal. There may be several loops."""
    return _directed(*_split(triangles, normal, level)[2:])


def wet_faces(triangles: Floats, normal: ArrayLike, level: float) -> tuple[Floats, Floats]:
    """The surface under the plane, and the `outline` where it is left open."""
    whole, corners, ends, signs = _split(triangles, normal, level)
    tips, dry = signs > 0, signs < 0
    pieces = [
        whole,
        np.stack([corners[tips, 0], ends[tips, 0], ends[tips, 1]], axis=1),
        np.stack([ends[dry, 0], corners[dry, 1], corners[dry, 2]], axis=1),
        np.stack([ends[dry, 0], corners[dry, 2], ends[dry, 1]], axis=1),
    ]
    return np.concatenate(pieces), _directed(ends, signs)


def closed_below(triangles: Floats, normal: ArrayLike, level: float) -> Floats:
    """The closed part under the plane.

    The lid is a fan whose faces cancel where they overlap. Unlike a boolean library's, it is exact on any closed
    mesh, whether or not two bodies share an edge.
    """
    faces, edges = wet_faces(triangles, normal, level)
    if not len(edges):
        return faces
    hub = np.broadcast_to(edges.mean(axis=(0, 1)), (len(edges), 1, 3))
    return np.concatenate([faces, np.concatenate([hub, edges], axis=1)])


def inside_box(triangles: Floats, box: Sequence[float]) -> Floats:
    """The closed part within a box `[x, x, y, y, z, z]`."""
    for axis, normal in enumerate(np.eye(3)):
        low, high = sorted(box[2 * axis : 2 * axis + 2])
        if len(triangles) and triangles[:, :, axis].max() > high:
            triangles = closed_below(triangles, normal, high)
        if len(triangles) and triangles[:, :, axis].min() < low:
            triangles = closed_below(triangles, -normal, -low)
    return triangles


def box_faces(box: Sequence[float]) -> Floats:
    """A box `[x, x, y, y, z, z]` as twelve faces."""
    x, y, z = (sorted(box[start : start + 2]) for start in (0, 2, 4))
    corners = np.array([[i, j, k] for i in x for j in y for k in z], dtype=float)
    sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    return corners[[face for a, b, c, d in sides for face in ((a, b, c), (a, c, d))]]


def area_vectors(triangles: Floats) -> Floats:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def enclosed_volume(triangles: Floats) -> float:
    if not len(triangles):
        return 0.0
    return float(np.einsum("ij,ij->", triangles[:, 0] - triangles[0, 0], area_vectors(triangles)) / 3)
