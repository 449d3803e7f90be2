"""The office's pages of a test: where it stands, and a form for each step."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from stability.documents.checklists import CHECKLISTS
from stability.formats.results import Data
from stability.formats.tables.vocabulary import LISTS as LISTS_FROM_TABLES
from stability.formats.validation import reader_for
from stability.naval.errors import InputError
from stability.naval.inclining.running import running
from stability.naval.measures import express
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.editing.cells import sentence
from stability.web.editing.parts import CellForm, initial_for
from stability.web.editing.strays import refuse_strays
from stability.web.errors import Refused
from stability.web.inclining import services
from stability.web.inclining.claims import Item
from stability.web.inclining.forms import EntryForm, PlanFilesForm, QueueForm, show_problems
from stability.web.inclining.listing import progress_of, rows_of
from stability.web.inclining.models import Entry
from stability.web.inclining.queue import receive
from stability.web.inclining.steps import OPTIONAL, STEPS, Step
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import Revision


def overview(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    record = services.record_of(vessel)
    steps = [(step, progress_of(step, record)) for step in STEPS.values()]
    context = {"steps": steps, "begun": bool(record.entries)}
    return vessel_page(request, "inclining/overview.html", vessel.current(), "test", **context)


@require_POST
def start(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    services.start_test(signed_in(request), vessel_for(request, vessel_id, Role.ENGINEER))
    return redirect("test", vessel_id)


@require_POST
def check_again(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    services.fold_again(signed_in(request), vessel_for(request, vessel_id, *services.RECORDERS))
    return redirect("test", vessel_id)


def load_queue(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *services.RECORDERS)
    form = QueueForm(request.POST, request.FILES) if request.method == "POST" else QueueForm()
    receipt = receive(signed_in(request), vessel, form.cleaned_data["file"]) if form.is_valid() else None
    context = {"form": form, "receipt": receipt, "known": receipt and len(receipt.stored) - receipt.new}
    return vessel_page(request, "inclining/queue.html", vessel.current(), "test", **context)


def step(request: HttpRequest, vessel_id: UUID, step: str, entry_id: UUID | None = None) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    revision, record = vessel.current(), services.record_of(vessel)
    old = next((entry for entry in record.entries if entry.pk == entry_id and entry.step == step), None)
    if step not in STEPS or (entry_id and not (old and STEPS[step].is_list)):
        raise Http404
    this, sent = STEPS[step], request.POST if request.method == "POST" else None
    columns = cells = this.cells(revision.data, record)
    if step == "moves" and not record.standing(step):
        cells = [cell for cell in cells if cell.place[0] not in ("shift", "excluded")]
    item = record.item_of(entry_id) if this.is_list else record.groups[step]
    shown, reader = item and item.value, reader_for(revision.data)
    form = CellForm(sent, cells=cells, base=this.place, reader=reader, initial=initial_for(cells, shown))
    entry = EntryForm(
        sent,
        correcting=bool(old),
        amending=record.is_signed,
        may_correct=not this.is_list and bool(shown),
        initial={"shown": None if this.is_list else shown},
    )
    uploads = PlanFilesForm(sent, request.FILES if sent and step == "plans" else None)

    striking = bool(old) and "strike" in request.POST
    if entry.is_valid() and (striking or form.is_valid()) and uploads.is_valid():
        try:
            refuse_strays(request.POST, form, [*entry.fields, *uploads.fields, "csrfmiddlewaretoken", "strike"])
            _record(request, revision, this, None if striking else form, entry, old, item, uploads)
        except InputError as error:
            form.is_valid()
            show_problems(error, form, this, record)
        except Refused as refusal:
            form.is_valid()
            form.add_error(None, str(refusal))
            entry.renew()
        else:
            messages.success(request, "Struck out." if striking else "Recorded.")
            return redirect("test-step", vessel_id, step) if this.is_list else redirect("test", vessel_id)

    if request.FILES:
        chosen = ", ".join(map(str, request.FILES.values()))
        messages.warning(
            request, f"Nothing was recorded, and a browser does not keep files. Choose these again: {chosen}."
        )
    keys = [key for key in STEPS if key == step or key not in OPTIONAL]
    context = {
        "step": this,
        "following": next((STEPS[key] for key in keys[keys.index(step) + 1 :]), None),
        "form": form,
        "entry": entry,
        "old": old,
        "importable": f"test-{step}" if step in LISTS_FROM_TABLES else "",
        "heads": CellForm(cells=columns, base=this.place, reader=reader),
        "rows": rows_of(this, columns, record),
        "running": _so_far(revision) if step == "moves" else None,
        "is_zero_reading": step == "moves" and not record.standing(step),
        "paragraphs": _paragraphs(revision, step, form, uploads) if step in CHECKLISTS else None,
    }
    return vessel_page(request, "inclining/step.html", revision, "test", **context)


def _paragraphs(revision: Revision, step: str, form: CellForm, uploads: PlanFilesForm) -> list[Data]:
    answers = revision.data.get("test", {}).get(step, {})
    return [
        {
            "fields": [field for field in (*form, *(uploads if step == "plans" else ())) if field.name[0] == letter],
            "answer": (answer := answers.get(letter, {})),
            "sha": revision.files.get(answer.get("file")),
        }
        for letter in CHECKLISTS[step][1]
    ]


def _record(
    request: HttpRequest,
    revision: Revision,
    step: Step,
    form: CellForm | None,
    entry: EntryForm,
    old: Entry | None,
    item: Item | None,
    uploads: PlanFilesForm,
) -> None:
    user, shown, plans = signed_in(request), entry.cleaned_data["shown"], uploads.stored()
    value: Any = form and form.applied_to(item.value if old and item else shown)
    if not step.is_list:
        value = value or {}
        value |= {letter: {**value.get(letter, {}), "file": name} for letter, (name, _) in plans.items()}
        value = {key: value.get(key) for key in {*shown, *value} if value.get(key) != shown.get(key)}
        if step.key in CHECKLISTS:
            value = _answers(step, value, {"by": str(user), "when": timezone.localtime().isoformat(timespec="seconds")})
    elif form and value is None:
        raise Refused("Nothing was entered.")
    services.record(
        user,
        revision.vessel,
        entry.cleaned_data["entry_id"],
        step.key,
        value,
        typed={str(field.label): field.data for field in form or () if field.data},
        replaces=old,
        reason=entry.cleaned_data.get("reason", ""),
        files=dict(plans.values()),
    )


def _answers(step: Step, changed: Data, stamp: Data) -> Data:
    """Each with who gave it and when. One that has been emptied is no answer."""
    answers = {key: answer if answer and answer.keys() - stamp.keys() else None for key, answer in changed.items()}
    for letter, answer in answers.items():
        if answer and "state" not in answer:
            raise InputError.at((*step.place, letter, "state"), "this is required")
        if answer and answer["state"] == "departure" and not answer.get("note"):
            raise InputError.at((*step.place, letter, "note"), "say what the departure is")
    return {key: answer and answer | stamp for key, answer in answers.items()}


def _so_far(revision: Revision) -> Data | None:
    """The plot needs no hull and no freeboards, so it can be watched from the first move."""
    test = revision.description.in_si().test
    if not test or len(test.moves) < 2:
        return None
    try:
        return express(running(revision.description.system, test), revision.description.system)
    except InputError as error:
        return {"problem": sentence(error.problems[0].cause)}
