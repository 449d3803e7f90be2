from math import atan, degrees

import pytest

from stability.naval.errors import InputError
from stability.naval.inclining.reduction import reduce_test
from stability.naval.units import FOOT
from tests.shapes import barge, ship_of

MOMENTS = [0, 80, 160, 80, 0, -80, -160, -80, 0]


def stated(units, displacement, kmt, pendulum, moves):
    test = {"as_inclined": {"displacement": displacement, "kmt": kmt}, "pendulums": [pendulum], "moves": moves}
    return reduce_test(ship_of({"name": "Published", "units": units, "test": test}, {}))


def box_test(aft=2.0, forward=2.0, sag=0.0, gm=2.0, **changes):
    """On the 40 x 10 m barge, with three 4 m pendulums."""

    def freeboard(x):
        return 5 - (aft + (forward - aft) * x / 40 + sag * (1 - (x / 20 - 1) ** 2))

    return {
        "specific_gravity": [1.0],
        "freeboards": [
            {"x": x, "y": 5, "z": 5, "port": freeboard(x), "starboard": freeboard(x)} for x in range(0, 41, 10)
        ],
        "pendulums": [{"name": name, "length": 4} for name in "ABC"],
        "moves": [{"moment": moment / 2, "readings": [4 * moment / 2 / (800 * gm)] * 3} for moment in MOMENTS],
        **changes,
    }


def findings(test, **keys):
    return {finding.id for finding in reduce_test(barge(test=test, **keys)).findings}


def test_published_metric_example():
    moves = [{"moment": 0, "readings": [0]}, {"moment": 30 * 16, "readings": [0.22]}]
    result = stated("metric", 9000, 7.2, {"name": "P", "length": 4.5}, moves)
    assert (result.as_inclined.gm, result.lightship.vcg) == pytest.approx((1.09, 6.11), abs=0.005)


def test_published_example_from_nichollss_seamanship():
    moves = [{"moment": 0, "readings": [0]}, {"moment": 3 * 40, "readings": ["2 in"]}]
    result = stated("us", 2600, 20, {"name": "P", "length": "29 ft 6 in"}, moves)
    assert result.as_inclined.gm / FOOT == pytest.approx(8.17, abs=0.005)


def test_an_inclinometer_is_read_in_degrees_in_us_units_too():
    moves = [{"moment": -50, "readings": [1.0]}, {"moment": 50, "readings": [1.0 + degrees(atan(0.05))]}]
    result = stated("us", 1000, 20, {"name": "I", "kind": "inclinometer"}, moves)
    assert result.as_inclined.gm / FOOT == pytest.approx(100 / (1000 * 0.05))


def test_a_level_box():
    result = reduce_test(barge(test=box_test()))
    assert (result.lightship.weight, result.lightship.lcg) == pytest.approx((800, 20))
    assert result.lightship.vcg == pytest.approx(1 + 100 / 24 - 2)
    assert result.findings == ()


def test_a_deeper_midship_draft_means_more_displacement():
    result = reduce_test(barge(test=box_test(sag=0.06)))
    assert result.waterline.sag == pytest.approx(0.06)
    assert result.as_inclined.displacement == pytest.approx(400 * (2 + 0.06 * 2 / 3))


def test_trim_is_counted_once_in_lcg():
    result = reduce_test(barge(test=box_test(aft=2.5, forward=1.5)))
    lcb, vcb = 40 * (2.5 + 2 * 1.5) / (3 * 4), (2.5**2 + 2.5 * 1.5 + 1.5**2) / (3 * 4)
    assert result.lightship.lcg == pytest.approx(lcb + (1 + 100 / 24 + vcb - 1 - 2 - vcb) / 40)


def test_draft_marks_count_from_their_own_zero():
    marks = [{"name": name, "x": x, "y": 5, "z": -0.3} for name, x in (("Aft", 0), ("Forward", 40))]
    drafts = [{"mark": mark["name"], "port": 2.25, "starboard": 2.35} for mark in marks]
    result = reduce_test(barge(marks=marks, test=box_test(freeboards=[], drafts=drafts)))
    assert (result.as_inclined.displacement, result.as_inclined.list) == pytest.approx((800, degrees(atan(0.01))))


def test_a_move_with_no_reading_is_left_off_the_plot_but_still_moves_its_weight():
    weights = [{"name": "A", "weight": 10, "lcg": 20, "tcg": 0, "vcg": 5}]
    moves = [
        {"readings": [0] * 3},
        {"shift": {"A": 4}, "readings": [""] * 3},
        {"shift": {"A": 4}, "readings": [0.2] * 3},
    ]
    assert reduce_test(barge(test=box_test(weights=weights, moves=moves))).as_inclined.gm == pytest.approx(2)


