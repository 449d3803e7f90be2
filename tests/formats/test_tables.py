"""Tables as they are really kept read the same as clean ones; what is wrong in them is named by its place."""

import re
from datetime import date
from io import BytesIO

import numpy as np
import pytest
from openpyxl import Workbook

from stability.formats.results import as_data
from stability.formats.vessel_file import from_bytes, from_path
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.hydrostatics import form_table
from tests.booklet_tables import HEELS, angle_rows, cross_curve_rows, hydrostatic_rows, tabled, text
from tests.naval.floating.test_table_engine import light, stacked
from tests.paths import WORKBOAT
from tests.shapes import barge


def workbook(**sheets):
    book, output = Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([round(cell, 4) if isinstance(cell, float) else cell for cell in row])
    book.save(output)
    return output.getvalue()


def with_units_row(rows):
    heads = [str(head).partition(" (") for head in rows[0]]
    return [[name for name, _, _ in heads], [unit[:-1] for _, _, unit in heads], *rows[1:]]


VARIANTS = {
    "utf-16": lambda rows: text(rows).encode("utf-16"),
    "windows": lambda rows: text(rows).replace("\n", "\r\n").encode("cp1252"),
    "pasted": lambda rows: text(rows, "\t").encode(),
    "semicolons and decimal commas": lambda rows: text(rows, ";").replace(".", ",").encode(),
    "quoted decimal commas": lambda rows: (
        '"' + text(rows, '","').replace(".", ",").replace("\n", '"\n"')[:-1]
    ).encode(),
    "aligned with spaces": lambda rows: text(rows, "   ").encode(),
    "upper case": lambda rows: text(rows).upper().encode(),
    "empty rows": lambda rows: text([[], *rows[:2], [""] * 5, *rows[2:], []]).encode(),
    "a title and a date": lambda rows: text([["M/V Box", "", ""], ["Printed", "02/06/2026"], [], *rows]).encode(),
    "a units row": lambda rows: text(with_units_row(rows)).encode(),
    "units in both rows": lambda rows: text([rows[0], with_units_row(rows)[1], *rows[1:]]).encode(),
    "negatives in brackets": lambda rows: re.sub(r"-([\d.]+)", r"(\1)", text(rows)).encode(),
    "a totals row": lambda rows: text([*rows, ["Total", *[1.0] * (len(rows[0]) - 1)]]).encode(),
    "the heading on each page": lambda rows: text([*rows[:3], rows[0], *rows[3:]]).encode(),
    "columns reversed": lambda rows: text([row[::-1] for row in rows]).encode(),
    "a workbook": lambda rows: workbook(
        Notes=[["By the yard"]], Table=[["Printed", date(2026, 6, 2)], [], *([None, *row] for row in rows)]
    ),
}
WEIGHTS = [
    ["Item", "Weight (t)", "LCG (m)", "TCG", "VCG"],
    ["Café stores", 12.5, 18.25, -1.5, 4.75],
    ["Deck load", 30.0, 21.0, 0.5, 6.0],
]
SOUNDINGS = [["Sounding (m)", "Volume (m3)", "LCG", "TCG", "VCG", "Inertia (m4)"]]
SOUNDINGS += [[level / 2, 20.0 * level, 20.0, 0.0, level / 4, 53.3333] for level in range(7)]
MOVES = [
    ["Move", "A", "B", "Fwd (mm)", "Aft (mm)"],
    [0, "", "", 500.0, 480.0],
    [1, 4.5, "", 561.5, 540.5],
    [2, -4.5, -4.5, 438.0, 419.0],
]
OFFSETS = [["x (m)", "WL 0", "WL 1", "WL 5"], *([x, 0.0, 4.5, 5.25] for x in (0.0, 10.5, 20.0, 40.0))]
TEST = """test.pendulums = [{name = "Fwd", length = 4}, {name = "Aft", length = 4}]
test.weights = [{name = "A", weight = 2, lcg = 9, vcg = 5}, {name = "B", weight = 2, lcg = 9, vcg = 5}]
"""


def described(keys, content):
    file = from_bytes(f'name = "L"\nunits = "metric"\n{keys}'.encode(), "v.toml", lambda name: content)
    return file.parse(), file.warnings


def weights(content, keys=""):
    return described(f'{keys}\nconditions = [{{name = "C", weights = "w.csv"}}]', content)[0].conditions[0].weights


def tank(content, **keys):
    tanks = [{"name": "Table", "table": "t.csv", "specific_gravity": 1, **keys}]
    ship = barge(tanks=tanks, files={"t.csv": content})
    liquid = ship.tank("Table").level(0.25)
    return liquid.volume, *liquid.center, liquid.inertia, liquid.sounding


def judged(**tables):
    ship = tabled(**tables)
    return as_data(ship, assess(ship))["conditions"]


def lofted(content):
    return barge(hull={"file": "o.csv"}, files={"o.csv": content}).engine.form(2).volume


