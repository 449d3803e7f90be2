"""Offsets in each layout, of one hull with closed forms: 40 long, a vee bottom 1 deep, and wall sides to 5."""

import re

import pytest

from stability.formats.tables.writing import as_xlsx
from stability.naval.errors import InputError
from tests.paths import ROOT
from tests.shapes import ship_of

BY_WATERLINES = "Station,x,WL 0,WL 1,WL 3,WL 5\n0,0,0,5,5,5\n1,20,0,5,5,5\n2,40,0,5,5,5\n"
LAYOUTS = {
    "stations by waterlines": BY_WATERLINES,
    "hyphens": BY_WATERLINES.replace("WL ", "WL-"),
    "bare waterline heights": "x,0,1,5\n0,0,5,5\n40,0,5,5\n",
    "waterlines by stations": "Station,0,20,40\nWL 0,0,0,0\nWL 1,5,5,5\nWL 5,5,5,5\n",
    "waterlines, with keel and sheer": "x,Keel height,WL 1,Sheer height,Sheer half-breadth\n0,0,5,5,5\n40,0,5,5,5\n",
    "chine and sheer": "x,Keel z,Chine y,Chine z,Sheer y,Sheer z\n0,0,5,1,5,5\n40,0,5,1,5,5\n",
    "a loftsman's table": "Station,,0-0-0,40-0-0\nHeights,Sheer,5-0-0,5-0-0\n,Chine,1-0-0,1-0-0\n,Keel,0-0-0,0-0-0\n"
    "Half-breadths,Sheer,5-0-0,5-0-0\n,Chine,5-0-0,5-0-0\n",
    "points": "x,y,z\n0,0,0\n0,5,1\n0,5,5\n40,0,0\n40,2.5,0.5\n40,5,1\n40,5,5\n",
    "points in inches, downward": "X (in);Y (in);Z (in)\n0;60;60\n0;60;12\n0;0;0\n480;60;60\n480;60;12\n480;0;0\n",
    "points on both sides": "x,y,z\n"
    + "".join(f"{x},{at}\n" for x in (0, 40) for at in ("0,0", "5,1", "5,5", "-5,5", "-5,1")),
}


def form(content, name="offsets.csv", **hull):
    return ship_of({"name": "V", "units": "us", "hull": {"file": name, **hull}}, {name: content}).engine.form(
        3 * 0.3048
    )


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(layout):
    found = form(LAYOUTS[layout].encode())
    assert (found.volume / 0.3048**3, found.bmt / 0.3048) == pytest.approx((40 * 25, 10**3 / 12 / 25))


@pytest.mark.parametrize(
    ("inner", "area"),
    [("5,0", 30), ("4,1", 30 - 4 - 2), ("4,1.2", 30 - 4.8 - 2.2)],
    ids=["flat", "chine flat", "reverse"],
)
def test_lines_are_taken_round_the_section_whatever_their_heights(inner, area):
    outer = "5,0" if area == 30 else "5,1"
    rows = "".join(f"{x},5,5,{outer},{inner},0\n" for x in (0, 40))
    found = form(f"x,Sheer y,Sheer z,Outer y,Outer z,Inner y,Inner z,Keel z\n{rows}".encode())
    assert found.volume / 0.3048**3 == pytest.approx(40 * area)


def test_the_examples_in_the_manual_are_read():
    first, second, _ = re.findall(r"```csv\n(.*?)```", (ROOT / "docs" / "offsets.md").read_text(), re.DOTALL)
    for example in (first, second):
        ship = ship_of({"name": "V", "units": "us", "hull": {"file": "o.csv"}}, {"o.csv": example.encode()})
        assert ship.engine.extents()[1] / 0.3048 == pytest.approx((10, 5 + 2 / 12, 6))


def test_a_workbook_in_another_unit():
    rows = [["x", 0, 304.8, 1524], [0, 0, 1524, 1524], [12192, 0, 1524, 1524]]
    assert form(as_xlsx(rows), "offsets.xlsx", units="mm").volume / 0.3048**3 == pytest.approx(1000)


def test_between_stations_she_is_ruled():
    # The beam falls evenly from 10 to nothing, so the volume is half the prism's.
    found = form(b"x,Keel z,Chine y,Chine z,Sheer y,Sheer z\n0,0,5,1,5,5\n40,0,0,1,0,5\n")
    assert (found.volume / 0.3048**3, found.tcb) == pytest.approx((500, 0))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (BY_WATERLINES.replace("1,20,0,5", "1,20,0,five"), 'row 3, column D: "five" is not a number'),
        (BY_WATERLINES.replace("1,20,0,5", "1,20,0,-5"), "half-breadths is negative"),
        ("x,Keel z,Sheer y,Sheer z\n0,5,5,0\n40,5,5,0\n", 'measured down, set `up = "-z"`'),
        ("x,Keel z,Chine y\n0,0,5\n40,0,5\n", '"chine" has half-breadths but no heights'),
        ("x,Keel z,Chine y,Chine z\n0,0,5,1\n40,0,,1\n", "needs both a height and a half-breadth"),
        ("a,b\nc,d\n", "no offsets were found"),
    ],
)
def test_what_is_wrong_is_named(content, cause):
    with pytest.raises(InputError, match=cause):
        form(content.encode())


@pytest.mark.parametrize(("aft", "forward"), [(0, 40), (40, 0)])
def test_a_barge_with_rakes(aft, forward):
    rakes = {"bow_rake_length": 6, "bow_rake_height": 3, "stern_rake_length": 2, "stern_rake_height": 1}
    data = {
        "aft_perpendicular": aft,
        "forward_perpendicular": forward,
        "beam": 10,
        "depth": 3,
        "hull": {"barge": rakes},
    }
    found = ship_of({"name": "B", "units": "metric", **data}, {}).engine.form(3)
    assert found.volume == pytest.approx(10 * (120 - 9 - 1))
    assert abs(found.lcb - aft) == pytest.approx((120 * 20 - 9 * 38 - 1 * 2 / 3) / 110)
