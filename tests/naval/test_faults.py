"""Ordinary vessels that must not get a pass. Their right results come from closed forms or another calculator."""

import tomllib
from functools import cache

import pytest

from stability.formats.vessel_file import opened
from stability.naval.applicability import applicability
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.inclining.reduction import reduce_test
from stability.naval.limits.tables import limits
from stability.naval.units import FOOT, LONG_TON
from tests.booklet_tables import tabled
from tests.paths import FAULTS
from tests.random_vessels import in_metric, mirrored, with_x_aft
from tests.shapes import box, floating, ship_of, stl


def data_of(case, name="vessel"):
    return tomllib.loads((FAULTS / "judging" / case / f"{name}.toml").read_text())


def ship(case, data=None, **changes):
    files = {path.name: path.read_bytes() for path in (FAULTS / "judging" / case).iterdir()}
    return ship_of({key: each for key, each in ((data or data_of(case)) | changes).items() if each is not None}, files)


@cache
def judged(case, name="vessel"):
    return assess(ship(case, data_of(case, name)))


def rules_of(found, condition=0):
    return {rule.id: rule for rule in found.conditions[condition].rules}


def checks_in(checks):
    return {check.id: check.actual for check in checks}


def fields(found):
    return [cause.field for cause in found.causes]


def test_the_excursion_boat_passes_with_nothing_added():
    folder = FAULTS / "excursion-boat"
    data = tomllib.loads((folder / "vessel.toml").read_text())
    found = assess(ship_of(data, {"hull.csv": (folder / "hull.csv").read_bytes()}))
    assert (found.status, found.causes, found.bars_to_a_letter) == ("pass", (), ())


@pytest.mark.parametrize("change", [dict, mirrored, with_x_aft])
def test_a_little_list_does_not_hide_an_opening_on_the_high_side(change):
    found = assess(ship("high-side-opening", change(data_of("high-side-opening"))))
    for number, condition in enumerate(found.conditions):
        assert (condition.status, condition.judged.downflooding_angle) == ("fail", pytest.approx(23.7, abs=0.1))
        area = checks_in(rules_of(found, number)["170.173"].checks)["170.173(b)(5)"]
        assert area == pytest.approx(10.8, abs=0.15)


def test_the_hull_above_the_bulkhead_deck_is_one_open_space():
    damage = rules_of(judged("buoyancy-above-bulkhead-deck"))["171.080"]
    fourth = checks_in(damage.floodings[3].checks)
    assert damage.status == "fail"
    assert (fourth["171.080(f) area"], fourth["171.080(f) arm"]) == pytest.approx((1.40, 0.169), abs=0.005)


def test_a_space_listed_above_the_bulkhead_deck_keeps_its_buoyancy():
    """With both ends watertight, her fourth compartment has the arm that the rule asks for."""
    data = data_of("buoyancy-above-bulkhead-deck")
    data["subdivision"]["spaces"] = [{"name": f"End {x}", "box": [x, x + 38, -15, 15, 10, 17]} for x in (0, 62)]
    cases = rules_of(assess(ship("buoyancy-above-bulkhead-deck", data, criteria=["171.080"])))["171.080"].floodings
    fourth = next(case for case in cases if case.id == "4")
    assert checks_in(fourth.checks)["171.080(f) arm"] > 0.328


def test_whatever_carries_passengers_is_a_passenger_vessel():
    rules = rules_of(judged("passengers-on-other-type"))
    assert [rules[each].status for each in ("170.170", "170.173")] == ["fail", "fail"]
    barge = judged("passengers-on-other-type", "ferry-barge")
    assert (barge.status, rules_of(barge)["171.080"].field) == ("incomplete", "subdivision.bulkheads")


def test_passengers_that_no_condition_carries_leave_her_incomplete():
    found = judged("passengers-as-weights")
    assert (found.status, "decks" in fields(found)) == ("incomplete", True)
    empty = {"conditions": [{"name": "Empty"}], "service": {"type": "passenger", "passengers": 149}}
    found = assess(ship("passengers-as-weights", criteria=["170.170", "171.050"], **empty))
    assert (found.status, fields(found)) == ("incomplete", ["conditions"])


