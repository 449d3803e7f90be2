"""A hull is only what keeps the sea out."""

import tomllib
from pathlib import Path

import numpy as np
import pytest
from manifold3d import Manifold

from stability.formats.meshes.booleans import faces_of, solid_of
from stability.formats.meshes.lofting import loft_halves
from stability.formats.meshes.topology import BrokenMesh
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.geometry.clipping import area_vectors
from tests.formats.test_meshes import finer, sheet, without
from tests.shapes import box, ship_of, vessel_with

FILES = Path(__file__).parents[1] / "faults" / "files"
FOOT = 0.3048
HULL = box(20, 6, 2)
EDGE = [[0, 3, 2], [20, 3, 2]]


def case(name, content=None, hull=None, **keys):
    data = tomllib.loads((FILES / name / "vessel.toml").read_text()) | keys
    data["hull"] = {key: value for key, value in (data["hull"] | (hull or {})).items() if value}
    file = data["hull"]["file"]
    return ship_of(data, {file: content or (FILES / name / file).read_bytes()})


def of(*bodies, hull=None, **keys):
    keys = {"beam": 6, "depth": 2, "hull": {"file": "hull.stl", **(hull or {})}} | keys
    return vessel_with(np.concatenate(bodies), **keys)


def volume(ship, draft=None):
    return ship.engine.form(draft).volume if draft else ship.engine.solid.volume


def told(ship):
    ship.read_parts()
    return " ".join(ship.warnings)


@pytest.mark.parametrize("name", ["bulwark-mesh", "bulwark-offsets"])
def test_a_bulwark_gives_no_buoyancy_but_catches_the_wind(name):
    ship = case(name)
    assert volume(ship) == pytest.approx(240)
    assert ship.engine.side_view.area() == pytest.approx(20 * 2.6)
    assert "no buoyancy" in told(ship)
    assert assess(ship).status == "fail"
    assert volume(case(name, hull={"above_deck": "watertight"})) == pytest.approx(312)


def test_with_only_a_depth_it_asks():
    with pytest.raises(InputError, match=r"hull.above_deck: .*0.60 m above the depth of 2.00 m"):
        case("bulwark-mesh", deck_edge=[]).read_parts()
    assert volume(case("bulwark-mesh", hull={"above_deck": "open"}, deck_edge=[])) == pytest.approx(240)
    assert volume(case("bulwark-offsets", deck_edge=[])) == pytest.approx(240)


def test_the_cut_follows_the_sheer_in_feet_with_x_running_aft():
    edge = [[0, -10, 9], [30, -10, 7], [60, -10, 8]]
    faces = loft_halves([(x, np.array([(10, 0), (10, z + 3)])) for x, _, z in edge], paired=True)
    ends = {"aft_perpendicular": 60, "forward_perpendicular": 0}
    ship = of(faces, units="us", beam=20, depth=7, deck_edge=edge, **ends)
    assert volume(ship) == pytest.approx(20 * 30 * (8 + 7.5) * FOOT**3)


def test_a_house_inside_the_bulwark_is_kept():
    ship = of(box(20, 6, 2.8), box(5, 3, 2.5, (8, 0, 2)), deck_edge=EDGE)
    assert volume(ship) == pytest.approx(240 + 37.5)


def test_a_bulwark_of_no_thickness_is_not_decked_over():
    wall = without(without(box(20, 6, 0.8, (0, 0, 2)), (0, 0, 1)), (0, 0, -1))
    assert volume(of(HULL, wall, deck_edge=EDGE)) == pytest.approx(240)


def test_a_bulwark_along_half_the_deck_is_asked_about():
    bodies = HULL, box(10, 6, 0.9, (0, 0, 2))
    with pytest.raises(InputError, match="above the deck edge"):
        of(*bodies, deck_edge=EDGE).read_parts()
    assert volume(of(*bodies, deck_edge=EDGE, hull={"above_deck": "open"})) == pytest.approx(240)


@pytest.mark.parametrize(("start", "edge"), [(7.5, []), (7.5, EDGE), (15, EDGE)])
def test_a_short_bulwark_is_asked_about_amidships_or_against_a_deck_edge(start, edge):
    bodies = HULL, box(5, 6, 1, (start, 0, 2))
    with pytest.raises(InputError, match="above_deck"):
        of(*bodies, deck_edge=edge).read_parts()
    answers = (of(*bodies, deck_edge=edge, hull={"above_deck": each}) for each in ("open", "watertight"))
    assert [volume(each) for each in answers] == pytest.approx([240, 270])


