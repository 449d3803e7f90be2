"""171.085 and 179.310, on a box of 120 ft or 40 m."""

import pytest

from tests.naval.rules.by_hand import Box


def status(units, abaft, tons, passengers=100, **parts):
    box = Box(units, 3.0)
    subdivision = {"bulkheads": [box.length / 10, box.length - abaft], **parts}
    service = {"type": "passenger", "passengers": passengers}
    return box.judged("171.085", gross_tons=tons, service=service, subdivision=subdivision).status


@pytest.mark.parametrize(
    ("units", "tons", "least", "most"),
    [("us", 99, 6, 18), ("us", 100, 6, 16), ("metric", 99, 2, 6), ("metric", 100, 2, 5)],
)
def test_it_stands_between_its_two_limits(units, tons, least, most):
    found = [status(units, abaft, tons) for abaft in (least - 0.01, least, most, most + 0.01)]
    assert found == ["fail", "pass", "pass", "fail"]


def test_her_tonnage_is_needed_only_where_the_limits_disagree():
    assert [status("us", abaft, None) for abaft in (16, 17, 19)] == ["pass", "incomplete", "fail"]


def test_a_subchapter_k_boat_has_no_after_limit_since_her_forepeak_is_damaged():
    assert [status("us", 25, 99, count) for count in (150, 151)] == ["fail", "pass"]


def test_a_double_ended_ferry_has_one_at_each_end():
    assert status("us", 10, 99, double_ended=True) == "pass"
    assert status("us", 10, 99, double_ended=True, bulkheads=[5, 110]) == "fail"
