"""Rhino's 3DM, by the meshes stored in it. Only Rhino itself can mesh its surfaces."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from stability.formats import limits
from stability.formats.cad.model import Layers, Model, quoted
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem

CURE = (
    "In Rhino, show them in a shaded view and save with Save Small turned off; "
    "or make meshes of them with the Mesh command, and choose the layer of those; or export STEP"
)


def read_rhino(data: bytes, name: str, chosen: Sequence[str]) -> Model:
    import rhino3dm as rhino

    # The library is slow over a file that is cut short, and gives what it could read. A whole one ends with its length.
    is_whole = any(len(data).to_bytes(size, "little") in data[-16:] for size in (4, 8))
    file = rhino.File3dm.FromByteArray(data) if is_whole and data.startswith(b"3D Geometry File Format") else None
    if file is None:
        raise InputError(Problem("this is not a Rhino model, or it is damaged or cut short", file=name))
    walk = _Walk(rhino, file, name, chosen)
    placed = (each for each in file.Objects if not each.Attributes.IsInstanceDefinitionObject)
    faces = [mesh for each in placed for mesh in walk.meshes(each)]
    if walk.bare:
        cause = f"it was saved without meshes for the surfaces on {quoted(walk.bare)}. {CURE}"
        raise InputError(Problem(cause, file=name))
    if not walk.count:
        raise walk.layers.nothing("it has no meshes or surfaces to read", name)
    notes = walk.layers.notes()
    if walk.rendered:
        notes.append(
            "its surfaces were read by the meshes that Rhino drew them with. A coarse one loses volume, "
            "so compare the volume with Rhino's own"
        )
    unit = file.Settings.ModelUnitSystem
    unknown = unit.name in ("None", "Unset", "CustomUnits")
    meters = None if unknown else rhino.UnitSystem.UnitScale(unit, rhino.UnitSystem.Meters)
    return Model(np.concatenate(faces), meters, tuple(notes))


class _Walk:
    def __init__(self, rhino: Any, file: Any, name: str, chosen: Sequence[str]) -> None:
        self.rhino, self.file, self.name = rhino, file, name
        self.paths = {layer.Index: layer.FullPath for layer in file.Layers}
        off = [layer.FullPath for layer in file.Layers if not layer.Visible]
        hidden = {path for path in self.paths.values() if any(f"{path}::".startswith(f"{top}::") for top in off)}
        self.layers = Layers(name, list(self.paths.values()), hidden, chosen)
        self.objects = {each.Attributes.Id: each for each in file.Objects}
        self.bare, self.rendered, self.count = set[str](), False, 0

    def meshes(self, item: Any, depth: int = 0, in_chosen_block: bool = False) -> Iterator[Floats]:
        shape, layer = item.Geometry, self.paths.get(item.Attributes.LayerIndex, "")
        is_block = isinstance(shape, self.rhino.InstanceReference)
        if not (self.layers.opens(layer) if is_block else self.layers.takes(layer, in_chosen_block)):
            return
        if not item.Attributes.Visible or item.Attributes.Mode == self.rhino.ObjectMode.Hidden:
            self.layers.leave_out("hidden objects", layer)
        elif is_block:
            yield from self._block(shape, layer, depth + 1, in_chosen_block or self.layers.is_chosen(layer))
        else:
            for mesh in self._stored(shape, layer):
                if mesh is None or not len(mesh.Faces):
                    self.bare.add(layer)
                else:
                    self.layers.used.add(layer)
                    yield self._faces(mesh)

    def _block(self, block: Any, layer: str, depth: int, is_chosen: bool) -> Iterator[Floats]:
        limits.at_most(limits.NESTING, depth, "levels of blocks", self.name)
        definition = self.file.InstanceDefinitions.FindId(block.ParentIdefId)
        members = [self.objects.get(key) for key in definition.GetObjectIds()] if definition else []
        if not members or None in members:
            self.layers.leave_out("blocks that are kept in another file", layer)
        move = np.array([[getattr(block.Xform, f"M{row}{column}") for column in range(4)] for row in range(3)])
        for member in filter(None, members):
            for faces in self.meshes(member, depth, is_chosen):
                yield (faces if np.linalg.det(move[:, :3]) > 0 else faces[:, ::-1]) @ move[:, :3].T + move[:, 3]

    def _stored(self, shape: Any, layer: str) -> list[Any]:
        """None stands for a surface that has no mesh."""
        rhino = self.rhino
        if isinstance(shape, rhino.Mesh):
            return [shape]
        if isinstance(shape, rhino.Brep | rhino.Extrusion):
            self.rendered = True
            parts = shape.Faces if isinstance(shape, rhino.Brep) else [shape]
            return [part.GetMesh(rhino.MeshType.Render) or part.GetMesh(rhino.MeshType.Any) for part in parts]
        if shape is None or isinstance(shape, rhino.Surface | rhino.SubD):
            return [None]
        self.layers.leave_out("curves, points and notes", layer)
        return []

    def _faces(self, mesh: Any) -> Floats:
        self.count += mesh.Faces.TriangleCount + 2 * mesh.Faces.QuadCount
        limits.at_most(limits.FACES, self.count, "faces", self.name)
        points = np.array([(point.X, point.Y, point.Z) for point in mesh.Vertices.ToPoint3dArray()])
        faces = mesh.Faces
        corners = np.array([faces[at] for at in range(len(faces))])
        # A triangle is stored as a quad whose last corner repeats.
        quads = corners[corners[:, 2] != corners[:, 3]]
        return points[np.concatenate([corners[:, :3], quads[:, [0, 2, 3]]])]
