"""Each basis of 170.175 and 170.200, on the 40 x 10 x 5 m box."""

from datetime import date

import pytest

from stability.documents.booklet.pages import render_booklet
from stability.documents.booklet.results import booklet_results
from stability.documents.imprint import Imprint
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.lightweight import TANK_VESSEL_CONDITIONS, lightweight_of
from stability.naval.sister_claim import POINTS
from tests.naval.inclining.test_reduction import box_test
from tests.shapes import barge, box, pdf_pages, vessel_with

SISTER = {"name": "Lead ship", "weight": 790, "lcg": 20, "vcg": 3, "approval": "H1-2020", "tested": "2020-05-04"}
TANKER = {"type": "barge", **dict.fromkeys(TANK_VESSEL_CONDITIONS, True)}
SURVEY = {key: box_test()[key] for key in ("specific_gravity", "freeboards")}


def on(basis, **keys):
    return barge(lightship=None, basis={"acceptance": "Letter 12", **basis}, **keys)


def tank_barge(gross_tons=500, **changes):
    basis = {"kind": "tank-vessel", "tank_vessel": TANKER | changes}
    keys = {"gross_tons": gross_tons, "criteria": ["170.170", "170.173"], "conditions": [{"name": "Light"}]}
    return vessel_with(box(40, 10, 5), basis=basis, depth=5, test=SURVEY, specific_gravity=1.0, **keys)


def centers(ship):
    found = lightweight_of(ship).lightship
    return found.weight, found.lcg, found.vcg


@pytest.mark.parametrize(("height", "kg"), [(11, (790 * 3 + 110) / 800), (0, 3)])
def test_a_known_difference_can_raise_a_sisters_kg_but_not_lower_it(height, kg):
    differences = [{"name": "Crane", "weight": 10, "lcg": 28, "vcg": height}]
    assert centers(on({"kind": "sister", "sister": SISTER, "differences": differences})) == pytest.approx(
        (800, 20.1, kg)
    )


def test_a_surveyed_sister_takes_her_own_weight_and_lcg():
    survey = SURVEY | {"survey": [{"name": "Staging", "weight": 5, "lcg": 4, "vcg": 6, "action": "deduct"}]}
    ship = on({"kind": "sister-survey", "sister": SISTER}, test=survey)
    assert centers(ship) == pytest.approx((795, (800 * 20 - 20) / 795, 3))
    assert lightweight_of(ship).findings == ()


def test_a_trimmed_survey_puts_g_over_b():
    ship = on({"kind": "sister-survey", "sister": SISTER}, test=box_test(aft=2.5, forward=1.5))
    lcb, vcb = 40 * (2.5 + 2 * 1.5) / (3 * 4), (2.5**2 + 2.5 * 1.5 + 1.5**2) / (3 * 4)
    assert centers(ship)[1] == pytest.approx(lcb + (3 - vcb) / 40)


@pytest.mark.parametrize(("change", "finding"), [({"weight": 775}, "sister-weight"), ({"lcg": 20.5}, "sister-lcg")])
def test_a_sister_that_is_not_alike_is_found(change, finding):
    ship = on({"kind": "sister-survey", "sister": SISTER | change}, test=SURVEY)
    assert [each.id for each in lightweight_of(ship).findings] == [finding]


def test_an_estimate_is_the_sum_of_its_weights_and_needs_an_acceptance():
    weights = [
        {"name": "Steel", "weight": 600, "lcg": 20, "vcg": 2},
        {"name": "Rig", "weight": 200, "lcg": 22, "vcg": 6},
    ]
    ship = on({"kind": "estimate", "estimate": weights, "acceptance": ""})
    assert centers(ship) == pytest.approx((800, 20.5, 3))
    assert "No acceptance" in lightweight_of(ship).warnings[-1]


@pytest.mark.parametrize(("kind", "kg"), [("barge", 0.6 * 5), ("ship", 0.7 * 5)])
def test_a_tank_vessels_kg_is_a_share_of_her_depth(kind, kg):
    assert centers(tank_barge(type=kind)) == pytest.approx((800, 20, kg))


@pytest.mark.parametrize(("changes", "cause"), [({"flush_deck": None}, "flush"), ({"gross_tons": 149}, "150 gross")])
def test_the_estimate_of_170_200_is_refused_unless_each_condition_is_shown(changes, cause):
    with pytest.raises(InputError, match=cause):
        lightweight_of(tank_barge(**changes))


def test_the_estimate_of_170_200_passes_no_other_rule():
    [condition] = assess(tank_barge()).conditions
    assert [(rule.id, rule.status) for rule in condition.rules] == [("170.170", "pass"), ("170.173", "incomplete")]


def test_a_stated_lightship_beside_a_sister_is_refused():
    with pytest.raises(InputError, match="Remove one of the two"):
        lightweight_of(barge(basis={"kind": "sister", "sister": SISTER}))


def test_the_basis_reaches_the_booklet():
    ship = on({"kind": "sister-survey", "sister": SISTER}, test=SURVEY)
    text = " ".join(pdf_pages(render_booklet(ship, booklet_results(ship), Imprint(date(2026, 1, 1)))))
    assert "its sister Lead ship on May 4, 2020, approved under H1-2020" in text
    assert "deadweight survey" in text


def test_a_slipped_decimal_point_in_a_kg_draws_a_warning():
    def warnings(vcg):
        stated = [{"point": point, "by": "The engineer", "date": "2021-01-04"} for point in POINTS]
        basis = {"kind": "sister", "sister": SISTER | {"vcg": vcg, "statements": stated}, "acceptance": "Letter 12"}
        return lightweight_of(vessel_with(box(40, 10, 5), basis=basis, depth=5)).warnings

    assert (warnings(3), warnings(0.3)) == (
        (),
        ("The lightship KG is 0.300 m, only 6% of the vessel's depth. Check it.",),
    )


def test_a_sister_that_is_still_to_be_tested_is_refused():
    with pytest.raises(InputError, match="still to come"):
        lightweight_of(on({"kind": "sister", "sister": SISTER | {"tested": "2952-05-04"}}))