def sheered(*heights):
    return loft_halves([(x, np.array([(3, 0), (3, z)])) for x, z in heights], paired=True)


SHEER = sheered((0, 2.4), (10, 2), (20, 3))


def asked_then_answered(bodies, edge):
    with pytest.raises(InputError, match="above_deck"):
        of(*bodies, deck_edge=edge).read_parts()
    return [volume(of(*bodies, deck_edge=edge, hull={"above_deck": each})) for each in ("open", "watertight")]


@pytest.mark.parametrize("edge", [[], EDGE])
@pytest.mark.parametrize(
    ("bodies", "whole"),
    [
        ([HULL, box(5, 6, 2, (15, 0, 2))], 300),
        ([HULL, box(16, 6, 2.2, (2, 0, 2))], 451.2),
        ([box(20, 6, 3.8)], 456),
        ([box(20, 6, 2.8), box(5, 6, 2, (15, 0, 2.8))], 396),
        ([sheered((0, 3), (10, 3), (20, 5))], 420),
    ],
    ids=["forecastle", "house from side to side", "all along", "beyond a low bulwark", "rising to the bow"],
)
def test_a_side_of_any_height_gives_no_buoyancy_unasked(bodies, whole, edge):
    assert asked_then_answered(bodies, edge) == pytest.approx([240, whole])


@pytest.mark.parametrize(
    ("bodies", "whole"),
    [
        ([HULL, box(5, 6, 1, (15, 0, 2))], 270),
        ([HULL, box(4, 6, 0.5, (0, 0, 2))], 252),
        ([HULL, box(1, 6, 1, (19, 0, 2))], 246),
        ([HULL, box(3, 6, 1, (2, 0, 2))], 258),
        ([sheered((0, 2), (12, 2), (15, 2.9), (20, 2.9))], 275.1),
        ([sheered((0, 2.4), (10, 2), (15, 2.5), (15.1, 3.31), (20, 3.8))], 282 + 6 * 0.8 * 4.95),
    ],
    ids=["bow", "stern", "stem", "quarter", "faired in", "on the sheer"],
)
def test_a_bulwark_toward_an_end_is_asked_about_with_no_deck_edge(bodies, whole):
    assert asked_then_answered(bodies, []) == pytest.approx([240, whole])


@pytest.mark.parametrize("edge", [[], [[9, 3, 2], [10, 3, 2]]])
def test_high_sheer_is_kept_and_told_where_no_deck_edge_says_otherwise(edge):
    ship = of(SHEER, deck_edge=edge)
    assert volume(ship) == pytest.approx(282)
    assert "taken as sheer" in told(ship)


def test_sheer_above_the_deck_edge_is_asked_about():
    assert asked_then_answered([SHEER], EDGE) == pytest.approx([240, 282])


@pytest.mark.parametrize("edge", [[], EDGE])
def test_a_trunk_is_neither_refused_nor_cut(edge):
    assert volume(of(HULL, box(16, 4, 1, (2, 0, 2)), deck_edge=edge)) == pytest.approx(304)


def test_a_forecastle_that_the_deck_edge_runs_over_is_kept():
    edge, forecastle = [[0, 3, 2], [15, 3, 2], [15, 3, 4], [20, 3, 4]], box(5, 6, 2, (15, 0, 2))
    assert volume(of(HULL, forecastle, deck_edge=edge)) == pytest.approx(300)
    railed = of(box(20, 6, 2.8), forecastle, deck_edge=edge, hull={"above_deck": "open"})
    assert volume(railed) == pytest.approx(300)


def test_a_hull_on_its_deck():
    assert (
        'on its deck, since it is flat underneath and shaped on top. Check its unit and axes: units = "m", up = "-z"'
        in told(case("upside-down-hint"))
    )
    with pytest.raises(InputError, match='up = "-z"'):
        case("upside-down-hint", hull=dict.fromkeys(["units", "up", "along", "shift"])).read_parts()
    right = case("upside-down-hint", hull={"up": "-z"})
    assert volume(right, 1.5) == pytest.approx(142.83, abs=0.005)
    assert not told(right)


def test_no_hint_is_given_that_does_not_fit():
    with pytest.raises(InputError, match=r"0.40 m long.*No unit or set of axes explains"):
        case("hint-does-not-fit").read_parts()


def test_a_well():
    assert "taken as flooded" in told(case("dry-well"))
    dry, flooded = (case("dry-well", hull={"wells": answer}) for answer in ("dry", "flooded"))
    assert (volume(dry, 1.5), volume(flooded, 1.5)) == pytest.approx((180, 132))
    assert volume(dry) == pytest.approx(360, rel=1e-5)
    assert not told(flooded)


