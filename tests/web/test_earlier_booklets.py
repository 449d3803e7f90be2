"""A booklet and a letter as the last release stored them, with what its own loading page answered."""

import json
from zipfile import ZipFile

import pytest
from django.urls import reverse

from stability.web.calculations import running
from stability.web.calculations.models import Booklet
from stability.web.letters.models import Letter
from stability.web.reviews.answering import approve
from stability.web.vessels.services import create_vessel
from tests.server import RELEASES
from tests.web.steps import send_booklet

STORED = json.loads(ZipFile(RELEASES / "booklet-2.zip").read("booklet.json"))
LOADING = {"deck0": 140, "name0": "Vehicles", "weight0": 76, "lcg0": 50, "vcg0": 13}


@pytest.fixture
def page(cast, make_booklet, as_user, monkeypatch):
    monkeypatch.setattr(running, "booklet_results", lambda *_: STORED["results"])
    vessel = create_vessel(cast.engineer, cast.office, STORED["vessel"], {})
    approve(cast.reviewer, sent := send_booklet(cast, booklet := make_booklet(vessel)))
    Booklet.objects.filter(pk=booklet.pk).update(results=STORED["results"])
    content = {
        "terms": STORED["terms"],
        "serial": "2026-0001",
        "name": "Ferry",
        "authority": "Authority",
        "date": "2026-01-05",
    }
    letter = Letter.objects.create(
        submission=sent, authority=cast.authority, number=1, content=content, file=booklet.pages, issued_by=cast.issuer
    )
    client = as_user(cast.master)
    assert "140 passengers" in client.get(reverse("verify", args=[letter.token])).text
    assert as_user(cast.reviewer).get(reverse("review", args=[sent.pk])).status_code == 200
    return lambda **changes: as_user(cast.master).get(reverse("loading", args=[vessel.pk]), LOADING | changes)


def test_its_loading_page_gives_the_answer_that_it_gave(page):
    found, then = page().context, STORED["sheet"]
    assert (found["faults"], found["found"].cell.max_kg) == (then["faults"], then["limit"])
    assert (found["found"].kg, found["found"].draft) == pytest.approx((then["judged_kg"], then["draft"]), abs=0.011)
    assert "too many passengers" in page(deck0=141).text


def test_but_no_longer_allows_a_list_that_her_margin_line_was_not_worked_with(page):
    assert "lists to starboard" in page(tcg0=0.8).text
