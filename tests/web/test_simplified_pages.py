"""The office's side of the simplified stability proof test: from a new vessel to its report."""

import re
from html import unescape
from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from stability.formats.vessel_file import from_path
from stability.naval.description.simplified import Bulkhead, Panel, Pontoon, Simplified, VariableLoad
from stability.web.editing.labels import cells_by_place
from stability.web.inclining.services import import_test
from stability.web.pages.stages import with_stages
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel
from tests.paths import ROOT
from tests.web.forms import send, values_in

SAMPLE = ROOT / "tests/naval/simplified/cockpit-boat.toml"
BOAT = from_path(SAMPLE).parse().as_data()
BARE = {"name": "Bare", "units": "us", "service": {"type": "passenger", "simplified_test": True}}


@pytest.fixture
def engineer(cast, as_user):
    return as_user(cast.engineer)


def made(cast, data):
    return create_vessel(cast.engineer, cast.office, data, {}, import_test)


def heeled(inches):
    first, mark = BOAT["test"]["proof_stations"]
    return BOAT | {"test": BOAT["test"] | {"proof_stations": [first, mark | {"immersion": inches / 12}]}}


def said(client, name, vessel, *args):
    response = client.get(reverse(name, args=[vessel.pk, *args]))
    if response["Content-Type"] == "application/pdf":
        text = " ".join(page.extract_text() for page in PdfReader(BytesIO(response.getvalue())).pages)
    else:
        text = unescape(re.sub(r"<[^>]+>", " ", response.text))
    return " ".join(text.split())


def stage(vessel):
    return with_stages(Vessel.objects.filter(pk=vessel.pk))[0][1].name


def test_from_a_new_vessel_to_her_plan(engineer):
    created = send(engineer, reverse("new-vessel") + "?simplified", {"units": "us", "p0-name": "Osprey"})
    boat = Vessel.objects.get()
    assert created.url == reverse("edit", args=[boat.pk, "simplified"])
    assert stage(boat) == "Planning the simplified test"
    assert "Next: Describe the vessel for the simplified test" in said(engineer, "vessel", boat)
    assert "Width of the main deck: this is missing" in said(engineer, "test-plan", boat)
    assert engineer.get(reverse("field", args=[boat.pk, "service.crew"])).url == f"{created.url}#id_p0-service-crew"
    typed = {
        "p0-route": "protected", "p0-service-hull_form": "monohull", "p0-service-passengers": "49",
        "p0-service-crew": "2", "p0-gross_tons": "18", "p0-beam": "14", "p0-service-documented_length": "40",
        "p0-service-waters": "lakes-bays-sounds", "p1-deck_type": "cockpit", "p1-deck_length": "40",
        "p1-cockpit_length": "16", "p1-decks_above": "0", "p1-tumblehome": "0", "p2-main_width": "14",
        "p4-0-name": "Side", "p4-0-length": "40", "p4-0-height": "10", "p4-0-bottom": "0",
        "p9-freeboard": "30", "p9-block": "100",
    }  # fmt: skip
    assert send(engineer, created.url, typed).url == reverse("test-plan", args=[boat.pk])
    plan = said(engineer, "test-plan", boat)
    # 51 × 185 lb in 95 blocks; 49 × 185 × 14 / 6; 7.5 × 400 × 5; and 30 × (80 − 16) / 160.
    for text in ("9,435 lb 95 9,500 lb 39 in", "21,152 ft·lb", "15,000 ft·lb", "12.00 in", "Unverified"):
        assert text in plan
    assert "The vessel may take the simplified test." in plan
    overview = said(engineer, "vessel", boat)
    assert "Next: Read the plan, and hold the test" in overview
    assert not re.search("hull or its|Lightship|Conditions|Booklet|Openings", overview)
    send(engineer, created.url, {"p5-wind_pressure": "12", "p5-wind_pressure_source": "Form of the OCMI"})
    plan = said(engineer, "test-plan", boat)
    assert "24,000 ft·lb" in plan
    assert "Unverified" not in plan


def test_every_key_can_be_entered():
    places = {place[1:] for place in cells_by_place("us") if place[0] == "simplified"}
    inner = {"loads": VariableLoad, "wind": Panel, "sails": Panel, "bulkheads": Bulkhead}
    wanted = {(key,) for key in Simplified.model_fields if key not in (*inner, "pontoon")}
    wanted |= {(key, 0, name) for key, kind in inner.items() for name in kind.model_fields}
    assert places == wanted | {("pontoon", name) for name in Pontoon.model_fields}


def test_saving_untouched_changes_nothing_and_a_rig_can_be_taken_back(cast, engineer):
    boat = made(cast, BOAT)
    before, address = boat.current().fingerprint, reverse("edit", args=[boat.pk, "simplified"])
    for section in ("particulars", "simplified"):
        assert send(engineer, reverse("edit", args=[boat.pk, section]), {}).status_code == 302
    assert boat.current().fingerprint == before
    send(engineer, address, {"p0-sailing-auxiliary": "True"})
    assert "Sails: this is missing" in said(engineer, "test-plan", boat)
    assert values_in(engineer.get(address))["p0-sailing-auxiliary"] == "True"
    send(engineer, address, {"p0-sailing-auxiliary": ""})
    assert boat.current().fingerprint == before


