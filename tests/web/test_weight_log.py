"""Her approved lightship is 800 t at x = 20 m, and she is 40 m long."""

from datetime import date
from uuid import uuid4

import pytest
from django.urls import reverse

from stability.naval.description.history import ApprovedLightship, LoggedChange
from stability.naval.weight_history import Baseline, history_of
from stability.web.calculations.models import Job
from stability.web.calculations.running import run_job
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.services import import_test, record
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import freeze
from stability.web.reviews.models import Kind, Submission
from stability.web.reviews.submitting import submit
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel
from stability.web.weights import HOLDING
from stability.web.weights.reckoning import log_of
from stability.web.weights.services import reckon_all
from tests.naval.inclining.test_reduction import box_test
from tests.shapes import barge, box, pdf_pages, stl
from tests.web.forms import send, values_in
from tests.web.steps import send_booklet


@pytest.fixture
def log(cast, vessel, as_user):
    def add(action, weight, **more):
        address, client = reverse("weights", args=[vessel.pk]), as_user(cast.master)
        sent = send(client, address, {"what": "Winch", "action": action, "weight": weight, "lcg": 20, "vcg": 5} | more)
        vessel.refresh_from_db()
        return sent if sent.status_code == 200 else client.get(address)

    return add


def test_weights_count_whichever_way_they_go(cast, vessel, approved, log, as_user):
    log("add", 8)
    assert (log("remove", 8).context["totals"].share, vessel.due) == (0.02, "")
    assert "A deadweight survey is due" in log("move", "10 kg", to_vcg=6).text
    assert "Survey due" in as_user(cast.engineer).get("/").text
    assert cast.engineer.notices.filter(subject__contains="survey is due").count() == 1
    assert "A new inclining test is due" in log("add", 64).text
    as_user(cast.engineer).post(
        reverse("strike-weight", args=[vessel.pk, vessel.weight_changes.last().pk]), {"why": "A slip"}
    )
    vessel.refresh_from_db()
    assert vessel.due == "survey"


def test_a_shift_of_lcg_calls_for_a_survey(vessel, approved, log):
    totals = log("move", 10, lcg=2, to_lcg=38).context["totals"]
    assert (totals.share, totals.lcg_share, vessel.due) == (0.0125, pytest.approx(10 * 36 / 800 / 40), "survey")


def test_with_no_approved_lightweight_nothing_is_called_within_limits(log):
    page = log("add", 1).text
    assert "cannot be judged" in page
    assert "No survey or test is due" not in page


def test_bad_entries_are_refused_and_a_repeated_one_counts_once(cast, vessel, log, as_user):
    assert "needs its new place" in log("move", 1).text
    assert "Give the weight itself" in log("add", -1).text
    client, address = as_user(cast.master), reverse("weights", args=[vessel.pk])
    given = values_in(client.get(address)) | {"what": "Winch", "weight": 1, "lcg": 2, "vcg": 3}
    assert [client.post(address, given).status_code for _ in "ab"] == [302, 302]
    assert vessel.weight_changes.count() == 1


def test_a_survey_starts_the_two_percent_afresh_but_not_the_ten():
    light = {"weight": 100, "lcg": 20, "tcg": 0, "vcg": 3}
    changes = [
        LoggedChange(name="Winch", date=date(year, 1, 1), action="add", weight=weight, lcg=20, vcg=3)
        for year, weight in ((2019, 50), (2021, 9.5), (2023, 1))
    ]
    start = ApprovedLightship(**light, surveyed=date(2022, 1, 1), tested=date(2020, 1, 1))
    totals = history_of(Baseline(start, 40, held_before=start.surveyed), changes).totals
    assert (totals.share, totals.test_share, totals.due) == (0.01, 0.105, "test")


NO_WEIGHT = {"action": "none", "weight": "", "lcg": "", "vcg": ""}
SCREEN = {"wind_from": 0, "wind_to": 40, "wind_bottom": 5, "wind_top": 30}


