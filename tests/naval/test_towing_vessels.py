"""Subchapter M: the table of 144.305, the existing vessel of 144.300, the sister of 144.155, and Z-drives."""

from dataclasses import replace
from unittest.mock import patch

import pytest

from stability.documents.letter.terms import letter_terms
from stability.formats.permits import permit_as_data
from stability.formats.results import as_data
from stability.naval.applicability import applicability, left_out
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.gaps import gaps_of
from stability.naval.lightweight import lightweight_of
from stability.naval.limits.tables import limits
from stability.naval.permit.working import permit_of
from stability.naval.rules.catalog import RULES
from stability.naval.sister_claim import POINTS
from tests.random_vessels import in_metric
from tests.shapes import ship_of

GEAR = {"propellers": 2, "shaft_power": 300, "propeller_diameter": 4, "rudder_fraction": 0.5, "bitt_height": 8}
EXISTING = {"new_vessel": False, "existing_basis": "trials", "existing_reference": "Trials of May 2019"}
STATED = [{"point": point, "by": "A. Engineer, P.E.", "date": "2022-01-10"} for point in POINTS]
LIGHT = {"weight": 200, "lcg": 35, "tcg": 0, "vcg": 7}


def described(route="protected", service=(), **keys):
    """A box of 70 × 25 × 10 ft that draws 4 ft. Her vent floods at atan(5 / 10) = 26.6°, short of 174.145(c)'s 30°."""
    data = {
        "name": "Towboat",
        "units": "us",
        "route": route,
        "gross_tons": 120,
        "aft_perpendicular": 0,
        "forward_perpendicular": 70,
        "beam": 25,
        "depth": 10,
        "hull": {"barge": {}},
        "openings": [{"name": "Vent", "at": [35, 10, 9], "closure": "none"}],
        "service": {"type": "tug", "subchapter": "M", "new_vessel": True} | dict(service),
        "towing": GEAR,
        "lightship": LIGHT,
        "conditions": [{"name": "Light"}],
    }
    return data | keys


def boat(*given, **keys):
    return ship_of(described(*given, **keys), {})


def held(ship):
    return {each.id: each.paragraph for each in applicability(ship) if each.state == "applies" and each.id in RULES}


def said(check):
    return " ".join(cause.text for cause in check.causes)


@pytest.mark.parametrize(
    ("route", "service", "rules"),
    [
        ("protected", {}, {"170.170": "144.305", "170.173(e)": "144.305(a)"}),
        ("protected", {"type": None, "new_vessel": None}, {"170.170": "144.305", "170.173(e)": "144.305(a)"}),
        ("partially-protected", {}, {"170.170": "144.305(b)", "170.173(e)": "144.305(b)"}),
        ("exposed", {}, {"170.170": "144.305(c)", "174.145": "144.305(c)"}),
        (
            "protected",
            {"load_line": True},
            {"170.170": "144.305(c)", "170.173(e)": "144.305(a)", "174.145": "144.305(c)"},
        ),
    ],
)
def test_the_table_of_144_305(route, service, rules):
    assert held(boat(route, service)) == rules | {"173.095": "144.305"}


def test_the_is_code_does_not_lift_the_table_and_a_crane_brings_144_310():
    found = held(boat("exposed", {"certificate": "load-line"}, lifting={}))
    assert {"IS-2.2", "170.170", "174.145"} <= set(found)
    assert found["173.020"] == "144.310"


def test_a_river_towboat_passes_where_174_145_would_fail_her_and_her_letter_says_by_what():
    ship = boat()
    check = assess(ship)
    assert check.status == "pass"
    assert set(limits(ship, [4 * 0.3048]).envelope) == {"170.170", "170.173(e)", "173.095"}
    results = {"check": as_data(ship, check), "permit": permit_as_data(permit_of(ship, check)[0])}
    terms = letter_terms(ship.described.as_data(), results)
    assert (terms["rules"], "144.305" in terms["statement"]) == ("46 CFR 170.170, 170.173(e) and 173.095", True)
    assert assess(boat(service={"load_line": True})).status == "fail"


