"""The margin line, the standards of flooding and damage stability, on a box 40 by 10 by 5 m in fresh water."""

from math import atan, cos, degrees, radians, sin, tan

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from stability.formats.vessel_file import opened
from stability.naval.assessment import assess
from stability.naval.floating.equilibrium import Points
from stability.naval.floating.load import Load
from stability.naval.limits.tables import limits
from stability.naval.subdivision.damage_cases import damage_cases
from stability.naval.subdivision.floodable_length import floodable_lengths
from stability.naval.subdivision.flooded import Flooded, Flooding
from stability.naval.subdivision.interior import interior_of
from stability.naval.subdivision.standards import damage_length, least_spacing
from tests.paths import CASES
from tests.shapes import barge, box, vessel_with

WALLS = [4, 16, 24, 36]
WING = {"name": "Wing", "box": [16, 24, 3.5, 5, 0, 5], "permeability": 1}
FAR_WING = {"name": "Far", "box": [16, 24, -5, -3.5, 0, 5], "permeability": 1}


def divided(rule="171.080", bulkheads=WALLS, parts=None, **keys):
    subdivision = {"bulkheads": bulkheads, "davit_moment": 0, **(parts or {})}
    return barge(subdivision=subdivision, criteria=[rule], beam=10, **keys)


def outcome(ship):
    return assess(ship).conditions[0].rules[0]


def cases(ship):
    return {each.id: each for each in outcome(ship).floodings}


def checks(case):
    return {check.id.partition(" ")[2] or check.id: check for check in case.checks}


def inside(ship):
    return interior_of(ship.vessel, ship.engine)


def named(ship, sides=(1,)):
    return {"+".join(sorted(room.label for room in rooms)) for rooms in damage_cases(inside(ship), 2.0, sides)}


def sheered(sheer, units="metric"):
    edge = [[x, 5, 5 + sheer * ((x - 20) / 20) ** 2] for x in range(0, 41, 2)]
    hull = {"file": "hull.stl", "above_deck": "watertight"}
    return vessel_with(box(40, 10, 7), units=units, hull=hull, deck_edge=edge, subdivision={"bulkheads": [20]})


@pytest.mark.parametrize(
    ("units", "sheer", "middle", "ends", "paragraph"),
    [
        ("metric", 0.305, 0.076, 0.076, "(a)"),
        ("metric", 0.152, 0.152, 0.076, "(b)"),
        ("metric", 0.0, 0.228, 0.076, "(b)"),
        ("us", 1.5, 3 / 12, 3 / 12, "(a)"),
        ("us", 0.75, 4.5 / 12, 3 / 12, "(b)"),
        ("us", 0.25, 7.5 / 12, 3 / 12, "(b)"),
    ],
)
def test_the_margin_line_follows_her_sheer(units, sheer, middle, ends, paragraph):
    ship = sheered(sheer, units)
    line = inside(ship).margin_line
    heights = np.interp([0, 10, 20, 40], *(line.profile / ship.units.meters).T)
    quarter = 5 - middle + (sheer - ends + middle) / 4
    assert heights == pytest.approx([5 + sheer - ends, quarter, 5 - middle, 5 + sheer - ends], abs=1e-6)
    assert line.paragraph == f"171.015{paragraph}"


STEPPED = [[0, 5, 4], [15, 5, 4], [15, 5, 5], [40, 5, 5]]


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({}, "broken at x = 15.0 m"),
        ({"margin_line": [[0, 3.9], [14, 3.9], [20, 4.9], [40, 4.9]]}, "At x = 15.00 m it is 0.143 m too high"),
        ({"margin_line": [[0, 3.9], [30, 3.9]]}, "from one perpendicular to the other"),
        ({"margin_line": [[0, 3.9], [15, 3.9], [20, 4.9], [40, 4.9]]}, ""),
        ({"margin_line": [[0, 4.9], [40, 4.9]], "shell_carried_higher": True}, ""),
    ],
)
def test_a_line_is_drawn_for_a_broken_deck_and_checked_against_it(parts, cause):
    found = outcome(divided("171.017", parts={"bulkhead_deck": STEPPED, **parts}, draft=1.5))
    assert (found.status, cause in found.reason) == ("incomplete" if cause else "pass", True)


