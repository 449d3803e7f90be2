"""Papers are made by jobs, at the addresses that they have always had."""

from datetime import timedelta
from threading import BoundedSemaphore

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from stability.documents import pdf
from stability.web.calculations import paper_views, running
from stability.web.calculations.models import Job
from stability.web.calculations.papers import sweep_papers
from stability.web.errors import Refused
from stability.web.inclining import printing
from stability.web.letters.models import Letter
from stability.web.reviews.answering import approve
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel
from tests.shapes import barge, box, pdf_pages, stl
from tests.web.conftest import work_on_papers
from tests.web.steps import issue, send_booklet

BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}


@pytest.fixture
def engineer(cast, as_user):
    return as_user(cast.engineer)


def history(vessel):
    return reverse("weights-pdf", args=[vessel.pk])


def test_a_browser_follows_the_job_and_is_told_if_no_worker_takes_it(engineer, vessel):
    assert "The paper is waiting for a worker." in engineer.get(history(vessel), headers=BROWSER).text
    Job.objects.update(requested=timezone.now() - timedelta(seconds=11))
    assert "No worker seems to be running" in engineer.get(history(vessel), headers=BROWSER).text
    work_on_papers()
    followed = f"{history(vessel)}?job={Job.objects.get().pk}"
    assert "data-follow" in engineer.get(followed, headers={"HX-Request": "true"}).text
    for address in (followed, history(vessel), f"{history(vessel)}?job=nonsense"):
        assert engineer.get(address, headers=BROWSER)["Content-Type"] == "application/pdf"
    assert Job.objects.count() == 1


def test_a_program_is_asked_to_come_back_when_time_or_room_runs_out(engineer, vessel, settings, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(paper_views, "_waiting_room", BoundedSemaphore(0))
        crowded = engineer.get(history(vessel))
    settings.PAPER_WAIT = 0
    for response in (crowded, engineer.get(history(vessel))):
        assert (response.status_code, response["Retry-After"]) == (503, "5")
    work_on_papers()
    assert engineer.get(history(vessel)).getvalue().startswith(b"%PDF")


def test_a_paper_is_made_again_when_it_would_differ_or_is_lost_and_old_ones_go(engineer, vessel):
    engineer.get(history(vessel))
    first = Job.objects.get()
    Vessel.objects.update(client="Harbor Towing")
    assert "Harbor Towing" in pdf_pages(engineer.get(history(vessel)).getvalue())[0]
    default_storage.delete(Job.objects.first().result["file"])
    assert "Harbor Towing" in pdf_pages(engineer.get(history(vessel)).getvalue())[0]
    Job.objects.filter(pk=first.pk).update(requested=timezone.now() - timedelta(hours=25))
    sweep_papers()
    assert Job.objects.count() == 2
    assert default_storage.listdir("papers")[1] == [f"{Job.objects.first().pk}.pdf"]


def test_a_paper_that_cannot_be_made_says_why_and_is_tried_again(engineer, vessel, monkeypatch):
    address = reverse("test-paper", args=[vessel.pk, "procedure"])
    response = engineer.get(address, follow=True)
    assert response.redirect_chain == [(reverse("test-plan", args=[vessel.pk]), 302)]
    assert "The procedure cannot be made yet." in response.text
    monkeypatch.setitem(printing.MAKERS, "procedure", lambda *_: 1 / 0)
    assert "The paper was not made. It met an unexpected fault" in engineer.get(address).text
    monkeypatch.undo()
    assert "waiting for a worker" in engineer.get(address, headers=BROWSER).text


def test_a_box_is_told_before_the_paper_opens_and_stops_a_letter(cast, engineer, make_booklet):
    data = barge(name="Sea \u0378 Star").described.as_data()
    vessel = create_vessel(cast.engineer, cast.office, data, {"hull.stl": stl(box(40, 10, 5))})
    assert engineer.get(history(vessel))["Content-Type"] == "application/pdf"
    page = engineer.get(history(vessel), headers=BROWSER).text
    assert "U+0378 on page 1" in page
    assert "data-follow" not in page
    approve(cast.reviewer, sent := send_booklet(cast, make_booklet(vessel)))
    with pytest.raises(Refused, match=r"The letter was not issued\. .*U\+0378 on page"):
        issue(cast, sent)
    assert not Letter.objects.exists()


def test_a_box_in_a_booklet_is_told_on_its_pages(cast, engineer, vessel, make_booklet, monkeypatch):
    monkeypatch.setattr(running, "render_booklet", lambda *_: pdf.from_html("<h2>Tank \u0378</h2>"))
    booklet = make_booklet(vessel)
    pages = [reverse("booklets", args=[vessel.pk]), reverse("submit", args=[vessel.pk, booklet.pk])]
    for address in (*pages, reverse("review", args=[send_booklet(cast, booklet).pk])):
        assert "U+0378 on page 1" in engineer.get(address).text