def test_with_no_subchapter_she_is_held_to_174_145_and_told_so():
    check = assess(boat(service={"subchapter": None}))
    assert (check.status, [each.id for each in check.conditions[0].rules]) == (
        "fail",
        ["170.170", "173.095", "174.145"],
    )
    assert any("subchapter is not given" in each for each in check.warnings)
    assert "subchapter is not given" in next(each.why for each in check.applicability if each.id == "174.145")


def test_with_no_route_nothing_is_chosen():
    assert "Give the route" in said(assess(boat(None)))


def answering(rule, status):
    """With one rule's status set, since it is how the rules are weighed together that is under test."""
    own = RULES[rule]
    return patch.dict(RULES, {rule: replace(own, calculate=lambda case: replace(own.calculate(case), status=status))})


def test_nothing_stands_in_for_170_173_e():
    ship = boat(openings=[], added=[{"rule": "170.173", "reason": "Asked for."}])
    with answering("170.173(e)", "fail"):
        found = assess(ship).conditions[0]
    assert (found.status, next(each.status for each in found.rules if each.id == "170.173")) == ("fail", "pass")
    assert left_out(applicability(boat(criteria=["170.170", "170.173", "173.095"]))) == ["170.173(e)"]


def test_where_170_170_is_not_valid_170_173_e_decides():
    own = RULES["170.170"]

    def not_valid(case):
        found = own.calculate(case)
        return replace(found, status="incomplete", checks=(found.checks[0], replace(found.checks[1], status="fail")))

    with patch.dict(RULES, {"170.170": replace(own, calculate=not_valid)}):
        backed = assess(boat()).conditions[0]
        alone = assess(boat(waived=[{"rule": "170.173(e)", "reason": "Elsewhere."}]))
    assert (backed.status, "170.173(e) is met" in backed.rules[0].reason) == ("pass", True)
    assert alone.status == "incomplete"


def test_an_existing_vessel_is_permitted_only_what_is_calculated():
    for added in ([], ["173.095"]):
        ship = boat(service=EXISTING, added=[{"rule": rule, "reason": "Hers."} for rule in added])
        check = assess(ship)
        assert (check.status, permit_of(ship, check)[0]) == ("incomplete", None)
        assert "144.300(b)(2) it relies on operational tests (Trials of May 2019)" in said(check)
    added = [{"rule": "170.173(e)", "reason": "Hers."}]
    check = assess(ship := boat(service=EXISTING, added=added))
    permit = permit_of(ship, check)[0]
    assert (check.status, permit.rules, permit.towing) == ("pass", ("170.173(e)",), None)
    for change in (
        {"existing_basis": None},
        {"existing_reference": None},
        {"existing_basis": "service-record", "questioned": True},
    ):
        assert assess(boat(service=EXISTING | change, added=added)).status == "incomplete"


@pytest.mark.parametrize(
    ("service", "tons", "is_caught"),
    [
        ({"waters": "ocean"}, 299, False),
        ({"waters": "ocean"}, 300, True),
        ({"waters": "great-lakes"}, 600, False),
        ({"type": "cargo"}, 120, True),
        ({"self_propelled": False}, 120, True),
        ({"subchapter": "T"}, 50, True),
        ({"subchapter": "T", "type": "passenger", "passengers": 150}, 99, False),
        ({"subchapter": "T", "type": "passenger", "passengers": 151}, 99, True),
        ({"subchapter": "K", "type": "passenger"}, 100, True),
        ({"subchapter": "H", "type": "passenger"}, 99, True),
    ],
)
def test_a_subchapter_that_contradicts_her_type_or_size(service, tons, is_caught):
    ship = boat("exposed", service, gross_tons=tons)
    assert ("service.subchapter" in [gap.field for gap in gaps_of(ship, applicability(ship))]) == is_caught


def test_azimuthing_drives_need_the_source_of_s():
    check = assess(boat(towing=GEAR | {"azimuthing": True}))
    assert (check.status, check.causes[0].field) == ("incomplete", "towing.rudder_fraction_source")
    check = assess(boat(towing=GEAR | {"azimuthing": True, "rudder_fraction_source": "Maker's letter 12"}))
    assert check.status == "pass"
    assert "s = 0.5 is from: Maker's letter 12" in check.conditions[0].rules[-1].reason
    assert any("Maker's letter 12" in each for each in check.warnings)


