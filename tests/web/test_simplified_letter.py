"""The simplified stability proof test, from its submission to the letter and the master's loading page."""

import pytest
from django.urls import reverse

from stability.formats.vessel_file import from_path
from stability.web.audit.digests import digest_of
from stability.web.calculations.running import run_job
from stability.web.errors import Refused
from stability.web.letters import reworking
from stability.web.letters.models import Letter
from stability.web.letters.services import draft_of, revoke_letter
from stability.web.letters.standing import in_force
from stability.web.letters.verifying import verdict_on
from stability.web.operations.checking import faults
from stability.web.pages.sisters import copy_of
from stability.web.reviews.answering import approve, recalculate
from stability.web.reviews.freezing import freeze, is_current
from stability.web.reviews.models import Kind
from stability.web.reviews.submitting import submit
from stability.web.vessels import files
from stability.web.vessels.services import create_vessel, revise
from tests.documents.test_simplified_letter import BOAT
from tests.server import PASSWORD
from tests.shapes import pdf_pages
from tests.web.forms import send
from tests.web.steps import issue
from tests.web.test_outside_authority import MSC, answer, at, file_letter, package, stage

WITHIN, BEYOND = "is within its limits", "Do not sail"


@pytest.fixture
def boat(cast):
    return create_vessel(cast.engineer, cast.office, from_path(BOAT).parse().as_data(), {})


def sent(cast, boat, to=None, kind=Kind.TEST, **explanations):
    return submit(cast.engineer, freeze(kind, boat.current()), to or cast.authority, "", explanations)


def loading(client, boat, **given):
    usual = {"route": "protected", "passengers": 40, "crew": 2, "other": 0}
    return client.get(reverse("loading", args=[boat.pk]), usual | given).text


def test_an_authority_tightens_confirms_issues_and_revokes(cast, boat, as_user):
    url = reverse("submit-paper", args=[boat.pk, "test"])
    send(as_user(cast.engineer), url, {"authority": str(cast.authority.pk)})
    submission = boat.submissions.get()
    assert as_user(cast.master).get(at("review", submission)).status_code == 404
    recalculate(cast.reviewer, submission)
    run_job(boat.current().jobs.get().pk)
    page = as_user(cast.reviewer).get(at("review", submission)).text
    for words in ("It proves 49 passengers", "No witness has signed", "key figures agree", "21,152"):
        assert words in page
    approve(cast.reviewer, submission)

    issuer = as_user(cast.issuer)
    assert at("issue-letter", submission) in issuer.get(at("review", submission)).text
    for looser in ({"passengers": 50}, {"route": "exposed"}, {"freeboard": "29"}, {"extra": "Carry 50 passengers."}):
        assert "looser than" in issuer.post(at("edit-letter", submission), looser).text
    assert issuer.post(at("edit-letter", submission), {"passengers": 40, "freeboard": "31"}).status_code == 302
    assert "I have confirmed 178.330" in issuer.get(at("issue-letter", submission)).text
    with pytest.raises(Refused, match=r"confirm the formulas of 178\.330"):
        issue(cast, submission)
    given = {"seen": digest_of(draft_of(submission)), "password": PASSWORD, "confirmed": "178.330"}
    issuer.post(at("issue-letter", submission), given)
    letter = Letter.objects.get()
    content = files.read(letter.file)
    text = " ".join(" ".join(pdf_pages(content)).split())
    # 42 × 185 lb are permitted, and 5,900 + 3,550 lb were placed.
    for words in ("than 40 passengers", "7,770 lb", "9,450 lb, for 49 passengers", "at least 2 ft 7 in"):
        assert words in text
    assert "booklet" not in text
    assert (verdict_on(content)[0], stage(boat)) == ("current", "Letter issued")
    assert "From the stability test results" in issuer.get(at("certificate-text", submission)).text
    assert "than 40 passengers" in issuer.get(reverse("verify", args=[letter.token])).text

    master = as_user(cast.master)
    for url in (at("vessel", boat), at("review", submission), at("letter-pdf", letter), at("weights", boat)):
        assert master.get(url).status_code == 200
    assert WITHIN in loading(master, boat, freeboard="31", persons_weight="7770")
    for beyond in ({"passengers": 41}, {"crew": 3}, {"other": 1}, {"route": "exposed"}, {"freeboard": "30.5"}):
        assert BEYOND in loading(master, boat, **beyond)
    for unchecked in ({"crew": ""}, {"other": "-5"}):
        assert "Not checked yet" in loading(master, boat, **unchecked)
    revoke_letter(cast.issuer, letter, "A canopy was added.")
    assert "no limits to check against" in loading(master, boat)
    assert not list(faults())