def test_flooded_amidships():
    case = cases(divided("171.017", parts={"compartments": [{}, {}, {"use": "machinery"}, {}, {}]}))["3"]
    left = 40 - 0.85 * 8
    draft = 80 / left
    assert (case.draft_aft, case.draft_forward, case.heel) == pytest.approx((draft, draft, 0), abs=1e-7)
    assert (case.clearance, case.clearance_x) == pytest.approx((5 - 0.228 - draft, 20), abs=1e-7)
    assert case.gm == pytest.approx(draft / 2 + left * 1000 / 12 / 800 - 3, abs=1e-7)


def test_flooded_at_one_end():
    """What is left is a box 36 m long, about x = 22."""
    case, draft = cases(divided("171.017", parts={"permeabilities": [1] * 5}))["1"], 80 / 36
    radius = 36**2 / (12 * draft)
    slope = brentq(lambda t: t * (draft / 2 + radius - 3 + radius * t**2 / 2) - 2, 0, 1)
    assert (case.draft_aft, case.draft_forward) == pytest.approx((draft + 22 * slope, draft - 18 * slope), abs=1e-6)
    assert (case.clearance, case.clearance_x) == pytest.approx(
        ((4.924 - case.draft_aft) * cos(atan(slope)), 0), abs=1e-6
    )


def winged_arm(heel, kg=3.0):
    """Wall-sided, about the center of what waterplane is left."""
    area, offset = 400 - 12, -12 * 4.25 / 388
    radius = (40 * 1000 / 12 - 8 * 1.5**3 / 12 - 12 * 4.25**2 - area * offset**2) / 800
    angle = radians(heel)
    return offset * cos(angle) + sin(angle) * (400 / area + radius - kg + radius * tan(angle) ** 2 / 2)


def test_flooded_in_a_wing_space():
    vent = {"name": "Vent", "at": [20, 5, 3.5]}
    case, heel = cases(divided(parts={"spaces": [WING]}, openings=[vent]))["Wing"], brentq(winged_arm, 0, 20)
    flooding = degrees(atan((3.5 - 800 / 388) / (5 + 12 * 4.25 / 388)))
    found = checks(case)
    assert case.heel == pytest.approx(heel, abs=2e-3)
    assert found["range"].actual == pytest.approx(flooding - heel, abs=0.01)
    assert found["area"].actual == pytest.approx(quad(winged_arm, heel, flooding)[0], rel=2e-3)
    assert found["arm"].actual == pytest.approx(winged_arm(flooding), abs=1e-3)
    assert (found["range"].required, found["range"].status, found["area"].required) == (15, "fail", degrees(0.015))


def test_sinking_plunging_and_capsizing_are_results():
    assert "sinks" in cases(divided("171.017", [2, 38]))["2"].fate
    assert "plunges by the stern" in cases(divided("171.017", [19, 38]))["1"].fate
    assert "capsizes" in cases(divided("171.017", [10, 30], kg=5.1))["2"].fate


def shaped():
    with opened(CASES / "one-compartment/vessel.toml") as ship:
        ship.engine.extents()
        return ship, Load(480.0, np.array([16.5, 0.0, 2.4]))


@pytest.mark.parametrize("share", [0.95, 0.6])
def test_flooding_one_floodable_length_puts_the_water_on_the_margin_line(share):
    ship, load = shaped()
    (curve,) = floodable_lengths(inside(ship), load, [share])
    assert len(curve) > 15
    for center, length in curve[1:-1:2]:
        update = {"bulkheads": (center - length / 2, center + length / 2), "permeabilities": (share,) * 3}
        vessel = ship.vessel.model_copy(update={"subdivision": ship.vessel.subdivision.model_copy(update=update)})
        interior = interior_of(vessel, ship.engine)
        height, _ = Flooded(interior, interior.between(1, 1), load).lowest(Points(interior.margin_line.points))
        assert height == pytest.approx(0, abs=0.001)


def test_the_floodable_length_of_a_box_amidships():
    ship = divided()
    (curve,) = floodable_lengths(inside(ship), Load(800.0, np.array([20.0, 0.0, 3.0])), [0.85])
    assert np.interp(20, *curve.T) == pytest.approx(40 * (1 - 2 / 4.772) / 0.85, abs=1e-4)


@pytest.mark.parametrize("compartment", [0, 2, 5])
def test_lost_buoyancy_and_added_weight_give_the_same_waterline(compartment):
    ship, load = shaped()
    rooms = inside(ship).between(compartment, compartment)
    lost = Flooded(inside(ship), rooms, load)
    added = Flooding(inside(ship), rooms, load, lost.floodwater).waterline()
    assert (added.aft, added.forward) == pytest.approx((lost.waterline().aft, lost.waterline().forward), abs=1e-5)