def test_a_cockpit_is_dry_to_its_lowest_rim_and_a_moon_pool_never():
    cockpit, pool = (Manifold.cube((4, 2, 9)).translate(at) for at in ((2, -1, 1), (12, -1, -1)))
    faces = faces_of(solid_of(SHEER) - cockpit - pool)
    wedge = 2 * 4 * 0.16 / 2
    assert volume(of(faces, hull={"wells": "dry"})) == pytest.approx(282 - wedge - 8 * 2.4, rel=1e-5)
    assert "well" not in told(of(faces_of(solid_of(SHEER) - pool)))


@pytest.mark.parametrize("kind", ["obj", "ply"])
def test_warped_quads_stay_symmetric(kind):
    text = (FILES / "warped-quads" / "hull.obj").read_text()
    if kind == "ply":
        rows = [line.split() for line in text.splitlines()]
        text = "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\n"
        text += "element face 6\nproperty list uchar int vertex_indices\nend_header\n"
        text += "".join(" ".join(row[1:]) + "\n" for row in rows[:8])
        text += "".join("4 " + " ".join(str(int(each) - 1) for each in row[1:]) + "\n" for row in rows[8:])
    solid = case("warped-quads", text.encode(), {"file": f"hull.{kind}"}).engine.solid
    assert (solid.volume, solid.center[1]) == pytest.approx((330, 0), abs=1e-9)


def test_plates_of_no_thickness():
    assert volume(case("two-sided-plate"), 1.5) == pytest.approx(174)
    corners = [(2, 0, 0), (18, 0, 0), (18, 0, -0.8), (2, 0, -0.8)]
    for other in ([], [sheet(np.roll(corners, 1, axis=0)[::-1])], [finer(sheet(corners))[:, ::-1]]):
        assert volume(of(HULL, sheet(corners), *other)) == pytest.approx(240)


@pytest.mark.parametrize("sunk", [0, 0.2])
@pytest.mark.parametrize("length", [1, 12])
def test_a_skeg_that_is_open_at_its_root(length, sunk):
    skeg = without(box(length, 0.4, 0.5 + sunk, (2, 0, -0.5)), (0, 0, 1))
    assert volume(of(HULL, skeg)) == pytest.approx(240 + length * 0.2)


def test_a_refusal_points_at_the_hole_and_not_at_a_fin():
    fin = sheet([(0, -3, 0), (20, -3, 0), (20, -3, -0.5), (0, -3, -0.5)])
    with pytest.raises(BrokenMesh, match=r"open along 4 edges.* x = 20.00, y = 0.00, z = 0.00"):
        of(without(HULL, (1, 0, 0)), fin).read_parts()


@pytest.mark.parametrize(
    "change",
    [
        ("", ""),
        ("Station,,", ",,"),
        ("Diagonals,A,3-0-0,3-0-0,3-0-0", "Diagonals,1,3-0-0,3-0-0,3-0-0\n,2,2-0-0,2-0-0,2-0-0"),
        ("Diagonals,A", ",Diag. A"),
        ("Diagonals,A", "Diagonals\n,A"),
    ],
)
def test_offsets_with_diagonals(change):
    text = (FILES / "offsets-with-diagonals" / "offsets.csv").read_text().replace(*change)
    ship = case("offsets-with-diagonals", text.encode())
    assert volume(ship, 2 * FOOT) == pytest.approx(240 * FOOT**3)
    assert "was not used" in told(ship)


@pytest.mark.parametrize(
    "text",
    [
        ",WL 0,WL 2,WL 4\n0,2,3,4\n10,2,3,4\n20,2,3,4",
        ",0,10,20\nWL 0,2,2,2\nWL 2,3,3,3\nWL 4,4,4,4",
        ",0,2,4\n0,2,3,4\n10,2,3,4\n20,2,3,4",
        ",0,10,20\n0,2,2,2\n2,3,3,3\n4,4,4,4",
    ],
)
def test_offsets_with_a_blank_corner(text):
    assert volume(case("offsets-with-diagonals", text.encode())) == pytest.approx(480 * FOOT**3)


def test_a_hull_of_loose_plates_is_not_read_as_its_keel_alone():
    plates = HULL + 0.05 * np.sign(area_vectors(HULL))[:, None]
    with pytest.raises(BrokenMesh, match="water would get in"):
        of(plates, box(10, 0.3, 0.4, (5, 0, -0.5))).read_parts()
