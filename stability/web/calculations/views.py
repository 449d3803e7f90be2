"""The rules, criteria and limits pages, a booklet's PDF, and a job's progress."""

from dataclasses import asdict
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stability.documents.criteria_filters import rules_in
from stability.formats.results import Data, as_data
from stability.naval.applicability import applicability, doubts_about_rules
from stability.naval.gaps import bars_to_a_letter, gaps_of
from stability.naval.rules.catalog import FLOODING
from stability.naval.simplified.proving import takes_simplified_test
from stability.naval.subdivision.layout import Layout, layout_of
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.calculations.imprints import label_field
from stability.web.calculations.models import JUDGING, Booklet, Job
from stability.web.calculations.services import cancel_job, latest_job, start_job
from stability.web.editing.places import value_at
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.files import pdf_response
from stability.web.vessels.models import Vessel
from stability.web.vessels.ships import ship_of

PAGES = {Job.Kind.CRITERIA: "criteria", Job.Kind.LIMITS: "limits", Job.Kind.BOOKLET: "booklets"}
MOST_UNDECIDED = 4


def rules(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship = ship_of(revision)
    table = applicability(ship)
    # The plan of a simplified test says what it lacks, which is never a condition.
    is_simplified = takes_simplified_test(ship.vessel)
    gaps = [] if is_simplified else gaps_of(ship, table)
    rows = [asdict(each) for each in table]
    # One missing answer can leave twenty rules undecided, which would bury those that apply.
    undecided = [each for each in rows if each["state"] == "cannot-tell"]
    folded = undecided if len(undecided) > MOST_UNDECIDED else []
    context = {
        "applicability": [each for each in rows if each not in folded],
        "applicable": [each for each in rows if each["state"] != "does-not-apply"],
        "undecided": folded,
        "gaps": gaps,
        "bars": [] if is_simplified else [each for each in bars_to_a_letter(ship.vessel, table) if each not in gaps],
        "warnings": list(doubts_about_rules(ship.vessel, table)),
    }
    return vessel_page(request, "calculations/rules.html", revision, "rules", **context)


def limits(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    job, finished = (
        latest_job(vessel, Job.Kind.LIMITS),
        Job.objects.filter(revision__vessel=vessel, state=Job.State.DONE),
    )
    done = finished.filter(kind=Job.Kind.LIMITS).first()
    same = done and finished.filter(kind__in=JUDGING, revision__fingerprint=done.revision.fingerprint).first()
    # The rows can go deeper than her subdivision load line, but their safe side cannot.
    found = done and done.result
    if done and found and (load_line := done.revision.description.as_data().get("subdivision", {}).get("draft")):
        found = found | {"deepest": load_line}
    context = {"job": job, "done": done, "limits": found, "check": same and same.result}
    return vessel_page(request, "calculations/limits.html", vessel.current(), "limits", **context)


def _last_check(vessel: Vessel) -> Data:
    done = Job.objects.filter(revision__vessel=vessel, state=Job.State.DONE, kind__in=JUDGING).first()
    return {"job": latest_job(vessel, Job.Kind.CRITERIA), "done": done, "check": done and done.result}


def criteria(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    return vessel_page(request, "calculations/criteria.html", vessel.current(), "criteria", **_last_check(vessel))


def flooding(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    revision, context = vessel.current(), _last_check(vessel)
    ship = ship_of(revision)
    layout = as_data(ship, layout_of(ship) if ship.vessel.hull else Layout(problem="The vessel has no hull yet."))
    held = context["check"] and any(rule["id"] in FLOODING for rule in rules_in(context["check"]))
    context |= {"layout": layout, "held": held}
    return vessel_page(request, "calculations/flooding.html", revision, "flooding", **context)


def flooded_cases(request: HttpRequest, vessel_id: UUID, job_id: UUID, condition: int, rule: int) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    done = get_object_or_404(Job, pk=job_id, revision__vessel=vessel)
    judged = value_at(done.result, ("conditions", condition - 1))
    if not value_at(judged, ("rules", rule - 1)):
        raise Http404
    context = {"done": done, "condition": judged, "rule": judged["rules"][rule - 1]}
    context |= {"check": done.result, "layout": value_at(done.result, ("subdivision",))}
    return vessel_page(request, "calculations/flooded_cases.html", vessel.current(), "flooding", **context)


@require_POST
def start(request: HttpRequest, vessel_id: UUID, kind: str) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    if kind not in PAGES:
        raise Http404
    try:
        label = label_field(vessel, kind).clean(request.POST.get("label")) if kind == Job.Kind.BOOKLET else ""
    except ValidationError as error:
        messages.warning(request, f"The booklet was not generated. {error.messages[0]}")
    else:
        start_job(signed_in(request), vessel, kind, label)
    return redirect("flooding" if request.POST.get("back") == "flooding" else PAGES[Job.Kind(kind)], vessel_id)


@require_POST
def cancel(request: HttpRequest, vessel_id: UUID, job_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    job = get_object_or_404(Job, pk=job_id, revision__vessel=vessel, kind__in=PAGES)
    cancel_job(signed_in(request), job)
    return redirect(PAGES[Job.Kind(job.kind)], vessel_id)


def progress(request: HttpRequest, vessel_id: UUID, job_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    job = latest_job(vessel, get_object_or_404(Job, pk=job_id, revision__vessel=vessel).kind)
    response = render(request, "calculations/progress.html", {"job": job, "record": vessel})
    if job and not job.is_open:
        response["HX-Refresh"] = "true"
    return response


def booklet_pdf(request: HttpRequest, vessel_id: UUID, booklet_id: UUID) -> FileResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    booklet = get_object_or_404(Booklet, pk=booklet_id, revision__vessel=vessel)
    return pdf_response(booklet.draft, f"{vessel.name} booklet revision {booklet.revision_label} draft")
