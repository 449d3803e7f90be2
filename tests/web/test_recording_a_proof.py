"""The simplified stability proof test, as entries from a file, a desk and tablets."""

import pytest
from django.urls import reverse

from stability.formats.validation import validated
from stability.formats.vessel_file import from_path
from stability.naval.simplified.proving import prove
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.folding import Folding
from stability.web.inclining.folds import record_of
from stability.web.inclining.services import import_test
from stability.web.inclining.steps import PROOF_STEPS
from stability.web.vessels.services import create_vessel
from stability.web.vessels.ships import ship_of
from tests.paths import ROOT
from tests.web.forms import send
from tests.web.tablets import Tablet

BOAT = from_path(ROOT / "tests/naval/simplified/cockpit-boat.toml").parse()
BAGS = {"name": "Bags", "weight": 1.5, "place": "main", "height": 3.25}


@pytest.fixture
def boat(cast):
    return create_vessel(cast.engineer, cast.office, BOAT.as_data() | {"test": None}, {})


@pytest.fixture
def tablets(cast, boat, as_user):
    return [Tablet(as_user(cast.recorder), boat, name) for name in ("Tablet A", "Tablet B")]


def step(vessel, name):
    return reverse("test-step", args=[vessel.pk, name])


def unsettled(vessel):
    return " ".join(vessel.current().description.test.unsettled)


def test_a_test_from_a_file_folds_back_to_itself(cast):
    boat = create_vessel(cast.engineer, cast.office, BOAT.as_data(), {}, import_test)
    assert validated(BOAT.as_data() | {"test": Folding(record_of(latest_test(boat))).as_test()}) == BOAT


def test_a_test_on_paper_is_typed_in_pounds_and_inches(cast, boat, as_user):
    client = as_user(cast.recorder)
    checks = {f"{key}-state": answer.state for key, answer in BOAT.test.proof_checks.items()}
    bags = {"place": "main", "height": "39"}
    for name, values in (
        ("proof", {"passengers": "49"}),
        ("proof_checks", checks),
        ("proof_weights", bags | {"name": "Stay", "weight": "5900"}),
        ("proof_weights", bags | {"name": "Move", "weight": "3550", "shift": "6 S"}),
        ("proof_stations", {"from_bow": "30", "port": "30", "starboard": "30", "breadth": "14", "immersion": "11"}),
    ):
        assert send(client, step(boat, name), values).status_code == 302
    verdict = prove(ship_of(boat.current())).verdict
    assert (verdict.status, verdict.weight, verdict.moment) == ("pass", pytest.approx(9450), pytest.approx(21300))
    assert verdict.mark.immersion == pytest.approx(11 / 12)
    assert record_of(latest_test(boat)).standing("proof_weights")[0].typed("weight") == "5900 lb"
    pages = {name: client.get(step(boat, name)) for name in PROOF_STEPS}
    assert all(page.status_code == 200 for page in pages.values())
    assert "<td>5900</td>" in pages["proof_weights"].text


def test_a_tablet_is_given_the_terms_or_what_they_lack(cast, tablets, as_user):
    snapshot = tablets[0].snapshot
    assert snapshot["proof"]["terms"]["wind"]["moment"] == pytest.approx(15000)
    assert [spec.get("bare") for spec in snapshot["forms"]["proof_weights"]] == [None, "lb", None, "in", None]
    assert snapshot["forms"]["proof"][0]["whole"]
    bare = create_vessel(cast.engineer, cast.office, BOAT.as_data() | {"test": None, "simplified": None}, {})
    assert "Type of deck" in " ".join(Tablet(as_user(cast.recorder), bare).snapshot["proof"]["lacks"])
    assert as_user(cast.recorder).get(step(bare, "proof_checks")).status_code == 200


def test_a_tablet_is_told_what_else_bars_a_letter_but_not_what_it_works_out_itself(cast, as_user):
    data = BOAT.as_data()
    data["simplified"]["tumblehome"] = 2
    data["simplified"]["bulkheads"] = [{"from_bow": at, "freeboard": 4} for at in (4, 40)]
    boat = create_vessel(cast.engineer, cast.office, data, {}, import_test)
    causes = {each.field: each.text for each in prove(ship_of(boat.current())).causes}
    proof = Tablet(as_user(cast.recorder), boat).snapshot["proof"]
    assert proof["bounds"]["compartments"] == [{"fore": 4, "aft": 40, "freeboard": 4}]
    assert "The simplified test is not open to the vessel" in " ".join(proof["besides"])
    assert causes["simplified.bulkheads"] not in proof["besides"]


@pytest.mark.parametrize(
    ("name", "item", "first", "second"),
    [
        ("proof_weights", "=bags", BAGS, {"place": "upper"}),
        ("proof_checks", "proof_checks", {"tanks/state": "done"}, {"tanks/state": "departure"}),
        ("proof", "proof", {"passengers": 49}, {"passengers": 40}),
        ("proof_weights", None, BAGS, BAGS | {"name": "Sand"}),
        ("proof_stations", None, {"from_bow": 30, "immersion": 0.5}, {"from_bow": 30, "immersion": 1.5}),
    ],
)
def test_there_is_no_verdict_while_two_tablets_differ(boat, tablets, name, item, first, second):
    for tablet, fields in zip(tablets, (first, second), strict=True):
        assert not tablet.send(tablet.entry(name, item, fields))["refused"]
    assert ("two ways" if item else "may be the same") in unsettled(boat)


def test_an_immersion_is_read_again_after_a_weight_is_moved(boat, tablets):
    tablet = tablets[0]
    seen = tablet.entry("proof_stations", "=30", {"from_bow": 30, "immersion": 0.5})
    tablet.send(tablet.entry("proof_weights", "=bags", BAGS), seen)
    assert not unsettled(boat)
    tablet.send(tablet.entry("proof_weights", "=bags", {"shift": 6}))
    assert "Read it again" in unsettled(boat)
    tablet.send(tablet.entry("proof_stations", "=30", {"immersion": 0.5}, supersedes=[seen["id"]]))
    assert not unsettled(boat)


def test_an_unknown_field_is_refused_and_half_a_passenger_is_held_out(boat, tablets):
    tablet = tablets[0]
    assert tablet.send(tablet.entry("proof_checks", "proof_checks", {"paint/state": "done"}))["refused"]
    assert not tablet.send(tablet.entry("proof", "proof", {"passengers": 4.5}))["refused"]
    assert "passengers" in unsettled(boat)


def test_the_checklist_is_there_where_the_wind_area_comes_from_her_outlines(cast, as_user):
    data = BOAT.as_data() | {"test": None, "profile": [[[0, 0], [40, 0], [40, 12], [0, 12]]]}
    data["simplified"] |= {"wind": [], "draft": 2}
    boat = create_vessel(cast.engineer, cast.office, data, {})
    assert "tanks-state" in as_user(cast.recorder).get(step(boat, "proof_checks")).text
