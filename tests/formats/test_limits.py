"""Past a limit, the command refuses with status 2, within a cap on its memory and its processor time."""

import resource
import subprocess
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from stability.formats.tables.writing import as_xlsx
from tests.server import STABILITY, environment

HEAD = 'name = "Big"\nunits = "metric"\n'


def sparse(size, start=b""):
    def write(path):
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size)

    return write


def written(make):
    return lambda path: path.write_bytes(make())


def zip_of(entries, into=None):
    output = BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name in ZipFile(BytesIO(into)).namelist() if into else ():
            if name not in entries:
                archive.writestr(name, ZipFile(BytesIO(into)).read(name))
        for name, chunks in entries.items():
            with archive.open(name, "w") as entry:
                entry.writelines(chunks)
    return output.getvalue()


def sheet_of(rows):
    xml = f'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{rows}</sheetData></worksheet>'
    return zip_of({"xl/worksheets/sheet1.xml": [xml.encode()]}, into=as_xlsx([["a"]]))


CASES = {
    "file": ("hull.file", "a.stl", sparse(250_000_001), "250,000,000 bytes"),
    "faces": (
        "hull.file",
        "a.stl",
        sparse(84 + 50 * 2_000_001, bytes(80) + (2_000_001).to_bytes(4, "little")),
        "2,000,000 faces",
    ),
    "declared faces": (
        "hull.file",
        "a.ply",
        written(lambda: b"ply\nformat ascii 1.0\nelement face 9000000000\nend_header\n"),
        "6,000,000",
    ),
    "sections": ("hull.file", "a.gf", written(lambda: b"T\n*\nS\n900000\n****\n"), "from 2 to 1,000"),
    "rows": ("hull.hydrostatics", "a.csv", written(lambda: b"1,2\n" * 100_001), "100,000 rows"),
    "columns": ("hull.hydrostatics", "a.csv", written(lambda: b"1," * 5_000_000), "2,000,000 cells"),
    "a far cell": (
        "hull.hydrostatics",
        "a.xlsx",
        written(lambda: sheet_of('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')),
        "256 columns",
    ),
    "a far row": (
        "hull.hydrostatics",
        "a.xlsx",
        written(lambda: sheet_of('<row r="9000000000"><c><v>1</v></c></row>')),
        "rows",
    ),
    "workbook": ("hull.hydrostatics", "a.xlsx", written(lambda: zip_of({"a": [bytes(10**6)] * 101})), "once unpacked"),
    "zip": ("", "v.zip", written(lambda: zip_of({"v.toml": [bytes(10**6)] * 501})), "once unpacked"),
    "brackets": ("", "v.toml", written(lambda: b"a = " + b"[" * 500_000), "levels of nesting"),
    "dotted keys": ("", "v.toml", written(lambda: b"a" + b".a" * 500_000 + b" = 1"), "levels of nesting"),
}


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1_500_000_000,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@pytest.mark.parametrize("case", CASES)
def test_it_is_refused(tmp_path, case):
    key, name, write, message = CASES[case]
    (tmp_path / "v.toml").write_text(f'{HEAD}{key} = "{name}"')
    write(tmp_path / name)
    words = [*STABILITY, "hydrostatics", tmp_path / ("v.toml" if key else name)]
    done = subprocess.run(
        words, capture_output=True, text=True, preexec_fn=capped, env=environment(tmp_path, OPENBLAS_NUM_THREADS="1")
    )
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr[-500:]
