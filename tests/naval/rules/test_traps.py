"""The places where a rule's text misleads, and the published values that pin its constants."""

from math import atan, degrees, radians, tan

import pytest

from stability.naval.rules import passenger_heel
from stability.naval.rules.rolling import BY_BLOCK
from tests.naval.rules.by_hand import Box, checks_of, first_root

BOX = Box("metric", 3.0)
CLOSURES = ["none", "weathertight", "watertight", "watertight-quick", "watertight-automatic"]
GEAR = {"propellers": 2, "shaft_power": 1000, "propeller_diameter": 7, "rudder_fraction": 0.6, "bitt_height": 12}


@pytest.mark.parametrize(
    ("rule", "paragraph", "keys", "flooding"),
    [
        ("IS-2.2", ".1(40)", {}, 1),
        ("170.173", "(b)(5)", {}, 2),
        ("173.020", "(b)", {}, 2),
        ("174.145", "(b)", {}, 2),
        ("174.185", "(b)", {}, 2),
        ("171.055", "(d)(Y)", {"sailing": {"sails": [BOX.outline(9)]}}, 3),
        ("173.095", "(c)(2)", {"towing": GEAR}, 4),
        ("174.015", "(a)", {}, 4),
    ],
)
def test_each_rule_has_its_own_downflooding_points(rule, paragraph, keys, flooding):
    def cut_short(closure):
        return "at 22.00°" in checks_of(BOX.judged(rule, openings=[BOX.vent(22, closure)], **keys))[paragraph].working

    assert [closure for closure in CLOSURES if cut_short(closure)] == CLOSURES[:flooding]


def test_an_opening_may_immerse_at_a_heel_that_the_search_tries():
    box = Box("us", 2.4)
    for heel in (20, 35, 50):
        assert checks_of(box.judged("174.185", openings=[box.vent(heel)]))["(c)"].actual == pytest.approx(heel)


def test_t_is_at_half_the_freeboard_for_wind_but_at_the_deck_edge_for_passengers_and_for_sails():
    box, deck, half = Box("metric", 2, shape=(40, 10, 2)), degrees(atan(0.2)), degrees(atan(0.1))

    def working(rule, **keys):
        return box.judged(rule, **keys).checks[0].working

    assert f"tan {half:.2f}°" in working("170.170")
    assert f"tan {deck:.2f}°" in working("171.050", passengers=50)
    assert f"tan {deck:.2f}°" in working("170.170", sailing={"storm_sails": []})
    assert f"tan {half:.2f}°" in working("170.170", sailing={"auxiliary": True})


def test_an_auxiliary_is_under_bare_poles_and_a_vessel_with_no_engine_under_storm_sails():
    rig = {"sails": [BOX.outline(20)], "storm_sails": [BOX.outline(2.5)]}
    bare, storm = (BOX.judged("170.170", sailing=rig | {"auxiliary": engine}).checks[0] for engine in (True, False))
    assert storm.required / bare.required == pytest.approx((5 * 3.75) / (2.5 * 2.5))


def test_a_school_vessel_has_t_at_a_third_of_downflooding():
    outcome = BOX.judged("170.170", service={"type": "sailing-school"}, openings=[BOX.vent(30)])
    assert "tan 10.00°" in outcome.checks[0].working


def test_the_worked_passenger_heel_and_the_older_form():
    assert passenger_heel.required_gm(149 * 185 / 2240, 100, 6, 14) == pytest.approx(1.974, abs=5e-4)
    new, old = (Box("us", 3).judged(rule, passengers=149).checks[0] for rule in ("171.050", "171.050-headcount"))
    assert new.required / old.required == pytest.approx(185 / 140, rel=1e-9)


def test_a_vessel_may_state_a_heavier_person():
    usual, own = (BOX.judged("171.050", passengers=10, **keys).checks[0] for keys in ({}, {"person_weight": "222 lb"}))
    assert own.required / usual.required == pytest.approx(1.2, rel=1e-3)


