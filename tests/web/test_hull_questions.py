from functools import partial
from uuid import uuid4

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from stability.formats import parts
from stability.web.calculations import pieces, running
from stability.web.calculations.models import Job
from stability.web.calculations.running import run_job
from stability.web.letters import reworking
from stability.web.reviews.answering import approve
from stability.web.vessels import files, ships
from stability.web.vessels.services import create_vessel
from stability.web.vessels.ships import ship_of
from tests.shapes import barge, box, stl
from tests.web.forms import send
from tests.web.steps import issue, send_booklet
from tests.web.test_importing import confirm, preview

ASKED = "A bulwark gives no buoyancy"


def test_an_import_asks_about_a_bulwark_and_takes_the_answer(cast, as_user, vessel):
    engineer = as_user(cast.engineer)
    send(engineer, reverse("edit", args=[vessel.pk, "particulars"]), {"p0-beam": 10, "p0-depth": 5})
    page = preview(engineer, vessel, "hull", file=SimpleUploadedFile("railed.stl", stl(box(40, 10, 6))))
    assert ASKED in page.text
    answer = {"options-above_deck": "open"}
    confirm(engineer, confirm(engineer, page, **answer), **answer)
    assert ship_of(vessel.current()).engine.solid.volume == pytest.approx(2000)


def test_a_stored_vessel_opens_shows_the_question_and_is_cured(cast, as_user, vessel):
    engineer, revision = as_user(cast.engineer), vessel.current()
    type(revision).objects.filter(pk=revision.pk).update(data=revision.data | {"depth": 4})
    assert engineer.get(reverse("vessel", args=[vessel.pk]), follow=True).status_code == 200
    address = reverse("edit", args=[vessel.pk, "hull"])
    assert ASKED in engineer.get(address).text
    send(engineer, address, {"p0-above_deck": "open"})
    assert ship_of(vessel.current()).engine.solid.volume == pytest.approx(1600)


@pytest.fixture
def earlier(cast, make_booklet, as_user):
    """A letter on a hull with a bow bulwark, which was floated whole, as the last release did. Then the upgrade."""
    hull = stl(np.concatenate([box(40, 10, 5), box(8, 10, 1, (32, 0, 5))]))
    with pytest.MonkeyPatch.context() as then:
        for module in (pieces, reworking, running):
            then.setattr(module, "code_hash", lambda: "earlier")
        then.setattr(parts, "without_bulwarks", lambda faces, *_: faces)
        vessel = create_vessel(
            cast.engineer, cast.office, barge().described.as_data() | {"depth": 5}, {"hull.stl": hull}
        )
        run_job(vessel.current().jobs.create(kind="criteria", requested_by=cast.engineer).pk)
        approve(cast.reviewer, sent := send_booklet(cast, make_booklet(vessel)))
        letter = issue(cast, sent)
        as_user(cast.engineer).post(f"/deck/vessels/{vessel.pk}/sync/", {"queue": 1, "entries": []}, "application/json")
    ships._hull.cache_clear()
    reworking.start_reworkings()
    run_job(Job.objects.get(kind=Job.Kind.RECHECK_UPGRADE).pk)
    reworking.finish_reworkings()
    return letter


def test_an_earlier_releases_vessel_keeps_its_papers_shows_the_question_and_is_cured(
    cast, as_user, earlier, make_booklet
):
    sent, vessel = earlier.submission, earlier.submission.vessel
    base = f"/vessels/{vessel.pk}/"

    def opened(user, path, **query):
        page = as_user(user).get(path, query)
        assert page.status_code == 200, path
        return page

    for path in ("", "edit/hull/", "edit/particulars/", "edit/tanks/", "hydrostatics/"):
        assert ASKED in opened(cast.engineer, base + path).text
    for path in ("edit/lightship/", "conditions/1/", "limits/", "booklet/", "reviews/", "test/", "export/vessel.zip"):
        opened(cast.engineer, base + path)
    assert "2.167" in opened(cast.engineer, f"{base}criteria/").text  # GM = 1 + 10² / 24 - 3
    assert ASKED in opened(cast.reviewer, f"/reviews/{sent.pk}/").text
    assert opened(cast.master, f"/letters/{earlier.pk}.pdf").getvalue() == files.read(earlier.file)
    assert opened(cast.master, f"/reviews/{sent.pk}/booklet.pdf").getvalue().startswith(b"%PDF")
    loading = opened(cast.master, f"{base}loading/", name0="Stores", weight0=0.01, lcg0=20, vcg0=3)
    assert ASKED in loading.text
    assert "the booklet is in doubt" in loading.text
    assert "is within its limits" not in loading.text
    assert loading.context["found"].draft == pytest.approx(2, abs=0.001)

    entry = {"id": (key := str(uuid4())), "test": str(vessel.tests.get().pk), "taken": "2026-03-16T14:00:00Z"}
    queue = {"queue": 1, "entries": [entry | {"item": key, "step": "specific_gravity", "fields": {"value": 1.02}}]}
    sync = partial(as_user(cast.engineer).post, f"/deck{base}sync/", queue, "application/json")
    assert key not in sync().json().get("stored", [])  # so the tablet keeps it

    send(as_user(cast.engineer), f"{base}edit/hull/", {"p0-above_deck": "open"})
    assert ship_of(vessel.current()).engine.solid.volume == pytest.approx(2000)
    assert sync().json()["stored"] == [key]
    for path in ("edit/hull/", "rules/", "flooding/"):
        opened(cast.engineer, base + path)
    approve(cast.reviewer, sent := send_booklet(cast, make_booklet(vessel)))
    issue(cast, sent)
    for path in (base, f"{base}loading/"):
        assert ASKED not in opened(cast.master, path).text