def test_cargo_is_at_least_as_high_as_its_center():
    found = judged("barge-cargo-above-claimed-height")
    assert (found.status, found.conditions[0].gm / FOOT) == ("fail", pytest.approx(0.05, abs=0.01))
    assert checks_in(rules_of(found)["174.015"].checks)["174.020(cargo)"] == pytest.approx(18)


@pytest.mark.parametrize("change", [dict, in_metric])
def test_mirrored_tanks_are_a_pair(change):
    found = assess(ship("unpaired-wing-tanks", change(data_of("unpaired-wing-tanks"))))
    assert (found.status, found.conditions[0].free_surface_correction / FOOT) == (
        "fail",
        pytest.approx(0.693, abs=0.001),
    )


@pytest.mark.parametrize("method", ["actual", "shift"])
def test_no_method_lifts_170_285(method):
    found = assess(ship("actual-free-surface-full-tanks", free_surface=method))
    assert (found.status, "170.285 requires, 0.693 ft" in rules_of(found)["170.173"].reason) == ("fail", True)


def test_a_full_fuel_tank_with_no_type_of_consumable_is_asked_about():
    tanks = [
        {key: tank[key] for key in tank if key != "consumable"} for tank in data_of("unpaired-wing-tanks")["tanks"]
    ]
    found = assess(ship("unpaired-wing-tanks", tanks=tanks))
    assert (found.status, fields(found)) == ("incomplete", ["tanks"])


def test_the_simplified_test_is_not_open_to_a_100_ft_boat():
    found = judged("simplified-test-unchecked")
    assert rules_of(found)["170.173"].status == "fail"
    assert "not open to the vessel: it is over 65 ft" in " ".join(found.warnings)


def test_a_lakes_vessel_floats_in_fresh_water():
    found = judged("lakes-vessel-in-salt-water")
    flooded = rules_of(found)["171.017"].floodings[3]
    assert (found.status, found.water.specific_gravity) == ("fail", 1.0)
    assert flooded.draft_aft / FOOT == pytest.approx(9.312, abs=0.002)
    assert limits(ship("lakes-vessel-in-salt-water", criteria=["170.170"]), [2.0]).water.name.startswith("fresh")


def test_salt_water_stated_for_a_lakes_vessel_does_not_get_her_a_pass():
    found = assess(ship("lakes-vessel-in-salt-water", specific_gravity=1.025))
    assert (found.status, fields(found)) == ("incomplete", ["specific_gravity"])


@pytest.mark.parametrize(
    ("light", "status"),
    [
        ({}, "incomplete"),
        ({"vcg": 7.9}, "incomplete"),
        ({"vcg": 7.93}, "pass"),
        ({"vcg": 8.2}, "pass"),
        ({"vcg": 8, "weight": 252.6}, "incomplete"),
        ({"vcg": 8, "lcg": 47.1}, "incomplete"),
        ({"reason": "The mast has been taken off since."}, "pass"),
    ],
)
def test_a_stated_lightship_is_held_against_her_own_test(light, status):
    stated = data_of("stated-lightship-beats-test")["lightship"] | light
    keys = {"lightship": stated, "conditions": [{"name": "Light"}], "criteria": ["170.170"]}
    found = assess(ship("stated-lightship-beats-test", **keys))
    assert (found.status, found.own_test.lightship.vcg / FOOT) == (status, pytest.approx(8.0, abs=0.003))
    assert ("mast has been taken off" in " ".join(found.warnings)) == ("reason" in light)


def test_by_her_own_test_she_fails():
    assert [judged("stated-lightship-beats-test", name).status for name in ("vessel", "control")] == [
        "incomplete",
        "fail",
    ]


def test_type_i_is_not_ruled_out_by_leaving_out_her_waters():
    found = judged("type-i-by-omission")
    assert (found.status, fields(found)) == ("incomplete", ["service.waters"])


