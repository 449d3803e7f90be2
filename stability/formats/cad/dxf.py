"""The lines of a DXF drawing, as runs of points."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from stability.formats import limits
from stability.formats.cad.model import Layers
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem

LINES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
# By $INSUNITS.
METERS = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 10: 0.9144, 14: 0.1, 21: 1200 / 3937}
FINENESS = 1e-4  # of a curve's own size


@dataclass(frozen=True)
class Run:
    kind: str
    layer: str
    points: Floats  # across the drawing and up it


def read_runs(data: bytes, name: str, chosen: Sequence[str]) -> tuple[list[Run], float | None, Layers]:
    """Its lines, the size of its unit if it states one, and the account of its layers."""
    import ezdxf.filemanagement

    if not data.startswith(b"AutoCAD Binary DXF"):
        # The library does not know a word that is padded with spaces.
        data = b"\n".join(map(bytes.rstrip, data.splitlines()))
    try:
        with TemporaryDirectory() as folder:
            (path := Path(folder, "drawing.dxf")).write_bytes(data)
            drawing = ezdxf.filemanagement.readfile(path)
    except Exception as error:
        cause = "this is not a DXF drawing, or it is damaged or cut short. A DWG must be saved as DXF first"
        raise InputError(Problem(cause, file=name)) from error
    # A layer that is used need not be declared, and its name has no case.
    used = [each.dxf.layer for block in drawing.blocks for each in block if each.dxf.is_supported("layer")]
    names = {layer.lower(): layer for layer in [*used, *(layer.dxf.name for layer in drawing.layers)]}
    hidden = [layer.dxf.name for layer in drawing.layers if layer.is_off() or layer.is_frozen()]
    layers, runs, count = Layers(name, list(names.values()), hidden, chosen), [], 0
    for entity, layer in _lines(drawing.modelspace(), name, layers, names):
        if len(points := _points(entity)) > 1:
            limits.at_most(limits.DRAWING_POINTS, count := count + len(points), "points", name)
            runs.append(Run(entity.dxftype(), layer, points))
            layers.used.add(layer)
    if not runs:
        raise layers.nothing("it has no lines to read", name)
    if not all((np.abs(run.points) < 1e9).all() for run in runs):
        raise InputError(Problem("a point of the drawing is not a finite number, or is too large", file=name))
    # A side view taken from a 3D model stands in x and z.
    _, deep, high = np.ptp(np.concatenate([run.points for run in runs]), axis=0)
    if min(deep, high) > 0.01 * max(deep, high):
        raise layers.nothing("it is not a flat drawing. Export the side view alone, or choose its layers", name)
    flat = [Run(run.kind, run.layer, run.points[:, [0, 2 if high > deep else 1]]) for run in runs]
    # The library gives meters to a file that has no header.
    return flat, METERS.get(drawing.units) if b"$INSUNITS" in data else None, layers


def _lines(
    entities: Iterable[Any], name: str, layers: Layers, names: dict[str, str], within: tuple[str, ...] = ()
) -> Iterator[tuple[Any, str]]:
    """`within` has the layer of each block that holds them."""
    limits.at_most(limits.NESTING, len(within), "levels of blocks", name)
    for entity in entities:
        kind, own = entity.dxftype(), entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = within[-1] if within and own == "0" else names.get(own.lower(), own)
        if not (layers.opens(layer) if kind == "INSERT" else layers.takes(layer, any(map(layers.is_chosen, within)))):
            continue
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            layers.leave_out(f"hidden {kind}", layer)
        elif kind == "INSERT" and entity.block() and len(entity.block()):
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                parts = copy.virtual_entities(
                    skipped_entity_callback=lambda part, _, layer=layer: layers.leave_out(part.dxftype(), layer)
                )
                yield from _lines(parts, name, layers, names, (*within, layer))
        elif kind in LINES and not (kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)):
            yield entity, layer
        else:
            layers.leave_out(kind, layer)


def _points(entity: Any) -> Floats:
    from ezdxf.path import make_path

    path = make_path(entity)
    if not len(path):
        return np.zeros((0, 3))
    step = FINENESS * np.ptp([point.xyz for point in path.control_vertices()], axis=0).max()
    # A path only comes near a spline of high degree, or one with weights.
    curve = entity if entity.dxftype() == "SPLINE" else path
    return np.array([point.xyz for point in curve.flattening(step)] if step > 0 else [])
