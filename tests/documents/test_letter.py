import re
import tomllib
from types import SimpleNamespace

import pytest

from stability.documents.letter.added_words import looser_in_words
from stability.documents.letter.pages import render_letter
from stability.documents.letter.terms import letter_terms
from stability.formats.permits import permit_as_data, permit_from
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.permit.reading import reasons_against
from stability.naval.permit.results import Seating
from stability.naval.permit.working import permit_of
from stability.naval.units import US
from tests.paths import FAULTS
from tests.shapes import barge, pdf_pages, ship_of

TOP_HEAVY = {"name": "Top-heavy", "weights": [{"name": "Cargo", "weight": 400, "lcg": 20, "vcg": 12}]}
CARGO = {"name": "Cargo", "weights": [{"name": "Crate", "weight": 40, "lcg": 20, "vcg": 6}]}
FERRY = {
    "decks": [{"name": "Main", "lcg": 20, "vcg": 6, "side_center": 2}],
    "criteria": ["170.170", "171.050"],
    "route": "partially-protected",
    "conditions": [{"name": "Light"}, CARGO, {"name": "Full", "passengers": {"Main": 100}}],
}


def worked_out(ship):
    check = assess(ship)
    permit = permit_of(ship, check)[0]
    return ship.described.as_data(), {"check": as_data(ship, check), "permit": permit and permit_as_data(permit)}


def terms(edits=None, **keys):
    return letter_terms(*worked_out(barge(**keys)), edits)


def of_the_folder(folder, **changes):
    data = tomllib.loads((folder / "vessel.toml").read_text()) | changes
    return letter_terms(*worked_out(ship_of(data, {path.name: path.read_bytes() for path in folder.iterdir()})))


def names_in(found):
    return [each["condition"]["name"] for each in found["permit"]["named"]]


def pages_of(found, units="us"):
    return pdf_pages(render_letter({"terms": found, "name": "Vessel", "units": units}))


def said(found):
    return {instruction["heading"]: instruction["text"] for instruction in found["instructions"]}


def test_a_failing_condition_is_forbidden_and_sets_no_limit():
    found = terms(criteria=["170.170"], conditions=[{"name": "Light"}, TOP_HEAVY])
    assert names_in(found) == ["Light"]
    assert "Never load it as in the sample condition “Top-heavy”" in said(found)["Loading"]
    assert 2 < found["permit"]["draft"] < 2.3
    assert "Deck cargo" not in said(found)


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
    assert names_in(found) == ["Light"]