def test_an_intermediate_stage_has_the_free_surface_of_its_water():
    ship = divided(parts={"permeabilities": [1] * 5})
    stage = Flooding(inside(ship), inside(ship).between(2, 2), Load(800.0, np.array([20.0, 0.0, 3.0])), 100.0)
    kg = (800 * 3 + 100 * 1.25 / 2) / 900
    assert stage.gm == pytest.approx(2.25 / 2 + (40 - 8) * 1000 / 12 / 900 - kg, abs=1e-7)


@pytest.mark.parametrize(
    ("service", "length", "pairs"),
    [
        ({"passengers": 400}, 70, []),
        ({"passengers": 401}, 70, [8]),
        ({"passengers": 601}, 70, [5, 6, 7, 8]),
        ({"passengers": 801}, 70, [3, 4, 5, 6, 7, 8]),
        ({"passengers": 1001}, 70, list(range(9))),
        ({"passengers": 1001, "ferry": True, "waters": "lakes-bays-sounds"}, 46, []),
        ({"passengers": 1001, "ferry": True, "waters": "coastwise"}, 46, list(range(9))),
        ({"ferry": True}, 46.1, [0, 8]),
        ({"ferry": True}, 61.1, list(range(9))),
    ],
)
@pytest.mark.parametrize("aftward", [False, True])
def test_which_standard_applies_where(service, length, pairs, aftward):
    """Her bulkheads are at 0.09, 0.19 ... 0.89 of her length from the bow."""
    from_bow = length * (np.arange(9) / 10 + 0.09)
    ends = {"aft_perpendicular": length, "forward_perpendicular": 0} if aftward else {}
    walls = (from_bow if aftward else length - from_bow).tolist()
    assert inside(divided(bulkheads=walls, length=length, service=service, **ends)).pairs == pairs


@pytest.mark.parametrize(
    ("units", "length", "service", "spacing", "damage"),
    [
        ("metric", 15, {}, 1.8, 1.8),
        ("metric", 43, {}, 4.3, 4.3),
        ("metric", 43.5, {}, 4.305, 4.305),
        ("metric", 20, {"international": True}, 3.6, 3.6),
        ("metric", 300, {}, 12, 10.7),
        ("us", 142, {}, 14.2, 14.2),
        ("us", 143, {}, 14.29, 14.29),
    ],
)
def test_the_least_spacing_and_the_length_of_damage(units, length, service, spacing, damage):
    ship = vessel_with(box(length, 10, 5), units=units, service=service)
    found = least_spacing(ship.vessel)[0], damage_length(ship.vessel, False)
    assert np.divide(found, ship.units.meters) == pytest.approx((spacing, damage))


@pytest.mark.parametrize(("walls", "status"), [([4, 8, 39], "pass"), ([4, 7.99, 39], "fail"), ([3.99, 8, 39], "fail")])
def test_either_side_of_the_least_spacing(walls, status):
    assert outcome(divided("171.070", walls)).status == status


def test_damage_reaches_a_fifth_of_her_beam_and_lesser_damage_counts():
    deep = {"name": "Deep", "box": [16, 24, 2.9, 5, 0, 5]}
    bottom = {"name": "Bottom", "box": [4, 16, -5, 5, 0, 1]}
    assert named(divided(parts={"spaces": [WING]})) == {"1", "2", "Wing", "3+Wing", "4", "5"}
    assert named(divided(parts={"spaces": [deep]})) == {"1", "2", "Deep", "4", "5"}
    assert named(divided(parts={"spaces": [deep]}), (1, -1)) >= {"3", "Deep"}
    assert named(divided(parts={"spaces": [bottom]})) >= {"2", "Bottom", "2+Bottom"}
    assert named(divided(parts={"standard": 2})) == {*"12345", "1+2", "2+3", "3+4", "4+5"}
    assert named(divided(bulkheads=[10, 12, 30])) == {*"1234", "1+2", "2+3"}


def test_one_damage_cannot_open_spaces_farther_apart_than_its_length():
    spaces = [{"name": name, "box": [a, b, 2, 5, 0, 5]} for name, a, b in (("A", 4, 7), ("B", 7, 12), ("C", 12, 16))]
    assert named(divided(parts={"spaces": spaces})) - {*"1345"} == {"A", "B", "C", "A+B", "B+C"}