def test_the_worked_towline_pull():
    length = 400 * 1.0160469088 / 0.3048**3 / (30 * 3)
    found = checks_of(Box("us", 1, shape=(length / 3, 10, 2)).judged("173.095", towing=GEAR))
    assert found["(b)"].required == pytest.approx(3.467, abs=5e-4)
    assert found["(c)(1)"].working.endswith("= 0.693 cos θ")


def test_fixed_trim_is_used_only_where_the_rule_allows_it():
    def area(rule, paragraph, fixed):
        aft = {"weight": 900, "lcg": 17, "vcg": 3}
        return checks_of(BOX.judged(rule, lightship=aft, fixed_trim=fixed))[paragraph].actual

    assert area("174.145", "(c)", True) > area("174.145", "(c)", False) + 0.05
    assert area("170.173", "(b)(6)", True) == area("174.145", "(c)", False)


def test_the_tugs_first_area_stops_at_the_greatest_arm():
    assert BOX.peak < 39
    assert checks_of(BOX.judged("174.145"))["(b)"].actual == pytest.approx(BOX.area(0, BOX.peak), abs=1e-3)
    assert checks_of(BOX.judged("170.173"))["(b)(5)"].actual == pytest.approx(BOX.area(0, 40), abs=1e-3)


def test_paragraph_c_of_170_173_is_closed_to_a_curve_that_peaks_past_30():
    assert not any(paragraph.startswith("(c)") for paragraph in checks_of(BOX.judged("170.173")))


def test_170_173_e_offers_nothing_on_exposed_waters():
    assert BOX.judged("170.173(e)").status == "incomplete"


def test_negative_arms_before_90_are_taken_off_the_knockdown_area():
    assert BOX.vanishing < 85 and BOX.peak > 35
    found = checks_of(BOX.judged("171.055", sailing={"sails": [BOX.outline(7.5)]}))["(d)(Z)"]
    assert found.actual == pytest.approx(1000 * 1000 * BOX.area(0, 90) / 45 / (400 * 6.25), rel=1e-4)


def test_the_knockdown_area_stops_at_120():
    box = Box("metric", 1.0)
    found = checks_of(box.judged("171.055", sailing={"sails": [box.outline(7.5)]}))["(d)(Z)"]
    assert found.actual == pytest.approx(1000 * 1000 * box.area(0, 120) / 45 / (400 * 6.25), rel=1e-4)


def lift(**keys):
    """Counterballast of 0.3 m to port, which the hook load just balances."""
    hook = {"weight": 20, "at": [20, 15, 3]}
    return BOX.judged("173.025", **{"tcg": -0.3, "condition": {"hook": hook}, **keys}).checks[0]


def test_area_ii_ends_where_the_arms_cross_again():
    curve = BOX.less(0.3)
    assert lift().actual == pytest.approx(BOX.area(0, first_root(curve, 30, 90), curve), abs=1e-3)


def test_it_is_the_counterballast_side_that_floods_when_the_load_is_lost():
    assert lift(openings=[BOX.vent(5)]).status == "pass"
    assert lift(openings=[{"name": "Vent", "at": [20, -5, 2.5 + 5 * tan(radians(5))]}]).status == "fail"


@pytest.mark.parametrize(("route", "limit"), [("protected", degrees(atan(0.8 / 5))), ("exposed", degrees(atan(0.08)))])
def test_a_demonstration_stands_in_for_the_area_up_to_its_heel(route, limit):
    def outcome(heel, weight=10, shape=(40, 10, 2.5)):
        hook = {"weight": 10, "at": [20, 8, 15]}
        record = {"date": "2026-01-05", "witness": "the OCMI", "draft": 1.7, "hook": hook, "heel": heel}
        box = Box("metric", 2, shape=shape)
        keys = {"lifting": {"demonstration": record}, "condition": {"hook": hook | {"weight": weight}}}
        return box.judged("173.020", route=route, openings=[box.vent(3)], **keys).status

    assert (outcome(limit - 0.01), outcome(limit + 0.01)) == ("pass", "fail")
    assert outcome(1, weight=11) == outcome(1, shape=(46, 10, 2.5)) == "fail"


