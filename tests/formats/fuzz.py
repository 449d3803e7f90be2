"""The parsers behind one entry point, for the seeded tests and for a coverage-guided run.

For that: `pip install atheris`, then `python -m tests.formats.fuzz FOLDER -max_total_time=300 -timeout=20`.
Set PARSERS, as in `PARSERS=dxf,printout`, to run only some. A CAD library is run in place there, so hold a crash or
a hang inside one against the product itself, which runs it in a capped process.
"""

import os
import pkgutil
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

HEAD = 'name = "F"\nunits = "us"\n'
ENDS = f"{HEAD}aft_perpendicular = 0\nforward_perpendicular = 40\n"
DEVICES = 'test.pendulums = [{name = "Fwd", length = 4}, {name = "Aft", length = 4}]\n'
WEIGHTS = 'test.weights = [{name = "A", weight = 2, lcg = 9, vcg = 5}, {name = "B", weight = 2, lcg = 9, vcg = 5}]\n'
# A vessel file that names the input as "in", and the clean hydrostatic table as "h.csv".
READERS = {
    "vessel file": None,
    "ghs": f'{HEAD}hull.file = "in.gf"',
    "offsets": f'{HEAD}hull.file = "in.csv"',
    **{kind: f'{HEAD}hull.file = "in.{kind}"' for kind in ("stl", "obj", "ply", "3dm", "igs", "stp")},
    "dxf": f'{ENDS}profile = "in.dxf"',
    "hydrostatics": f'{ENDS}hull.hydrostatics = "in.csv"',
    "cross curves": f'{ENDS}hull = {{hydrostatics = "h.csv", cross_curves = "in.csv"}}',
    "soundings": f'{HEAD}tanks = [{{name = "T", table = "in.csv", specific_gravity = 1}}]',
    "weights": f'{ENDS}conditions = [{{name = "C", weights = "in.csv"}}]',
    "moves": f'{HEAD}{DEVICES}{WEIGHTS}test.moves = "in.csv"',
    "printout": ENDS.replace('"us"', '"metric"').replace("40", "50") + 'hull.hydrostatics = "in.txt"',
    **{kind: f'{ENDS}conditions = [{{name = "C", weights = "in.{kind}"}}]' for kind in ("xlsx", "ods", "pdf")},
    "xls": f'{ENDS}conditions = [{{name = "C", weights = {{file = "in.xls", sheet = "Departure"}}}}]',
}


def samples():
    import numpy as np
    import trimesh

    from tests import cad_files as cad
    from tests.booklet_tables import cross_curve_rows, text
    from tests.formats import test_ghs, test_offsets, test_sources, test_tables
    from tests.naval.floating.test_table_engine import stacked
    from tests.paths import CASES, FAULTS, ROOT
    from tests.shapes import box, stl

    block, model = trimesh.creation.box(bounds=[(0, -1, 0), (4, 1, 1)]), cad.rhino_model()
    model.Objects.AddMesh(cad.rhino_mesh(block.triangles), cad.on_layer(model, "Hull"))
    corners = np.array([[[(x, y, z, 1.0) for z in (0, 1)] for y in (-1, 1)] for x in (0, 4)])
    patches = [corners.take(end, axis) for axis in range(3) for end in (0, 1)]
    found = {
        "vessel file": [(CASES / case / "vessel.toml").read_text() for case in ("crane-barge", "workboat-as-typed")],
        "ghs": [f"{test_ghs.FITTED}****\n"],
        "offsets": list(test_offsets.LAYOUTS.values()),
        "stl": [stl(box(4, 2, 1)).decode()],
        "obj": [block.export(file_type="obj")],
        "hydrostatics": [text(stacked(0.0, 1.0))],
        "cross curves": [text(cross_curve_rows())],
        "soundings": [text(test_tables.SOUNDINGS)],
        "weights": [text(test_tables.WEIGHTS)],
        "moves": [text(test_tables.MOVES)],
    }
    whole = {
        "ply": block.export(file_type="ply", encoding="ascii"),
        "3dm": cad.saved(model),
        "igs": cad.iges(patches),
        "stp": cad.step(patches),
        "dxf": cad.dxf(lambda space: (space.add_lwpolyline(cad.HOUSE, close=True), space.add_circle((12, 4), 1))),
        "printout": (FAULTS / "files/ruled-two-line-headings/hydro.txt").read_bytes(),
        "xlsx": (FAULTS / "files/hidden-row/weights.xlsx").read_bytes(),
        "xls": (ROOT / "tests/formats/workbooks/weights.xls").read_bytes(),
        "ods": test_sources.ods(Weights=test_sources.WEIGHTS),
        "pdf": test_sources.pdf(test_sources.WEIGHTS),
    }
    found = {kind: [each.encode() for each in texts] for kind, texts in found.items()}
    return found | {kind: [content] for kind, content in whole.items()}


def is_read(kind, content):
    """False for a clear refusal. Anything else that goes wrong is raised."""
    from stability.formats.vessel_file import from_bytes
    from stability.naval.errors import InputError
    from tests.booklet_tables import hydrostatic_rows, text

    def read(name):
        return text(hydrostatic_rows()).encode() if name == "h.csv" else content

    with suppress(InputError):
        source = from_bytes(content if READERS[kind] is None else READERS[kind].encode(), "v.toml", read)
        with source.opened() as ship:
            if READERS[kind]:
                ship.read_parts()
        return True
    return False


def in_place(reader, data, name, *options):
    """For `read_apart`, without the second that a process takes to start."""
    from stability.formats.cad import child

    return child._read(reader, data, name, options, [])


def main():
    import atheris

    with atheris.instrument_imports(include=["stability"]):
        # Some are imported late, and would give no coverage.
        for module in pkgutil.walk_packages(import_module("stability.formats").__path__, "stability.formats."):
            import_module(module.name)
    import_module("stability.formats.cad.child").read_apart = in_place

    kinds, found = os.environ.get("PARSERS", ",".join(READERS)).split(","), samples()
    for kind in kinds:
        for number, content in enumerate(found[kind]):
            (Path(sys.argv[1]) / f"{kind}-{number}").write_bytes(bytes([kinds.index(kind)]) + content)
    atheris.Setup(sys.argv, lambda data: data and is_read(kinds[data[0] % len(kinds)], data[1:]))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
