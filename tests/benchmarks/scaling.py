"""How the cost of reading grows: each kind of file at a large usual size, and at ten times that."""

import time

import numpy as np
import trimesh

from stability.formats.tables.writing import as_csv, as_xlsx
from stability.formats.vessel_file import from_bytes

HEAD = 'name = "Large"\nunits = "metric"\n'
MOST_GROWTH = 20


def mesh(size):
    """Half a hull, unwelded, with a third of its faces flipped: so that the repairs are timed too."""
    rings = int((size / 2) ** 0.5)
    ball = trimesh.creation.uv_sphere(count=[rings, rings])
    faces = np.array(ball.triangles)[..., [2, 0, 1]] * [20, 5, 3] + [20, 0, 3]
    faces = faces[faces[..., 1].mean(axis=1) > 0]
    faces[::3] = faces[::3, ::-1]
    return 'hull.file = "a.stl"', trimesh.Trimesh(**trimesh.triangles.to_kwargs(faces), process=False).export(
        file_type="stl"
    )


def _sections(size):
    angles = np.linspace(0, np.pi / 2, 40)
    for x in np.linspace(0, 100, size):
        yield float(x), np.column_stack([np.sin(angles) * (5 - (x / 25 - 2) ** 2), 5 - 5 * np.cos(angles)]).tolist()


def ghs(size):
    lines = ["Large", "*", "S", str(size)]
    for x, points in _sections(size):
        lines += [f"{x},{len(points)}", *(f"{y},{z}" for y, z in points)]
    lines += ["**", "H", "0", "1", "0,0,0", "S", "***", "HULL", "SEA", "1", "1.025", "0,0,0", "1", "H", "****"]
    return 'hull.file = "a.gf"', "\n".join(lines).encode()


def offsets(size):
    return 'hull.file = "a.csv"', as_csv(
        [["x", "y", "z"], *([x, *at] for x, points in _sections(size) for at in points)]
    )


def table(write):
    def make(size):
        rows = [
            [draft, 410 * draft, draft / 2, draft / 2 + 8 / draft, 20, 20, 4.1]
            for draft in np.linspace(2, 9, size).tolist()
        ]
        return 'hull.hydrostatics = "a"', write([["Draft", "Displacement", "KB", "KM", "LCB", "LCF", "TPC"], *rows])

    return make


def vessel_file(size):
    items = "".join(
        f'{{name = "Item {number}", weight = "480 lb", lcg = 9, tcg = "2 P", vcg = 3}},\n' for number in range(size)
    )
    return f'[[conditions]]\nname = "C"\nweights = [{items}]', b""


KINDS = [
    ("Mesh", "faces", 30_000, mesh),
    ("GHS file", "sections", 60, ghs),
    ("Offsets", "stations", 60, offsets),
    ("CSV table", "rows", 1_000, table(as_csv)),
    ("XLSX table", "rows", 1_000, table(as_xlsx)),
    ("Vessel file", "weights", 1_000, vessel_file),
]


def seconds_to_read(keys, content):
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        with from_bytes((HEAD + keys).encode(), "vessel.toml", lambda name: content).opened() as ship:
            ship.read_parts()
        runs.append(time.perf_counter() - start)
    return min(runs)


def growth():
    for name, unit, size, make in KINDS:
        usual, tenfold = (seconds_to_read(*make(size * times)) for times in (1, 10))
        line = (
            f"{name}, {size:,} {unit}: {usual:.3f} s; ten times that: {tenfold:.2f} s, or {tenfold / usual:.1f} times"
        )
        yield line, tenfold / usual < MOST_GROWTH
