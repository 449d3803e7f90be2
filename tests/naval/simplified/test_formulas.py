"""Each formula of 178.330 and 178.340, worked by hand either side of its limit."""

from math import asin, pi, radians, sqrt, tan

import pytest
from pytest import approx

from stability.naval.simplified.proving import prove, reasons_against
from tests.naval.simplified.boats import (
    FOOT,
    PERSON,
    TON,
    US,
    boat,
    changed,
    pontoon_boat,
    proof_of,
    sailing_boat,
    weights,
)
from tests.shapes import ship_of

pytestmark = pytest.mark.parametrize("units", ["us", "metric"])
IMMERSION = "test.proof_stations.0.immersion"
SIDE = {"us": 400 * 5, "metric": 36 * 1.5}  # A·H


def either_side(data, path, limit, step=0.001):
    return [proof_of(changed(data, {path: limit + each})).status for each in (-step, step)]


def test_the_sample_has_the_published_figures(units):
    proof = prove(ship_of(US, {})) if units == "us" else proof_of(boat(units))
    demands = proof.verdict.demands
    expected = {"us": (9435, 21152, 15000, 1.0), "metric": (4279.6, 2878.27, 1976.4, 0.3)}[units]
    assert (demands.total_weight, demands.moment, proof.plan.terms.wind.moment) == approx(expected[:3], abs=0.4)
    assert proof.verdict.mark.allowed.immersion == approx(expected[3])
    assert (proof.status, proof.proved.passengers, [note.kind for note in proof.notes]) == ("pass", 49, ["unverified"])


def moment_cases(units):
    foot, person, us = FOOT[units], PERSON[units], units == "us"
    gear = 10 * (80 if us else 36.3)
    few = {"service__passengers": 6, "test__proof__passengers": 6}
    sheltered = {"route": "partially-protected", "service__documented_length": 39 * foot}
    tall = [{"name": "Main", "length": 40 * foot, "height": 60 * foot, "bottom": 10 * foot, "shape": "triangle"}]
    inspector = {"simplified__wind_pressure": 12 if us else 60, "simplified__wind_pressure_source": "The OCMI"}
    return [
        (boat(units), 51, 49 * person * 14 * foot / 6),
        (boat(units, **few), 8, (7.5 if us else 36.6) * SIDE[units]),
        (
            boat(units, **few, **sheltered, test__proof_stations__0__from_bow=29 * foot),
            8,
            (10 if us else 48.8) * SIDE[units],
        ),
        (boat(units, **inspector), 51, (12 if us else 60) * SIDE[units]),
        (sailing_boat(units, simplified__sails=tall), 51, (1 if us else 4.9) * (2000 + 1200 * 30) * foot**3),
        (pontoon_boat(units), 51, 51 * person * (14 * foot - (2 if us else 0.61)) / 2),
    ], gear


def test_the_largest_moment_must_be_reached(units):
    for data, persons, moment in moment_cases(units)[0]:
        total = persons * PERSON[units]
        tried = (changed(data, {"test.proof_weights": weights(units, total, moment + each)}) for each in (-1, 1))
        assert [proof_of(each).status for each in tried] == ["incomplete", "pass"], moment


def test_exposed_waters_have_their_own_pressure(units):
    wind = proof_of(boat(units, route="exposed")).plan.terms.wind
    assert wind.moment == approx({"us": 15, "metric": 73.3}[units] * SIDE[units])


def test_dive_gear_is_aboard_and_among_the_passengers_effects(units):
    gear, demands = moment_cases(units)[1], proof_of(boat(units, simplified__divers=10)).plan.demands
    assert demands.total_weight == approx(51 * PERSON[units] + gear)
    assert demands.moment == approx((49 * PERSON[units] + gear) * 14 * FOOT[units] / 6)


def test_the_weight_and_its_height(units):
    total = 51 * PERSON[units] / TON[units]
    assert either_side(boat(units), "test.proof_weights.0.weight", total, 0.0005) == ["incomplete", "pass"]
    for seated, least in ((None, {"us": 3.25, "metric": 1.0}), (True, {"us": 2.5, "metric": 0.76})):
        data = boat(units, simplified__main_seated=seated)
        assert either_side(data, "test.proof_weights.0.height", least[units]) == ["incomplete", "pass"]


def test_the_upper_deck_takes_a_third_more_than_its_passengers_weigh(units):
    person, [row] = PERSON[units] / TON[units], boat(units)["test"]["proof_weights"]
    data = boat(
        units,
        simplified__upper_width=10 * FOOT[units],
        simplified__upper_passengers=10,
        simplified__decks_above=1,
        test__proof__upper_passengers=10,
        test__proof_weights=[row | {"weight": 38 * person}, row | {"name": "Above", "place": "upper"}],
    )
    assert either_side(data, "test.proof_weights.1.weight", 13.3 * person) == ["incomplete", "pass"]
    assert proof_of(data).plan.demands.main_weight == approx(37.7 * PERSON[units])


