"""Who may take the test, her bulkheads, and a vessel that has a hull model too."""

import pytest
from pytest import approx

from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.permit.working import permit_of
from stability.naval.simplified.proving import eligibility_of, prove
from tests.naval.simplified.boats import FOOT, PERSON, boat, changed, pontoon_boat, proof_of, sailing_boat, weights
from tests.shapes import box, ship_of, vessel_with

both_units = pytest.mark.parametrize("units", ["us", "metric"])
COCKPIT = {"simplified.deck_type": "cockpit", "simplified.cockpit_length": 2}
POINTS = [
    (boat, "178.310(c)(1)", "service.documented_length", (65, 19.8), 0.01),
    (boat, "178.320(a)", "simplified.tumblehome", (0.28, 0.084), 0.001),
    (boat, "178.310(c)(3)", "simplified.decks_above", (1, 1), 1),
    (boat, "175.110", "service.passengers", (150, 150), 1),
    (sailing_boat, "178.325(a)(4)", "service.passengers", (49, 49), 1),
    (sailing_boat, "178.325(a)(6)", "simplified.downflooding_angle", (60.5, 60.5), -0.5),
    (sailing_boat, "178.325(a)(7)", "simplified.cockpit_length", (8, 2.4), 0.01),
    (sailing_boat, "178.325(b)", "simplified.tumblehome", (0.28, 0.084), 0.001),
    (pontoon_boat, "178.320(b)(1)", "service.passengers", (49, 49), 1),
    (pontoon_boat, "178.320(b)(3)", "simplified.decks_above", (0, 0), 1),
    (pontoon_boat, "178.320(b)(8)", "simplified.pontoon.deck_height", (0.5, 0.15), 0.001),
    (pontoon_boat, "178.320(b)(9)", "simplified.pontoon.spacing", (6, 1.83), -0.001),
    (pontoon_boat, "178.320(b)(10)", "simplified.pontoon.width", (2, 0.61), -0.001),
]


def unmet(data):
    return {each.id: each.status for each in eligibility_of(ship_of(data, {})) if each.status != "pass"}


@both_units
@pytest.mark.parametrize(("make", "paragraph", "path", "limits", "step"), POINTS)
def test_each_limit_on_who_may_take_it(units, make, paragraph, path, limits, step):
    limit = limits[units == "metric"]
    assert [unmet(changed(make(units), {path: each})) for each in (limit, limit + step)] == [{}, {paragraph: "fail"}]


@pytest.mark.parametrize(
    ("make", "changes", "paragraph"),
    [
        (boat, {"service.questioned": True}, "178.310(c)(4)"),
        (boat, {"service.international": True}, "178.310(c)(2)"),
        (boat, {"service.hull_form": "catamaran"}, "178.320(a)(2)"),
        (sailing_boat, {"simplified.daylight_only": False}, "178.325(a)(2)"),
        (sailing_boat, {"simplified.deck_type": "open-boat"}, "178.325(a)(3)"),
        (sailing_boat, {"service.type": "sailing-school"}, "178.325(a)(5)"),
        (sailing_boat, COCKPIT | {"route": "partially-protected", "simplified.self_bailing": False}, "178.325(a)(8)"),
        (pontoon_boat, {"simplified.pontoon.plain_hulls": False}, "178.320(b)(4)-(6)"),
        (pontoon_boat, {"simplified.pontoon.deck_within": False}, "178.320(b)(7)"),
    ],
)
def test_an_ineligible_vessel_proves_nothing(make, changes, paragraph):
    proof = proof_of(changed(make(), changes))
    assert (proof.status, proof.proved) == ("fail", None)
    assert paragraph in proof.causes[0].text


def test_eligibility_is_told_before_there_is_a_plan():
    found = unmet({"name": "New", "units": "us", "service": {"type": "passenger", "simplified_test": True}})
    assert set(found.values()) == {"incomplete"}
    assert {"178.310(c)(1)", "178.310(c)(3)", "178.320(a)"} <= set(found)


