"""A vessel's booklet, and where each of her documents stands."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse

from stability.documents.booklet.contents import items_of
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.calculations.imprints import is_issued, next_label
from stability.web.calculations.models import Booklet, Job
from stability.web.calculations.services import latest_job
from stability.web.editing.booklet_section import PlanForm
from stability.web.letters.standing import letters_of
from stability.web.reviews.freezing import is_current
from stability.web.reviews.models import Kind, State
from stability.web.vessels.access import STAFF, vessel_for, vessel_page


def booklets(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    job = latest_job(vessel, Job.Kind.BOOKLET)
    booklet = Booklet.objects.filter(revision__vessel=vessel).first()
    revision = vessel.current()
    is_fresh = booklet and booklet.revision.fingerprint == revision.fingerprint and "contents" in booklet.results
    items = (
        booklet.results["contents"] if booklet and is_fresh else [each._asdict() for each in items_of(revision.data)]
    )
    return vessel_page(
        request,
        "calculations/booklets.html",
        revision,
        "booklets",
        job=job,
        outstanding=[each for each in items if each["state"] == "outstanding"],
        plan_form=PlanForm(),
        booklet=booklet,
        label=job.label if job and job.label and job.is_open else next_label(vessel, Kind.BOOKLET),
        is_issued=booklet and is_issued(vessel, Kind.BOOKLET, booklet.revision_label),
        is_submitted=booklet and booklet.submissions.filter(state__in=[State.OPEN, State.APPROVED]).exists(),
    )


def reviews(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    sent = list(vessel.submissions.select_related("authority", "holder", "revision").defer("results", "revision__data"))
    papers = []
    for kind in Kind:
        own = [each for each in sent if each.kind == kind]
        if kind == Kind.BOOKLET and not own and takes_simplified_test(vessel.current().description):
            continue  # her letter rests on the test results
        stands = bool(own) and own[0].state in (State.OPEN, State.APPROVED)
        papers.append({"kind": kind, "sent": own, "is_stale": stands and not is_current(own[0]), "stands": stands})
    booklet = Booklet.objects.filter(revision__vessel=vessel).defer("results").first()
    context = {"papers": papers, "booklet": booklet, "letters": letters_of(vessel)}
    return vessel_page(request, "reviews/reviews.html", vessel.current(), "reviews", **context)
