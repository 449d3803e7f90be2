"""Wind profiles from drawings, against closed forms."""

import json
from math import pi

import pytest
import shapely

from stability.formats import limits
from stability.formats.cad import child
from stability.formats.vessel_file import from_bytes
from stability.naval.errors import InputError
from tests.cad_files import HOUSE, dxf

HEAD = 'name = "V"\nunits = "metric"\naft_perpendicular = 0\nforward_perpendicular = 20\n'


@pytest.fixture(autouse=True)
def in_place(monkeypatch):
    monkeypatch.setattr(child, "read_apart", lambda reader, *given: reader(*given))


def profile_of(content, **keys):
    table = "".join(f", {key} = {json.dumps(value)}" for key, value in keys.items())
    given = f'{{file = "side.dxf"{table}}}' if keys else '"side.dxf"'
    source = from_bytes(f"{HEAD}profile = {given}".encode(), "v.toml", lambda _: content)
    return shapely.union_all([shapely.Polygon(each) for each in source.parse().profile]), " ".join(source.warnings)


def house(space, scale=1, **attributes):
    space.add_lwpolyline([(x * scale, z * scale) for x, z in HOUSE], close=True, dxfattribs=attributes)


def lines_with_gaps(space):
    for start, end in (((4, 3), (4, 5)), ((10, 5), (4.0003, 5)), ((10, 3.0003), (10, 5)), ((4, 3), (10, 3))):
        space.add_line(start, end)


def standing_on_the_hull(space):
    space.add_lwpolyline([(0, 0), (20, 0), (20, 3), (0, 3)], close=True)
    space.add_lwpolyline([(4, 3), (4, 5), (10, 5), (10, 3)])


def awning(space):
    for x, z, wide, high in ((4, 3, 6, 1), (4, 4, 1, 2), (9, 4, 1, 2), (4, 6, 6, 1)):
        space.add_lwpolyline([(x, z), (x + wide, z), (x + wide, z + high), (x, z + high)], close=True)


def blocks(space):
    house(space.doc.blocks.new("House"))
    space.add_blockref("House", (0, 0))
    space.add_blockref("House", (22, 0), {"xscale": -1})


def dome(space):
    space.add_rational_spline([(7, 3), (7, 5), (5, 5)], [1, 0.5**0.5, 1], degree=2)
    space.add_arc((5, 3), 2, 90, 180)
    space.add_line((3, 3), (7, 3))


@pytest.mark.parametrize(
    ("draw", "area"),
    [
        (house, 12),
        (lines_with_gaps, 12),
        (standing_on_the_hull, 72),
        (awning, 16),
        (blocks, 24),
        (dome, 2 * pi),
        (lambda space: space.add_lwpolyline([(4, 3, 0), (8, 3, 1)], format="xyb", close=True), 2 * pi),
        (lambda space: space.add_ellipse((9, 5), (3, 0), 0.5), 4.5 * pi),
        (lambda space: (house(space), space.add_circle((6, 4), 0.5)), 12),
        (lambda space: space.add_polyline3d([(x, 0, z) for x, z in HOUSE], close=True), 12),
    ],
)
def test_areas(draw, area):
    shape, said = profile_of(dxf(draw))
    assert shape.area == pytest.approx(area, rel=1e-3)
    assert "open" not in said


@pytest.mark.parametrize(
    ("unit", "scale", "keys", "words"),
    [
        (4, 1000, {}, "it states mm, and was read in mm"),
        (1, 1 / 0.0254, {}, "was read in in"),
        (0, 1, {}, "it states no unit, and was read in m"),
        (4, 1 / 0.3048, {"units": "ft"}, "it states mm, and was read in ft"),
    ],
)
def test_units(unit, scale, keys, words):
    shape, said = profile_of(dxf(lambda space: house(space, scale), unit), **keys)
    assert shape.bounds == pytest.approx((4, 3, 10, 5))
    assert words in said


def test_end_for_end_and_shifted():
    assert profile_of(dxf(house), along="-x", shift=[20, 1])[0].bounds == pytest.approx((10, 4, 16, 6))


def test_layers_and_what_is_left_out():
    def draw(space):
        house(space, layer="House")
        space.add_line((7, 5), (7, 9), {"layer": "House"})
        space.add_text("Profile", dxfattribs={"layer": "House"})
        space.add_circle((15, 5), 1, {"layer": "Radar"})
        space.doc.layers.add("Old").freeze()
        house(space, 2, layer="OLD")

    shape, said = profile_of(dxf(draw))
    assert shape.area == pytest.approx(12 + pi, rel=1e-3)
    for words in ('hidden layers were left out: "Old"', 'TEXT on "House" (1)', 'LINE on "House" from x = 7.00'):
        assert words in said
    shape, said = profile_of(dxf(draw), layers=["house"])
    assert shape.area == pytest.approx(12)
    assert 'not chosen, and were left out: "Radar"' in said


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        (lambda: dxf(lambda space: space.add_lwpolyline(HOUSE)), {}, "no closed outline"),
        (lambda: dxf(house, 4), {}, "Check its unit"),
        (lambda: dxf(house), {"shift": [200, 0]}, "Check its unit"),
        (lambda: dxf(house), {"layers": ["Mast"]}, 'no layer "Mast"'),
        (lambda: dxf(house), {"unit": "m"}, "profile.unit"),
        (lambda: dxf(house)[:-900], {}, "cut short"),
        (lambda: b"AC1032\0\0\0", {}, "DWG"),
    ],
)
def test_refusals(content, keys, words):
    with pytest.raises(InputError, match=words):
        profile_of(content(), **keys)


@pytest.mark.parametrize("end", [b"  \n", b" \r\n", b"\r"])
def test_padded_lines(end):
    assert profile_of(dxf(house).replace(b"\n", end))[0].area == pytest.approx(12)


@pytest.mark.parametrize("limit", ["DRAWING_BYTES", "DRAWING_POINTS", "PROFILE_CORNERS"])
def test_limits(limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(InputError, match="limit of 3"):
        profile_of(dxf(house))
