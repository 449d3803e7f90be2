"""The pages that look after a vessel as a whole: her job, a sister, an earlier revision, archiving and deleting."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from stability.naval.errors import StabilityError
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.errors import Refused
from stability.web.inclining.redescribing import restore_revision
from stability.web.pages import deleting, sisters
from stability.web.pages.sister_form import SisterForm
from stability.web.vessels.access import vessel_for, vessel_page
from stability.web.vessels.forms import JobForm
from stability.web.vessels.keeping import set_archived, set_job
from stability.web.vessels.models import Vessel


def _copy(vessel: Vessel) -> dict[str, object]:
    try:
        return {"copy": sisters.copy_of(vessel)}
    except Refused as refusal:
        return {"no_sister": str(refusal)}


def manage(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    form = JobForm(request.POST or None, initial={"client": vessel.client, "job": vessel.job})
    if form.is_valid():
        set_job(signed_in(request), vessel, **form.cleaned_data)
        return redirect("vessel", vessel.pk)
    context = {"form": form, "no_deleting": deleting.obstacle(vessel), **_copy(vessel)}
    return vessel_page(request, "vessels/manage.html", vessel.current(), "vessel", **context)


@require_POST
def archive(request: HttpRequest, vessel_id: UUID, archived: bool) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    try:
        set_archived(signed_in(request), vessel, archived)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("vessel", vessel.pk)


def delete(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    if request.method == "POST":
        try:
            deleting.delete_vessel(signed_in(request), vessel, request.POST.get("seen", ""))
        except Refused as refusal:
            messages.warning(request, str(refusal))
        else:
            messages.success(request, f"{vessel} has been deleted.")
            return redirect("fleet")
    context = {"no_deleting": deleting.obstacle(vessel), "going": deleting.what_goes(vessel)}
    return vessel_page(request, "vessels/delete.html", vessel.current(), "vessel", **context)


def sister(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    lead = vessel_for(request, vessel_id, Role.ENGINEER)
    form = SisterForm(request.POST or None, initial={"client": lead.client})
    if form.is_valid():
        try:
            made = sisters.add_sister(signed_in(request), lead, form.claim(), **form.particulars())
            return redirect("vessel", made.pk)
        except StabilityError as error:
            form.add_error(None, str(error))
    return vessel_page(request, "vessels/sister.html", lead.current(), "vessel", form=form, **_copy(lead))


@require_POST
def restore(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel, asked = vessel_for(request, vessel_id, Role.ENGINEER), request.POST.get("number", "")
    if not asked.isdecimal():
        messages.warning(request, "Choose a revision to restore.")
        return redirect("revisions", vessel.pk)
    old, before = get_object_or_404(vessel.revisions, number=int(asked[:9])), vessel.current()
    try:
        new = restore_revision(signed_in(request), old)
    except StabilityError as error:
        messages.warning(request, f"Revision {old.number} cannot be restored. {error}")
        return redirect("revisions", vessel.pk)
    said = f"Revision {old.number} is restored, as revision {new.number}."
    if new == before:
        said = f"Restoring revision {old.number} changes nothing, so no revision was made."
    if new.description.test != old.description.test:
        said += " The inclining test stays as it is now, since its record is only ever added to."
    messages.success(request, said)
    return redirect("revisions", vessel.pk)
