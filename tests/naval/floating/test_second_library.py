"""Real hull forms against Manifold's own cutting, with bracketing root finders that share nothing with the engine."""

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold, Mesh64
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import stability
from stability.naval.floating.engine import STARBOARD
from tests.paths import CASES, DATA, needs_data
from tests.shapes import floating, vessel_with


def reference_gz(mesh, volume, gravity, heel, pitch=None):
    """In the file's axes: x forward and y to port. Gives GZ and the pitch."""

    def offset(angle):
        turn = Rotation.from_euler("xy", [np.radians(heel), angle])
        points = np.ascontiguousarray(turn.apply(mesh.vertices - gravity))
        solid = Manifold(Mesh64(points, np.ascontiguousarray(mesh.faces, dtype=np.uint64)))
        low, high = points[:, 2].min(), points[:, 2].max()
        level = brentq(lambda z: solid.trim_by_plane((0, 0, -1), -z).volume() - volume, low, high, xtol=1e-9)
        wet = solid.trim_by_plane((0, 0, -1), -level).to_mesh64()
        return trimesh.triangles.mass_properties(np.array(wet.vert_properties)[np.array(wet.tri_verts)]).center_mass

    pitch = brentq(lambda angle: offset(angle)[0], -0.3, 0.3, xtol=1e-9) if pitch is None else pitch
    return -offset(pitch)[1], pitch


@pytest.mark.parametrize(
    "file",
    [
        *(CASES / case / "hull.stl" for case in ("workboat", "catamaran", "tug", "schooner")),
        pytest.param(DATA / "dtmb5415.stl", marks=needs_data),
    ],
    ids=lambda file: f"{file.parent.name}-{file.stem}",
)
def test_free_and_fixed_trim_righting_arms(file):
    mesh = trimesh.load_mesh(file)
    volume, gravity = 0.4 * mesh.volume, mesh.center_mass - mesh.extents * [0.02, 0.01, 0]
    afloat = floating(vessel_with(mesh.triangles, specific_gravity=1), volume, gravity * [1, -1, 1])
    for heel in (-150, -41, 17, 90, 118):
        assert afloat.curve(STARBOARD).at(heel) == pytest.approx(reference_gz(mesh, volume, gravity, heel)[0], abs=1e-6)
    upright = reference_gz(mesh, volume, gravity, 0)[1]
    held = reference_gz(mesh, volume, gravity, 50, upright)[0]
    assert afloat.curve(STARBOARD, free_trim=False).at(50) == pytest.approx(held, abs=1e-6)


@needs_data
def test_dtmb_5415_beside_the_published_curve(tmp_path):
    (tmp_path / "vessel.toml").write_text(f'name = "DTMB"\nunits = "metric"\nhull.file = "{DATA}/dtmb5415.stl"')
    arms = stability.load(tmp_path / "vessel.toml").righting_arms(8635, (70.28, 0, 7.555), range(10, 61, 10))
    # GHS, in Ariffin's thesis of 2017. This coarse mesh is known to read up to 0.031 m lower.
    lower = np.array([0.339, 0.674, 0.993, 1.077, 0.924, 0.625]) - arms
    assert ((lower > 0) & (lower < 0.031)).all()