@pytest.mark.parametrize(
    ("test", "cause"),
    [
        (box_test(gm=-2), "negative GM"),
        (box_test(freeboards=[]), "two places at least"),
        (box_test(aft=-3, forward=-3), "misses the hull"),
        (box_test(moves=box_test()["moves"][:1]), "at least one move"),
        (box_test(specific_gravity=[]), "density"),
        (box_test(freeboards=[{"x": x, "y": 5, "z": 5, "port": 3} for x in (0, 40)]), "both sides"),
    ],
)
def test_what_cannot_be_reduced_is_refused(test, cause):
    with pytest.raises(InputError, match=cause):
        reduce_test(barge(test=test))


def planted(key, index, **changes):
    test = box_test()
    test[key][index] |= changes
    return test


@pytest.mark.parametrize(
    ("test", "finding"),
    [
        (box_test(gm=1), "heel-range"),
        (box_test(gm=3), "deflection"),
        (
            box_test(moves=[move | {"readings": [*move["readings"][:2], ""]} for move in box_test()["moves"]]),
            "pendulum-count",
        ),
        (box_test(moves=box_test()["moves"][:5]), "move-count"),
        (box_test(freeboards=[each | {"port": 3.1} for each in box_test()["freeboards"]]), "initial-list"),
        (box_test(freeboards=box_test()["freeboards"][::2]), "freeboard-count"),
        (box_test(survey=[{"name": "Mast", "weight": 17, "lcg": 9, "vcg": 9, "action": "add"}]), "missing-weight"),
        (box_test(survey=[{"name": "Sand", "weight": 32, "lcg": 9, "vcg": 1, "action": "deduct"}]), "surplus-weight"),
        (planted("moves", 3, readings=[0.11] * 3), "stray-move"),
        (planted("freeboards", 1, port=3.03), "stray-freeboard"),
        (planted("pendulums", 0, length=4.2), "pendulums-disagree"),
    ],
)
def test_a_planted_mistake_is_found(test, finding):
    assert finding in findings(test)


def bent(change):
    moves = box_test()["moves"]
    return box_test(moves=[move | {"readings": [change(at, move["readings"][0])] * 3} for at, move in enumerate(moves)])


@pytest.mark.parametrize(
    ("change", "finding", "cause"),
    [
        (lambda at, reading: reading * (1 + 3 * reading**2), "curved-plot", "loose liquid"),
        (lambda at, reading: max(reading, -0.17), "curved-plot", "too little to port"),
        (lambda at, reading: reading + 0.002 * at, "zero-drift", "changing wind"),
        (lambda at, reading: reading + 0.01 * bool(at), "zero-drift", "steady wind"),
        (lambda at, reading: reading + 0.01 * (at == 3), "stray-move", "wrong weight or distance"),
    ],
)
def test_the_shape_of_the_plot_gives_the_likely_cause(change, finding, cause):
    found = {each.id: each.message for each in reduce_test(barge(test=bent(change))).findings}
    assert found.keys() & {"curved-plot", "zero-drift", "stray-move"} == {finding}
    assert cause in found[finding]


def test_a_nearly_full_tank_is_found():
    tanks = [{"name": "Water", "box": [18, 22, -1, 1, 0, 2], "specific_gravity": 1}]
    assert "slack-tanks" in findings(box_test(fills={"Water": 0.9}), tanks=tanks)
    assert "slack-tanks" not in findings(box_test(fills={"Water": 0.5}), tanks=tanks)


def test_a_sounded_slack_tank_is_deducted_with_its_free_surface():
    tanks = [{"name": "Water", "box": [18, 22, -2, 2, 0, 2], "specific_gravity": 1}]
    result = reduce_test(barge(tanks=tanks, test=box_test(soundings={"Water": 1.0})))
    solid = 1 + 100 / 24 - 2 - 4 * 4**3 / 12 / 800
    assert (result.lightship.weight, result.lightship.vcg) == pytest.approx((784, (800 * solid - 16 * 0.5) / 784))
    with pytest.raises(InputError, match="Check the unit"):
        reduce_test(barge(tanks=tanks, test=box_test(soundings={"Water": 39})))


def test_people_aboard_are_deducted():
    result = reduce_test(barge(test=box_test(people=[{"name": "Party", "weight": 1, "lcg": 20, "vcg": 6}])))
    assert result.lightship.vcg == pytest.approx((800 * (100 / 24 - 1) - 6) / 799)


def test_an_excluded_move_is_left_off_the_plot():
    result = reduce_test(barge(test=planted("moves", 3, readings=[0.3] * 3, excluded="A wake")))
    assert (result.as_inclined.gm, result.findings) == (pytest.approx(2), ())


def test_a_finding_that_the_witness_accepts_is_still_shown():
    [finding] = reduce_test(barge(test=box_test(gm=3, accepted={"deflection": "No headroom"}))).findings
    assert (finding.id, finding.accepted) == ("deflection", "No headroom")
