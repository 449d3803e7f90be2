"""What a test measured, against what the description states; and the loads that it permits."""

import pytest
from pytest import approx

from stability.naval.simplified.conditions import reasons_against_condition
from stability.naval.simplified.proving import prove
from tests.naval.simplified.boats import FOOT, boat, changed, proof_of
from tests.naval.simplified.test_other_rules import modeled, subdivided
from tests.shapes import ship_of

both_units = pytest.mark.parametrize("units", ["us", "metric"])


def with_freeboard(data, freeboard):
    return changed(data, {f"test.proof_stations.0.{side}": freeboard for side in ("port", "starboard")})


def doubted(proof):
    return [each.field for each in proof.causes] if proof.status == "incomplete" and not proof.proved else proof.status


@both_units
def test_bulkheads_are_not_spaced_by_more_freeboard_than_the_test_found(units):
    least = 3 * FOOT[units] - {"us": 1 / 12, "metric": 0.025}[units]
    found = [doubted(proof_of(with_freeboard(subdivided(units), least + each))) for each in (0, -0.001)]
    assert found == ["pass", ["simplified.bulkheads"]]


@pytest.mark.parametrize(("units", "least"), [("us", 10 / 12), ("metric", 0.255)])
def test_a_well_deck_that_is_measured_low_keeps_to_protected_waters(units, least):
    data = boat(units, simplified__deck_type="well-deck", route="partially-protected")
    found = [doubted(proof_of(with_freeboard(data, least + each))) for each in (0, -0.001)]
    assert found == ["pass", ["route"]]
    assert proof_of(with_freeboard(data | {"route": "protected"}, least - 0.001)).status == "pass"


def test_the_wind_area_is_not_taken_at_a_draft_that_hides_the_hull():
    """The box is 5 ft deep, and the test found 2.5 ft of freeboard."""
    flush = {"simplified__wind": None, "simplified__deck_type": "flush-deck"}
    assert [doubted(prove(modeled(**flush, simplified__draft=each))) for each in (2.5, 4)] == [
        "pass",
        ["simplified.draft"],
    ]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"simplified.deck_type": "well-deck", "test.proof.gunwale": 46}, "test.proof.gunwale"),
        (
            {"simplified.deck_type": "flush-deck", "service.hull_form": "catamaran", "test.proof.draft": 18},
            "test.proof.draft",
        ),
        ({"test.proof_weights.0.height": 12}, "test.proof_weights"),
        ({"test.proof_stations.0.from_bow": 5}, "test.proof_stations"),
        ({"booklet.fixed_ballast": [{"name": "Lead", "weight": 1, "lcg": 9, "vcg": 1}]}, "test.proof_checks"),
    ],
)
def test_a_record_that_cannot_be_true_proves_nothing(changes, field):
    assert doubted(proof_of(changed(boat(), changes))) == [field]


def loaded(data, tons_tested, aboard):
    """What the test proves, and the reasons against one condition."""
    weights = [*data["test"]["proof_weights"], {"name": "Blocks", "weight": tons_tested, "place": "load"}]
    items = [{"name": name, "weight": tons, "lcg": 20, "vcg": 6} for name, tons in aboard.items()]
    more = {"test.proof_weights": weights, "test.proof_checks.loads.state": "done"}
    ship = ship_of(changed(data, more | {"conditions": [{"name": "Loaded", "weights": items}]}), {})
    proved = prove(ship).proved
    return proved, reasons_against_condition(ship, proved, ship.described.conditions[0])


@pytest.mark.parametrize(
    ("trial", "vans", "most", "is_permitted"), [(9, 4, 4, True), (3, 3, 3, True), (3, 4, 3, False)]
)
def test_a_ferry_is_held_to_its_trial_and_its_freight_is_not_vehicles(trial, vans, most, is_permitted):
    record = {"passengers": 49, "ferry_passengers": 49, "ferry_vehicles": trial, "ferry_deck_edge": "dry"}
    loads = [{"name": "Cargo vans", "weight": 4}, {"name": "Freight", "weight": 1}]
    data = boat(service__ferry=True, test__proof=record, simplified__loads=loads)
    proved, reasons = loaded(data, 5, {"Cargo vans": vans, "Freight": 1})
    assert (proved.vehicles, not reasons) == (approx(most * 2240), is_permitted)


def test_a_condition_may_carry_the_dive_gear_that_was_tested():
    """14 divers at 80 lb are half a ton."""
    data = boat(simplified__divers=14)
    assert loaded(data, 0.5, {"Dive gear": 0.3, "Scuba tanks": 0.2})[1] == []
    assert loaded(data, 0.5, {"Dive gear": 0.3, "Scuba tanks": 0.21})[1]