def subdivided(units, places=(4, 12, 24, 33, 40), freeboard=3.0):
    """60 passengers, on a deck of 40 ft with a depth of 5."""
    foot, total = FOOT[units], 62 * PERSON[units]
    return boat(
        units,
        service__passengers=60,
        test__proof__passengers=60,
        test__proof_weights=weights(units, total, total * 3 * foot),
        simplified__bulkheads=[{"from_bow": each * foot, "freeboard": freeboard * foot} for each in places],
        test__proof_stations__0__port=freeboard * foot,
        test__proof_stations__0__starboard=freeboard * foot,
        simplified__depth=5 * foot,
        simplified__lbp=38 * foot,
        simplified__bow_overhang=foot,
    )


@both_units
def test_bulkhead_spacing_by_hand(units):
    proof = proof_of(subdivided(units))
    assert (proof.status, {each.id for each in proof.others}) == ("pass", {"171.085", "179.220"})
    [rule] = (each for each in proof.others if each.id == "179.220")
    # The middles are at 20, 45, 71.25 and 91.25% of L, and f·L/D is 24 ft.
    assert [each.required / FOOT[units] for each in rule.checks] == approx([8.16, 12.96, 0.47 * 24, 8.16])
    assert any("179.220" in note.text and note.kind == "unverified" for note in proof.notes)
    limit = 8 * 5 / (0.34 * 40)
    assert [proof_of(subdivided(units, freeboard=limit + each)).status for each in (-0.001, 0.001)] == ["fail", "pass"]


@both_units
def test_no_compartment_is_over_a_third_of_the_deck(units):
    found = (proof_of(subdivided(units, (4, 14, 14 + each, 34, 40), 4.9)) for each in (13.33, 13.34))
    assert [(each.status, bool(each.proved)) for each in found] == [("pass", True), ("fail", False)]


@both_units
def test_the_collision_bulkhead_is_from_5_to_15_percent_of_lbp(units):
    found = (proof_of(subdivided(units, (first, 10, 20, 30, 40), 4.9)) for first in (2.89, 2.9, 6.7, 6.71))
    assert [each.status for each in found] == ["fail", "pass", "pass", "fail"]


@pytest.mark.parametrize("key", ["bulkheads", "depth", "lbp", "bow_overhang", "bulkheads.2.freeboard"])
def test_bulkheads_that_lack_a_figure_prove_nothing(key):
    proof = proof_of(changed(subdivided("us"), {f"simplified.{key}": None}))
    assert (proof.status, proof.proved) == ("incomplete", None)
    assert proof.causes[0].field == f"simplified.{key.split('.')[0]}"


def test_the_last_compartment_cannot_be_left_out():
    assert proof_of(subdivided("us", (4, 12))).status == "incomplete"


def test_another_rule_must_be_met_or_waived():
    data = boat(lifting={"counterballasted": False})
    assert [(each.id, each.status) for each in proof_of(data).others] == [("173.020", "incomplete")]
    assert proof_of(data).proved is None
    waived = proof_of(data | {"waived": [{"rule": "173.020", "reason": "The davit is for the skiff."}]})
    assert waived.proved
    assert "The davit is for the skiff." in " ".join(waived.warnings)


def modeled(units="us", **changes):
    """The same boat, with a box for a hull. Its house is 20 by 5 ft."""
    foot = FOOT[units]
    house = [[x * foot, z * foot] for x, z in ((10, 5), (30, 5), (30, 10), (10, 10))]
    keys = {
        "depth": 5 * foot,
        "profile": [house],
        "decks": [{"name": "Main", "lcg": 20 * foot, "vcg": 8 * foot, "side_center": 3 * foot}],
        "lightship": {"weight": 24, "lcg": 20 * foot, "vcg": 3 * foot},
        "conditions": [{"name": "Full", "passengers": {"Main": 49}}],
    }
    return vessel_with(box(40 * foot, 14 * foot, 5 * foot), **boat(units, **(keys | changes)))


