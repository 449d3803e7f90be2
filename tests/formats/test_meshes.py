"""What goes wrong in other programs: each is repaired and told of, or refused with its place."""

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from manifold3d import Manifold

from stability.formats.meshes.topology import BrokenMesh
from stability.formats.parts import FileParts
from stability.formats.validation import validated
from stability.naval.errors import InputError
from stability.naval.geometry.clipping import area_vectors, wet_faces
from tests.paths import WORKBOAT
from tests.shapes import box, prism, ship_of, stl, vessel_with

BOX = box(40, 10, 5)
BOAT = np.array(trimesh.load_mesh(WORKBOAT / "hull.stl").triangles)
PARTICULARS = {
    "name": "W",
    "units": "us",
    "aft_perpendicular": 0,
    "forward_perpendicular": 78.1,
    "beam": 25.1,
    "depth": 10.1,
}
VOLUME_AT_5_05 = 5359.5285 * 0.3048**3  # from the reference case


def without(faces, normal):
    areas = area_vectors(faces)
    return faces[areas @ normal < 0.9 * np.linalg.norm(areas, axis=1)]


def starboard(faces):
    return wet_faces(faces, (0, 1, 0), 1e-12)[0]


def sheet(corners):
    return np.array(corners, dtype=float)[[[0, 1, 2], [0, 2, 3]]]


def finer(faces):
    return np.array(trimesh.Trimesh(**trimesh.triangles.to_kwargs(faces)).subdivide().triangles)


def solid(manifold):
    mesh = manifold.to_mesh64()
    return np.array(mesh.vert_properties)[np.array(mesh.tri_verts)]


def workboat(content, name="hull.stl", **hull):
    return ship_of(PARTICULARS | {"hull": {"file": name, **hull}}, {name: content})


REPAIRS = {
    "all normals flipped": (BOX[:, ::-1], "turned outward: 12"),
    "some normals flipped": (np.concatenate([BOX[:5, ::-1], BOX[5:]]), "turned outward: 5"),
    "repeated faces": (np.concatenate([BOX, BOX[:3], BOX[4:6, ::-1]]), "repeated faces left out: 5"),
    "the whole hull twice": (np.concatenate([BOX, BOX]), "repeated faces left out: 12"),
    "unwelded": (BOX + np.random.default_rng(0).uniform(-1e-7, 1e-7, BOX.shape), "seams"),
    "a seam of unlike patches": (np.concatenate([BOX[2:], finer(BOX[:2])]), "seams"),
    "a body inside": (np.concatenate([BOX, box(5, 2, 1, (10, 0, 0.5))]), "counted once"),
    "a body inside, facing in": (np.concatenate([BOX, box(39, 9, 4, (0.5, 0, 0.5))[:, ::-1]]), "counted once"),
    "two bodies that overlap": (np.concatenate([box(25, 10, 5), box(25, 10, 5, (15, 0, 0))]), "counted once"),
    "two bodies that touch": (np.concatenate([box(20, 10, 5), box(20, 10, 5, (20, 0, 0))]), "inner faces"),
    "an internal deck": (
        np.concatenate([box(40, 10, 1), without(box(40, 10, 4, (0, 0, 1)), (0, 0, -1))]),
        "inner faces",
    ),
    "a loose bulkhead": (
        np.concatenate([BOX, sheet([(9, -5, 0), (9, 5, 0), (9, 5, 5), (9, -5, 5)])]),
        "inner faces",
    ),
    "a loose deck": (np.concatenate([BOX, sheet([(1, -4, 3), (39, -4, 3), (39, 4, 3), (1, 4, 3)])]), "inner faces"),
    "no deck": (without(BOX, (0, 0, 1)), "closed at the sheer"),
    "half a hull": (starboard(BOX), "mirrored"),
    "half a hull, a hair off": (starboard(BOX) + np.array([0, 0.02, 0]) * (starboard(BOX)[..., 1:2] > -1), "mirrored"),
    "half a hull, closed": (box(40, 5, 5, (0, 2.5, 0)), "mirrored"),
    "half a hull with no deck": (without(starboard(BOX), (0, 0, 1)), "closed at the sheer"),
}


@pytest.mark.parametrize("case", REPAIRS)
def test_it_is_repaired_to_the_same_box_and_the_user_is_told(case):
    faces, note = REPAIRS[case]
    ship = vessel_with(faces, beam=10)
    form = ship.engine.form(2)
    found = form.volume, form.bmt, form.wetted_surface, ship.engine.solid.volume
    assert found == pytest.approx((800, 100 / 24, 600, 2000), rel=1e-6)
    assert note in " ".join(ship.warnings)


def test_a_sound_mesh_draws_no_warning():
    ship = workboat(stl(BOAT))
    assert (ship.engine.form(5.05 * 0.3048).volume, ship.warnings) == (pytest.approx(VOLUME_AT_5_05), [])


