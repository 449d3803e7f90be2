import pytest

from stability.documents import pdf
from stability.documents.letter import letter_terms
from stability.documents.numbers import feet_and_inches
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from tests.shapes import barge

ODD = '<b>$x$</b> {{ 7|add:7 }} & "so"'
TOP_HEAVY = {"name": "Top-heavy", "weights": [{"name": "Cargo", "weight": 400, "lcg": 20, "vcg": 12}]}


def terms(**keys):
    ship = barge(**keys)
    return letter_terms(ship.described.as_data(), as_data(ship, assess(ship)))


@pytest.mark.parametrize("address", ["../pyproject.toml", "file:///plumbline-bundled/../README.md", "css/absent.css"])
def test_only_bundled_files_are_fetched(address):
    with pytest.raises(pdf.RenderError, match="not bundled"):
        pdf.from_html(f'<link rel="stylesheet" href="{address}">')


def test_a_failing_condition_is_forbidden_and_sets_no_limit():
    found = terms(conditions=[{"name": "Light"}, TOP_HEAVY])
    said = {instruction["heading"]: instruction["text"] for instruction in found["instructions"]}
    assert [condition["name"] for condition in found["conditions"]] == ["Light"]
    assert "Never load her as in “Top-heavy”" in said["Loading"]
    assert "at or under 2.00 m" in said["Draft"]


def test_there_is_no_letter_where_nothing_passes():
    with pytest.raises(InputError, match="No loading condition passes"):
        terms(conditions=[TOP_HEAVY])


def test_work_whose_rule_was_not_met_is_forbidden():
    found = terms(criteria=["170.170"], lifting={"counterballasted": False})
    assert any(instruction["text"].startswith("Do not lift") for instruction in found["instructions"])


@pytest.mark.parametrize(
    "keys",
    [
        {"conditions": [{"name": "Lift", "hook": {"weight": 1, "at": [20, 0, 9]}}]},
        {
            "decks": [{"name": "Main", "lcg": 20, "vcg": 6}],
            "conditions": [{"name": "Full", "passengers": {"Main": 10}}],
        },
    ],
)
def test_a_load_that_was_not_held_to_its_own_rule_is_not_permitted(keys):
    found = terms(criteria=["170.170"], **keys | {"conditions": [{"name": "Light"}, *keys["conditions"]]})
    assert [condition["name"] for condition in found["conditions"]] == ["Light"]


def test_limits_round_toward_the_safe_side():
    assert (feet_and_inches(5.949), feet_and_inches(5.949, upward=True)) == ("5 ft 11¼ in", "5 ft 11½ in")
    assert feet_and_inches(6.0) == feet_and_inches(6.0, upward=True) == "6 ft 0 in"
