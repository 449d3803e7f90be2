"""The letter of a vessel that took the simplified test, its tighter limits, and a loading held against them."""

from dataclasses import replace
from pathlib import Path

import pytest

from stability.cli.outputs import write_letter
from stability.documents.letter.proved import proved_for_a_letter
from stability.documents.letter.proved_instructions import instructions_for
from stability.documents.simplified import proof_results
from stability.formats.vessel_file import from_path
from stability.naval.errors import InputError
from stability.naval.simplified.aboard import Aboard, faults_of
from stability.naval.simplified.terms import SCALES, Load
from stability.naval.simplified.tightening import tightened
from tests.shapes import pdf_pages

BOAT = Path(__file__).parents[1] / "naval" / "simplified" / "cockpit-boat.toml"


@pytest.fixture(scope="module")
def boat():
    with from_path(BOAT).opened() as ship:
        return ship.described.as_data(), proof_results(ship)


@pytest.fixture
def laden(boat):
    """With every limit that a test can give."""
    loads = (Load("Cars", 4480, "on the main deck"), Load("Dive gear for 14", 1120, "where it is stowed"))
    more = {"upper_passengers": 12, "upper_seated": True, "loads": loads, "vehicles": 6720, "sail_area": 300}
    return replace(proved_for_a_letter(*boat), **more)


def test_the_command_proposes_it_with_the_test_weight_and_head_count(tmp_path):
    warnings = write_letter(BOAT, tmp_path / "letter.pdf")
    text = " ".join(" ".join(pdf_pages((tmp_path / "letter.pdf").read_bytes())).split())
    assert "no more than 9,435 lb together" in text  # 51 × 185
    assert "9,450 lb, for 49 passengers and a crew of 2" in text  # 5,900 + 3,550, as placed
    assert "2 ft 6 in of freeboard, measured from the top of the gunwale down to the water, 30 ft aft" in text
    assert any(each.startswith("178.330") and "7.5" in each for each in warnings)


def test_each_limit_is_printed(boat, laden):
    vessel, results = boat
    vessel = vessel | {"booklet": {"fixed_ballast": [{"name": "Lead", "weight": 0.5}]}}
    vessel["simplified"] = vessel["simplified"] | {"bulkheads": [{"from_bow": 14.5}, {"from_bow": 4}]}
    proof = results["simplified"] | {"applicability": [{"id": "179.210", "state": "waived"}]}
    said = instructions_for(vessel, proof, laden)
    for heading, words in (
        ("Route", "protected waters, and only in daylight"),
        ("Passengers", "no more than 12 may be on the upper deck"),
        ("Passengers", "upper deck must stay seated"),
        ("Other loads", "Dive gear for 14, 1,120 lb"),
        ("Other loads", "vehicles may weigh no more than 5,600 lb"),  # the trial's 6,720 were not all heeled
        ("Sails", "300 ft²"),
        ("Bulkheads", "4 ft and 14 ft 6 in aft of the bow"),
        ("Fixed ballast", "Lead, 1,120 lb"),
        ("Weight changes", "400 ft²"),
        ("Waivers", "46 CFR 179.210"),
    ):
        assert words in said[heading]


@pytest.mark.parametrize(("units", "ton"), [("us", 2240), ("metric", 1000)])
def test_a_limit_may_be_kept_or_tightened_and_never_loosened(laden, units, ton):
    proved = replace(laden, scale=SCALES[units])
    limits = {"passengers": 49, "upper_passengers": 12, "load1": 1120 / ton, "vehicles": 5600 / ton, "sail_area": 300}
    for key, most in limits.items():
        tightened(proved, {key: most})
        with pytest.raises(InputError, match="looser"):
            tightened(proved, {key: most + 0.001})
    with pytest.raises(InputError, match="looser"):
        tightened(proved, {"freeboard": 2.499})
    less = tightened(proved, {"passengers": 10, "load0": 1})
    assert (less.upper_passengers, less.persons_weight, less.loads[0].weight) == (10, 12 * 185, ton)
    assert (less.tested_passengers, less.test_weight) == (49, 9435)


def test_one_load_does_not_take_up_what_another_leaves(laden):
    full = Aboard("protected", 49, 2, 12, (4480, 1120), vehicles=4480, freeboard=2.5)
    assert faults_of(laden, full) == []
    for beyond in ({"loads": (4481, 0)}, {"loads": (0, 0)}, {"upper_passengers": 13}, {"persons_weight": 9436}):
        assert len(faults_of(laden, replace(full, **beyond))) == 1


def test_the_master_is_told_where_the_ballast_is_and_what_the_test_assumed(boat, laden):
    vessel, results = boat
    lead = {"name": "Lead", "weight": 0.5, "lcg": 15, "tcg": -1, "vcg": 0.5}
    cars = {"name": "Cars", "weight": 2, "place": "load", "height": 2.5}
    vessel = vessel | {"booklet": {"fixed_ballast": [lead]}, "test": vessel["test"] | {"proof_weights": [cars]}}
    said = instructions_for(
        vessel | {"aft_perpendicular": 0, "forward_perpendicular": 38}, results["simplified"], laden
    )
    assert "23 ft aft of the forward perpendicular, 1 ft to port, 6 in above the baseline" in said["Fixed ballast"]
    assert "than its test weight: Cars, 2 ft 6 in." in said["Other loads"]
    assert all(words in said["Freeboard"] for words in ("three-quarters full", "carry less"))
    assert "an LCG of 15 ft" in instructions_for(vessel, results["simplified"], laden)["Fixed ballast"]
    vessel["test"] = vessel["test"] | {"proof_checks": {"tanks": {"state": "departure"}}}
    assert "three-quarters" not in instructions_for(vessel, results["simplified"], laden)["Freeboard"]
