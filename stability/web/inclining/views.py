"""The office's pages of a test: a form for each step."""

import re
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from stability.formats.results import Data
from stability.formats.tables.vocabulary import LISTS as LISTS_FROM_TABLES
from stability.formats.validation import reader_for
from stability.naval.errors import InputError
from stability.naval.inclining.running import running
from stability.naval.measures import express
from stability.naval.units import Kind
from stability.web.accounts.access import signed_in
from stability.web.editing.cells import QuantityField, sentence
from stability.web.editing.parts import CellForm, initial_for
from stability.web.editing.strays import refuse_strays
from stability.web.errors import Refused
from stability.web.inclining import services
from stability.web.inclining.access import opened
from stability.web.inclining.claims import ANSWERED, Item
from stability.web.inclining.folds import record_of
from stability.web.inclining.forms import EntryForm, PlanFilesForm, show_problems
from stability.web.inclining.listing import rows_of
from stability.web.inclining.models import Entry, IncliningTest
from stability.web.inclining.steps import OPTIONAL, PROOF_STEPS, STEPS, Step, steps_for
from stability.web.vessels.access import STAFF, vessel_page
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of


def step(
    request: HttpRequest, vessel_id: UUID, step: str, entry_id: UUID | None = None, test_id: UUID | None = None
) -> HttpResponse:
    test, revision = opened(request, vessel_id, test_id, *STAFF)
    record, keys = record_of(test), [vessel_id, *filter(None, [test_id])]
    old = next((entry for entry in record.entries if entry.pk == entry_id and entry.step == step), None)
    # What was recorded for the other kind of test can still be edited.
    own = steps_for(revision.description)
    steps = own if step in own else STEPS if step in STEPS else PROOF_STEPS
    if step not in steps or (entry_id and not (old and steps[step].is_list)):
        raise Http404
    this, sent = steps[step], request.POST if request.method == "POST" else None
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
            _record(request, test, this, None if striking else form, entry, old, item, uploads)
        except InputError as error:
            form.is_valid()
            show_problems(error, form, this, record)
        except Refused as refusal:
            form.is_valid()
            form.add_error(None, str(refusal))
            entry.renew()
        else:
            messages.success(request, "Struck out." if striking else "Recorded.")
            return redirect("test-step", *keys, step) if this.is_list else redirect("test", *keys)

    if request.FILES:
        chosen = ", ".join(map(str, request.FILES.values()))
        messages.warning(
            request, f"Nothing was recorded, and a browser does not keep files. Choose these again: {chosen}."
        )
    heads = CellForm(cells=columns, base=this.place, reader=reader)
    order = [key for key in steps if key == step or key not in OPTIONAL]
    context = {
        "incline": test,
        "step": this,
        "following": next((steps[key] for key in order[order.index(step) + 1 :]), None),
        "form": form,
        "entry": entry,
        "old": old,
        "importable": f"test-{step}" if step in LISTS_FROM_TABLES else "",
        "heads": heads,
        "rows": rows_of(this, heads, record),
        "running": _so_far(revision) if step == "moves" else None,
        "is_zero_reading": step == "moves" and not record.standing(step),
        "paragraphs": _paragraphs(revision, step, form, uploads) if step in ANSWERED else None,
    }
    return vessel_page(request, "inclining/step.html", revision, "test", **context)


def _paragraphs(revision: Revision, step: str, form: CellForm, uploads: PlanFilesForm) -> list[Data]:
    answers = revision.data.get("test", {}).get(step, {})
    fields = [*form, *(uploads if step == "plans" else ())]
    return [
        {
            "fields": [field for field in fields if field.name.startswith(f"{letter}-")],
            "answer": (answer := answers.get(letter, {})),
            "sha": revision.files.get(answer.get("file")),
        }
        for letter in dict.fromkeys(cell.place[0] for cell in form.cells)
    ]


def _record(
    request: HttpRequest,
    test: IncliningTest,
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
        if step.key in ANSWERED:
            value = _answers(step, value, {"by": str(user), "when": timezone.localtime().isoformat(timespec="seconds")})
    elif form and value is None:
        raise Refused("Nothing was entered.")
    services.record(
        user,
        test,
        entry.cleaned_data["entry_id"],
        step.key,
        value,
        typed=_typed(form) if form else {},
        replaces=old,
        reason=entry.cleaned_data.get("reason", ""),
        files=dict(plans.values()),
    )


def _typed(form: CellForm) -> Data:
    """Each quantity's text, with the unit of its field where it was given none."""
    found = {}
    for cell in form.cells:
        field, text = form.fields[cell.name], str(form[cell.name].data or "").strip()
        if text and isinstance(field, QuantityField) and field.kind is not Kind.SHARE:
            unit = field.unit if text[-1].isdigit() and not re.search(r"['a-z]|\d-", text.replace(" to ", "")) else ""
            found["/".join(map(str, cell.place))] = f"{text} {unit}".strip()
    return found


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
        return express(running(revision.description.system, test, ship_of(revision)), revision.description.system)
    except InputError as error:
        return {"problem": sentence(error.problems[0].cause)}