def immersion_cases(units):
    """With the immersion allowed, in feet."""
    foot = FOOT[units]
    well = {"simplified__deck_type": "well-deck", "simplified__non_return": True}
    low = {f"test__proof_stations__0__{side}": foot for side in ("port", "starboard")}
    twin = {"service__hull_form": "catamaran", "simplified__deck_type": "flush-deck"}
    collision = {"bulkheads": [{"from_bow": 4 * foot}], "lbp": 38 * foot, "bow_overhang": 0}
    exposed = {"route": "exposed", **{f"simplified__{key}": value for key, value in collision.items()}}
    listed = {"test__proof_stations__0__port": 2.7 * foot}
    round_hulls = {"simplified__pontoon__shape": "round", "simplified__pontoon__width": 5 * foot}
    return [
        (boat(units), 1.0),
        (boat(units, **exposed), 2.5 * (80 - 24) / 160),
        (boat(units, simplified__deck_type="flush-deck"), 1.25),
        (boat(units, simplified__deck_type="open-boat"), 0.625),
        (boat(units, **well, **low, test__proof__gunwale=4 * foot), 1.0),
        (boat(units, **well, **low, test__proof__gunwale=3.99 * foot), 0.5),
        (boat(units, **well, **low, **exposed, test__proof__gunwale=4 * foot), 0.5),
        (boat(units, simplified__deck_type="well-deck", **low, test__proof__gunwale=4 * foot), 0.5),
        (boat(units, **twin, test__proof__draft=3 * foot), 2.5 / 3),
        (boat(units, **twin, test__proof__draft=1.5 * foot), 0.5),
        (sailing_boat(units, **low), 1.0),
        (sailing_boat(units), 7 * tan(radians(14))),
        (sailing_boat(units, **listed), 7 * tan(radians(14)) - 0.1),
        (pontoon_boat(units), 1.25),  # half of what was dry
        (pontoon_boat(units, simplified__pontoon__depth=6 * foot), 1.0),  # a quarter of the whole
        (pontoon_boat(units, **round_hulls), 2.5 * 0.4039727533),  # the chord that halves a half circle
    ]


def test_the_immersion_allowed_for_each_type(units):
    assert 0.4039727533 * sqrt(1 - 0.4039727533**2) + asin(0.4039727533) == approx(pi / 4)
    for number, (data, feet) in enumerate(immersion_cases(units)):
        assert either_side(data, IMMERSION, feet * FOOT[units]) == ["pass", "fail"], number


def test_a_measured_heel_is_capped_at_14_degrees(units):
    assert either_side(boat(units), "test.proof.heel", 14, 0.1) == ["pass", "fail"]


def test_a_pontoon_must_not_go_under_at_either_end(units):
    for end in ("bow", "stern"):
        assert either_side(pontoon_boat(units), f"test.proof.{end}_freeboard", 0) == ["fail", "pass"]


def test_the_mark_is_no_further_aft_than_three_quarters(units):
    foot, [station] = FOOT[units], boat(units)["test"]["proof_stations"]
    stern = station | {"from_bow": 38 * foot, "port": foot, "starboard": foot}
    assert proof_of(boat(units, test__proof_stations=[station, stern])).verdict.mark.from_bow == approx(30 * foot)
    assert proof_of(boat(units, test__proof_stations=[stern])).status == "incomplete"
    ahead = stern | {"from_bow": 20 * foot}
    assert proof_of(boat(units, test__proof_stations=[station, ahead])).verdict.mark.freeboard == approx(foot)


def test_a_failed_test_suggests_a_count_and_proves_nothing(units):
    total, moment = 51 * PERSON[units], 49 * PERSON[units] * 14 * FOOT[units] / 6 + 1
    data = changed(boat(units), {"test.proof_weights": weights(units, total, moment), IMMERSION: 1.2 * FOOT[units]})
    proof = proof_of(data)
    assert (proof.status, proof.proved, proof.verdict.try_next) == ("fail", None, 40)  # 49 / 1.2


def test_a_ferry_carries_only_the_vehicles_that_it_was_heeled_with(units):
    trial = {"passengers": 49, "ferry_passengers": 49, "ferry_vehicles": 2, "ferry_deck_edge": "dry"}
    data = boat(units, service__ferry=True, test__proof=trial)
    proved = proof_of(data).proved
    assert proved.vehicles == 0
    assert reasons_against(proved, 10, vehicles=100)
    assert proof_of(changed(data, {"test.proof.ferry_deck_edge": "submerged"})).status == "fail"
    assert proof_of(changed(data, {"test.proof.ferry_passengers": 48})).status == "incomplete"


@pytest.mark.parametrize(
    "slip",
    [
        {"test.proof_weights.0.shift": 72},
        {"test.proof_stations.0.breadth": 168},
        {"test.proof_stations.0.port": 30, "test.proof_stations.0.starboard": 30},
        {"service.waters": "ocean"},
    ],
)
def test_figures_that_contradict_each_other_prove_nothing(units, slip):
    proof = proof_of(changed(boat(units), slip))
    assert (proof.status, proof.proved, len(proof.causes)) == ("incomplete", None, 1)
