"""Which rules she is held to, and why."""

import pytest

from stability.naval.applicability import applicability
from stability.naval.assessment import assess
from stability.naval.rules.catalog import RULES
from tests.naval.rules.by_hand import Box
from tests.naval.rules.test_traps import GEAR

BOX = Box("metric", 3.0)
USUAL = {"170.170", "170.173"}
ON_DECK = {"weights": [{"name": "Pipe", "weight": 5, "lcg": 20, "vcg": 6}]}
SUBDIVIDED = {"171.017", "171.070", "171.080", "171.085"}
OF_FISHING = {"28.540", "28.545", "28.565", "28.570", "28.575", "28.580"}


def applying(box=BOX, **keys):
    return {each.id for each in applicability(box.ship(**keys)) if each.applies} - {"170.105"}


@pytest.mark.parametrize(
    ("keys", "rules"),
    [
        ({}, USUAL),
        ({"route": "protected"}, {*USUAL, "170.173(e)"}),
        ({"towing": GEAR, "service": {"type": "tug"}}, {"170.170", "173.095", "174.145"}),
        ({"towing": GEAR, "service": {"type": "offshore-supply"}}, {"170.170", "173.095", "174.185", "174.200"}),
        ({"passengers": 100}, {*USUAL, "171.050", *SUBDIVIDED}),
        ({"passengers": 100, "service": {"hull_form": "pontoon"}}, {*USUAL, "171.052", *SUBDIVIDED}),
        (
            {"passengers": 100, "gross_tons": 150, "service": {"waters": "ocean"}},
            {*USUAL, "171.050", "171.065", "171.080", "171.085"},
        ),
        (
            {"passengers": 7, "service": {"type": "fishing"}},
            {*USUAL, "171.050", *SUBDIVIDED, *OF_FISHING},
        ),
        ({"service": {"type": "research"}}, {*USUAL, *SUBDIVIDED}),
        ({"service": {"type": "liftboat"}}, {*USUAL, "174.250"}),
        ({"gross_tons": 500, "service": {"type": "cargo", "waters": "ocean"}}, {*USUAL, "174.360"}),
        ({"gross_tons": 500, "service": {"type": "cargo", "waters": "rivers"}}, USUAL),
        ({"gross_tons": 1600, "service": {"type": "cargo", "waters": "great-lakes"}}, {*USUAL, "172"}),
        ({"service": {"type": "cargo", "self_propelled": False}, "condition": ON_DECK}, {"170.170", "174.015"}),
        ({"passengers": 100, "service": {"certificate": "solas"}}, {"IS-2.2", "IS-2.3", "IS-3.1", "SOLAS-II-1"}),
        ({"service": {"certificate": "load-line"}}, {"IS-2.2", "IS-2.3"}),
        ({"service": {"type": "fishing"}}, OF_FISHING),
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
    named = {*RULES, "170.105"} - {"28.500"}  # which stands for five sections that are listed
    assert sorted(each.id for each in table if each.paragraph and each.why) == sorted(named)


@pytest.mark.parametrize(("units", "length"), [("us", 328), ("metric", 100)])
def test_170_173_ends_at_the_load_line_length_printed_for_her_units(units, length):
    box = Box(units, 3, shape=(length * 1.02 / Box(units, 3).scale, 10, 5))
    stated = ({"type": "other", "documented_length": each} for each in (length - 0.002, length, None))
    assert ["170.173" in applying(box, service=service) for service in stated] == [True, False, True]


def unsettled(box=BOX, **keys):
    return {each.needs.field for each in applicability(box.ship(**keys)) if each.state == "cannot-tell"}


SMALL, PASSENGER = Box("us", 1.5, shape=(20, 6, 2.5)), {"type": "passenger"}


@pytest.mark.parametrize(
    ("box", "keys", "fields"),
    [
        (BOX, {"service": None}, {"service.type"}),
        (SMALL, {"service": {"type": "cargo"}}, set()),
        (BOX, {"service": {"type": "cargo"}}, {"gross_tons"}),
        (BOX, {"service": {"type": "cargo", "waters": "rivers"}}, set()),
        (BOX, {"service": {"type": "cargo", "waters": "ocean"}, "gross_tons": 199}, {"service.convention_tons"}),
        (BOX, {"service": {"type": "cargo", "waters": "ocean", "convention_tons": 499}, "gross_tons": 199}, set()),
        (BOX, {"service": PASSENGER, "passengers": 100, "gross_tons": 400}, {"service.waters"}),
        (BOX, {"service": PASSENGER, "passengers": 100, "gross_tons": 99}, set()),
        (BOX, {"service": PASSENGER, "passengers": 100, "route": "partially-protected"}, set()),
        (SMALL, {"service": PASSENGER, "passengers": 20}, set()),
        (SMALL, {"service": PASSENGER}, {"service.passengers"}),
        (SMALL, {"service": PASSENGER, "passengers": 20, "route": None}, {"route"}),
    ],
)
def test_a_fact_is_asked_for_only_where_it_could_change_the_answer(box, keys, fields):
    assert unsettled(box, **keys) == fields


def _decks(*heights):
    return [SMALL.deck(), *(SMALL.deck() | {"name": f"Deck {z}", "vcg": z} for z in heights)]


@pytest.mark.parametrize(
    ("service", "keys", "paragraph"),
    [
        ({}, {}, None),
        ({}, {"decks": _decks(18)}, None),
        ({}, {"decks": _decks(18, 26)}, "178.310(c)(3)"),
        ({"documented_length": 65.1}, {}, "178.310(c)(1)"),
        ({"international": True}, {}, "178.310(c)(2)"),
        ({"questioned": True}, {}, "178.310(c)(4)"),
        ({"passengers": 151}, {}, "175.110"),
        ({"hull_form": "catamaran", "passengers": 50}, {}, "178.320(a)(2)"),
        ({"hull_form": "pontoon"}, {}, "178.320(b)(2)"),
        ({}, {"sailing": {"auxiliary": True}}, "178.325(a)(1)"),
    ],
)
def test_the_simplified_test_is_held_against_178_310_and_178_320(service, keys, paragraph):
    ship = SMALL.ship(passengers=20, service=PASSENGER | {"simplified_test": True} | service, **keys)
    found = {each.id: each for each in applicability(ship)}
    assert (found["178.330"].state, found["170.170"].applies) == (
        ("does-not-apply", True) if paragraph else ("applies", False)
    )
    assert found["178.330"].paragraph == (paragraph or "178.310(c)")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"lifting": {"counterballasted": False}}, "173.020 (Lifting) applies, but no condition was held to it"),
        ({"service": {"type": "other", "passengers": 6}}, "no condition has more than 0"),
        ({"added": [{"rule": "171.050", "reason": "Asked."}]}, "171.050 (Passenger heel) applies, but no condition"),
        ({"route": "protected", "service": {"type": "other", "waters": "ocean"}}, "which ocean service is not"),
        ({"condition": {"weights": [ON_DECK["weights"][0] | {"name": "60 passengers"}]}}, "rules do not see"),
    ],
)
def test_what_was_never_judged_leaves_her_incomplete(keys, cause):
    found = assess(BOX.ship(**keys))
    assert (found.status, found.conditions[0].status) == ("incomplete", "incomplete")
    assert cause in " ".join(each.text for each in found.causes)


@pytest.mark.parametrize(
    ("keys", "barred"),
    [
        ({}, False),
        ({"criteria": ["170.170"]}, True),
        ({"criteria": ["170.170"], "waived": [{"rule": "170.173", "reason": "Not asked for."}]}, False),
        ({"criteria": ["170.170", "170.173(e)"], "route": "protected"}, False),
        ({"criteria": ["170.170", "170.173(e)"]}, True),
        ({"criteria": ["170.170", "170.173"], "service": None}, True),
    ],
)
def test_a_list_of_criteria_bars_a_letter_if_it_leaves_out_what_may_apply(keys, barred):
    assert bool(assess(BOX.ship(**keys)).bars_to_a_letter) == barred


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
