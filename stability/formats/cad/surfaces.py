"""IGES and STEP surfaces, meshed by Open CASCADE."""

import re
from dataclasses import dataclass
from importlib.util import find_spec
from io import BytesIO
from typing import Any, Literal

import numpy as np

from stability.formats import limits
from stability.formats.cad.model import UNMESHED, Model
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem

# The most that the mesh may stand off the surface. The first keeps the gaps between loose surfaces within a seam
# that is closed; the second, and the angle for thin bodies, keep the volume within 0.1%.
OF_GREATEST_SIZE, OF_LEAST_SIZE, ANGLE = 3e-5, 2.5e-4, 0.12
IGES_UNITS = {1: 0.0254, 2: 0.001, 4: 0.3048, 6: 1.0, 10: 0.01}
IGES_SURFACES = (114, 118, 120, 122, 128, 140, 143, 144, 510)
IGES_SOLID, IGES_FACE = 186, 510
IGES_CARRIER_AT = {143: 2, 144: 1, 510: 1}  # the parameter that points to the untrimmed surface
STEP_UNITS = {b"FOOT": 0.3048, b"FEET": 0.3048, b"INCH": 0.0254, b"MILLI": 0.001, b"CENTI": 0.01, b"MET": 1, b"$": 1}
STEP_HOLDERS = re.compile(rb"INVISIBILITY|\w*STYLED_ITEM|PRESENTATION_LAYER_ASSIGNMENT|\w*SHAPE_REPRESENTATION")
STEP_SURFACES = re.compile(rb"\w*(_BREP|_SHELL|_FACE|SURFACE_MODEL)|BREP_WITH_VOIDS|FACE_SURFACE")
ABSENT = (
    "IGES and STEP are read by the package cascadio, which is large, and is not installed here. "
    'Install Plumbline with its "cad" extra, as `make run` does, or export the shape as STL or 3DM'
)


@dataclass(frozen=True)
class Contents:
    """What the file's own text says, to be held against what the library makes of it."""

    meters: float | None
    surfaces: int


def require_mesher(name: str) -> None:
    if not find_spec("cascadio"):
        raise InputError(Problem(ABSENT, file=name))


def read_surfaces(data: bytes, name: str, kind: Literal["iges", "step"]) -> Model:
    contents = _iges(data, name) if kind == "iges" else _step(data, name)
    size = np.ptp(np.concatenate(_meshed(data, name, kind, 1e3, 0.5)), axis=(0, 1))
    tolerance = min(OF_GREATEST_SIZE * size.max(), OF_LEAST_SIZE * max(size.min(), 0.02 * size.max()))
    meshes = _meshed(data, name, kind, tolerance, ANGLE)
    notes = [f"its surfaces were meshed to within {tolerance * 1000:.2g} mm"]
    if (lost := contents.surfaces - len(meshes)) > 0:
        cause = f"{lost:,} of its {contents.surfaces:,} surfaces {UNMESHED}, and were left out"
        notes.append(f"{cause}. Check the shape, and compare the volume with the CAD program's own")
    # Open CASCADE takes a file with no unit to be in millimeters.
    return Model(np.concatenate(meshes) / (contents.meters or 0.001), contents.meters, tuple(notes))


def _meshed(data: bytes, name: str, kind: Literal["iges", "step"], tolerance: float, angle: float) -> list[Floats]:
    """A mesh for each surface, in meters and the file's axes."""
    import cascadio
    import trimesh

    # cascadio takes its tolerance in millimeters. It gives STEP in meters, but IGES in millimeters.
    packed = cascadio.load(data, kind, tolerance * 1000, angle, merge_primitives=False, use_parallel=False)
    scene: Any = trimesh.load_scene(BytesIO(packed), "glb", process=False) if packed else trimesh.Scene()
    meshes, count = [], 0
    for node in scene.graph.nodes_geometry:
        move, key = scene.graph[node]
        if isinstance(body := scene.geometry[key], trimesh.Trimesh) and len(body.faces):
            limits.at_most(limits.FACES, count := count + len(body.faces), "faces", name)
            meshes.append((body.triangles @ move[:3, :3].T + move[:3, 3]) * (0.001 if kind == "iges" else 1))
    if not meshes:
        cause = "it has no surfaces that can be read. Export the shape as surfaces or a solid, not as curves"
        raise InputError(Problem(cause, file=name))
    return meshes