def test_a_tank_is_taken_as_dry_or_95_percent_permeable():
    ship = divided(tanks=[{"name": "Fuel", "box": WING["box"], "specific_gravity": 0.85}])
    found = cases(ship)
    assert [space.permeability for space in found["Fuel"].spaces] == [0.95]
    assert found["Fuel"].heel > 0 > found["3"].heel


def test_each_hull_of_a_catamaran_floods_by_itself():
    hulls = np.concatenate([box(40, 2, 5, (0, y, 0)) for y in (-4, 4)])
    ship = vessel_with(hulls, subdivision={"bulkheads": [20]})
    assert named(ship) == {"1S", "2S"}


@pytest.mark.parametrize(
    ("keys", "parts", "moment"),
    [
        ({"profile": [[[0, 5], [40, 5], [40, 30], [0, 30]]]}, {}, 120 * 40 * 28 * 15 / 9806.65),
        ({}, {"davit_moment": 200}, 200),
        ({"passengers": 600}, {}, 0.5 * 600 * 0.08391458845 * 2.5),
        ({"passengers": 600}, {"asymmetric_escape": True}, 600 * 0.08391458845 * (5 - 150 / 80)),
    ],
)
def test_the_least_arm_follows_the_greatest_heeling_moment(keys, parts, moment):
    count = keys.get("passengers", 0)
    deck = {"name": "Main", "lcg": 20, "vcg": 6, "side_center": 2.5, "area": [0, 40, -5, 5]}
    loaded = {"decks": [deck], "conditions": [{"name": "Full", "passengers": {"Main": count}}]}
    found = checks(outcome(divided(parts=parts, profile=keys.get("profile"), **loaded)))
    assert found["arm"].required == pytest.approx(moment / (800 + count * 0.08391458845) + 0.04, rel=1e-5)


@pytest.mark.parametrize(("heel", "status"), [(6.98, "pass"), (7.02, "fail")])
def test_either_side_of_the_heel_of_an_existing_vessel(heel, status):
    kg = brentq(lambda height: winged_arm(heel, height), 0, 6)
    assert checks(cases(divided(parts={"spaces": [WING], "existing": True}, kg=kg))["Wing"])["heel"].status == status


@pytest.mark.parametrize(("gm", "status"), [(0.051, "pass"), (0.049, "fail")])
def test_either_side_of_her_damaged_gm(gm, status):
    kg = 1.25 + 32 * 1000 / 12 / 800 - gm
    ship = divided(parts={"permeabilities": [1] * 5, "existing": True}, kg=kg)
    assert checks(cases(ship)["3"])["GM"].status == status


def test_a_new_vessel_may_heel_to_15_with_range_and_area_to_spare():
    kg = brentq(lambda height: winged_arm(9, height), 0, 6)
    vent = {"name": "Vent", "at": [20, 5, 4.4]}
    free, vented = (cases(divided(parts={"spaces": [WING]}, kg=kg, openings=each))["Wing"] for each in ([], [vent]))
    assert (checks(free)["heel"].required, checks(vented)["heel"].required) == (15, 7)


@pytest.mark.parametrize(("height", "status"), [(2.6, "pass"), (2.4, "fail")])
def test_a_weathertight_opening_counts_only_if_it_is_under_water_at_rest(height, status):
    door = {"name": "Door", "at": [20, 5, height], "closure": "weathertight"}
    ship = divided(parts={"permeabilities": [1] * 5}, openings=[door])
    assert checks(cases(ship)["3"])["range"].status == status


