"""Mesh files to bare faces, as (faces, corner, xyz)."""

from io import BytesIO
from pathlib import PurePath

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem


def read_faces(data: bytes, name: str) -> Floats:
    # trimesh takes half a second to import, which a vessel with no mesh should not pay.
    from trimesh.exchange.stl import load_stl

    if PurePath(name).suffix.lower() != ".stl":
        raise InputError(Problem("a mesh must be an STL file", file=name))
    try:
        loaded = load_stl(BytesIO(data))
        bodies = loaded["geometry"].values() if "geometry" in loaded else [loaded]
        faces = np.concatenate([np.asarray(body["vertices"], dtype=float)[body["faces"]] for body in bodies])
    except Exception as error:
        raise InputError(Problem("this is not an STL file, or it is cut short", file=name)) from error
    if not np.isfinite(faces).all():
        raise InputError(Problem("a corner of the mesh is not a finite number", file=name))
    return faces
