"""Her approved lightship is 800 t at x = 20 m, and she is 40 m long."""

from datetime import date

import pytest
from django.urls import reverse

from stability.web.weights.models import WeightChange
from stability.web.weights.totals import Baseline, totals_of
from tests.web.forms import send, values_in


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
        WeightChange(day=date(year, 1, 1), action="add", weight=weight, at=[20, 0, 3])
        for year, weight in ((2019, 50), (2021, 9.5), (2023, 1))
    ]
    totals = totals_of(Baseline(light, 40, surveyed=date(2022, 1, 1), inclined=date(2020, 1, 1)), changes)
    assert (totals.share, totals.test_share, totals.due) == (0.01, 0.105, "test")
