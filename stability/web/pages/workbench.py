"""The list of loading conditions, and the workbench on which one is edited."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from stability.web.accounts.models import Role
from stability.web.calculations.benches import bench_of
from stability.web.calculations.models import JUDGING, Job
from stability.web.calculations.services import latest_job
from stability.web.editing.condition_form import PARTS, condition_parts
from stability.web.editing.editor import Editor
from stability.web.editing.places import value_at
from stability.web.editing.tank_fills import TankFills
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import Revision
from stability.web.vessels.typed import remember


def conditions(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    revision = vessel.current()
    done = Job.objects.filter(revision__vessel=vessel, state=Job.State.DONE, kind__in=JUDGING).first()
    check = (done and done.result) or {}
    # Figures from before a change of units would be read in the wrong ones.
    judged = check["conditions"] if check.get("units") == revision.data["units"] else ()
    results = {each["name"]: each for each in judged}
    context = {
        "rows": [(each, results.get(each["name"])) for each in revision.data["conditions"]],
        "job": latest_job(vessel, Job.Kind.CRITERIA),
        "done": done,
        "is_out_of_date": done and done.revision.fingerprint != revision.fingerprint,
    }
    return vessel_page(request, "vessels/conditions.html", revision, "conditions", **context)


def condition_editor(request: HttpRequest, revision: Revision, name: str | None) -> tuple[Editor, int]:
    """It is followed by name, since others may be removed while its page is open. If it is gone itself, it is new."""
    names = [each["name"] for each in revision.data["conditions"]]
    index = names.index(name) if name in names else len(names)
    parts = condition_parts(revision.data, index, bench_of(revision).ship, revision.vessel.typed)
    # A form from an earlier release has no common loads, and leaves them as they are.
    if request.method == "POST" and f"p{PARTS.index('common')}-TOTAL_FORMS" not in request.POST:
        del parts[PARTS.index("common") :]
    elif request.method == "POST" and f"p{PARTS.index('gear')}-TOTAL_FORMS" not in request.POST:
        del parts[PARTS.index("gear") :]
    return Editor(request, revision, parts), index


def condition(request: HttpRequest, vessel_id: UUID, number: int | None = None) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    revision = vessel.current()
    names = [each["name"] for each in revision.data["conditions"]]
    if request.method != "POST" and number is not None and not 1 <= number <= len(names):
        raise Http404
    editing = request.POST.get("editing") if request.method == "POST" else names[number - 1] if number else None
    editor, index = condition_editor(request, revision, editing)
    if editor.save("Loading conditions"):
        remember(vessel, next(part for part in editor.parts if isinstance(part, TankFills)).as_typed())
        started = vessel.current().jobs.filter(kind=Job.Kind.CRITERIA).exclude(revision=revision).exists()
        messages.success(
            request, "Condition saved." + (" The criteria are being run for the record." if started else "")
        )
        return redirect("condition", vessel_id, index + 1)
    own = value_at(revision.data, ("conditions", index)) or {}
    context = {
        "editor": editor,
        "editing": editing,
        "number": index + 1 if own else None,
        "parts": dict(zip(PARTS, editor.parts, strict=False)),
        "lifts": own.get("hook") or revision.data.get("lifting"),
        "uses_more": editor.errors or any(own.get(key) for key in ("profile", "criteria", "free_surface")),
    }
    return vessel_page(request, "workbench/page.html", revision, "conditions", **context)