def test_an_outside_authority_is_sent_a_proposed_letter_and_its_own_is_filed(cast, boat, as_user):
    submission, engineer = sent(cast, boat, MSC), as_user(cast.engineer)
    parts = package(engineer, submission)
    assert list(parts) == ["-transmittal.pdf", ".pdf", "-proposed-letter.pdf", "-vessel.zip"]
    assert "lightship" not in " ".join(pdf_pages(parts["-transmittal.pdf"]))
    answer(engineer, submission, "approved")
    assert stage(boat) == "Approved"
    with pytest.raises(Refused, match="gives no lightship"):
        copy_of(boat)
    assert WITHIN in loading(engineer, boat, passengers=49)
    assert "looser than the approved 49" in file_letter(engineer, submission, passengers=50).text
    assert file_letter(engineer, submission, passengers=45).status_code == 302
    assert WITHIN in loading(engineer, boat, passengers=45)
    assert BEYOND in loading(engineer, boat, passengers=46)
    assert "Generate it first" not in engineer.get(at("reviews", boat)).text


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (lambda data: data["test"]["proof_stations"][1].update(immersion=13 / 12), "The simplified test fails"),
        (lambda data: data["test"].update(witness=""), "No witness is recorded"),
    ],
)
def test_a_failed_or_unwitnessed_test_is_explained_and_supports_no_letter(cast, boat, as_user, change, why):
    revise(cast.engineer, boat, change, "Changed")
    with pytest.raises(Refused, match=why):
        sent(cast, boat)
    approve(cast.reviewer, submission := sent(cast, boat, overall="For the record."))
    with pytest.raises(Refused, match=why):
        issue(cast, submission)
    assert in_force(boat).proved is None
    assert stage(boat) != "Approved"
    assert "permit no loading" in loading(as_user(cast.master), boat)


def test_the_bulkhead_formula_is_confirmed_apart_from_the_wind_pressure(cast, boat, as_user):
    def subdivide(data):
        data["service"]["passengers"] = data["test"]["proof"]["passengers"] = 50
        data["test"]["proof_weights"][1]["weight"] *= 1.1
        walls = [{"from_bow": at, "freeboard": 2.5} for at in (4, 12, 22, 32, 40)]
        data["simplified"] |= {"bulkheads": walls, "depth": 4, "lbp": 38, "bow_overhang": 1}

    revise(cast.engineer, boat, subdivide, "Bulkheads")
    approve(cast.reviewer, submission := sent(cast, boat))
    page = as_user(cast.issuer).get(at("issue-letter", submission)).text
    for words in ("confirmed 178.330", "confirmed 179.220", "spaced as 46 CFR 179.220", "22 ft and 32 ft aft"):
        assert words in page


def test_a_metric_boat_takes_kilograms_and_millimeters(cast, as_user):
    data = from_path(BOAT).parse().as_data() | {"units": "metric", "beam": 4, "person_weight": 0.085}
    data["service"] |= {"documented_length": 12, "passengers": 20}
    side = {"name": "Side", "length": 12, "height": 2, "bottom": 0}
    data["simplified"] |= {"deck_length": 12, "cockpit_length": 5, "main_width": 4, "freeboard": 0.8, "wind": [side]}
    data["simplified"]["loads"] = [{"name": "Ice", "weight": 0.2}]
    data["test"]["proof_checks"]["loads"] = {"state": "done"}
    data["test"] |= {
        "proof": {"passengers": 20},
        "proof_stations": [{"from_bow": 9, "port": 0.8, "starboard": 0.8, "breadth": 4, "immersion": 0.2}],
        "proof_weights": [
            {"name": "Bags", "weight": 1.87, "place": "main", "height": 1, "shift": 0.7},
            {"name": "Ice", "weight": 0.2, "place": "load", "height": 0.5},
        ],
    }
    boat, engineer = create_vessel(cast.engineer, cast.office, data, {}), as_user(cast.engineer)
    answer(engineer, submission := sent(cast, boat, MSC), "approved")
    assert "looser than the approved 200 kg" in file_letter(engineer, submission, load0="201").text
    file_letter(engineer, submission, load0="150", freeboard="820")
    page = loading(engineer, boat, passengers=20, load0="150", freeboard="820")
    for words in (WITHIN, "Ice, 150 kg", "at least 0.82 m", "1,870 kg together", "2,070 kg"):  # 22 × 85, and 200
        assert words in page
    assert BEYOND in loading(engineer, boat, passengers=20, load0="151")


def test_the_procedure_outlives_the_test_but_not_a_change_of_service(cast, boat, as_user):
    procedure, results = sent(cast, boat, kind=Kind.PROCEDURE), sent(cast, boat)
    assert "21,152" in as_user(cast.reviewer).get(at("review", procedure)).text
    revise(cast.engineer, boat, lambda data: data["test"].update(place="Fuel dock"), "Place")
    assert (is_current(procedure), is_current(results)) == (True, False)
    revise(cast.engineer, boat, lambda data: data["service"].update(crew=3), "Crew")
    assert not is_current(procedure)


def test_it_is_worked_again_after_an_upgrade(cast, boat, monkeypatch):
    approve(cast.reviewer, submission := sent(cast, boat))
    monkeypatch.setattr(reworking, "code_hash", lambda: "later")
    assert "being worked again" in reworking.bar_to_a_letter(submission)
    reworking.start_reworkings()
    run_job(submission.reworkings.get().job_id)
    reworking.finish_reworkings()
    assert (reworking.bar_to_a_letter(submission), reworking.lapses_of(submission)) == ("", [])


def test_the_weight_log_speaks_of_no_lightship(cast, boat, as_user):
    address, engineer = at("weights", boat), as_user(cast.engineer)
    send(engineer, address, {"what": "Cooler", "action": "add", "weight": 0.1, "lcg": 20, "vcg": 5})
    before = engineer.get(address).text
    approve(cast.reviewer, sent(cast, boat))
    after = engineer.get(address).text
    engineer.post(reverse("strike-weight", args=[boat.pk, boat.weight_changes.get().pk]), {"why": "Never fitted."})
    struck = engineer.get(address).text
    assert "proof test has not been approved" in before
    assert "Ask the Coast Guard inspector" in after
    assert "Struck out: Never fitted." in struck
    for page in (before, after, struck):
        assert "lightship" not in page[page.index("<h2>Weight log") :].lower()
