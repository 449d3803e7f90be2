"""Ice by 28.550, worked by hand on a box; and which sections of part 28 hold a fishing vessel."""

import pytest
from pytest import approx

from stability.naval.applicability import applicability
from stability.naval.assessment import assess
from stability.naval.floating.loading import loading_of
from stability.naval.lightweight import lightweight_of
from stability.naval.permit.working import permit_of
from stability.naval.standard_conditions import standard_conditions
from tests.booklet_tables import tabled
from tests.crabber import STACKS, crabber, crabber_data, with_pots
from tests.random_vessels import judged, status_of, with_x_aft
from tests.shapes import ship_of

FIVE = {"28.540", "28.545", "28.550", "28.565", "28.580"}
# Pounds or kilograms, x and z: the deck, the house top, the stack's top, the sides, and the stack's sides.
BY_HAND = {
    "us": [
        (3000 * 6.14, 50, 16),
        (600 * 6.14, 70, 26),
        (1200 * 6.14, 30, 28),
        (2200 * 3.07, (900 * 50 + 200 * 70) / 1100, (900 * 11.5 + 200 * 21) / 1100),
        (960 * 3.07, 30, 22),
    ],
    "metric": [
        (300 * 30, 15, 5),
        (60 * 30, 21, 8),
        (120 * 30, 9, 9),
        (216 * 15, (90 * 15 + 18 * 21) / 108, (90 * 3.5 + 18 * 6.5) / 108),
        (96 * 15, 9, 7),
    ],
}


def ice_of(ship):
    units, small = ship.units, 2240 if ship.units.name == "us" else 1000
    lines = loading_of(ship, lightweight_of(ship).line, ship.vessel.conditions[0]).lines
    return [
        (line.weight / units.tonnes * small, line.lcg / units.meters, line.vcg / units.meters)
        for line in lines
        if line.kind == "ice"
    ]


@pytest.mark.parametrize("units", BY_HAND)
@pytest.mark.parametrize(("ice", "share"), [("full", 1), ("half", 0.5)])
def test_each_surface_has_its_own_ice_and_rigging_adds_15_percent(units, ice, share):
    parts = [(share * weight, x, z) for weight, x, z in BY_HAND[units]]
    whole = sum(weight for weight, _, _ in parts)
    rigging = (0.15 * whole, *(sum(part[0] * part[axis] for part in parts) / whole for axis in (1, 2)))
    data = crabber_data(units, conditions=[{"name": "Winter", "ice": ice, "profile": [STACKS[units]]}])
    assert ice_of(ship_of(data, {})) == [approx(each, rel=1e-6) for each in (*parts, rigging)]
    turned = [approx((weight, 7 - x, z), rel=1e-6) for weight, x, z in (*parts, rigging)]
    assert ice_of(ship_of(with_x_aft(data), {})) == turned


def test_listed_surfaces_are_added_and_replace_the_house_tops_only_when_that_is_said():
    top = {"name": "Wheelhouse", "facing": "horizontal", "area": 20, "lcg": 21, "vcg": 8}
    added, instead = (
        [weight for weight, _, _ in ice_of(crabber(icing={"surfaces": [top], "house_tops_listed": is_all}))[:-1]]
        for is_all in (None, True)
    )
    assert (added, instead) == (approx([9000, 1800, 3240, 600]), approx([9000, 3240, 600]))


def test_a_vessel_known_by_tables_gives_its_areas_or_is_incomplete():
    deck = {"name": "Deck", "facing": "horizontal", "area": 400, "lcg": 20, "vcg": 10}
    sides = {"name": "Sides", "facing": "vertical", "area": 480, "lcg": 20, "vcg": 7}

    def iced(*surfaces):
        return tabled(criteria=["170.170"], conditions=[{"name": "A", "ice": "full"}], icing={"surfaces": surfaces})

    assert ice_of(iced(deck, sides)) == [approx(each) for each in ((12000, 20, 10), (7200, 20, 7), (2880, 20, 8.875))]
    assert [assess(iced(*each)).status for each in ((), (deck,), (deck, sides))] == ["incomplete", "incomplete", "pass"]


@pytest.mark.parametrize("units", BY_HAND)
@pytest.mark.parametrize(
    ("waters", "ices", "status"),
    [
        (None, ["full"], "incomplete"),
        ("none", [None], "pass"),
        ("half", [None], "incomplete"),
        ("half", ["none"], "incomplete"),
        ("half", ["half", None], "incomplete"),
        ("half", ["half", "none"], "pass"),
        ("full", ["half"], "fail"),
        ("full", ["full"], "pass"),
    ],
)
def test_28_550_is_met_only_with_the_ice_of_her_waters(units, waters, ices, status):
    conditions = [{"name": f"Number {at}", "ice": ice} for at, ice in enumerate(ices)]
    assert status_of(crabber_data(units, icing={"waters": waters}, conditions=conditions)) == status