READERS = {
    "hydrostatics": (hydrostatic_rows(), lambda content: judged(hydrostatics=content)),
    "cross curves": (cross_curve_rows(), lambda content: judged(cross_curves=content)),
    "angles": (angle_rows(), lambda content: judged(angles=content)),
    "soundings": (SOUNDINGS, tank),
    "weights": (
        WEIGHTS,
        lambda content: [(item.name.lower(), item.weight, item.lcg, item.tcg, item.vcg) for item in weights(content)],
    ),
    "moves": (MOVES, lambda content: described(f'{TEST}test.moves = "m.csv"', content)[0].test.moves),
    "offsets": (OFFSETS, lofted),
}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("kind", READERS)
def test_a_variant_reads_the_same_as_the_clean_table(kind, variant):
    rows, read = READERS[kind]
    if (kind, variant) == ("moves", "aligned with spaces"):
        with pytest.raises(InputError, match="each row needs every cell"):
            read(VARIANTS[variant](rows))
    else:
        assert read(VARIANTS[variant](rows)) == read(text(rows).encode())


def test_the_clean_tables_read_as_they_were_written():
    assert tank(text(SOUNDINGS).encode()) == pytest.approx((30, 20, 0, 0.375, 53.3333, 0.75))
    assert READERS["weights"][1](text(WEIGHTS).encode())[0] == ("café stores", 12.5, 18.25, -1.5, 4.75)
    move = READERS["moves"][1](text(MOVES).encode())[2]
    assert (move.shift, move.readings) == ({"A": -4.5, "B": -4.5}, (0.438, 0.419))
    assert lofted(text(OFFSETS).encode()) == pytest.approx(40 * (4.5 + 4.5 + 4.6875))


def test_units_side_letters_and_datums():
    table = 'Name,Weight (lb),LCG from midships (ft),,TCG,P/S,VCG above BL in mm\nAnchor,"2,204.62",10,A,1.5,P,750\n'
    [item] = weights(table.encode(), "aft_perpendicular = 40\nforward_perpendicular = 0")
    assert (item.weight, item.lcg, item.tcg, item.vcg) == pytest.approx((1, 23.048, -1.5, 0.75), rel=1e-5)


def test_an_unknown_name_is_mapped_in_the_vessel_file():
    table = b"Was,Masse (kg),Lage,VCG\nAnker,500,3,2\n"
    with pytest.raises(InputError, match=r'needs columns for: name; weight; lcg.*"Was", "Masse \(kg\)", "Lage"'):
        weights(table)
    [item] = weights(table, 'columns = {Was = "name", Masse = "weight", Lage = "lcg, cm"}')
    assert (item.name, item.weight, item.lcg) == ("Anker", 0.5, 0.03)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"Name,Weight,LCG,VCG\nA,1,2,3\nB,1,two,3\n", 'w.csv, row 3, column C: "two" is not a number'),
        (b"Name,Weight,LCG,VCG\nA,1,2,\n", "row 2, column D: this row has no vcg"),
        (b"Name,Weight (tons),LCG,VCG\nA,1,2,3\n", 'column B: "ton" is ambiguous'),
        (b"Name;Weight;LCG;VCG\nA;1,250;2;3\n", 'row 2, column B: "1,250" is ambiguous'),
        (b"Name,Weight,LCG,VCG\nA,1,5,2,3\n", "row 2, column E: this number has no heading"),
        (b"Name,Weight,LCG (m),VCG\n,t,ft,m\nA,1,2,3\n", "two different units"),
        (b"Name,Weight,LCG,VCG,KG\nA,1,2,3,4\n", '"KG" is a second column for vcg'),
        (b"Name,Weight,LCG,TCG (furlongs),VCG\nA,1,2,3,4\n", '"furlongs" is not understood'),
        (
            workbook(Load=[WEIGHTS[0], ["A", 1, date(2004, 5, 3), 0, 1]]),
            'sheet "Load", row 2, column C: the spreadsheet has turned',
        ),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named_by_sheet_row_and_column(content, message):
    with pytest.raises(InputError) as raised:
        weights(content)
    assert message in str(raised.value)


def test_a_row_with_only_a_name_is_told_of():
    table = b"Name,Weight,LCG,VCG\nA,1,2,3\nForgotten\nB,1,2,3\n"
    warnings = described('conditions = [{name = "C", weights = "w.csv"}]', table)[1]
    assert warnings == ['w.csv, row 3: "Forgotten" was taken as a note.']


def test_a_repeated_row_is_a_warning():
    assert (
        "row 4: this repeats row 3"
        in described('conditions = [{name = "C", weights = "w.csv"}]', text([*WEIGHTS, WEIGHTS[2]]).encode())[1][0]
    )
    ship = tabled([*hydrostatic_rows(), hydrostatic_rows()[3]])
    assert (assess(ship).status, ship.warnings) == ("pass", ["h.csv, row 15: this repeats row 4, and is counted once."])