def _iges(data: bytes, name: str) -> Contents:
    lines = data.splitlines()
    sections = {key: [line[:72] for line in lines if line[72:73] == key] for key in (b"G", b"D", b"P", b"T")}
    if not all(sections.values()):
        raise InputError(Problem("this is not an IGES file, or it is cut short", file=name))
    # A text is counted out, as in 4HHULL, and may hold commas.
    rest, plain = b"".join(sections[b"G"]), b""
    while text := re.search(rb"(\d+)H", rest):
        plain, rest = plain + rest[: text.start()], rest[text.end() + int(text[1]) :]
    flag = b"".join((plain + rest).split(b",")[13:14]).strip()
    if not flag.isdigit() or int(flag) not in IGES_UNITS:
        raise InputError(Problem("its unit is not m, cm, mm, ft or in. Export it in one of those", file=name))
    return Contents(IGES_UNITS[int(flag)], _iges_surfaces(sections[b"D"], sections[b"P"], name))


def _iges_surfaces(directory: list[bytes], parameters: list[bytes], name: str) -> int:
    """How many it has, not counting those that only carry a trimmed one."""
    entries = {2 * at + 1: (int(line[:8]), line) for at, line in enumerate(directory[::2])}
    carriers = {
        int(parameters[int(line[8:16]) - 1].split(b",")[IGES_CARRIER_AT[kind]])
        for kind, line in entries.values()
        if kind in IGES_CARRIER_AT
    }
    # A status begins with whether it is hidden, and then whether it is a part of another.
    statuses = [
        (kind, line[64:72].replace(b" ", b"0"))
        for key, (kind, line) in entries.items()
        if key not in carriers and kind in (*IGES_SURFACES, IGES_SOLID)
    ]
    _refuse_hidden(sum(status[:4] in (b"0100", b"0102") for _, status in statuses), name)
    return sum(kind == IGES_FACE or (kind != IGES_SOLID and status[2:4] != b"01") for kind, status in statuses)


def _refuse_hidden(count: int, name: str) -> None:
    if count:
        cause = f"it has hidden surfaces ({count:,}), which would be read with the rest. Show or delete them"
        raise InputError(Problem(f"{cause}, and export it again", file=name))


def _step_hidden(text: bytes) -> int:
    """How many bodies and surfaces are hidden, by their style or their layer. A hidden curve does no harm."""
    if b"=INVISIBILITY(" not in text:
        return 0
    unnamed = re.sub(rb"'[^']*'", b"", text)
    found = (re.match(rb"(#\d+)=(\w+)(.*)", each) for each in unnamed.split(b";"))
    entities = {each[1]: (each[2], each[3]) for each in found if each}
    waiting, count = [key for key, (kind, _) in entities.items() if kind == b"INVISIBILITY"], 0
    while waiting:
        kind, rest = entities.pop(waiting.pop(), (b"", b""))
        count += bool(STEP_SURFACES.fullmatch(kind))
        if STEP_HOLDERS.fullmatch(kind):
            waiting += re.findall(rb"#\d+", rest)
    return count


def _step(data: bytes, name: str) -> Contents:
    if b"ISO-10303-21" not in data[:1000] or b"END-ISO-10303-21" not in data:
        raise InputError(Problem("this is not a STEP file, or it is cut short", file=name))
    text = re.sub(rb"\s+", b"", data).upper()
    _refuse_hidden(_step_hidden(text), name)
    # A foot, an inch or even a meter may be defined by another unit, so the file has both.
    unit = re.search(rb"CONVERSION_BASED_UNIT\('(FOOT|FEET|INCH|CENTI|MET)", text)
    unit = unit or re.search(rb"SI_UNIT\((?:\*,)?\.?(\w+|\$)\.?,\.METRE\.", text)
    meters = STEP_UNITS.get(unit[1], 0.001) if unit else None
    return Contents(meters, len(re.findall(rb"=(?:ADVANCED_FACE|FACE_SURFACE)\(", text)))