def sister(service=(), basis=(), test=None, **own):
    lead = LIGHT | {"name": "Lead", "tested": "2020-02-29", "delivered": "2021-06-01", "statements": STATED} | own
    return described(service=service, lightship=None, test=test, basis={"kind": "sister", "sister": lead} | dict(basis))


def gaps(data):
    return [gap.field for gap in lightweight_of(ship_of(data, {})).gaps]


@pytest.mark.parametrize("point", POINTS)
def test_each_point_of_a_sisters_claim_must_be_stated(point):
    rest = [each for each in STATED if each["point"] != point]
    assert gaps(sister(statements=rest)) == ["basis.sister.statements"]
    other = lightweight_of(ship_of(sister({"subchapter": None}, statements=rest), {}))
    assert (other.gaps, any(POINTS[point][1][1:] in each for each in other.warnings)) == ((), True)


def test_nothing_passes_on_a_claim_with_a_gap():
    assert [assess(ship_of(sister(statements=each), {})).status for each in (STATED, None)] == ["pass", "incomplete"]
    winch = {"name": "Winch", "weight": 1, "lcg": 35, "vcg": 11}
    assert gaps(sister(basis={"differences": [winch]})) == ["basis.differences"]
    with pytest.raises(InputError, match="still to come"):
        gaps(sister(statements=[STATED[0] | {"date": "2999-01-01"}]))


@pytest.mark.parametrize(
    ("tested", "delivered", "fields"),
    [
        ("2020-03-16", "2022-03-16", []),
        ("2020-03-16", "2022-03-17", ["basis.kind"]),
        ("2020-02-29", "2022-02-28", []),
        ("2020-02-29", "2022-03-01", ["basis.kind"]),
        ("2020-03-16", "2020-03-15", ["basis.kind"]),
        ("2020-03-16", None, ["basis.sister.delivered"]),
        (None, "2020-03-16", ["basis.sister.tested"]),
    ],
)
def test_the_two_years(tested, delivered, fields):
    assert gaps(sister(tested=tested, delivered=delivered)) == fields


@pytest.mark.parametrize("units", [dict, in_metric])
@pytest.mark.parametrize(
    ("lead", "fields"),
    [({"weight": 194.3}, []), ({"weight": 194.0}, ["basis.kind"]), ({"weight": 206.0}, []),
     ({"weight": 206.3}, ["basis.kind"]), ({"lcg": 35.69}, []), ({"lcg": 34.29}, ["basis.kind"])],
)  # fmt: skip
def test_the_survey_of_a_sister(units, lead, fields):
    """70 × 25 × 4 / 35 = 200 LT, at 35 ft. That is within 3% of 194.2 to 206.2 LT, and 1% of the LBP is 0.7 ft."""
    test = {
        "specific_gravity": [1.025],
        "freeboards": [{"x": x, "y": 12.5, "z": 10, "port": 6, "starboard": 6} for x in (5, 35, 65)],
    }
    data = sister(basis={"kind": "sister-survey"}, test=test, delivered=None, **lead)
    assert gaps(units(data)) == fields


@pytest.mark.parametrize(
    "keys", [{"service": {"towline": False}}, {"waived": [{"rule": "173.095", "reason": "It only pushes."}]}]
)
def test_a_towboat_that_only_pushes_passes_and_may_not_tow_on_a_line(keys):
    check = assess(ship := boat(towing=None, **keys))
    assert (check.status, set(held(ship))) == ("pass", {"170.170", "170.173(e)"})
    assert any("173.095" in each for each in check.warnings)
    results = {"check": as_data(ship, check), "permit": permit_as_data(permit_of(ship, check)[0])}
    instructions = letter_terms(ship.described.as_data(), results)["instructions"]
    assert any(each["text"].startswith("Do not tow on a line.") for each in instructions)


def test_she_is_taken_to_tow_unless_she_says_not_and_has_no_towing_particulars():
    unsaid, contradicted = assess(boat(towing=None)), assess(ship := boat(service={"towline": False}))
    assert (unsaid.status, contradicted.status, "173.095" in held(ship)) == ("incomplete", "incomplete", True)
    assert "only pushes" in said(unsaid) and "its towing particulars are given" in said(contradicted)
