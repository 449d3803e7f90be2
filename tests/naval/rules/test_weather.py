"""170.170, against closed forms on a box."""

from math import atan, degrees, radians, tan

import pytest

from stability.naval.assessment import assess
from stability.naval.rules.weather import required_gm, wind_pressure
from stability.naval.units import METRIC, US
from tests.shapes import barge

KM = 1 + 100 / 24  # of the barge, at 2 m


def weather(**keys):
    return assess(barge(**{"criteria": ["170.170"], **keys})).conditions[0].rules[0]


def test_the_worked_value():
    pressure = wind_pressure(US, "exposed", 100)
    assert pressure == pytest.approx(0.00504959, abs=5e-9)
    assert required_gm(pressure, 1200, 10, 300, 14) == pytest.approx(0.8101, abs=5e-5)


def test_metric_vessels_use_the_printed_metric_constant():
    assert wind_pressure(METRIC, "protected", 130.9) == pytest.approx(0.028 + 0.01)


@pytest.mark.parametrize(("margin", "status"), [(0.001, "pass"), (-0.001, "fail")])
def test_either_side_of_the_limit(margin, status):
    # Half of 3 m of freeboard immerses at 16.7°, so T is 14°.
    least = (0.055 + (40 / 1309) ** 2) * (40 * 3) * 2.5 / (800 * tan(radians(14)))
    outcome = weather(kg=KM - least - margin)
    assert (outcome.status, outcome.checks[0].required) == (status, pytest.approx(least))


def test_t_is_where_half_the_freeboard_immerses_and_deck_cargo_catches_wind():
    cargo = {"name": "Cargo", "profile": [[[0, 2.5], [10, 2.5], [10, 6], [0, 6]]]}
    area, moment = 40 * 1 + 10 * 3, 40 * 2.5 + 30 * 4.5
    least = (0.055 + (40 / 1309) ** 2) * (moment - area * 1) / (800 * 0.5 / 5)
    check = weather(depth=3, conditions=[cargo]).checks[0]
    assert check.required == pytest.approx(least, rel=1e-6)
    assert f"tan {degrees(atan(0.1)):.2f}°" in check.working


def test_where_it_is_not_valid_it_is_incomplete_until_170_173_is_met():
    # The list takes 0.15 m off GZ(14°), leaving less than the 1.81 m of GM that this windage needs, times sin 14°.
    keys = {"depth": 8, "tcg": 0.15, "profile": [[[0, 8], [40, 8], [40, 19], [0, 19]]]}
    assert [check.status for check in weather(**keys).checks] == ["pass", "fail"]
    assert weather(**keys).status == "incomplete"
    assert weather(**keys, criteria=["170.170", "170.173"]).status == "pass"


@pytest.mark.parametrize(("keys", "cause"), [({"route": None}, "route"), ({"sailing": {}}, "storm sails")])
def test_a_missing_input_is_never_a_pass(keys, cause):
    outcome = weather(**keys)
    assert outcome.status == "incomplete"
    assert cause in outcome.reason


def test_a_deck_edge_under_water_fails():
    hull = {"file": "hull.stl", "above_deck": "watertight"}
    assert weather(hull=hull, deck_edge=[[0, 5, 1.9], [40, 5, 1.9]]).status == "fail"