@both_units
def test_the_wind_areas_come_from_the_hull_and_the_outlines(units):
    foot = FOOT[units]
    sail = [[x * foot, z * foot] for x, z in ((10, 10), (30, 10), (10, 40))]
    ship = modeled(units, simplified__wind=None, simplified__draft=2 * foot, sailing={"sails": [sail]})
    terms = prove(ship).plan.terms
    bare = 120 * 1.5 + 100 * 5.5
    assert (terms.wind.area / foot**2, terms.wind.height / foot) == approx((220, bare / 220))
    assert (terms.sails.area / foot**2, terms.sails.height / foot) == approx((520, (bare + 300 * 18) / 520))


def test_outlines_need_a_draft_and_must_reach_the_water():
    side = [[0, 0], [40, 0], [40, 12], [0, 12]]
    data = boat(simplified__wind=None, simplified__draft=2, profile=[side])
    assert proof_of(data).plan.terms.wind.moment == approx(15000)
    for change in ({"simplified.draft": None}, {"profile": [[[x, z + 5] for x, z in side]]}):
        with pytest.raises(InputError, match=r"simplified\.draft"):
            proof_of(changed(data, change))


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "pass"),
        ({"test": None}, "incomplete"),
        ({"simplified__wind": None}, "incomplete"),
        ({"test__proof_stations__0__immersion": 1.1}, "fail"),
        ({"test__proof__passengers": 48}, "fail"),
        ({"test__proof__passengers": 48, "criteria": ["170.170"]}, "fail"),
        ({"common": [{"name": "Crew", "weight": "370 lb", "lcg": 20, "vcg": 8}]}, "pass"),
        ({"common": [{"name": "Crew", "weight": "555 lb", "lcg": 20, "vcg": 8}]}, "fail"),
        ({"common": [{"name": "Cargo", "weight": 1, "lcg": 20, "vcg": 8}]}, "fail"),
    ],
)
def test_a_condition_passes_only_within_what_was_tested(changes, status):
    ship = modeled(**changes)
    check = assess(ship)
    assert (check.status, permit_of(ship, check)[0]) == (status, None), check.causes


def test_a_modeled_hull_may_meet_type_ii_instead():
    data = subdivided("us")
    keys = {
        "test": data["test"],
        "service": data["service"],
        "conditions": [{"name": "Full", "passengers": {"Main": 60}}],
    }
    keys["common"] = [{"name": "Crew", "weight": "370 lb", "lcg": 20, "vcg": 8}]
    parts = {"bulkheads": [6, 12, 18, 24, 30, 36], "davit_moment": 0}
    close = prove(modeled(**keys, subdivision=parts))
    assert (close.status, {each.id for each in close.others}) == ("pass", {"171.017", "171.070", "171.080", "171.085"})
    assert prove(modeled(**keys, subdivision={"bulkheads": [2, 36]})).status == "fail"
    # Ice passes the heeling test, but she was never flooded with it aboard.
    ice = {"name": "Ice", "weight": 0.1}
    keys["test"] = data["test"] | {"proof_weights": [*data["test"]["proof_weights"], ice | {"place": "load"}]}
    iced = prove(modeled(**keys, subdivision=parts, simplified__loads=[ice], test__proof_checks__loads__state="done"))
    assert (iced.verdict.status, iced.status, iced.causes[0].field) == ("pass", "incomplete", "conditions")


@pytest.mark.parametrize(("subchapter", "is_open"), [(None, True), ("T", True), ("K", False), ("H", False)])
def test_it_is_not_open_to_a_vessel_of_another_subchapter(subchapter, is_open):
    data = changed(boat(), {"service.subchapter": subchapter}) if subchapter else boat()
    assert unmet(data) == ({} if is_open else {"175.110": "fail"})
    assert bool(proof_of(data).proved) == is_open
