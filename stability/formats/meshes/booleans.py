"""Closed bodies joined into one solid, so that what overlaps counts once."""

import numpy as np
from manifold3d import Manifold, Mesh64, OpType

from stability.formats.meshes.topology import Mesh
from stability.naval.arrays import Floats


def _manifold(triangles: Floats) -> Manifold:
    mesh = Mesh.of(triangles)
    return Manifold(Mesh64(np.ascontiguousarray(mesh.points), np.ascontiguousarray(mesh.faces, dtype=np.uint64)))


def joined(bodies: list[Floats], cutters: list[Floats] | None = None) -> Floats | None:
    """The bodies less the cutters. None where some that meet are too tangled to be joined."""
    low, high = (np.array([end(body, axis=(0, 1)) for body in bodies]) for end in (np.min, np.max))
    meets = ((low[:, None] <= high) & (low <= high[:, None])).all(axis=2).sum(axis=1) > 1
    meets |= bool(cutters)
    apart = [body for body, met in zip(bodies, meets, strict=True) if not met]
    if not meets.any():
        return np.concatenate(apart)
    try:
        solids = [_manifold(body) for body, met in zip(bodies, meets, strict=True) if met]
        holes = [_manifold(cutter) for cutter in cutters or ()]
        if any(solid.is_empty() for solid in (*solids, *holes)):
            return None
        whole = Manifold.batch_boolean(solids, OpType.Add)
        mesh = Manifold.batch_boolean([whole, *holes], OpType.Subtract).to_mesh64()
    except Exception:
        return None
    return np.concatenate([np.array(mesh.vert_properties)[np.array(mesh.tri_verts)].reshape(-1, 3, 3), *apart])