def test_the_standard_conditions_carry_the_ice_of_her_waters():
    assert {each.ice for each in standard_conditions(crabber().entered)} == {"half"}


def test_gear_weighs_its_count_times_the_weight_of_one_and_needs_a_profile():
    found = judged(crabber_data(conditions=[with_pots("Winter", 40, "full") | {"profile": []}]))
    pots = found.conditions[0].weights[1]
    assert (pots.name, pots.weight, pots.vcg) == ("Pots (40 at 350 kg each)", approx(14), 7)
    assert any("has no profile" in each for each in found.warnings)


def states(units="metric", **keys):
    table = applicability(crabber(units, **{"waived": None} | keys))
    return {each.id: each.state for each in table if each.state != "does-not-apply" and each.id != "170.105"}


@pytest.mark.parametrize(
    ("keys", "spared"),
    [
        ({}, set()),
        ({"fishing": {"bulwarks": False}}, {"28.565"}),
        ({"fishing": {"lifting_gear": False}}, {"28.545"}),
        ({"fishing": {"built": "altered"}}, {"28.580"}),
        ({"fishing": {"open_boat": True}}, set()),
        ({"fishing": {"open_boat": True}, "route": "protected"}, {"28.565", "28.580"}),
    ],
)
def test_each_section_is_outstanding_only_where_it_applies(keys, spared):
    assert {rule for rule, state in states(**keys).items() if state == "outstanding"} == FIVE - {"28.550"} - spared


@pytest.mark.parametrize(("units", "length"), [("us", 79), ("metric", 24)])
def test_the_subpart_begins_at_the_printed_length(units, length):
    services = ({"type": "fishing", "documented_length": each} for each in (length - 0.01, length))
    held = [states(units, service=each, forward_perpendicular=length) for each in services]
    assert ["28.570" in each for each in held] == [False, True]


def test_a_vessel_outside_the_subpart_is_not_left_with_a_pass_by_no_rule():
    service = crabber_data()["service"] | {"load_line": True}
    assert states(service=service) == {"170.170": "applies", "170.173": "applies"}
    assert status_of(crabber_data(fishing={"built": "existing"})) == "incomplete"


def test_28_500_still_names_all_five_sections():
    def ruling(rule):
        return [{"rule": rule, "reason": "As before."}]

    def among(state, **keys):
        return {rule for rule, found in states(**keys).items() if found in state}

    other = {"service": {"type": "other"}}
    assert among(["waived"], waived=ruling("28.500")) == FIVE
    assert among(["waived"], waived=ruling("28.500"), added=ruling("28.550")) == FIVE - {"28.550"}
    assert among(["waived"], waived=ruling("28.565")) == {"28.565"}
    assert among(["added", "outstanding"], added=ruling("28.500"), **other) == FIVE
    assert among(["listed", "outstanding"], criteria=["28.500"], **other) == FIVE
    assert status_of(crabber_data(icing=None, conditions=[{"name": "A"}], waived=ruling("28.500"))) == "pass"


TOWING = {"propellers": 1, "shaft_power": 300, "propeller_diameter": 1.5, "rudder_fraction": 0.5, "bitt_height": 4}
LIFT = {"name": "Hauling", "hook": {"weight": 1, "at": [15, 6, 9]}}
CRANE = {"crane_x": 15, "crane_y": 0, "reaches": [{"radius": 6, "height": 9}]}


@pytest.mark.parametrize(
    "work",
    [
        {"towing": TOWING},
        {"towing": TOWING, "criteria": ["173.095"]},
        {"lifting": CRANE, "conditions": [LIFT]},
        {"added": [{"rule": "28.550", "reason": "It fishes in winter."}]},
    ],
)
def test_outside_the_subpart_a_rule_for_her_work_alone_gives_no_pass_and_no_permit(work):
    keys = {"fishing": {"built": "existing"}, "waived": None} | work
    check = assess(ship := crabber(**keys))
    assert {rule.status for rule in check.conditions[0].rules} == {"pass"}
    assert (check.status, [each.field for each in check.causes]) == ("incomplete", ["added"])
    permit = permit_of(ship, check)[0]
    assert not (permit and (permit.named or permit.everyday or permit.sheet or permit.lifts))
    added = [*work.get("added", ()), {"rule": "28.570", "reason": "The owner asks for it."}]
    assert status_of(crabber_data(**keys | {"added": added})) == "pass"
