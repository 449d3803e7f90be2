"""Other people's hulls and tables, against their published results."""

import numpy as np
import pytest

from stability.formats.meshes.topology import BrokenMesh
from stability.formats.parts import FileParts, read_limited
from stability.formats.validation import validated
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.ship import Ship
from stability.naval.units import FOOT
from tests.paths import DATA, needs_data

pytestmark = needs_data
SOFIA = {"hydrostatics": "sofia_hydrostatics.xlsx", "cross_curves": "sofia_hydrostatics.xlsx"}


def ship(hull=None, units="metric", **keys):
    vessel = validated({"name": "Real", "units": units, "hull": hull, **keys})
    return Ship(vessel, FileParts(vessel, lambda name: read_limited(DATA / name)))


def test_kcs_once_it_is_turned_up():
    with pytest.raises(InputError, match='up = "-z"'):
        ship({"file": "kcs.stl"}).read_parts()
    assert ship({"file": "kcs.stl", "up": "-z"}).engine.form(10.8).volume == pytest.approx(52_030, rel=1e-3)


def test_kvlcc2_is_refused_with_the_place():
    with pytest.raises(BrokenMesh, match=r"open along .* x = "):
        ship({"file": "kvlcc2_lowres.stl"}).read_parts()


def test_the_body_sunk_into_the_barge_counts_once():
    form = ship({"file": "dave_barge.obj"}).engine.form(9.999)
    assert form.waterplane_area == pytest.approx(100 * 40)


def test_the_cheetah_opens():
    assert ship({"file": "dave_cheetah.obj"}).engine.form(6).waterline_beam == pytest.approx(46, abs=0.05)


def test_ghs_files():
    assert ship({"file": "hull_30fr.gf"}).engine.solid.volume / FOOT**3 == pytest.approx(517_649, rel=0.01)
    skegs = ship({"file": "skegs_only.GF"}).engine
    assert (skegs.solid.volume / FOOT**3, skegs.solid.center[1]) == pytest.approx((2 * 57.57, 0), abs=0.01)


def test_the_cartopper_once_the_user_has_said_which_way_is_up():
    with pytest.raises(InputError, match="measured down"):
        ship({"file": "cartopper.csv"}, "us").read_parts()
    low, high = ship({"file": "cartopper.csv", "up": "-z"}, "us").engine.extents()
    assert (high - low)[:2] / FOOT == pytest.approx((11.5, 4.02), abs=0.005)


def test_sofias_published_load_case():
    lightship = {"weight": 13_987, "lcg": 65.231, "vcg": 4.943 + 0.048}
    sofia = ship(
        SOFIA,
        aft_perpendicular=0,
        forward_perpendicular=130.5,
        lightship=lightship,
        conditions=[{"name": "C"}],
        criteria=["170.173"],
    )
    found = assess(sofia).conditions[0]
    assert round(found.draft, 2) == 7.93
    assert (found.kmt, found.gm) == pytest.approx((6.868, 1.878), abs=0.002)
    assert [arm.gz for arm in found.curve[2:11:2]] == pytest.approx([0.3351, 0.7059, 1.0778, 1.4706, 1.7668], abs=0.002)
    # Simpson's rule on the published arms themselves gives 0.4965 to 40°: the published areas are a little high.
    assert np.radians([check.actual for check in found.rules[0].checks[3:5]]) == pytest.approx(
        [0.276, 0.499], abs=0.002
    )
    assert any('"Pantokarens"' in each and "-2 m repeats that for a trim of -1.6 m" in each for each in sofia.warnings)


def test_sofias_tanks():
    tanks = [
        {"name": "Table", "table": "sofia_tanks.xlsx", "sheet": "Борт. танк №4 ЛБ (227)"},
        {"name": "Mesh", "file": "sofia_tank_227.stl", "units": "mm"},
        {"name": "Борт. танк №7 ЛБ (229)", "table": "sofia_tanks.xlsx"},
    ]
    sofia = ship(tanks=[tank | {"specific_gravity": 1} for tank in tanks])
    sofia.read_parts()
    assert (sofia.tank("Table").capacity, sofia.tank("Mesh").capacity) == pytest.approx((211.94, 212.70), abs=0.005)
    assert any("row 10, column D" in each and "minus sign" in each for each in sofia.warnings)
