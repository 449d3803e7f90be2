"""Editing a vessel's description and her loading conditions."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from stability.formats.results import Data
from stability.naval.description.vessel import Vessel as Description
from stability.naval.standard_conditions import aboard, standard_conditions, what_was_assumed
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.editing.drawn import SHOWN, editor_drawing
from stability.web.editing.editor import Editor
from stability.web.editing.sections import LEADS_TO, SECTIONS, settle_hull
from stability.web.editing.simplified_section import settle_rig
from stability.web.editing.suiting import mark_unsuited
from stability.web.editing.tables import tables_of
from stability.web.importing.kinds import imports_for
from stability.web.inclining.following import follow_renaming
from stability.web.pages.progress import sections_of
from stability.web.vessels.access import vessel_for, vessel_page
from stability.web.vessels.services import revise


class NoOpeningsForm(forms.Form):
    none = forms.BooleanField(label="The vessel has no opening through which it could flood", required=False)


def section(request: HttpRequest, vessel_id: UUID, section: str) -> HttpResponse:
    revision = vessel_for(request, vessel_id, Role.ENGINEER).current()
    if section not in SECTIONS:
        raise Http404
    (title, parts), tab = SECTIONS[section], LEADS_TO.get(section, "vessel")
    editor = Editor(request, revision, parts(revision.data))
    extra: forms.Form = forms.Form(editor.sent)
    if section == "openings":
        extra = NoOpeningsForm(editor.sent, initial={"none": revision.data.get("openings") == []})

    def finish(data: Data) -> None:
        if extra.cleaned_data.get("none"):
            data.setdefault("openings", [])
        settle_hull(section, data)
        settle_rig(section, data)

    if extra.is_valid() and editor.save(title, finish, follow_renaming):
        messages.success(request, f"{title} saved.")
        return redirect(tab, vessel_id)
    context = {
        "title": title,
        "editor": editor,
        "extra": extra,
        "drawing": section in SHOWN and editor_drawing(revision, section, revision.data),
        "section": section,
        "sections": sections_of(revision),
        "back": tab,
        "has_unsuited": mark_unsuited(editor.parts, revision.data),
        "imports": imports_for(section),
        "tables": section == "hull" and tables_of(revision),
    }
    return vessel_page(request, "vessels/edit.html", revision, "vessel", **context)


@require_POST
def add_standard_conditions(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    def add(data: Data) -> None:
        # With no other condition to count them twice, the crew are a common load, and are edited in one place.
        if not data["conditions"] and (crew := aboard(Description.model_validate(data)).crew):
            data["common"] = [*data.get("common", ()), *(each.model_dump(mode="json") for each in crew)]
        fresh = standard_conditions(Description.model_validate(data))
        data["conditions"] += [each.model_dump(mode="json", exclude_none=True) for each in fresh]

    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    assumed = what_was_assumed(vessel.current().description)
    revise(signed_in(request), vessel, add, "Added the standard conditions")
    messages.success(request, assumed)
    return redirect("conditions", vessel_id)


@require_POST
def remove_condition(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel, name = vessel_for(request, vessel_id, Role.ENGINEER), request.POST.get("name")

    def remove(data: Data) -> None:
        data["conditions"] = [each for each in data["conditions"] if each["name"] != name]

    revise(signed_in(request), vessel, remove, f"Removed the condition {name}")
    return redirect("conditions", vessel_id)
