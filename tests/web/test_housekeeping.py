"""Job details, archiving, deleting, uploading again, sisters, restoring a revision, and finding a vessel."""

from dataclasses import astuple
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from stability.naval.lightweight import lightweight_of
from stability.web.audit.models import Event
from stability.web.calculations import running
from stability.web.calculations.models import Job
from stability.web.errors import Refused
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.folding import Folding
from stability.web.inclining.folds import folded, record_of
from stability.web.inclining.models import Entry
from stability.web.inclining.services import record
from stability.web.operations.checking import faults
from stability.web.pages.deleting import delete_vessel, what_goes
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import freeze
from stability.web.reviews.models import Kind, Revocation
from stability.web.reviews.submitting import concerns_of, submit
from stability.web.vessels import files
from stability.web.vessels.keeping import set_archived, set_job
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import checked, create_vessel, revise
from stability.web.vessels.ships import ship_of
from stability.web.weights.models import WeightChange
from stability.web.weights.services import record_change
from tests.fleet import add_sisters
from tests.paths import CASES
from tests.shapes import box, stl
from tests.web.forms import send, values_in
from tests.web.steps import send_booklet, set_kg
from tests.web.tablets import Tablet


@pytest.fixture
def engineer(cast, as_user):
    return as_user(cast.engineer)


def at(name, vessel):
    return reverse(name, args=[vessel.pk])


def listed(client, **query):
    return [vessel.name for vessel, _ in client.get("/", query).context["fleet"]]


def assert_is_the_fold(vessel):
    current = vessel.current()
    test = folded(current, Folding(record_of(vessel.tests.get(in_use=True))))
    assert checked(current.data | {"test": test}, current.files)[0] == current.description


def test_job_details_make_no_revision_and_are_searched(engineer, vessel):
    send(engineer, at("manage-vessel", vessel), {"client": "Harbor <Tours>", "job": "27-014"})
    assert vessel.revisions.count() == 1
    assert "Harbor &lt;Tours&gt; · Job 27-014" in engineer.get("/").text
    size = {"p0-aft_perpendicular": 0, "p0-forward_perpendicular": 60, "p0-beam": 20, "p0-depth": 8}
    send(engineer, reverse("new-vessel"), {"p0-name": "Other", "p0-official_number": "998877", "client": "Yard"} | size)
    for sought, name in (("tours", vessel.name), ("27-0", vessel.name), ("9988", "Other"), ("yard", "Other")):
        assert listed(engineer, name=sought) == [name]


def test_a_stage_is_found_across_pages_in_a_fixed_number_of_queries(engineer, letter):
    def queries():
        with CaptureQueriesContext(connection) as made:
            listed(engineer, stage="current")
        return len(made)

    listed(engineer)
    few = queries()
    add_sisters(letter, 120)
    assert sorted(listed(engineer, stage="booklet-open")) == sorted(f"Sister {each}" for each in range(10, 121, 10))
    assert [len(listed(engineer, stage="current", page=page)) for page in (1, 2, 3)] == [50, 50, 9]
    assert queries() == few


def test_an_archived_vessel_refuses_edits_but_takes_a_tablets_entries(cast, engineer, tug):
    tablet, test = Tablet(engineer, tug), latest_test(tug)
    engineer.post(at("archive-vessel", tug))
    assert (listed(engineer), listed(engineer, stage="archived")) == ([], [tug.name])
    assert engineer.get(reverse("deck-vessels")).json() == {"vessels": []}
    assert "This vessel is archived" in engineer.get(at("conditions", tug)).text
    with pytest.raises(Refused, match="archived"):
        revise(cast.engineer, tug, lambda data: data.update(name="Other"), "Name")
    with pytest.raises(Refused, match="archived"):
        set_job(cast.engineer, tug, "Yard", "")
    for address in (
        at("start-test", tug),
        reverse("import", args=[tug.pk, "hull"]),
        reverse("test-step", args=[tug.pk, test.pk, "specific_gravity"]),
        reverse("submit-paper", args=[tug.pk, "test"]),
    ):
        assert engineer.post(address).status_code == 409
    entry = tablet.entry("details", "details", {"wind": "Calm"})
    assert tablet.send(entry)["stored"] == [entry["id"]]
    assert tug.current().description.test.wind == "Calm"
    engineer.post(at("unarchive-vessel", tug))
    revise(cast.engineer, tug, lambda data: data.update(name="Other"), "Name")
    assert listed(engineer) == ["Other"]


def test_a_master_keeps_an_archived_vessels_papers_and_weight_log(cast, vessel, letter, as_user):
    vessel.given_to.add(cast.master)
    set_archived(cast.engineer, vessel, True)
    master = as_user(cast.master)
    assert listed(master) == [vessel.name]
    assert master.get(reverse("letter-pdf", args=[letter.pk])).status_code == 200
    record_change(cast.master, WeightChange(uuid4(), vessel.pk, timezone.localdate(), "Winch", "add", 1, [1, 0, 1]))
    assert "Winch" in master.get(at("weights", vessel)).text


