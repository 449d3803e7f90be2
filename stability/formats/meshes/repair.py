"""Make sure that a mesh closes and faces outward, or refuse it and say where it is broken."""

import numpy as np
from manifold3d import Manifold, Mesh64, OpType
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem
from stability.naval.geometry.clipping import enclosed_volume


def closed_faces(triangles: Floats, name: str, warnings: list[str]) -> Floats:
    points, corners = np.unique(triangles.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    faces = corners.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    starts, ends = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    keys, edge = np.unique(np.minimum(starts, ends) * len(points) + np.maximum(starts, ends), return_inverse=True)
    loose = keys[np.bincount(edge, np.sign(ends - starts)) != 0]
    if len(loose):
        x, y, z = points[loose[0] // len(points)]
        cause = f"the mesh is open or turned inside out along {len(loose)} edges, one of them at ({x:g}, {y:g}, {z:g})"
        raise InputError(Problem(cause, file=name))
    labels = connected_components(coo_array((np.ones(len(starts)), (starts, ends)), shape=(len(points),) * 2))[1]
    bodies = [faces[labels[faces[:, 0]] == label] for label in np.unique(labels[starts])]
    bodies = [body if enclosed_volume(points[body]) > 0 else body[:, ::-1] for body in bodies]
    if not bodies or enclosed_volume(points[np.concatenate(bodies)]) <= 0:
        raise InputError(Problem("the mesh encloses no volume", file=name))
    if len(bodies) == 1:
        return points[bodies[0]]
    solids = [Manifold(Mesh64(points, np.ascontiguousarray(body, dtype=np.uint64))) for body in bodies]
    if any(solid.is_empty() for solid in solids):
        raise InputError(Problem("the mesh has several bodies that cannot be joined", file=name))
    joined = Manifold.batch_boolean(solids, OpType.Add).to_mesh64()
    return np.array(joined.vert_properties)[np.array(joined.tri_verts)]