def test_a_skeg_and_a_deckhouse_count_once():
    faces = np.concatenate([BOX, box(10, 1, 2, (0, 0, -1)), box(10, 6, 3, (10, 0, 5))])
    assert vessel_with(faces).engine.solid.volume == pytest.approx(2000 + 10 + 180)


def test_half_a_real_hull_is_closed_along_her_sheer():
    whole = workboat(stl(BOAT)).engine.solid.volume
    assert workboat(stl(without(starboard(BOAT), (0, 0, 1)))).engine.solid.volume == pytest.approx(whole, rel=1e-4)


def test_one_hull_of_a_catamaran_is_mirrored():
    assert vessel_with(box(20, 2, 3, (0, 4, 0)), beam=10).engine.form(1).bmt == pytest.approx(4**2 + 2**2 / 12)


def test_heights_from_a_waterline_are_caught():
    with pytest.raises(InputError, match=r"not near the baseline.*shift = \[0.0, 0.0, 5.0\]"):
        workboat(stl(BOAT - [0, 0, 5])).read_parts()


def test_a_u_shaped_waterplane():
    slotted = Manifold.cube((40, 10, 5)) - Manifold.cube((20, 4, 9)).translate((-1, 3, -1))
    form = vessel_with(solid(slotted.translate((0, -5, 0)))).engine.form(2)
    assert (form.waterplane_area, form.bmt * form.volume) == pytest.approx((400 - 76, (40 * 10**3 - 19 * 4**3) / 12))


@pytest.mark.parametrize(
    ("faces", "cause"),
    [
        (without(BOX, (0, 0, -1)), r"open along 4 edges.*z = 0\.00 m"),
        (without(BOX, (-1, 0, 0)), r"open along 4 edges.*x = 0\.00"),
        (
            np.concatenate([box(40, 3, 5, (0, 3.5, 0)), without(box(40, 3, 5, (0, -3.5, 0)), (0, 0, -1))]),
            "open along 4",
        ),
        (
            solid(Manifold.cube((40, 10, 5)) - Manifold.cube((39.8, 9.8, 9)).translate((0.1,) * 3)) - [0, 5, 0],
            "outer skin",
        ),
        (prism([(-5, 0), (5, 0), (5, 4), (-1, 4), (-1, 1), (1, 1), (1, 5), (-5, 5)], 40), "passes through itself"),
    ],
    ids=["no bottom", "no transom", "one hull of two leaks", "two skins", "self-intersecting"],
)
def test_it_is_refused_with_the_place_shown(faces, cause):
    with pytest.raises(BrokenMesh, match=cause) as raised:
        vessel_with(faces).engine.form(2)
    assert len(raised.value.edges)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.stl", {}),
        ("a.STL", {"file_type": "stl_ascii"}),
        ("a.obj", {}),
        ("a.ply", {}),
        ("a.ply", {"encoding": "ascii"}),
    ],
)
def test_each_format(name, options):
    content = trimesh.load_mesh(WORKBOAT / "hull.stl").export(**{"file_type": name[2:], **options})
    ship = workboat(content if isinstance(content, bytes) else content.encode(), name)
    assert ship.engine.form(5.05 * 0.3048).volume == pytest.approx(VOLUME_AT_5_05, rel=1e-6)


@pytest.mark.parametrize("name", ["a.stl", "a.obj", "a.ply"])
def test_a_file_that_is_cut_short_is_never_read_as_whole(name):
    content = trimesh.load_mesh(WORKBOAT / "hull.stl").export(file_type=name[2:])
    with pytest.raises(InputError):
        workboat(
            (content if isinstance(content, bytes) else content.encode())[: len(content) * 6 // 10], name
        ).engine.form(1)


def test_the_wrong_unit_is_caught_and_the_right_one_suggested():
    with pytest.raises(InputError, match=r'23,804.88 ft long, but the particulars say 78.1.*units = "mm"'):
        workboat(stl(BOAT * 304.8)).engine.form(1)


@given(
    st.sampled_from(["m", "mm", "ft", "in"]),
    st.sampled_from([(0, 1, 2), (1, 2, 0), (2, 0, 1), (0, 2, 1), (1, 0, 2)]),
    st.sampled_from([(1, 1), (-1, 1), (1, -1), (-1, -1)]),
    st.sampled_from([0, 39.05]),
)
def test_the_suggested_unit_and_axes_put_her_right(unit, order, signs, origin):
    scale = 0.3048 / {"m": 1, "mm": 0.001, "ft": 0.3048, "in": 0.0254}[unit]
    content = stl((((BOAT - [origin, 0, 0]) * [signs[0], 1, signs[1]]) * scale)[..., order])
    keys = FileParts(validated(PARTICULARS | {"hull": {"file": "a.stl"}}), lambda name: content).suggestion()
    form = workboat(content, **keys.model_dump(exclude_none=True)).engine.form(5.05 * 0.3048)
    assert (form.volume, form.lcb / 0.3048) == pytest.approx((VOLUME_AT_5_05, 36.4512), rel=1e-5)