def test_a_passed_test_leads_to_review_and_its_report_shows_the_arithmetic(cast, engineer):
    boat = made(cast, BOAT)
    assert stage(boat) == "Simplified test"
    assert "Next: Submit the test’s report for review" in said(engineer, "vessel", boat)
    assert "passed the simplified stability proof test" in said(engineer, "lightweight", boat)
    assert not re.search("endulum|ightship|nclining", said(engineer, "test", boat))
    test = boat.tests.get()
    signing = {"sign": "", "license": "PE 1", "seen": test.entries.count()}
    assert engineer.post(reverse("decide-test", args=[boat.pk, test.pk]), signing).status_code == 302
    report = said(engineer, "test-paper", boat, "report")
    assert "license PE 1, signed the record" in report
    for text in ("3,550 lb 6 ft 0 in to starboard 21,300", "400.00 5.000 2,000.0", "No witness has signed", "12.00 in"):
        assert text in report
    assert "hydrometer" not in report
    assert "Edit the conditions" not in said(engineer, "rules", boat)


def test_a_failed_test_says_so_and_cannot_be_sent_from_its_page(cast, engineer):
    boat = made(cast, heeled(12.5))
    assert "Next: The vessel failed the test" in said(engineer, "vessel", boat)
    result = said(engineer, "lightweight", boat)
    assert "Try a new test with 47 passengers" in result  # 21,300 × 12 / 12.5 bears 47.4 of 185 × 14 / 6
    assert "Submit for review" not in result
    report = said(engineer, "test-report", boat, boat.tests.get().pk)
    assert "The vessel failed the test. Nothing is permitted" in report
    assert "proves the vessel" not in report


def test_a_sailing_ferry_shows_her_sails_and_loads(cast, engineer):
    own = {
        "sails": [{"name": "Main <b>", "length": 20, "height": 30, "bottom": 10, "shape": "triangle"}],
        "loads": [{"name": "Ice", "weight": 0.5}],
        "upper_width": 10,
        "upper_passengers": 20,
    }
    service = BOAT["service"] | {"ferry": True, "passengers": 60}
    boat = made(
        cast, BOAT | {"service": service, "sailing": {"auxiliary": True}, "simplified": BOAT["simplified"] | own}
    )
    plan = said(engineer, "test-plan", boat)
    # Under sail, 400 ft² at 5 ft and 300 ft² at 20 ft; on the upper deck, 1.33 × 20 × 185 lb.
    for text in (
        "Main <b> ½ × 20.00 × 30.00 ft",
        "700.00 11.429 8,000.0",
        "Ice: 1,120 lb",
        "Upper 4,921 lb",
    ):
        assert text in plan
    assert "may not take the simplified test" in plan


def test_with_over_49_passengers_she_is_led_to_her_bulkheads(cast, engineer):
    boat = made(cast, BOAT | {"service": BOAT["service"] | {"passengers": 60}})
    assert "Simplified test needed" in said(engineer, "vessel", boat)
    typed = {"p11-depth": "6", "p11-lbp": "38", "p11-bow_overhang": "1"}
    for row, at in enumerate((4, 12, 40)):
        typed |= {f"p10-{row}-from_bow": at, f"p10-{row}-freeboard": "36"}
    assert send(engineer, reverse("edit", args=[boat.pk, "simplified"]), typed).status_code == 302
    assert "≤ 6.80 ft 8.00 ft not met" in said(engineer, "lightweight", boat)  # 0.34 × 3 × 40 / 6


def test_a_record_with_no_plan_still_prints_its_readings(cast, engineer):
    boat = made(cast, BARE | {"test": BOAT["test"]})
    report = said(engineer, "test-report", boat, boat.tests.get().pk)
    assert "This test has no result" in report
    assert "5,900 lb" in report


PAGES = (
    "vessel", "test", "test-plan", "lightweight", "rules", "conditions", "new-condition", "criteria", "flooding",
    "limits", "booklets", "reviews", "hydrostatics", "view-3d", "hull", "weights", "loading", "timeline", "revisions",
    "manage-vessel", "copy-vessel", "load-queue",
)  # fmt: skip


@pytest.mark.parametrize("data", [BARE, BOAT], ids=["bare", "tested"])
def test_no_page_is_refused_for_want_of_a_hull(cast, engineer, data):
    boat = made(cast, data)
    answers = {name: engineer.get(reverse(name, args=[boat.pk]), follow=True).status_code for name in PAGES}
    assert answers == dict.fromkeys(PAGES, 200)


def test_help_leads_to_this_tests_page_of_the_manual(cast, engineer):
    vessel = made(cast, BOAT)
    for page in (["test-plan"], ["test"], ["lightweight"], ["edit", "simplified"]):
        text = engineer.get(reverse(page[0], args=[vessel.pk, *page[1:]])).text
        assert re.search(r'href="([^"#]*)[^"]*" target="_blank">Help', text)[1] == reverse(
            "manual", args=["simplified"]
        )