def test_cross_flooding_is_noted_where_she_needs_it():
    kg = brentq(lambda height: winged_arm(9, height), 0, 6)

    def wing(**fitting):
        return cases(divided(parts={"spaces": [WING | fitting, FAR_WING], "existing": True}, kg=kg))["Wing"]

    assert (wing().status, wing().cross_flooding) == (
        "fail",
        "The vessel needs cross-flooding into Far, and has no fitting for it.",
    )
    fitted = wing(cross_floods="Far", minutes=15)
    assert (fitted.status, fitted.heel, fitted.cross_flooding) == (
        "pass",
        0,
        "The vessel needs cross-flooding into Far.",
    )
    assert (wing(cross_floods="Far", minutes=16).status, wing(cross_floods="Far").status) == ("fail", "incomplete")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"bulkheads": []}, "bulkheads are not given"),
        ({"bulkheads": [10, 10, 20, 30]}, "given twice"),
        ({"bulkheads": [10, 50]}, "not within the hull"),
        ({"parts": {"davit_moment": None}}, "survival craft"),
        ({"openings": None}, "list the openings"),
        ({"parts": {"margin_line": [[0, 4.9], [40, 4.9]]}}, "this vessel's is continuous"),
        (
            {
                "parts": {"spaces": [WING]},
                "tanks": [{"name": "T", "box": [16, 24, 1, 3.6, 0, 5], "specific_gravity": 1}],
            },
            "partly overlap",
        ),
        ({"parts": {"spaces": [WING, WING | {"name": "Again"}]}}, "overlap"),
        ({"service": {"passengers": 100, "waters": "ocean"}}, "Type I"),
    ],
)
def test_a_missing_input_is_never_a_pass(keys, cause):
    found = outcome(divided(draft=1, **keys))
    assert (found.status, cause in found.reason) == ("incomplete", True)


def test_damage_joins_the_envelope():
    """Her longest compartment, amidships, leaves the least GM."""
    parts = {"permeabilities": [1] * 5, "existing": True}
    (row,) = limits(
        divided(bulkheads=[4, 12, 28, 36], parts=parts, added=[{"rule": "170.170", "reason": "x"}]), [2.0]
    ).rows
    assert (row.governing, row.max_kg) == (
        "171.080",
        pytest.approx(80 / 24 / 2 + 24 * 1000 / 12 / 800 - 0.05, abs=1e-3),
    )


def test_the_limits_of_type_iii_are_those_supplied():
    def ship(**keys):
        return barge(subdivision={"type_iii": True, "kg_limits": [[1, 3.5], [3, 2.7]]}, **keys)

    assert [assess(ship(kg=kg)).status for kg in (3.099, 3.101)] == ["pass", "fail"]
    within, beyond = limits(ship(), [2.0, 3.5]).rows
    assert (within.governing, within.max_kg, beyond.max_kg) == ("170.135", pytest.approx(3.1, abs=1e-3), None)
    assert assess(barge(subdivision={"type_iii": True})).status == "incomplete"


@pytest.mark.parametrize("side", [1, -1])
def test_a_deck_that_is_lower_on_one_side_is_judged_on_that_side(side):
    deck = [[x, y, (2.4 if side * y > 0 else 4.5) + 0.4 * (x != 20)] for y in (5, -5) for x in (0, 20, 40)]
    found = cases(divided(parts={"spaces": [WING, FAR_WING], "bulkhead_deck": deck, "existing": True}))
    assert found["Wing" if side > 0 else "Far"].clearance < 0


def test_a_damage_within_one_compartment_has_its_heel_limit():
    """In a two-compartment zone the damage is 3.9 m long, not the 3 m that it is elsewhere."""
    spaces = [{"name": name, "box": [a, b, 2, 5, 0, 5]} for name, a, b in (("A", 5, 6), ("B", 6, 9.5), ("C", 9.5, 11))]
    interior = inside(ship := divided(bulkheads=[4, 16], length=30, parts={"spaces": spaces, "standard": 2}))
    assert damage_length(ship.vessel, False) == 3
    assert [spans for rooms, spans in damage_cases(interior, 2.0, (1,)).items() if set(interior.spaces) == rooms] == [1]


def test_a_permeability_under_any_in_the_rule_is_shown_to_the_reviewer():
    warnings = assess(divided("171.017", parts={"permeabilities": [0.95, 0.3, 0.6, 0.95, 0.95]})).warnings
    assert [each for each in warnings if "permeable" in each] == [
        '"Compartment 2" is taken as 30% permeable, under the 60% of 171.072.'
    ]


@pytest.mark.parametrize(
    ("length", "walls", "most"), [(40, [4, 8, 12, 16, 22, 28, 34], 400), (18, [2, 4, 7, 11, 14, 16], 49)]
)
def test_her_greatest_count_stops_where_a_stricter_standard_would_begin(length, walls, most):
    decks = [{"name": "Main", "lcg": length / 2, "vcg": 5.5, "side_center": 2}]
    keys = {"decks": decks, "conditions": [{"name": "Full", "passengers": {"Main": 40}}], "length": length}
    ship = divided(
        "171.017", walls, draft=1.7, operating={"least_draft": 1.5, "greatest_draft": 2.5, "trims": [0]}, **keys
    )
    assert limits(ship).passengers[0].count == most