def test_a_submitted_vessel_is_not_deleted_nor_archived_while_in_review(cast, vessel, submission):
    with pytest.raises(Refused, match="submitted"):
        delete_vessel(cast.engineer, vessel, what_goes(vessel))
    with pytest.raises(Refused, match="waiting"):
        set_archived(cast.engineer, vessel, True)


def test_deleting_names_what_goes_and_leaves_the_trails_whole(cast, engineer, vessel, make_booklet):
    twin = create_vessel(cast.engineer, cast.office, vessel.current().data, {"hull.stl": stl(box(40, 10, 5))})
    make_booklet(vessel)
    tablet, test, first = Tablet(engineer, vessel), latest_test(vessel), uuid4()
    record(cast.engineer, test, first, "specific_gravity", 1.02)
    opened = values_in(engineer.get(at("delete-vessel", vessel)))
    record(cast.engineer, test, uuid4(), "specific_gravity", 1.01, replaces=Entry.objects.get(), reason="Misread")
    again = engineer.post(at("delete-vessel", vessel), opened)
    assert "has changed since" in again.text
    assert "3 revisions, 2 test entries, 1 draft booklet" in again.text
    engineer.post(at("delete-vessel", vessel), values_in(again))
    assert list(Vessel.objects.all()) == [twin]
    assert Event.objects.filter(chain=cast.office.pk).last().what.startswith(f"Deleted the vessel {vessel.name}")
    assert list(faults()) == []
    assert engineer.get(reverse("export", args=[twin.pk, "vessel", "zip"])).status_code == 200
    # A tablet lets go only of what the server says that it has stored.
    assert engineer.post(tablet.address, {"queue": 1, "entries": []}, "application/json").status_code == 404


def test_a_running_job_stops_when_its_vessel_is_deleted(cast, vessel, monkeypatch, caplog):
    def deleting(ship, run):
        delete_vessel(cast.engineer, vessel, what_goes(vessel))
        return assess(ship, run=run)

    assess = running.check_of
    monkeypatch.setattr(running, "check_of", deleting)
    running.run_job(vessel.current().jobs.create(kind="criteria", requested_by=cast.engineer).pk)
    assert not Job.objects.exists()
    assert "A job failed" not in caplog.text


def upload_tug(client):
    text = (CASES / "tug" / "vessel.toml").read_text()
    parts = [
        SimpleUploadedFile("vessel.toml", text.encode()),
        SimpleUploadedFile("hull.stl", (CASES / "tug" / "hull.stl").read_bytes()),
    ]
    return send(client, reverse("upload-vessel"), {"parts": parts}).url


def test_uploading_again_revises_her_and_keeps_the_same_test(cast, engineer, tug):
    assert "would change nothing" in engineer.get(upload_tug(engineer)).text
    first = tug.current()
    revise(cast.engineer, tug, lambda data: data.update(gross_tons=77), "Tonnage")
    offer = upload_tug(engineer)
    assert "1 thing would change" in engineer.get(offer).text
    assert "has changed since" in engineer.post(offer, {"revise": tug.pk, "seen": first.fingerprint}).text
    send(engineer, offer, {"revise": tug.pk})
    assert (Vessel.objects.count(), tug.tests.count(), tug.current().fingerprint) == (1, 1, first.fingerprint)


def test_a_different_test_comes_in_as_another_and_is_put_in_use(cast, engineer, tug):
    first, test = tug.current(), latest_test(tug)
    record(cast.engineer, test, uuid4(), "specific_gravity", 1.02)
    entries = test.entries.count()
    send(engineer, upload_tug(engineer), {"revise": tug.pk})
    assert [each.in_use for each in tug.tests.all()] == [False, True]
    assert (test.entries.count(), tug.current().description.test) == (entries, first.description.test)
    assert_is_the_fold(tug)
    assert list(faults()) == []


def test_she_is_known_by_her_number_and_her_units_cannot_change(cast, engineer):
    known = create_vessel(cast.engineer, cast.office, {"name": "A", "units": "us", "official_number": "123"}, {})
    file = SimpleUploadedFile("v.toml", b'name="B"\nunits="metric"\nofficial_number="123"')
    offer = send(engineer, reverse("upload-vessel"), {"parts": file}).url
    assert "units cannot be changed" in engineer.get(offer).text
    engineer.post(offer, {"revise": known.pk, "seen": known.current().fingerprint})
    assert known.revisions.count() == 1
    engineer.post(offer)
    assert listed(engineer) == ["A", "B"]


