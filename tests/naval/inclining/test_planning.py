from datetime import date
from math import radians, tan

import pytest

from stability.documents.procedure import procedure_items, render_procedure, render_sheets
from stability.naval.errors import InputError
from stability.naval.inclining.planning import plan_test
from tests.shapes import barge, box, pdf_pages, vessel_with

ESTIMATE = {"draft": 2, "gm": 2, "travel": 8}


def planned(**changes):
    return plan_test(vessel_with(box(40, 10, 5), beam=10, specific_gravity=1.0, plan=ESTIMATE | changes))


def test_the_suggestions_give_the_heel_and_the_deflection():
    plan = planned()
    assert plan.weight_a_side == pytest.approx(800 * 2 * tan(radians(2.5)) / 8)
    assert [weight.weight for weight in plan.weights] == pytest.approx([4.4] * 4)
    assert [move.moment for move in plan.moves] == pytest.approx([35.2 * n for n in (0, 1, 2, 1, 0, -1, -2, -1, 0)])
    assert plan.least_pendulum == pytest.approx(0.15 * 1600 / 70.4)
    assert plan.findings == ()


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({"pendulums": [{"name": name, "length": 3} for name in "ABC"]}, "deflection"),
        ({"heel": 5}, "heel-range"),
        ({"date": "2027-03-16", "submitted": "2027-03-03"}, "notice"),
        ({"travel": 11}, "travel"),
    ],
)
def test_a_poor_plan_is_faulted_before_the_day(changes, finding):
    assert [each.id for each in planned(**changes).findings] == [finding]


def test_a_plan_needs_an_estimate_of_gm():
    with pytest.raises(InputError, match="gm"):
        plan_test(barge(plan={"draft": 2}))


def test_the_procedure_has_its_nine_items_and_the_notice():
    ship = barge(plan=ESTIMATE | {"date": "2027-03-16", "place": "<i>Pier</i> 4"})
    text = " ".join(pdf_pages(render_procedure(ship, date(2027, 1, 4), False)))
    assert [item["number"] for item in procedure_items(ship.described.as_data())] == list(range(1, 10))
    assert "by March 2, 2027" in text
    assert "<i>Pier</i> 4" in text


def test_blank_sheets_need_no_plan():
    assert "Freeboards" in " ".join(pdf_pages(render_sheets(barge(), date(2027, 1, 4), False)))
