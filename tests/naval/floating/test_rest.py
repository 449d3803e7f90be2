"""Where she comes to rest, and what is said when she does not."""

from math import atan, degrees, radians, sqrt, tan

import numpy as np
import pytest
import trimesh

from stability.naval.assessment import assess
from stability.naval.errors import ConvergenceError
from stability.naval.floating import equilibrium
from stability.naval.floating.curve import Curve
from stability.naval.floating.engine import STARBOARD
from stability.naval.geometry.planes import LEVEL
from stability.naval.geometry.solid import Solid
from stability.naval.units import POUND
from tests.paths import CASES
from tests.shapes import barge, box, floating, vessel_with

BM = 100 / 24


def result(**keys):
    return assess(barge(**keys)).conditions[0]


@pytest.mark.parametrize("side", [1, -1])
def test_list(side):
    slope = tan(radians(12))
    found = result(tcg=side * slope * (1 + BM - 3 + BM / 2 * slope**2))
    assert (found.list, found.judged.side) == (pytest.approx(12 * side, abs=1e-5), {1: "starboard", -1: "port"}[side])


@pytest.mark.parametrize(("aft", "forward"), [(0, 40), (40, 0)])
def test_trim_is_positive_by_the_stern_whichever_way_x_runs(aft, forward):
    slope, bml = 1 / 40, 40**2 / 24
    toward_stern = slope * (1 + bml - 3 + bml / 2 * slope**2) * (aft - forward) / 40
    lightship = {"weight": 800, "lcg": 20 + toward_stern, "vcg": 3}
    found = result(aft_perpendicular=aft, forward_perpendicular=forward, lightship=lightship)
    assert (found.draft_aft, found.draft_forward) == pytest.approx((2.5, 1.5), abs=1e-6)


@pytest.mark.parametrize("gm", [-0.2, -0.01, -1e-4])
def test_the_angle_of_loll(gm):
    found = result(kg=1 + BM - gm)
    assert abs(found.list) == pytest.approx(degrees(atan(sqrt(-2 * gm / BM))), abs=1e-3)
    assert (found.status, "lolls" in found.remark) == ("fail", True)


def test_neutral_stability_is_upright_and_fails():
    found = result(kg=1 + BM)
    assert (found.list, found.status) == (pytest.approx(0, abs=0.05), "fail")


@pytest.mark.parametrize(
    ("lightship", "word"),
    [
        ({"weight": 800, "lcg": 20, "vcg": 9}, "capsizes"),
        ({"weight": 800, "lcg": 20, "tcg": 3, "vcg": 3}, "capsizes"),
        ({"weight": 2001, "lcg": 20, "vcg": 2}, "sinks"),
        ({"weight": 1700, "lcg": 15, "vcg": 2.4}, "upends"),
    ],
)
def test_she_never_settles_upside_down_and_the_result_says_what_happens(lightship, word):
    found = result(lightship=lightship, criteria=["170.170", "171.050"])
    assert np.isnan(found.list)
    assert word in found.remark
    assert [rule.status for rule in found.rules] == ["fail", "fail"]


def test_a_curve_that_never_vanishes_is_positive_to_180():
    assert result(beam=5, draft=4.5, kg=0.5).judged.vanishing_angle == pytest.approx(180)


def test_drafts_at_the_marks_differ_from_molded_drafts_where_the_keel_has_drag():
    found = result(marks=[{"name": "Aft", "x": 0, "z": -0.6}, {"name": "Forward", "x": 40}])
    assert (found.draft_aft, *(mark.draft for mark in found.marks)) == pytest.approx((2, 2.6, 2))


def test_passengers_and_the_hook_load_count():
    condition = {"name": "Both", "passengers": {"Main": 100}, "hook": {"weight": 10, "at": [20, 8, 25]}}
    found = result(decks=[{"name": "Main", "lcg": 20, "vcg": 6}], conditions=[condition])
    people = 100 * 185 * POUND
    weight = 810 + people
    assert (found.displacement, found.tcg) == pytest.approx((weight, 80 / weight))
    assert found.vcg == pytest.approx((2400 + 250 + 6 * people) / weight)
    assert {"171.050", "173.020"} < {rule.id for rule in found.rules}


def test_bracketing_gives_what_newtons_method_gives(monkeypatch):
    heels = [-170, -60, 0, 35, 90]
    by_newton = floating(barge(), 900, (17, 0.2, 3)).curve(STARBOARD)(heels)
    monkeypatch.setattr(equilibrium, "NEWTON_STEPS", 0)
    assert floating(barge(), 900, (17, 0.2, 3)).curve(STARBOARD)(heels) == pytest.approx(by_newton, abs=1e-7)


def test_where_two_trims_are_stable_the_answer_does_not_depend_on_what_was_asked_before():
    # With one hull under and the other clear, a catamaran has no waterplane at level trim, and falls either way.
    ship, heels = vessel_with(trimesh.load_mesh(CASES / "catamaran" / "hull.stl").triangles), np.arange(30.0, 45.0)
    solid = ship.engine.solid
    fresh, used = (floating(ship, 1.025 * solid.volume / 2, solid.center).curve(STARBOARD) for _ in range(2))
    used.area(0, 90)
    assert used(heels + 0.19) == pytest.approx([fresh.at(heel + 0.19) for heel in heels[::-1]][::-1], abs=1e-7)


def test_a_solver_that_does_not_converge_raises_an_error():
    with pytest.raises(ConvergenceError):
        floating(barge(), 800, (np.nan, 0, 3)).curve(STARBOARD).at(10)
    with pytest.raises(ConvergenceError):
        Solid(box(4, 3, 2)).filled(LEVEL, 25.0)


def test_an_interruption_within_a_tabulated_curve_is_not_taken_for_a_result():
    def interrupted(heel):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Curve.of(interrupted, 1e-6, 60).area(0, 30)