@pytest.mark.parametrize(("beam", "most"), [(14.98, 0.70), (15, 0.72), (17.99, 0.76), (18, 0.80)])
def test_a_barge_between_two_bands_takes_the_lower(beam, most):
    box, service = Box("metric", 2, shape=(60, beam, 4)), {"watertight_deck": True, "cargo_height": 3}
    assert checks_of(box.judged("174.015", service=service))["174.020(draft)"].required == most


@pytest.mark.parametrize(("units", "most"), [("us", 30), ("metric", 9.25)])
def test_the_cargo_height_is_the_one_printed_for_her_units(units, most):
    box, service = Box(units, 5, shape=(150, 40, 12)), {"watertight_deck": True, "cargo_height": 3}
    assert checks_of(box.judged("174.015", service=service))["174.020(cargo)"].required == most


@pytest.mark.parametrize(
    ("units", "length", "least"),
    [("us", 100 / 3, 1.5), ("metric", 30.48, 0.4), ("us", 160 / 3, 22 / 12), ("metric", 48.8, 0.5)],
)
def test_the_stern_freeboard_comes_from_the_table_in_her_own_units(units, length, least):
    assert checks_of(Box(units, 3, shape=(length, 10, 5)).judged("174.185"))["(e)"].required == pytest.approx(least)


def test_the_misprinted_block_coefficient_is_corrected():
    assert (BY_BLOCK[0.65], max(BY_BLOCK)) == (0.97, 0.70)


@pytest.mark.parametrize(("rolling", "k"), [({"bilge": "sharp"}, 0.7), ({"keel_area": 10}, 0.79)])
def test_bilges_and_keels_damp_the_roll(rolling, k):
    assert f"109 × {k:.2f} × 0.800 × 1.000" in BOX.judged("IS-2.3", rolling=rolling).checks[1].working


def test_shut_hatches_shorten_a_fishing_vessels_range():
    assert checks_of(BOX.judged("28.570", service={"hatches_flooded": True}))["(b)(3)"].required == 50


def test_with_a_list_the_low_side_is_judged_from_that_list():
    curve = BOX.less(0.2)
    found = checks_of(BOX.judged("174.015", tcg=0.2, openings=[BOX.vent(22)]))["(a)"]
    assert found.actual == pytest.approx(BOX.area(first_root(curve, 0, 20), 22, curve), abs=1e-3)


@pytest.mark.parametrize(
    ("rule", "keys", "cause"),
    [
        ("171.050", {"passengers": 5, "decks": [{"name": "Main", "lcg": 20, "vcg": 6}]}, "side_center"),
        ("171.052", {"passengers": 5, "decks": [{"name": "Main", "lcg": 20, "vcg": 6}]}, "area"),
        ("171.055", {}, "sails"),
        ("171.057", {"sailing": {"sails": [BOX.outline(5)]}}, "centerlines"),
        ("173.095", {}, "towing"),
        ("173.020", {"openings": None}, "openings"),
        ("173.025", {"openings": None, "condition": {"hook": {"weight": 5, "at": [20, 9, 9]}}}, "openings"),
        ("174.015", {"route": None}, "route"),
        ("28.575", {"beam": None}, "beam"),
        ("IS-2.3", {"openings": None}, "openings"),
        ("IS-3.1", {"passengers": 5}, "speed"),
    ],
)
def test_a_missing_input_is_named_and_is_never_a_pass(rule, keys, cause):
    outcome = BOX.judged(rule, **keys)
    assert (outcome.status, cause in outcome.reason) == ("incomplete", True)
