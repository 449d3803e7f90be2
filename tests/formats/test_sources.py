"""Workbooks, printouts and PDFs give the cells that a reader of them would see."""

from contextlib import suppress
from io import BytesIO
from pathlib import Path
from random import Random
from zipfile import ZipFile

import pytest
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from stability.formats.tables.sheets import chosen, every_sheet, sheet_names
from stability.formats.vessel_file import from_bytes
from stability.naval.errors import InputError

BOOKS, FAULTS = Path(__file__).with_name("workbooks"), Path(__file__).parents[1] / "faults" / "files"
WEIGHTS = [["Item", "Weight", "LCG", "TCG", "VCG"], ["Stores", 12.5, 18.25, -1.5, 4.75], ["Deck load", 30, 21, 0.5, 6]]
READ = [("Stores", 12.5, 18.25, -1.5, 4.75), ("Deck load", 30, 21, 0.5, 6)]
BOX = [
    [draft, round(512.5 * draft, 2), 25.0, draft / 2, round(draft / 2 + 25 / 3 / draft, 3)]
    for draft in (1.5, 1.75, 2.0, 2.25)
]
HYDROSTATICS = [["Draft (m)", "Displacement (t)", "LCB", "VCB", "KMT"], *BOX]
HEAD = 'name = "B"\nunits = "metric"\naft_perpendicular = 0\nforward_perpendicular = 50\n'


