"""170.173, on a box that is wall-sided to 45°."""

from math import cos, degrees, radians, tan

import pytest

from stability.naval.assessment import assess
from tests.shapes import barge

BM = 100 / 60
KM = 2.5 + BM


def area_to(heel, gm):
    angle = radians(heel)
    return degrees(gm * (1 - cos(angle)) + BM / 2 * (1 / cos(angle) + cos(angle) - 2))


def condition(gm, **keys):
    return assess(barge(**{"draft": 5, "depth": 10, "kg": KM - gm, "criteria": ["170.173"], **keys})).conditions[0]


def checks(gm, **keys):
    return {check.id.removeprefix("170.173"): check for check in condition(gm, **keys).rules[0].checks}


def vent(heel, side=1, closure="none"):
    return {"name": "Vent", "at": [20, 5 * side, 5 + 5 * tan(radians(heel))], "closure": closure}


def test_areas_agree_with_the_closed_form():
    found = checks(0.5)
    assert found["(b)(4)"].actual == pytest.approx(area_to(30, 0.5), abs=1e-4)
    assert found["(b)(5)"].actual == pytest.approx(area_to(40, 0.5), abs=1e-4)
    assert found["(b)(6)"].actual == pytest.approx(area_to(40, 0.5) - area_to(30, 0.5), abs=1e-4)


@pytest.mark.parametrize(("margin", "status"), [(0.001, "pass"), (-0.001, "fail")])
def test_either_side_of_the_area_to_30(margin, status):
    least_gm = (3.15 - area_to(30, 0)) / degrees(1 - cos(radians(30)))
    assert condition(least_gm + margin).status == status


def test_an_opening_on_one_side_cuts_the_area_and_that_side_is_reported():
    check = checks(0.5, openings=[vent(35, side=-1)])["(b)(5)"]
    assert (check.actual, check.side) == (pytest.approx(area_to(35, 0.5), abs=1e-4), "port")


def test_flooding_before_30_leaves_no_area_past_it_but_does_not_cut_the_area_to_30():
    found = checks(0.5, openings=[vent(25)])
    assert (found["(b)(6)"].actual, found["(b)(6)"].status) == (0, "fail")
    assert found["(b)(4)"].actual == pytest.approx(area_to(30, 0.5), abs=1e-4)


@pytest.mark.parametrize(("closure", "status"), [("weathertight", "fail"), ("watertight", "pass")])
def test_only_a_watertight_closure_keeps_an_opening_out(closure, status):
    assert condition(0.5, openings=[vent(25, closure=closure)]).status == status


def test_unknown_openings_are_never_a_pass_and_do_not_hide_a_failure():
    assert condition(0.5, openings=None).status == "incomplete"
    assert condition(0.1, openings=None).status == "fail"


@pytest.mark.parametrize("criteria", [[], ["170.173", "174.310"]])
def test_what_was_not_checked_has_not_passed(criteria):
    assert condition(0.5, criteria=criteria).status == "incomplete"


def test_an_alternative_does_not_count_once_this_is_met():
    assert condition(0.5, criteria=["170.173", "170.173(e)"]).status == "pass"
