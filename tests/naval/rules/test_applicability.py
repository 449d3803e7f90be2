"""Which rules she is held to, and why."""

import pytest

from stability.naval.applicability import applicability
from stability.naval.assessment import assess
from stability.naval.rules.catalog import RULES
from tests.naval.rules.by_hand import Box
from tests.naval.rules.test_traps import GEAR

BOX = Box("metric", 3.0)
USUAL = {"170.170", "170.173"}
SUBDIVIDED = {"171.017", "171.070", "171.080"}


def applying(box=BOX, **keys):
    return {each.id for each in applicability(box.ship(**keys)) if each.applies} - {"170.105"}


@pytest.mark.parametrize(
    ("keys", "rules"),
    [
        ({}, USUAL),
        ({"route": "protected"}, {*USUAL, "170.173(e)"}),
        ({"towing": GEAR}, {"170.170", "173.095", "174.145"}),
        ({"towing": GEAR, "service": {"type": "offshore-supply"}}, {"170.170", "173.095", "174.185", "174.200"}),
        ({"passengers": 100}, {*USUAL, "171.050", *SUBDIVIDED}),
        ({"passengers": 100, "service": {"hull_form": "pontoon"}}, {*USUAL, "171.052", *SUBDIVIDED}),
        ({"passengers": 100, "service": {"waters": "ocean"}}, {*USUAL, "171.050", "171.065", "171.080"}),
        ({"passengers": 100, "service": {"certificate": "solas"}}, {"IS-2.2", "IS-2.3", "IS-3.1", "SOLAS-II-1"}),
        ({"service": {"certificate": "load-line"}}, {"IS-2.2", "IS-2.3"}),
        ({"service": {"type": "fishing"}}, {"28.570", "28.575", "28.500"}),
        ({"service": {"type": "deck-barge"}}, {"170.170", "174.015"}),
        ({"service": {"type": "tank-barge", "tank_cargo": "30.25-1", "waters": "rivers"}}, {"172"}),
        ({"sailing": {"auxiliary": True}}, {*USUAL, "171.055"}),
        ({"sailing": {"hull_spacing": 6}}, {"170.170", "171.057"}),
        ({"lifting": {"counterballasted": True}}, {*USUAL, "173.020", "173.025"}),
    ],
)
def test_the_rules_follow_from_her_service(keys, rules):
    assert applying(**keys) == rules


def test_every_rule_is_listed_with_a_paragraph_and_a_reason():
    table = applicability(BOX.ship())
    assert sorted(each.id for each in table if each.paragraph and each.why) == sorted([*RULES, "170.105"])


@pytest.mark.parametrize(("units", "length"), [("us", 328 / 3), ("metric", 100)])
def test_170_173_ends_at_the_length_printed_for_her_units(units, length):
    assert ["170.173" in applying(Box(units, 3, shape=(length + step, 10, 5))) for step in (-0.002, 0)] == [True, False]


def test_a_barge_that_meets_174_020_is_excused_unless_she_is_questioned():
    box, service = Box("metric", 2, shape=(60, 16, 4)), {"type": "deck-barge", "watertight_deck": True}
    assert applying(box, service=service | {"cargo_height": 4}) == {"174.015"}
    assert "170.170" in applying(box, service=service | {"cargo_height": 4.01})
    assert "170.170" in applying(box, service=service | {"cargo_height": 4, "questioned": True})


@pytest.mark.parametrize(("share", "applies"), [(0.999, False), (1.001, True)])
def test_lifting_applies_from_the_hook_moment_of_173_005(share, applies):
    radius = share * 0.67 * 1000 * BOX.gm * 2.5 / 10 / 20
    condition = {"hook": {"weight": 20, "at": [20, radius, 3]}}
    assert ("173.020" in applying(less=20, condition=condition)) == applies


def test_a_rule_that_is_not_calculated_is_outstanding_until_it_is_waived_with_a_reason():
    dredge = {"service": {"type": "hopper-dredge"}}
    found = assess(BOX.ship(**dredge))
    assert (found.status, "174.310" in " ".join(found.warnings)) == ("incomplete", True)
    found = assess(BOX.ship(**dredge, waived=[{"rule": "174.310", "reason": "Shown in report 12."}]))
    assert (found.status, "The engineer waives 174.310: Shown in report 12." in found.warnings) == ("pass", True)


def test_an_added_rule_is_run():
    found = assess(BOX.ship(added=[{"rule": "174.145", "reason": "The owner asks."}]))
    assert [rule.id for rule in found.conditions[0].rules] == ["170.170", "170.173", "174.145"]


def test_a_list_that_leaves_out_a_rule_is_shown_to_the_reviewer():
    assert "leaves them out with no reason: 170.173." in " ".join(assess(BOX.ship("170.170")).warnings)
