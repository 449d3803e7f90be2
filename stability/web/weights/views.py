from contextlib import suppress
from uuid import UUID, uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from stability.formats.results import Data, as_data
from stability.naval.errors import StabilityError
from stability.naval.lightweight import lightweight_of
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.calculations.paper_views import serve
from stability.web.calculations.services import latest_job
from stability.web.errors import Refused
from stability.web.vessels.access import people_of, vessel_for, vessel_page
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of
from stability.web.weights import HOLDING
from stability.web.weights.forms import ChangeForm, StrikeForm
from stability.web.weights.printing import history_paper, shown
from stability.web.weights.reckoning import Log, log_of
from stability.web.weights.services import KEEPERS, record_change, strike_out
from stability.web.weights.working_copy import make_working_copy, rests_on


def _of_the_copy(log: Log, revision: Revision) -> Data:
    job = latest_job(revision.vessel, HOLDING)
    found: Data = {"job": job}
    if job and job.result:
        is_fresh = job.revision.is_current() and job.result["rests_on"] == rests_on(log)
        found |= {"verdict": job.result} if is_fresh else {"is_out_of_date": True}
    if revision.data.get("basis", {}).get("kind") == "history":
        with suppress(StabilityError):
            found["copy"] = as_data(ship := ship_of(revision), lightweight_of(ship))
    return found


def weights(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    user, vessel = signed_in(request), vessel_for(request, vessel_id, *(KEEPERS if request.method == "POST" else ()))
    revision = vessel.current()
    form = ChangeForm(revision.data, request.POST or None)
    if form.is_valid():
        try:
            record_change(user, form.change(vessel))
        except Refused as refusal:
            form = ChangeForm(revision.data, request.POST.dict() | {"id": uuid4()})
            form.add_error(None, str(refusal))
        else:
            return redirect("weights", vessel_id)
    log = log_of(vessel)
    context = {"form": form, "is_keeper": people_of(vessel, *KEEPERS).contains(user)}
    context |= shown(log) | _of_the_copy(log, revision)
    return vessel_page(request, "weights/log.html", revision, "lightweight", **context)


def history_pdf(request: HttpRequest, vessel_id: UUID) -> HttpResponseBase:
    return serve(request, history_paper(vessel_for(request, vessel_id).current()))


@require_POST
def copy(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    try:
        make_working_copy(signed_in(request), vessel)
    except StabilityError as error:
        messages.warning(request, f"No working copy was made. {error}")
    return redirect("weights", vessel_id)


@require_POST
def strike(request: HttpRequest, vessel_id: UUID, change_id: UUID) -> HttpResponse:
    change = get_object_or_404(vessel_for(request, vessel_id, *KEEPERS).weight_changes, pk=change_id)
    form = StrikeForm(request.POST)
    strike_out(signed_in(request), change, form.cleaned_data["why"] if form.is_valid() else "")
    return redirect("weights", vessel_id)