def ods(**sheets):
    def cell(value):
        if isinstance(value, str):
            text = f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
            return value if value.startswith("<") else text
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    def row(cells):
        hidden = ' table:visibility="collapse"' * (cells[0] == "Deck load")
        return f"<table:table-row{hidden}>{''.join(map(cell, cells))}</table:table-row>"

    tables = "".join(
        f'<table:table table:name="{name}">{"".join(map(row, rows))}</table:table>' for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with ZipFile(output := BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return output.getvalue()


def pdf(*pages, font="Helvetica", turn="1 0 0 1 0 0"):
    """Each cell is set by itself, column by column, as a word processor may do."""
    writer, output = PdfWriter(), BytesIO()
    keys = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": f"/{font}"}
    fonts = DictionaryObject(
        {NameObject("/F"): DictionaryObject({NameObject(k): NameObject(v) for k, v in keys.items()})}
    )
    for rows in pages:
        page, stream = writer.add_blank_page(700, 700), DecodedStreamObject()
        placed = sorted(
            (40 + 100 * x, 650 - 13 * y, str(each)) for y, row in enumerate(rows) for x, each in enumerate(row)
        )
        stream.set_data(
            (f"{turn} cm " + "".join(f"BT /F 9 Tf {x} {y} Td ({each}) Tj ET " for x, y, each in placed)).encode()
        )
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        page.replace_contents(stream)
    writer.write(output)
    return output.getvalue()


def cells(content, sheet=None):
    content = content.encode() if isinstance(content, str) else content
    return [row for _, row in chosen(every_sheet(content, "t", [], sheet), sheet, [])[0].rows]


def weights(content, sheet=None):
    source = f'{{file = "w", sheet = "{sheet}"}}' if sheet else '"w"'
    file = from_bytes(f'{HEAD}conditions = [{{name = "C", weights = {source}}}]'.encode(), "v.toml", lambda _: content)
    return [
        (each.name, each.weight, each.lcg, each.tcg, each.vcg) for each in file.parse().conditions[0].weights
    ], file.warnings


def case(name):
    return from_bytes(
        (FAULTS / name / "vessel.toml").read_bytes(), "v.toml", lambda file: (FAULTS / name / file).read_bytes()
    )


def test_a_formula_with_no_value_is_refused():
    with pytest.raises(InputError, match="recalculate it, and save it"):
        case("formula-with-no-value").parse()
    unvalued = ods(A=[*WEIGHTS, ["Crane", 1, 2, '<table:table-cell table:formula="of:=1/2"/>', 3]])
    for content in (unvalued, (BOOKS / "uncalculated.xls").read_bytes(), (BOOKS / "zeros.xlsx").read_bytes()):
        with pytest.raises(InputError, match=r"column [DE].*no value"):
            weights(content)


def test_a_hidden_row_is_named():
    (file := case("hidden-row")).parse()
    assert any("is hidden" in warning for warning in file.warnings)


@pytest.mark.parametrize(
    ("content", "hidden"),
    [
        ((BOOKS / "weights.xls").read_bytes(), ["row 4", "column E"]),
        (ods(Departure=WEIGHTS, Arrival=WEIGHTS[:2]), ["row 3"]),
    ],
    ids=["xls", "ods"],
)
def test_a_list_is_read_from_its_chosen_sheet(content, hidden):
    assert sheet_names(content, "w") == ["Departure", "Arrival"]
    found, warnings = weights(content, "Departure")
    assert found == READ
    assert all(f"{each} is hidden" in " ".join(warnings) for each in hidden)
    assert weights(content, "Arrival") == (READ[:1], [])
    with pytest.raises(InputError, match='no sheet "Arival"'):
        weights(content, "Arival")


def test_an_error_value_is_not_a_blank():
    error = '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value=""><text:p>#DIV/0!</text:p></table:table-cell>'  # noqa: E501
    with pytest.raises(InputError, match="column D"):
        weights(ods(A=[*WEIGHTS, ["Crane", 1, 2, error, 3]]))


def test_repeated_cells_are_limited():
    many = '<table:table-cell table:number-columns-repeated="900000000" office:value-type="float" office:value="1"/>'
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        cells(ods(A=[[many]]))


@pytest.mark.parametrize(
    ("name", "content", "sheet"),
    [
        ("h.ods", ods(Old=[HYDROSTATICS[0], [1, 2, 3, 4, 5]], New=HYDROSTATICS), "New"),
        ("h.pdf", pdf(WEIGHTS, [*HYDROSTATICS[:3], ["Page 2"]], [*BOX[2:], ["", "", 3]]), "Pages 2-3"),
    ],
    ids=["ods", "pdf"],
)
def test_hydrostatics_are_read_from_their_chosen_sheet(name, content, sheet):
    keys = f'{HEAD}hull = {{hydrostatics = "{name}", sheets = {{hydrostatics = "{sheet}"}}}}'
    with from_bytes(keys.encode(), "v.toml", lambda _: content).opened() as ship:
        assert ship.engine.form(2).volume == pytest.approx(1000)


def test_ruled_headings_of_two_lines():
    with case("ruled-two-line-headings").opened() as ship:
        assert ship.engine.form(2).volume == pytest.approx(900)


GHS = """\
12/03/19 10:15:02         Yard, Inc.                    Page 1
                HYDROSTATIC PROPERTIES
          No Trim, No Heel, VCG = 0.00

  LCF   Displacement   Buoyancy-Ctr.   Weight/
 Draft----Weight(LT)----LCB------VCB-----Inch------LCF-----KMT
 2.000       109.71    0.50f    1.000    4.57    12.34a  25.00
 3.000     1,164.57    0.25 a   1.500            12.30a  17.50
\f12/03/19 10:15:02         Yard, Inc.                    Page 2
 4.000     1,219.43             2.000    4.57    12.20a  14.00
 Distances in FEET.-------Specific Gravity = 1.025.
                Draft is from Baseline.
"""


def test_a_printout_keeps_each_value_in_its_column():
    rows = cells(GHS)
    assert [row for row in rows if len(row) > 1] == [
        ["LCF", "Displacement", "", "", "Weight/"],
        ["Draft", "Weight(LT)", "LCB", "VCB", "Inch", "LCF", "KMT"],
        ["2.000", "109.71", "0.50f", "1.000", "4.57", "12.34a", "25.00"],
        ["3.000", "1,164.57", "0.25 a", "1.500", "", "12.30a", "17.50"],
        ["4.000", "1,219.43", "", "2.000", "4.57", "12.20a", "14.00"],
    ]
    assert ["No Trim, No Heel, VCG = 0.00"] in rows
    assert rows[-2:] == [["Distances in FEET. Specific Gravity = 1.025."], ["Draft is from Baseline."]]


def test_a_column_that_is_wholly_blank_moves_nothing():
    text = "Item        Weight    LCG    TCG    VCG\n---------------------\nTank 1        12.5  18.25          4.75\n"
    text += "Deck load     30.0  21.00          6.00\n"
    assert weights(text.encode())[0] == [("Tank 1", 12.5, 18.25, 0, 4.75), ("Deck load", 30, 21, 0, 6)]
    assert cells(f"{text}Crew                21.00\n")[-1] == ["Crew", "", "21.00"]


def test_units_stay_under_their_headings():
    text = "     T     DISP     CB    KMT\n     m        t             m\n\n 1.000    512.5  1.000  8.833\n"
    assert cells(text)[1] == ["m", "t", "", "m"]


def test_heels_are_headings():
    text = """\
Displacement     Heel Angles in Degrees
 LONG TONS------10.00s-----20.00s-----30.00s
    100.00       1.50s      2.90s      4.10s
    200.00                  2.50s      3.90s
"""
    assert cells(text) == [
        ["Heel Angles in Degrees"],
        ["Displacement LONG TONS", "10.00s", "20.00s", "30.00s"],
        ["100.00", "1.50s", "2.90s", "4.10s"],
        ["200.00", "", "2.50s", "3.90s"],
    ]


@pytest.mark.parametrize("gap", [" ", "  ", "   "])
def test_a_short_row_among_ragged_columns_is_refused(gap):
    with pytest.raises(InputError, match="each row needs every cell"):
        cells("Item Weight LCG TCG VCG\nStores 12.5 18.25 -1.5 4.75\nCrane 3 21 6\n".replace(" ", gap))


@pytest.mark.parametrize("font", ["Helvetica", "Courier", "Times-Roman"])
@pytest.mark.parametrize("turn", ["1 0 0 1 0 0", "0 1 -1 0 700 0", "0 -1 1 0 0 700"])
def test_a_table_runs_over_the_pages_of_a_pdf(font, turn):
    content = pdf([["Deck cargo"], *WEIGHTS], [WEIGHTS[0], ["Crane 2", 3, 20, "", 9]], font=font, turn=turn)
    assert sheet_names(content, "w") == ["Page 1", "Page 2"]
    assert weights(content)[0] == [*READ, ("Crane 2", 3, 20, 0, 9)]
    assert weights(content, "Page 1")[0] == READ


def test_a_pdf_says_what_it_cannot_give():
    with pytest.raises(InputError, match="only a scan"):
        cells(pdf([]))
    with pytest.raises(InputError, match="pages 1 to 1"):
        cells(pdf(WEIGHTS), "Page 2")
    with pytest.raises(InputError, match="limit of 200 pages"):
        cells(pdf(*[[]] * 201))
    with pytest.raises(InputError, match="page 2, line 1, column 2"):
        weights(pdf(WEIGHTS, [["Crane", "1.2.3", 2, 3, 4]]))
    assert "were not read: 2" in weights(pdf(WEIGHTS, []))[1][0]


def test_headings_of_three_lines_keep_their_units():
    text = """\
  Mean
 draft   Displacement     TPC     MTC
  (m)        (t)        (t/cm) (t-m/cm)
 1.500          768.8    5.13    21.35
"""
    assert cells(text)[:2] == [["Mean draft", "Displacement", "TPC", "MTC"], ["(m)", "(t)", "(t/cm)", "(t-m/cm)"]]


def test_no_pattern_of_blanks_moves_a_value():
    chance, names, read = Random(1), ["Draft", "Displacement", "LCB", "TCB", "KB", "KM trans"], 0
    for _ in range(400):
        widths = [max(len(name), 6) + chance.randint(2, 6) for name in names]
        over, under = chance.choice("<^>"), chance.choice("<^>")
        rows = [
            [f"{chance.uniform(0, 200):.2f}" * (at < 2 or chance.random() > 0.3) for at in range(6)] for _ in range(3)
        ]
        lines = [
            "".join(f" {cell:{side}{width - 1}}" for cell, width in zip(row, widths, strict=True))
            for side, row in [(over, names), *((under, row) for row in rows)]
        ]
        with suppress(InputError):
            found = cells("\n".join(lines))
            assert [[*row, *[""] * (6 - len(row))] for row in found] == [names, *rows], "\n".join(["", *lines])
            read += 1
    assert read > 200


def test_a_damaged_printout_or_pdf_is_read_or_refused():
    chance = Random(2)
    for sound in [GHS.encode(), pdf(WEIGHTS, BOX)] * 100:
        content = bytearray(sound)
        for _ in range(5):
            content[chance.randrange(len(content))] = chance.choice(b" \n\f-|1a(")
        with suppress(InputError):
            cells(bytes(content))
