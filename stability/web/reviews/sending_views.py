"""The sender's pages: submitting a document, and withdrawing it."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from stability.formats.results import Data
from stability.naval.errors import StabilityError
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.calculations.models import Booklet
from stability.web.errors import Refused
from stability.web.reviews import answering, submitting
from stability.web.reviews.access import submission_for
from stability.web.reviews.forms import SubmitForm
from stability.web.reviews.freezing import Frozen, freeze, results_of
from stability.web.reviews.models import Kind
from stability.web.reviews.packaging import package_of
from stability.web.reviews.showing import boxes_of, cautions_of
from stability.web.vessels.access import vessel_for, vessel_page
from stability.web.vessels.models import Revision


def submit(request: HttpRequest, vessel_id: UUID, booklet_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    booklet = get_object_or_404(Booklet, pk=booklet_id, revision__vessel=vessel)
    return _submit(request, Kind.BOOKLET, booklet.revision, booklet.results, booklet)


def submit_paper(request: HttpRequest, vessel_id: UUID, paper: str) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    if paper not in (Kind.PROCEDURE, Kind.TEST):
        raise Http404
    seen = request.POST.get("revision", "")[:9]
    revision = get_object_or_404(vessel.revisions, number=seen) if seen.isdecimal() else vessel.current()
    try:
        results = results_of(Kind(paper), revision)
    except StabilityError as error:
        is_unplanned = "plan" not in revision.data and not takes_simplified_test(revision.description)
        why = "Plan the test first." if paper == Kind.PROCEDURE and is_unplanned else error
        messages.warning(request, f"There is nothing to submit yet. {why}")
        return redirect("test-plan" if paper == Kind.PROCEDURE else "lightweight", vessel_id)
    return _submit(request, Kind(paper), revision, results)


def _submit(
    request: HttpRequest, kind: Kind, revision: Revision, results: Data, booklet: Booklet | None = None
) -> HttpResponse:
    vessel = revision.vessel
    concerns = submitting.concerns_of(booklet) if booklet else submitting.concerns_of_a_test(revision.data, results)
    form = SubmitForm(vessel, kind, concerns, request.POST or None)
    last = vessel.submissions.filter(kind=kind).values_list("explanations", flat=True).first() or ()
    earlier = {each["concern"]: each["explanation"] for each in last}
    form.initial = {key: earlier.get(concern) for key, concern in concerns.items()}
    if form.is_valid():
        given = form.cleaned_data
        try:
            paper = Frozen.of_booklet(booklet) if booklet else freeze(kind, revision, given["label"])
            sent = submitting.submit(signed_in(request), paper, form.addressee(), given["note"], given)
        except StabilityError as refusal:
            form.add_error(None, str(refusal))
        else:
            if not sent.holder:
                package_of(sent)
                return redirect("review", sent.pk)
            for boxes in boxes_of(sent):
                messages.warning(request, boxes)
            messages.success(request, f"Submitted. It is with {sent.holder}, for “{sent.step_name}”.")
            return redirect("reviews", vessel.pk)
    context = results | {
        "form": form,
        "kind": kind,
        "frozen": revision,
        "label": booklet and booklet.label,
        "cautions": [*filter(None, [booklet and booklet.job.message]), *cautions_of(revision.data, results)],
        "obstacle": submitting.obstacle(vessel, kind),
    }
    return vessel_page(request, "reviews/submit.html", vessel.current(), "reviews", **context)


@require_POST
def withdraw(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    try:
        answering.withdraw(signed_in(request), submission_for(request, submission_id))
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("review", submission_id)