@pytest.mark.parametrize(
    "content",
    [
        text(
            [row for trim in (-1.0, 0.0, 1.0) for row in ([f"Trim = {trim} m"], *hydrostatic_rows(trim), [])]
        ).encode(),
        workbook(
            **{
                "1 m by the head": hydrostatic_rows(-1.0),
                "Even keel": hydrostatic_rows(),
                "Trim 100 cm aft": hydrostatic_rows(1.0),
            }
        ),
        text(
            [
                stacked()[0],
                *([f"{abs(row[0])} {'F' if row[0] < 0 else 'A'}", *row[1:]] for row in stacked(-1.0, 0.0, 1.0)[1:]),
            ]
        ).encode(),
        text([stacked()[0], *([-row[0], *row[1:]] for row in stacked(-1.0, 0.0, 1.0)[1:])]).encode(),
    ],
    ids=["labels", "sheets", "letters", "positive by the head"],
)
def test_several_trims(content):
    assert tabled(content).engine.form(4, 0.5).lcb == pytest.approx(20 - 0.5 * 40 / 48, abs=1e-4)


def test_cross_curves_as_a_long_list():
    rows = [[row[0], heel, kn] for row in cross_curve_rows()[1:] for heel, kn in zip(HEELS, row[1:], strict=True)]
    assert judged(cross_curves=[["Displ", "Heel", "KN"], *rows]) == judged()


def planted(rows, row, column, change):
    rows[row][column] = change(rows[row][column])
    return rows


@pytest.mark.parametrize(
    ("tables", "warning"),
    [
        (
            {"hydrostatics": planted(hydrostatic_rows(), 9, 1, lambda value: value * 10)},
            "h.csv, row 10, column B: displacement does not rise",
        ),
        (
            {"hydrostatics": planted(hydrostatic_rows(), 9, 1, lambda value: value + 40)},
            "row 10, column B: this displacement does not agree",
        ),
        (
            {"hydrostatics": planted(hydrostatic_rows(), 9, 3, lambda value: value + 0.9)},
            "row 10, column D: this is out of line",
        ),
        (
            {"hydrostatics": planted(hydrostatic_rows(), 9, 4, lambda value: -value)},
            "row 10, column E: this is out of line",
        ),
        (
            {"hydrostatics": [*hydrostatic_rows(), planted(hydrostatic_rows(), 9, 3, lambda value: 4.1)[9]]},
            "also in row 10",
        ),
        (
            {"cross_curves": planted(cross_curve_rows(), 9, 6, lambda value: -value)},
            "kn.csv, row 10, column G: this is out of line",
        ),
    ],
)
def test_a_fault_is_warned_of_and_only_what_rests_on_it_is_withheld(tables, warning):
    conditions = [
        {"name": "On it"},
        {"name": "Clear", "weights": [{"name": "Load", "weight": 300, "lcg": 20, "vcg": 3}]},
    ]
    result = assess(tabled(**tables, conditions=conditions))
    assert [condition.status for condition in result.conditions] == ["incomplete", "pass"]
    assert [warning in each for each in result.warnings] == [True]


def test_immersion_in_the_wrong_unit_is_found():
    ship = tabled([[*hydrostatic_rows()[0][:6], "TPI"], *(row[:7] for row in hydrostatic_rows()[1:])])
    assert np.isnan(form_table(ship, [3]).rows[0].displacement)
    assert "as fast as its immersion column says" in ship.warnings[0]


@pytest.mark.parametrize(
    ("sheets", "warning"),
    [
        (
            {"Trim 2": hydrostatic_rows(1.0)},
            'sheet "Trim 2", row 2: the table for a trim of 2 m repeats that for a trim of 1 m',
        ),
        ({"Trim 2": hydrostatic_rows(-2.0)}, "as if its trim had lost a minus sign"),
    ],
)
def test_one_trims_sheet_under_anothers_name(sheets, warning):
    content = workbook(**{f"Trim {trim:g}": hydrostatic_rows(trim) for trim in (-1.0, 0.0, 0.5, 1.0)}, **sheets)
    ship = tabled(content, lightship=light(lcg=19.8))
    assert assess(ship).status == "pass"
    assert warning in ship.warnings[0]
    assert np.isnan(ship.engine.form(4, 1.5).lcb)


def test_the_workboats_readings_from_a_table():
    vessel = from_path(WORKBOAT / "vessel.toml").parse()
    rows = [["Weight moved", "Distance", "Pendulum Forward", "Midships", "Aft reading"]]
    rows += [[*next(iter(move.shift.items()), ("", "")), *map(str, move.readings)] for move in vessel.test.moves]
    original = (WORKBOAT / "vessel.toml").read_text()
    changed = original[: original.index("moves = [")] + 'moves = "moves.csv"'
    assert from_bytes(changed.encode(), "v.toml", lambda name: text(rows).encode()).parse().test == vessel.test


def test_a_blank_trim_with_no_row_above_it_is_named():
    level, trimmed = hydrostatic_rows(0.0), hydrostatic_rows(0.5)
    rows = [[*level[0], "Trim"], *([*row, ""] for row in level[1:]), *([*row, 0.5] for row in trimmed[1:])]
    ship = tabled(text(rows).encode())
    assert ship.engine.form(4, 0).lcb == pytest.approx(20)
    assert "this row has no trim, and was read as level" in " ".join(ship.warnings)
