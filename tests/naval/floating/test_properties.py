"""What must not change when a hull is moved, mirrored, scaled, subdivided or measured in other units."""

import tomllib
from functools import cache

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

from stability.formats.results import as_data
from stability.formats.validation import validated
from stability.naval.assessment import assess
from stability.naval.description.vessel import Vessel
from stability.naval.floating.engine import STARBOARD
from stability.naval.floating.load import Load
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry.planes import LEVEL
from stability.naval.geometry.solid import Solid
from stability.naval.units import FOOT, LONG_TON
from tests.paths import CASES
from tests.shapes import box, ship_of

HEELS = np.array([-175, -120, -65, -20, 0, 8, 33, 90, 147, 180])
hulls = st.sampled_from(["workboat", "catamaran", "tug", "crane-barge", "schooner"])
shares = st.floats(0.1, 0.8)
offsets = st.tuples(st.floats(-0.03, 0.03), st.floats(-0.03, 0.03), st.floats(-0.2, 0.2))


@cache
def faces_of(case):
    return np.array(trimesh.load_mesh(CASES / case / "hull.stl").triangles)


def afloat(faces, share, offset):
    solid = Solid(faces)
    gravity = solid.center + (solid.high - solid.low) * offset
    return MeshEngine(Vessel(name="Hull", units="metric"), solid).afloat(Load(share * solid.volume * 1.025, gravity))


def arms(faces, share, offset, heels=HEELS):
    return afloat(faces, share, offset).curve(STARBOARD)(heels)


@given(hulls, shares, offsets, st.tuples(*[st.floats(-2000, 2000)] * 3))
def test_moving(case, share, offset, shift):
    assert arms(faces_of(case) + shift, share, offset) == pytest.approx(arms(faces_of(case), share, offset), abs=1e-6)


@given(hulls, shares, offsets)
def test_mirroring(case, share, offset):
    faces = faces_of(case)
    expected = arms(faces, share, offset)
    assert arms(faces[:, ::-1] * [-1, 1, 1], share, np.multiply(offset, [-1, 1, 1])) == pytest.approx(
        expected, abs=1e-6
    )
    across = arms(faces[:, ::-1] * [1, -1, 1], share, np.multiply(offset, [1, -1, 1]), -HEELS)
    assert -across == pytest.approx(expected, abs=1e-6)


@given(hulls, shares, offsets, st.sampled_from([0.001, 0.02, 12.0]))
def test_scaling(case, share, offset, scale):
    scaled = arms(faces_of(case) * scale, share, offset) / scale
    assert scaled == pytest.approx(arms(faces_of(case), share, offset), abs=1e-6)


@settings(max_examples=10)
@given(hulls, shares, offsets)
def test_subdividing_and_shuffling(case, share, offset):
    fine = np.array(trimesh.load_mesh(CASES / case / "hull.stl").subdivide().subdivide().subdivide().triangles)
    np.random.default_rng(0).shuffle(fine)
    assert arms(fine, share, offset) == pytest.approx(arms(faces_of(case), share, offset), abs=1e-6)


@given(hulls, shares, offsets)
def test_the_slope_at_upright_is_gm(case, share, offset):
    floating = afloat(faces_of(case), share, np.multiply(offset, [1, 0, 1]))
    # She heels about her own axis, which trim tilts out of the horizontal.
    tilt = np.cos(np.arctan(floating.waterline().trim / np.ptp(faces_of(case)[..., 0])))
    slope = np.diff(floating.curve(STARBOARD)([-0.001, 0.001]))[0] / np.radians(0.002)
    assert slope == pytest.approx(floating.gm * tilt, abs=1e-4, rel=1e-4)


@given(hulls, shares, offsets)
@settings(max_examples=10)
def test_the_fitted_curve_follows_the_true_one_between_its_points(case, share, offset):
    curve, heels = afloat(faces_of(case), share, offset).curve(STARBOARD), np.arange(-179.3, 180, 1.37)
    assert curve.sketch(heels) == pytest.approx(curve(heels), abs=1e-4)


@pytest.mark.parametrize("scale", [1, 0.01])
@pytest.mark.parametrize("case", ["workboat", "catamaran", "crane-barge", "box"])
def test_volume_is_continuous_through_every_vertex_the_keel_and_the_deck(case, scale):
    faces = (box(4, 3, 2) if case == "box" else faces_of(case)) * scale
    solid, heights = Solid(faces), np.unique(faces[..., 2])
    hair = 1e-9 * scale
    levels = np.sort(np.concatenate([heights - hair, np.nextafter(heights, -9), heights, heights + hair]))
    volumes = solid.cut(LEVEL.repeat(len(levels), axis=0), levels).volume
    greatest_area, rounding = np.prod((solid.high - solid.low)[:2]), 1e-12 * solid.volume
    assert ((np.diff(volumes) >= -rounding) & (np.diff(volumes) <= np.diff(levels) * greatest_area + rounding)).all()
    assert (volumes[0], volumes[-1]) == pytest.approx((0, solid.volume), abs=rounding)


def test_changing_units():
    in_feet = tomllib.loads((CASES / "tug" / "vessel.toml").read_text())
    in_meters = validated(in_feet).in_si().as_data() | {"units": "metric", "hull": {"file": "hull.stl", "units": "ft"}}
    ships = [ship_of(data, {"hull.stl": (CASES / "tug" / "hull.stl").read_bytes()}) for data in (in_feet, in_meters)]
    for us, metric in zip(*(as_data(ship, assess(ship))["conditions"] for ship in ships), strict=True):
        assert us["displacement"] * LONG_TON == pytest.approx(metric["displacement"])
        assert (us["gm"] * FOOT, us["trim"] * FOOT) == pytest.approx((metric["gm"], metric["trim"]))
        assert us["judged"]["downflooding_angle"] == pytest.approx(metric["judged"]["downflooding_angle"])
        assert [arm["gz"] * FOOT for arm in us["curve"]] == pytest.approx(
            [arm["gz"] for arm in metric["curve"]], abs=1e-7
        )