def check(cast, vessel, as_user):
    """Presses the button, and gives the page once its job is done."""
    as_user(cast.engineer).post(reverse("weights-copy", args=[vessel.pk]))
    run_job(Job.objects.filter(kind=HOLDING).first().pk)
    return as_user(cast.engineer).get(reverse("weights", args=[vessel.pk]))


def test_each_line_has_the_lightship_after_it_on_the_page_and_in_print(cast, vessel, approved, log, as_user):
    log("add", 8, lcg=30, tcg=2, vcg=6, place="Yard <4>")
    lines = log("remove", 4, lcg=10, vcg=1).context["log"].lines
    first, second = (line.row.after.lightship for line in lines)
    assert (first.weight, first.lcg, first.tcg, first.vcg) == pytest.approx((808, 16240 / 808, 16 / 808, 2448 / 808))
    assert (second.weight, second.lcg, second.vcg) == pytest.approx((804, 16200 / 804, 2444 / 804))
    text = " ".join(pdf_pages(as_user(cast.master).get(reverse("weights-pdf", args=[vessel.pk])).getvalue()))
    assert all(each in text for each in ("Yard <4>", "808.00 20.099 0.020 3.030", "804.00", "1.50%"))


@pytest.mark.parametrize(("height", "due"), [(5.0 + 4.05, ""), (5.0 + 4.07, "look")])
def test_two_inches_of_kg_call_for_a_fresh_look(vessel, approved, log, height, due):
    log("move", 10, to_vcg=height)  # 10 t x 4.064 m / 800 t is 2 in
    assert vessel.due == due
    Vessel.objects.update(due="")  # as an earlier release left it
    reckon_all()
    assert Vessel.objects.get().due == due


def test_windage_calls_for_a_fresh_look_until_a_booklet_allows_for_it(
    cast, vessel, approved, log, as_user, make_booklet
):
    assert "give the windage or the opening" in log(**NO_WEIGHT).text
    assert "top must be above" in log(**NO_WEIGHT, **SCREEN | {"wind_top": 4}).text
    log(**NO_WEIGHT, **SCREEN | {"wind_top": 6})
    for page in ("vessel", "loading", "weights"):
        assert "needs a fresh look" in as_user(cast.master).get(reverse(page, args=[vessel.pk])).text
    assert "Fresh look due" in as_user(cast.engineer).get("/").text
    check(cast, vessel, as_user)
    approve(cast.reviewer, send_booklet(cast, make_booklet(vessel)))
    vessel.refresh_from_db()
    assert vessel.due == ""


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"action": "move", "weight": 10, "to_vcg": 1}, "pass"),
        ({"action": "move", "weight": 20, "to_vcg": 4}, "incomplete"),  # 2.5%, with no survey
        ({"action": "move", "weight": 15, "vcg": 0, "to_vcg": 9}, "fail"),
        (NO_WEIGHT | SCREEN, "fail"),
        (NO_WEIGHT | {"opening": "Vent", "opening_x": 20, "opening_y": 5, "opening_z": 1.5}, "fail"),
    ],
)
def test_the_approved_limits_are_judged_again(cast, vessel, approved, log, as_user, change, status):
    log(**change)
    page = check(cast, vessel, as_user)
    assert page.context["verdict"]["status"] == status, page.context["verdict"]
    assert ("limits still hold</strong>" in page.text) == (status == "pass")
    as_user(cast.engineer).post(reverse("weights-copy", args=[vessel.pk]))
    assert vessel.current().number == 2
    run_job(Job.objects.filter(kind=HOLDING).first().pk) if status == "pass" else None
    assert "limits still hold</strong>" not in log("add", 1).text


def test_a_simplified_test_has_no_lightship_and_any_change_is_for_the_inspector(vessel, approved, log):
    Submission.objects.update(kind=Kind.TEST, booklet=None, results={"simplified": {}})
    assert "Ask the Coast Guard inspector" in log("add", 0.1).text
    assert (vessel.due, vessel.weight_changes.count()) == ("look", 1)


