"""A new vessel, from a form or from a vessel file."""

import re
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from stability.documents.filters import words
from stability.formats.quantities import Reader
from stability.formats.results import Data
from stability.formats.vessel_file import VesselFile, from_uploads
from stability.naval.errors import InputError
from stability.naval.units import SYSTEMS, US
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Organization, Role, User
from stability.web.editing.parts import Fields, untaken
from stability.web.editing.sections import OF_A_SMALL_BOAT, PARTICULARS
from stability.web.editing.spelling import as_typed
from stability.web.importing import again
from stability.web.importing.uploaded import description_in
from stability.web.inclining.services import import_test
from stability.web.vessels.forms import JobForm
from stability.web.vessels.keeping import set_job
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel
from stability.web.vessels.staging import preview_address
from stability.web.vessels.typed import remember, typed_in
from stability.web.vessels.uploads import ManyFilesInput, UploadField


class OwnerForm(forms.Form):
    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        offices = user.organizations(Role.ENGINEER)
        if not offices:
            raise PermissionDenied("Only an engineer adds a vessel.")
        widget = forms.HiddenInput if len(offices) == 1 else forms.Select
        self.fields["organization"] = forms.ModelChoiceField(offices, initial=offices[0], widget=widget)


class NewVesselForm(OwnerForm):
    units = forms.ChoiceField(
        choices=[(name, words(name)) for name in SYSTEMS],
        help_text="Choose the units of the vessel's draft marks. They cannot be changed.",
    )
    hull = UploadField(
        required=False, help_text="STL, OBJ, PLY, 3DM, IGES, STEP, GHS or offsets. For tables or a barge, leave it out."
    )


class UploadForm(OwnerForm):
    parts = UploadField(
        label="The vessel file and its parts",
        widget=ManyFilesInput,
        help_text="Choose the .toml file together with the files that it names, or a zip of them all.",
    )


def create(request: HttpRequest) -> HttpResponse:
    user, sent = signed_in(request), request.POST if request.method == "POST" else None
    form, is_simplified = NewVesselForm(user, sent, request.FILES or None), "simplified" in request.GET
    cells = OF_A_SMALL_BOAT if is_simplified else PARTICULARS
    particulars = Fields("Particulars", (), cells, "Lengths are in feet or meters, as chosen above.")
    if is_simplified:
        del form.fields["hull"]
        form.fields["units"].help_text = "They cannot be changed. Test weights are in pounds or kilograms."
    particulars.bind(sent, "p0", {}, Reader(SYSTEMS.get(request.POST.get("units", ""), US)))
    for field in particulars.form.fields.values():
        # The units are chosen on this same page.
        field.label = re.sub(r", (ft|m)$", "", str(field.label))
    job = JobForm(sent)
    if form.is_valid() & particulars.is_valid() & job.is_valid():
        chosen = form.cleaned_data
        try:
            data = particulars.applied_to({"units": chosen["units"]})
            if is_simplified:
                data["service"] = {"type": "passenger", "simplified_test": True}
            vessel = create_vessel(
                user, chosen["organization"], data, {}, lambda first: set_job(user, first.vessel, **job.cleaned_data)
            )
        except InputError as error:
            for problem in untaken([particulars], error.problems):
                form.add_error(None, str(problem))
        else:
            remember(vessel, as_typed([particulars]))
            if is_simplified:
                return redirect("edit", vessel.pk, "simplified")
            for name, content in chosen["hull"].items():
                return redirect(preview_address(vessel, "hull", name, content))
            return redirect("hull", vessel.pk)
    context = {"form": form, "part": particulars, "job": job, "is_simplified": is_simplified}
    return render(request, "vessels/new.html", context)


def _read(uploads: dict[str, bytes]) -> tuple[VesselFile, Data, dict[str, bytes]]:
    found = from_uploads(uploads)
    description = description_in(found, uploads)
    with found.naming_faults():
        return found, description.as_data(), {name: found.read(name) for name in description.files()}


def _created(user: User, owner: Organization, found: VesselFile, data: Data, parts: dict[str, bytes]) -> Vessel:
    vessel = create_vessel(user, owner, data, parts, then=import_test)
    remember(vessel, typed_in(found.data()))
    return vessel


def vessel_from(user: User, owner: Organization, uploads: dict[str, bytes]) -> tuple[Vessel, list[str]]:
    found, data, parts = _read(uploads)
    with found.naming_faults():
        return _created(user, owner, found, data, parts), found.warnings


def upload(request: HttpRequest) -> HttpResponse:
    if "staged" in request.GET:
        return again.choose(request)
    user = signed_in(request)
    form = UploadForm(user, request.POST if request.method == "POST" else None, request.FILES or None)
    if form.is_valid():
        try:
            owner, (found, data, parts) = form.cleaned_data["organization"], _read(form.cleaned_data["parts"])
            with found.naming_faults():
                if again.namesakes(owner, data):
                    return redirect(again.offer_address(user, owner, found, data, parts))
                vessel = _created(user, owner, found, data, parts)
        except InputError as error:
            for problem in error.problems:
                form.add_error("parts", str(problem))
        else:
            for warning in found.warnings:
                messages.warning(request, warning)
            return redirect("vessel", vessel.pk)
    return render(request, "vessels/upload.html", {"form": form})