@pytest.mark.parametrize(("length", "status"), [(None, "fail"), (65.5, "fail"), (65, "pass")])
def test_65_ft_is_her_documented_length(length, status):
    """With a collision bulkhead alone she would sink, if she had to be subdivided."""
    service = {"type": "passenger", "passengers": 49, **({"documented_length": length} if length else {})}
    assert assess(ship("lbp-for-length", service=service, subdivision={"bulkheads": [60]})).status == status
    assert judged("lbp-for-length").status == "incomplete"


def test_174_360_is_outstanding_for_a_dry_cargo_ship():
    found = judged("dry-cargo-ship")
    states = {each.id: each.state for each in found.applicability}
    assert (found.status, states["174.360"]) == ("incomplete", "outstanding")


@pytest.mark.parametrize("change", [dict, with_x_aft])
def test_a_sounding_is_corrected_for_trim_from_where_it_was_taken(change):
    data = data_of("sounding-with-trim")
    assert "sounding-place" in [each.id for each in reduce_test(ship("sounding-with-trim", data)).findings]
    data["tanks"][0]["sounded_at"] = [40, 0]
    found = reduce_test(ship("sounding-with-trim", change(data)))
    assert found.lightship.weight / LONG_TON == pytest.approx(250.00, abs=0.02)
    assert found.lightship.vcg / FOOT == pytest.approx(8.000, abs=0.003)
    assert "sounding-place" not in [each.id for each in found.findings]


def test_a_sounding_is_corrected_for_list_and_in_a_tank_known_by_its_table():
    """She lists 0.1014 ft in 24, so 5 ft to starboard the surface stands 0.0211 ft higher."""
    rows = "".join(f"{depth},{300 * depth},25,0,{depth / 2},2500\n" for depth in range(5))
    table = f"Sounding (ft),Volume (ft3),LCG,TCG,VCG,Inertia (ft4)\n{rows}".encode()
    data = data_of("sounding-with-trim")
    data["test"]["soundings"] = {"Fuel": 1.6373 + 0.0211}
    tank = data["tanks"][0] | {"sounded_at": [40, 5]}
    by_table = {key: each for key, each in tank.items() if key != "box"} | {"table": "t.csv"}
    for each in (tank, by_table):
        found = reduce_test(ship_of(data | {"tanks": [each]}, {"t.csv": table}))
        assert found.lightship.weight / LONG_TON == pytest.approx(250.00, abs=0.02)


def test_nothing_passes_on_a_test_whose_kg_is_unknown_until_the_witness_accepts_it():
    data = data_of("sounding-with-trim") | {"conditions": [{"name": "Light"}], "criteria": ["170.170"]}
    assert fields(assess(ship("sounding-with-trim", data))) == ["tanks"]
    data["test"]["accepted"] = {"sounding-place": "Sounded at its middle."}
    assert assess(ship("sounding-with-trim", data)).status == "pass"


def test_readings_that_are_each_moves_change_draw_a_finding():
    with opened(FAULTS / "judging" / "readings-per-move" / "vessel.toml") as her:
        assert "scattered-plot" in [each.id for each in reduce_test(her).findings]


def test_moves_by_moment_with_no_weights_to_deduct_draw_a_warning():
    moves = [{"moment": moment, "readings": [moment / 250] * 3} for moment in (0, 40, 80, 0, -40, -80, 0)]
    test = data_of("readings-per-move")["test"] | {"weights": [], "moves": moves}
    found = reduce_test(ship("readings-per-move", test=test))
    assert "none was deducted" in " ".join(found.warnings)


def test_with_tables_only_the_half_freeboard_angle_is_not_overstated_once_the_bilge_emerges():
    """At 2.5 m the box has 7.5 m of freeboard. Half of it immerses at tan = 6.25² / (2 × 10 × 2.5), or 38.0°."""
    angle = floating(tabled(), 1025, [20, 0, 3]).half_freeboard_angle(1)
    assert 36.8 < angle <= 38.0