class TestATowboat:
    """Inclined at 800 t, with KG = 1 + 100 / 24 - 2 m."""

    KG = 1 + 100 / 24 - 2

    @pytest.fixture
    def vessel(self, cast):
        keys = {"lightship": None, "test": box_test(date="2020-01-01"), "service": {"type": "tug", "subchapter": "M"}}
        data, files = barge(**keys).described.as_data(), {"hull.stl": stl(box(40, 10, 5))}
        vessel = create_vessel(cast.engineer, cast.office, data, files, import_test)
        self.approve(cast, vessel)
        return vessel

    def approve(self, cast, vessel):
        approve(cast.reviewer, submit(cast.engineer, freeze(Kind.TEST, vessel.current()), cast.authority, "", {}))
        vessel.refresh_from_db()

    def survey(self, cast, vessel, draft, day):
        test, found = latest_test(vessel), box_test(aft=draft, forward=draft)
        record(cast.engineer, test, uuid4(), "details", {"date": day})
        record(cast.engineer, test, uuid4(), "specific_gravity", 1.0)
        for station in found["freeboards"]:
            record(cast.engineer, test, uuid4(), "freeboards", station)

    def test_an_approved_survey_moves_the_baseline_on(self, cast, vessel, log, as_user):
        assert "This field is required" in log("add", 24, day="2021-01-01").text
        page = log("add", 24, day="2021-01-01", place="Yard").text
        assert (vessel.due, "46 CFR 144.315(b)" in page, "Unverified" in page) == ("survey", True, False)
        inclining = list(latest_test(vessel).entries.all())
        assert check(cast, vessel, as_user).context["verdict"]["status"] == "incomplete"
        self.survey(cast, vessel, 2.07, "2022-01-01")
        log("add", 2, day="2022-06-01", place="Yard")
        check(cast, vessel, as_user)
        self.approve(cast, vessel)
        kg = (800 * self.KG + 24 * 5) / 824
        totals = log_of(vessel).history.totals
        assert (vessel.due, totals.gross, totals.since_test) == ("", 2, 26)
        assert (totals.lightship.weight, totals.lightship.vcg) == pytest.approx((830, (828 * kg + 10) / 830), abs=1e-4)
        assert (list(vessel.tests.first().entries.all()), vessel.tests.count()) == (inclining, 2)

        totals = log("add", 4, day="2021-06-01", place="Yard", vcg=9).context["totals"]
        kg = (828 * kg + 10 + 4 * (9 - kg)) / 830
        assert (vessel.due, totals.gross, totals.since_test) == ("look", 2, 30)
        assert (totals.lightship.weight, totals.lightship.vcg) == pytest.approx((830, kg), abs=1e-4)
        copy = check(cast, vessel, as_user).context["copy"]
        assert (copy["survey"], copy["lightship"]["weight"]) == (None, pytest.approx(830))
        self.approve(cast, vessel)
        totals = log_of(vessel).history.totals
        assert (vessel.due, totals.since_test, totals.lightship.vcg) == ("", 30, pytest.approx(kg, abs=1e-4))

    def test_an_approved_survey_that_disagrees_calls_for_a_test(self, cast, vessel, log, as_user):
        log("add", 24, day="2021-01-01", place="Yard")
        check(cast, vessel, as_user)
        self.survey(cast, vessel, 2.1, "2022-01-01")
        self.approve(cast, vessel)
        assert (vessel.due, log_of(vessel).history.totals.gross) == ("test", 24)

    def test_the_basis_can_be_edited_and_is_stated_in_the_report(self, cast, vessel, log, as_user):
        log("move", 8, day="2021-01-01", place="Yard", to_vcg=6)
        check(cast, vessel, as_user)
        before, client = vessel.current().description.basis, as_user(cast.engineer)
        assert send(client, reverse("edit", args=[vessel.pk, "basis"]), {}).status_code == 302
        assert vessel.current().description.basis == before
        report = client.get(reverse("test-paper", args=[vessel.pk, "report"])).getvalue()
        assert "its own inclining test on January 1, 2020" in " ".join(pdf_pages(report))