@pytest.mark.parametrize(
    "edits",
    [
        {"route": "exposed"},
        {"draft": 2.4},
        {"trim_head": 0.5},
        {"trim_stern": 0.5},
        {"deck0": 101},
        {"deck_weight": 40.1},
        {"deck_height": 6.1},
        {"extra": "She may carry 150 passengers on holidays."},
        {"say Draft": "In summer her draft may be 2.5 m."},
        {"extra": "Up to 101 persons may be carried."},
        {"extra": "An 8 ft draft is allowed."},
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
    permit = SimpleNamespace(draft=4 + 1 / 12, seating=Seating(120, {"Main deck": 80, "Upper deck": 40}), crew=None)
    found = [problem.cause for problem in looser_in_words(permit, US, {"extra": text})]
    assert found == [f"“{refused}” is looser than the letter's own limit"] * bool(refused)


def test_a_cap_on_the_deck_loads_weight_leaves_a_lighter_and_higher_condition_permitted():
    light = {"name": "Mast", "weights": [{"name": "Cargo", "weight": 10, "lcg": 20, "vcg": 8}]}
    ship = barge(conditions=[CARGO, light], criteria=["170.170"])
    vessel, results = worked_out(ship)

    def faults(**edits):
        found = letter_terms(vessel, results, edits)
        return said(found), reasons_against(permit_from(found["permit"]), ship.described.conditions[1], ship.units)

    text, found = faults(deck_weight=30)
    assert ("as in “Mast”, in the table" in text["Loading"], found) == (True, [])
    assert "no more than 30.00 t" in text["Deck cargo"]
    text, found = faults(deck_height=6)
    assert "Never load it as in the sample condition “Mast”" in text["Loading"]
    assert "no higher than 1.00 m above the deck" in text["Deck cargo"]
    assert found == ["The load above the deck is too high: 8.00 m, and the limit is 6.00."]
    with pytest.raises(InputError, match="less than any draft"):
        faults(draft=1)


def test_a_tighter_limit_forbids_the_conditions_that_break_it():
    edits = {"deck0": 60, "deck_weight": 30, "route": "protected", "say Route": "By day.", "say List": "Call."}
    found = terms(edits, **FERRY)
    assert (names_in(found), found["permit"]["everyday"]["seating"]["total"]) == (["Light"], 60)
    text = said(found)
    assert text["Passengers"].startswith("Carry no more than 60 passengers.")
    route = "Operate only on protected waters, in fresh or salt water. By day."
    assert (text["Route"], text["List"]) == (route, "Call.")


def test_a_waived_rule_is_named_beside_the_limit_that_it_would_hold():
    waived = [{"rule": rule, "reason": "By the OCMI."} for rule in ("171.050", "170.173")]
    text = said(terms(**FERRY | {"waived": waived}))
    assert "not checked against 46 CFR 171.050, which is waived" in text["Passengers"]
    assert "170.173" in text["Loading"]


def test_a_booklet_with_no_proof_gives_a_letter_of_its_named_conditions_alone():
    vessel, results = worked_out(barge(**FERRY))
    found = letter_terms(vessel, {"check": results["check"]})
    assert [each["name"] for each in found["conditions"]] == ["Light", "Cargo", "Full"]
    assert "Do not sail with any other loading" in said(found)["Loading"]


def test_the_excursion_boats_letter_is_one_page_that_a_tape_and_a_head_count_can_check():
    ballast = [{"name": "Lead", "weight": 1, "lcg": 30, "tcg": 2, "vcg": 1.5}]
    found = of_the_folder(FAULTS / "excursion-boat", booklet={"fixed_ballast": ballast, "foam": "Forepeak, 40 ft³"})
    text, (page,) = said(found), pages_of(found)
    assert text["Passengers"].startswith(
        "Carry no more than 149 passengers, of whom no more than 75 on the upper deck."
    )
    assert "With a crew of 4, that is 153 persons" in text["Passengers"]
    assert "7 ft, 15 ft, 23 ft, 33 ft, 42 ft and 56 ft aft of the bow" in text["Bulkheads"]
    assert "Lead, 2,240 lb, 30 ft aft of the bow, 2 ft to starboard, 6 ft below the deck" in text["Fixed ballast"]
    assert all(each in text["Loading"] for each in ("Crew (4), 740 lb", "Stores, 1,120 lb"))
    assert ("Forepeak" in text["Foam"], "freeing ports" in text["Openings"], "Deck cargo" in text) == (
        True,
        True,
        False,
    )
    assert not re.search(
        r"molded|baseline|\bx\b", " ".join(each for key, each in text.items() if key != "Weight changes")
    )
    assert "Signature" in page


def test_a_barge_that_rests_on_her_exemption_is_told_its_height():
    service = {"type": "deck-barge", "watertight_deck": True, "cargo_height": 2, "waters": "ocean"}
    keys = {"depth": 3, "draft": 2.05, "kg": 4.3, "service": service, "criteria": ["174.015"]}
    ship = barge(**keys)
    ship = ship_of(ship.described.as_data() | {"beam": 10, "depth": 3}, {"hull.stl": ship.attachment("hull.stl")})
    text = said(letter_terms(*worked_out(ship)))["Deck cargo"]
    assert "exemption under 46 CFR 174.020 rests on cargo no higher than 2.00 m above the deck" in text


def test_the_crane_barges_letter_gives_her_hook_loads_and_their_slews():
    folder = FAULTS / "permits/crane-slewed"
    found = of_the_folder(folder)
    (page,), ((row,),) = pages_of(found), (table["rows"] for table in found["lift_tables"])
    assert (row["radius"], row["height"]) == ("60 ft", "61 ft above the deck")
    assert all(words in page for words in ("within 15° of square", "At any slew", "and not slewed"))
    vessel, results = worked_out(ship_of(tomllib.loads((folder / "vessel.toml").read_text()), {}))
    barred = letter_terms(vessel, results, {"barred": ["lifting"]})
    assert (said(barred)["Lifting"], barred["lift_tables"]) == ("Do not lift.", [])
