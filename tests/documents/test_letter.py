import tomllib

import pytest

from stability.documents.booklet.results import booklet_results
from stability.documents.booklet.worksheet import loads_of, worked
from stability.documents.letter.added_words import looser_in_words
from stability.documents.letter.pages import render_letter
from stability.documents.letter.terms import letter_terms
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from tests.paths import CASES
from tests.shapes import barge, pdf_pages, ship_of

TOP_HEAVY = {"name": "Top-heavy", "weights": [{"name": "Cargo", "weight": 400, "lcg": 20, "vcg": 12}]}
CARGO = {"name": "Cargo", "weights": [{"name": "Crate", "weight": 40, "lcg": 20, "vcg": 6}]}
FERRY = {
    "decks": [{"name": "Main", "lcg": 20, "vcg": 6, "side_center": 2}],
    "criteria": ["170.170", "171.050"],
    "route": "partially-protected",
    "conditions": [{"name": "Light"}, CARGO, {"name": "Full", "passengers": {"Main": 100}}],
}


def terms(edits=None, **keys):
    """From the criteria alone, as the first release's booklets stored them."""
    ship = barge(**keys)
    return letter_terms(ship.described.as_data() | {"depth": 5}, {"check": as_data(ship, assess(ship))}, edits)


def said(found):
    return {instruction["heading"]: instruction["text"] for instruction in found["instructions"]}


def test_a_failing_condition_is_forbidden_and_sets_no_limit():
    found = terms(criteria=["170.170"], conditions=[{"name": "Light"}, TOP_HEAVY])
    assert [condition["name"] for condition in found["conditions"]] == ["Light"]
    assert "Never load her as in “Top-heavy”" in said(found)["Loading"]
    assert "at or under 2.00 m" in said(found)["Draft"]
    assert said(found)["Deck cargo"] == "Carry no cargo or stores above the deck."


def test_there_is_no_letter_where_nothing_passes():
    with pytest.raises(InputError, match="No loading condition passes"):
        terms(conditions=[TOP_HEAVY])


def test_work_whose_rule_was_not_met_is_forbidden():
    assert said(terms(criteria=["170.170"], lifting={"counterballasted": False}))["Lifting"] == "Do not lift."


def test_a_rule_that_was_left_out_is_named():
    found = terms(criteria=["170.170"])
    assert (found["rules"], found["unjudged"]) == ("46 CFR 170.170", "46 CFR 170.173")


@pytest.mark.parametrize(
    "keys",
    [
        {"conditions": [{"name": "Lift", "hook": {"weight": 1, "at": [20, 0, 9]}}]},
        {"decks": FERRY["decks"], "conditions": [{"name": "Full", "passengers": {"Main": 10}}]},
    ],
)
def test_a_load_that_was_not_held_to_its_own_rule_is_not_permitted(keys):
    found = terms(criteria=["170.170"], **keys | {"conditions": [{"name": "Light"}, *keys["conditions"]]})
    assert [condition["name"] for condition in found["conditions"]] == ["Light"]


@pytest.mark.parametrize(
    "edits",
    [
        {"route": "exposed"},
        {"draft": 2.11},
        {"trim_head": 0.21},
        {"trim_stern": 0.21},
        {"deck0": 101},
        {"deck_weight": 40.1},
        {"deck_height": 6.1},
        {"extra": "She may carry 150 passengers on holidays."},
        {"say Draft": "In summer her draft may be 2.4 m."},
        {"extra": "Up to 101 persons may be carried."},
        {"extra": "A 7 ft draft is allowed."},
    ],
)
def test_a_looser_limit_is_refused(edits):
    with pytest.raises(InputError, match="looser"):
        terms(edits, **FERRY)


@pytest.mark.parametrize(
    ("text", "refused"),
    [
        ("Maximum draft 4 ft 6 in.", "4 ft 6 in"),
        ("The draft may be 4'-6\".", "4'-6\""),
        ("Draft: 4 ft. 1 1/2 in at most", "4 ft. 1 1/2 in"),
        ("Load to a draft of 4 ft 1¼ in.", "4 ft 1¼ in"),
        ("50 passengers may use the upper deck.", "50 passengers"),
        ("Keep the draft at 4 ft 1 in. Stay 30 ft from the pier. Seat 120 passengers.", None),
        ("Keep the draft under 4 ft in ice; seat 40 people on the Upper deck.", None),
    ],
)
def test_added_words_are_held_to_the_limits(text, refused):
    limits = {"draft": 4 + 1 / 12, "passengers": {"Main deck": 80, "Upper deck": 40}}
    found = [problem.cause for problem in looser_in_words({"units": "us"}, limits, {"extra": text})]
    assert found == [f"“{refused}” is looser than the letter's own limit"] * bool(refused)


def test_a_cap_on_the_deck_loads_weight_leaves_a_lighter_and_higher_condition_permitted():
    light = {"name": "Mast", "weights": [{"name": "Crate", "weight": 10, "lcg": 20, "vcg": 8}]}
    ship = barge(conditions=[CARGO, light], criteria=["170.170"])
    vessel, results = ship.described.as_data(), booklet_results(ship)

    def faults(**edits):
        found = letter_terms(vessel, results, edits)
        return said(found), worked(vessel, results, loads_of(vessel, results, "Mast"), found["operating"])["faults"]

    text, found = faults(deck_weight=30)
    assert ("condition “Mast”" in text["Loading"], found) == (True, [])
    assert "Carry it higher only as in a permitted condition, or if the worksheet" in text["Deck cargo"]
    text, found = faults(deck_height=6)
    assert "Never load her as in “Mast”" in text["Loading"]
    assert found == ["The load above her deck is too high: 8.00 m, and the limit is 6.00."]
    with pytest.raises(InputError, match="less than any draft"):
        faults(draft=1)


def test_a_tighter_limit_forbids_the_conditions_that_break_it():
    found = terms(
        {"deck0": 60, "deck_weight": 30, "route": "protected", "say Route": "By day.", "say List": "Call."}, **FERRY
    )
    assert [condition["name"] for condition in found["conditions"]] == ["Light"]
    text = said(found)
    assert text["Passengers"].startswith("Carry at most 60 passengers: 60 on Main.")
    assert text["Deck cargo"].startswith("Carry at most 30.00 t")
    route = "Operate only on protected waters. These limits are for fresh water (specific gravity 1.000). By day."
    assert (text["Route"], text["List"]) == (route, "Call.")


def test_the_crane_barges_letter_gives_her_hook_loads_and_fits():
    data = tomllib.loads((CASES / "crane-barge/vessel.toml").read_text())
    data["conditions"] = [each for each in data["conditions"] if each["name"] in ("Working lift", "Deck cargo")]
    ship = ship_of(data, {"hull.stl": (CASES / "crane-barge/hull.stl").read_bytes()})
    vessel, results = ship.described.as_data(), booklet_results(ship)
    found = letter_terms(vessel, results)
    pages = pdf_pages(render_letter({"terms": found, "name": "Barge", "units": "metric"}))
    assert len(pages) <= 3
    assert "Greatest hook load" in " ".join(pages)
    assert (
        min(row["weight"] for row in found["lifts"] if row["radius"] == data["conditions"][0]["hook"]["at"][1])
        >= data["conditions"][0]["hook"]["weight"]
    )
    barred = letter_terms(vessel, results, {"barred": ["lifting"]})
    assert (said(barred)["Lifting"], barred["lifts"]) == ("Do not lift.", [])