def test_a_sister_takes_the_approved_results_and_nothing_that_was_granted(cast, engineer, tug):
    assert "no approved test results" in engineer.get(at("copy-vessel", tug)).text
    revise(cast.engineer, tug, lambda data: data.pop("lightship"), "By her test")
    record(cast.engineer, latest_test(tug), uuid4(), "details", {"date": "2020-03-16", "place": "Pier 4"}, reason="Day")
    sent = submit(cast.engineer, freeze(Kind.TEST, tug.current()), cast.authority)
    approve(cast.reviewer, sent)
    record(cast.engineer, latest_test(tug), uuid4(), "specific_gravity", 1.0)
    granted = {"waived": [{"rule": "170.173", "reason": "By letter"}], "booklet": {"excused": True}}
    revise(cast.engineer, tug, lambda data: data.update(granted), "Granted")
    page = engineer.get(at("copy-vessel", tug)).text
    assert all(text in page for text in ("waiver of 170.173", "170.110(e)", "edited since that approval"))
    assert "name of its own" in send(engineer, at("copy-vessel", tug), {"name": tug.name}).text
    send(engineer, at("copy-vessel", tug), {"name": "Second", "official_number": "222"})
    sister = Vessel.objects.get(official_number="222")
    her, approved = sister.current().description, sent.results["test"]["lightship"]
    assert not (her.test or her.plan or her.lightship or her.waived or her.booklet.excused or her.basis.acceptance)
    lead = her.basis.sister
    assert [lead.weight, lead.lcg, lead.vcg] == [approved[key] for key in ("weight", "lcg", "vcg")]
    assert (lead.name, str(lead.tested), lead.place) == (tug.name, "2020-03-16", "Pier 4")
    assert sent.reference in lead.approval
    assert "inclining test of its sister" in engineer.get(at("lightweight", sister)).text
    Revocation.objects.create(submission=sent, why="In error", by=cast.reviewer)
    assert "no approved test results" in engineer.get(at("copy-vessel", tug)).text


def test_an_approved_booklet_gives_a_sister_the_same_lightship(cast, engineer, tug, make_booklet):
    revise(cast.engineer, tug, lambda data: data.update(lightship=None, conditions=data["conditions"][:1]), "Test")
    booklet = make_booklet(tug)
    approve(cast.reviewer, send_booklet(cast, booklet, **dict.fromkeys(concerns_of(booklet), "Known.")), "Noted.")
    send(engineer, at("copy-vessel", tug), {"name": "Second"})
    sister = lightweight_of(ship_of(Vessel.objects.get(name="Second").current()))
    assert astuple(sister.lightship) == pytest.approx(astuple(lightweight_of(ship_of(tug.current())).lightship))


def test_a_stated_lightship_gives_no_sister(engineer, vessel, approved):
    assert "its own inclining test" in engineer.post(at("copy-vessel", vessel), {"name": "Second"}).text
    assert Vessel.objects.count() == 1


def test_a_revision_is_restored_with_its_files(cast, engineer, vessel):
    first = vessel.current()
    set_kg(cast, vessel, 3.1)
    revise(cast.engineer, vessel, lambda data: None, "Hull", {"hull.stl": files.store(stl(box(40, 10, 5.01))).sha256})
    engineer.post(at("restore-revision", vessel), {"number": 1})
    assert (vessel.current().number, vessel.current().fingerprint) == (4, first.fingerprint)


def test_restoring_keeps_the_present_test_or_says_why_it_cannot(cast, engineer, vessel):
    revise(cast.engineer, vessel, lambda data: data.update(marks=[{"name": "Bow", "x": 39}]), "Marks")
    set_kg(cast, vessel, 3.1)
    record(cast.engineer, latest_test(vessel), uuid4(), "drafts", {"mark": "Bow", "port": 2, "starboard": 2})
    refused = engineer.post(at("restore-revision", vessel), {"number": 1}, follow=True)
    assert ("does not fit" in refused.text, "Bow" in refused.text, vessel.current().number) == (True, True, 4)
    assert "test stays as it is now" in engineer.post(at("restore-revision", vessel), {"number": 2}, follow=True).text
    her = vessel.current().description
    assert (her.lightship.vcg, len(her.test.drafts)) == (3, 1)
    assert_is_the_fold(vessel)


def test_restoring_across_a_renaming_keeps_each_reading_with_its_mark(cast, engineer, vessel):
    def marks(*names):
        return lambda data: data.update(marks=[{"name": names[0], "x": 39}, {"name": names[1], "x": 1}])

    revise(cast.engineer, vessel, marks("A", "B"), "Marks")
    swapped = revise(cast.engineer, vessel, marks("B", "A"), "Names")
    swapped.renamings.create(names={"marks": {"A": "B", "B": "A"}})
    record(cast.engineer, latest_test(vessel), uuid4(), "drafts", {"mark": "B", "port": 2, "starboard": 2})
    set_kg(cast, vessel, 3.1)
    engineer.post(at("restore-revision", vessel), {"number": 2})
    her = vessel.current().description
    assert (her.lightship.vcg, {each.name: each.x for each in her.marks}[her.test.drafts[0].mark]) == (3, 39)
