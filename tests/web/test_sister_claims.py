"""A sister's claim from the page that asks for it to her reviewer, and her lead ship's revoked approval."""

from uuid import uuid4

from django.urls import reverse

from stability.naval.sister_claim import POINTS
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.services import record
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import freeze
from stability.web.reviews.lead_ships import revoked_lead
from stability.web.reviews.models import Kind, Revocation
from stability.web.reviews.submitting import submit
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import revise
from tests.web.forms import send


def test_a_claim_reaches_the_reviewer_and_so_does_the_lead_ships_revocation(cast, as_user, tug):
    engineer = as_user(cast.engineer)
    service = {"type": "tug", "subchapter": "M", "new_vessel": False, "existing_basis": "trials"}
    revise(cast.engineer, tug, lambda data: data.update(lightship=None, service=service), "By her test")
    record(cast.engineer, latest_test(tug), uuid4(), "details", {"date": "2020-03-16"}, reason="Day")
    approve(cast.reviewer, lead := submit(cast.engineer, freeze(Kind.TEST, tug.current()), cast.authority))

    page = reverse("copy-vessel", args=[tug.pk])
    given = {"name": "Second", "delivered": "2021-05-01", "points": list(POINTS)[1:], "stated_on": "2021-05-02"}
    assert "Say who states these points" in send(engineer, page, given).text
    send(engineer, page, given | {"stated_by": "A. <Engineer>"})
    sister = Vessel.objects.get(name="Second")
    assert sister.current().description.trade.is_new_towing_vessel
    for field in ("basis.sister.statements", "service.existing_basis", "towing.rudder_fraction_source"):
        editing = engineer.get(reverse("field", args=[sister.pk, field])).url
        assert send(engineer, editing, {}).status_code == 302
    assert sister.revisions.count() == 1

    review = reverse("review", args=[submit(cast.engineer, freeze(Kind.TEST, sister.current()), cast.authority).pk])
    shown = as_user(cast.reviewer).get(review).text
    assert all(text in shown for text in ("A. &lt;Engineer&gt;", "May 2, 2021", "Not stated", "within two years"))
    assert "was revoked" not in shown

    Revocation.objects.create(submission=lead, why="In error", by=cast.reviewer)
    assert "was revoked on" in as_user(cast.reviewer).get(review).text
    assert "was revoked on" in as_user(cast.engineer).get(reverse("vessel", args=[sister.pk])).text
    revise(cast.engineer, sister, lambda data: data["basis"]["sister"].update(approval="By letter"), "Reworded")
    assert (bool(revoked_lead(sister.current())), revoked_lead(tug.current())) == (True, "")