FERRY, BARGE = "type-i-by-omission", "barge-cargo-above-claimed-height"
LOW_LOAD = [{"name": "Low", "weights": [{"name": "Pipe", "weight": 1000, "lcg": 75, "vcg": 19}]}]
WING = "Sounding (ft),Volume (ft3),LCG,TCG,VCG,Inertia (ft4)\n" + "".join(
    f"{z},{60 * z},50,12,{z / 2},125\n" for z in range(9)
)


def ferry(**changes):
    data = data_of(FERRY) | {"route": "protected", "gross_tons": 99} | changes
    return ship_of({key: each for key, each in data.items() if each is not None}, {"t.csv": WING.encode()})


@pytest.mark.parametrize(
    ("changes", "status", "field"),
    [
        ({"deck_edge": [[0, 15, 12], [100, 15, 12]]}, "incomplete", "deck_edge"),
        (
            {"tanks": [{"name": "Wing", "table": "t.csv", "specific_gravity": 1.025}]},
            "incomplete",
            "subdivision.spaces",
        ),
        ({"openings": [{"name": "Port", "at": [50, 15, 5]}], "criteria": ["170.170"]}, "fail", "openings"),
    ],
)
def test_what_contradicts_her_hull_is_no_pass(changes, status, field):
    found = assess(ferry(**changes))
    assert (found.status, fields(found)) == (status, [field])


def test_a_hull_that_stands_well_over_her_depth_needs_its_bulkhead_deck():
    hull = stl(box(100, 30, 17))
    answered = {"file": "h.stl", "above_deck": "watertight"}
    data = data_of(FERRY) | {"hull": answered, "criteria": ["171.017"], "deck_edge": []}
    assert fields(assess(ship_of(data, {"h.stl": hull}))) == ["subdivision.bulkhead_deck"]


@pytest.mark.parametrize(
    ("changes", "is_exempt"),
    [
        ({}, True),
        ({"profile": [[[60, 10], [90, 10], [90, 45], [60, 45]]]}, False),
        ({"service": data_of(BARGE)["service"] | {"self_propelled": True}}, False),
        ({"openings": [{"name": "Open hatch", "at": [75, 0, 10]}]}, False),
        ({"lightship": {"weight": 300, "lcg": 75, "tcg": 1, "vcg": 6}}, False),
    ],
)
def test_174_020_is_held_against_all_that_is_known_of_her(changes, is_exempt):
    table = applicability(ship(BARGE, conditions=LOW_LOAD, **changes))
    assert [each.applies for each in table if each.id == "170.170"] == [not is_exempt]


def test_a_table_of_flooding_angles_is_held_against_her_listed_openings():
    """The table says 48°, and this vent immerses at 22°."""
    found = assess(tabled(openings=[{"name": "Vent", "at": [20, -5, 6]}]))
    assert (found.status, fields(found)) == ("incomplete", ["openings"])


@pytest.mark.parametrize("name", ["Passenger load", "149 persons", "PAX"])
def test_passengers_by_any_name_bar_a_letter(name):
    conditions = [{"name": "Full", "weights": [{"name": name, "weight": 12, "lcg": 30, "vcg": 8}]}]
    found = assess(ship("passengers-as-weights", conditions=conditions, criteria=["170.170"]))
    assert "conditions.1" in [each.field for each in found.bars_to_a_letter]


def test_a_stated_lightship_is_held_against_her_deadweight_survey():
    data = data_of("stated-lightship-beats-test")
    test, light = data["test"] | {"moves": []}, {"weight": 200, "lcg": 46, "vcg": 8}
    found = assess(ship("stated-lightship-beats-test", test=test, lightship=light, criteria=["170.170"]))
    assert "lightship.reason" in fields(found)


@pytest.mark.parametrize("length", [22, 240])
def test_a_documented_length_in_another_unit_is_refused(length):
    with pytest.raises(InputError, match="check its unit"):
        ship("lbp-for-length", service={"documented_length": length})
