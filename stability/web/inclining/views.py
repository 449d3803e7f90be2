"""The pages on which a test is recorded, and its result."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from stability.documents.checklists import CHECKLISTS, checklist_rows
from stability.formats.results import Data, as_data
from stability.formats.tables.vocabulary import LISTS as LISTS_FROM_TABLES
from stability.formats.validation import reader_for
from stability.naval.errors import InputError, Problem, StabilityError
from stability.naval.inclining.moves import plot_moves
from stability.naval.inclining.reduction import reduce_test
from stability.naval.measures import express
from stability.web.accounts.access import signed_in
from stability.web.editing.cells import sentence
from stability.web.editing.parts import CellForm, initial_for
from stability.web.editing.strays import refuse_strays
from stability.web.errors import Refused
from stability.web.inclining import services
from stability.web.inclining.forms import EntryForm, show_problems
from stability.web.inclining.listing import progress_of, rows_of
from stability.web.inclining.models import Entry
from stability.web.inclining.steps import OPTIONAL, STEPS, Step
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of


def overview(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    record = services.record_of(vessel)
    steps = [(step, progress_of(step, record)) for step in STEPS.values()]
    return vessel_page(request, "inclining/overview.html", vessel.current(), "test", steps=steps)


def step(request: HttpRequest, vessel_id: UUID, step: str, entry_id: UUID | None = None) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *STAFF)
    revision, record = vessel.current(), services.record_of(vessel)
    old = next((entry for entry in record.entries if entry.pk == entry_id and entry.step == step), None)
    if step not in STEPS or (entry_id and not (old and STEPS[step].is_list)):
        raise Http404
    this, sent = STEPS[step], request.POST if request.method == "POST" else None
    columns = cells = this.cells(revision.data, record)
    if step == "moves" and not record.standing(step):
        cells = [cell for cell in cells if cell.place[0] != "shift"]
    shown = old.value if old else record.merged.get(step)
    reader = reader_for(revision.data)
    form = CellForm(sent, cells=cells, base=this.place, reader=reader, initial=initial_for(cells, shown))
    entry = EntryForm(sent, correcting=bool(old), initial={"shown": None if this.is_list else shown})

    striking = bool(old) and "strike" in request.POST
    if entry.is_valid() and (striking or form.is_valid()):
        try:
            refuse_strays(request.POST, form, [*entry.fields, "csrfmiddlewaretoken", "strike"])
            _record(request, revision, this, None if striking else form, entry, old)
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
        "plot": _plot_so_far(revision) if step == "moves" else None,
        "is_zero_reading": step == "moves" and not record.standing(step),
        "layout": "checklist" if step in CHECKLISTS else step,
    }
    return vessel_page(request, "inclining/step.html", revision, "test", **context)


def _record(
    request: HttpRequest, revision: Revision, step: Step, form: CellForm | None, entry: EntryForm, old: Entry | None
) -> None:
    user, shown = signed_in(request), entry.cleaned_data["shown"]
    value: Any = form and form.applied_to(old.value if old else shown)
    if not step.is_list:
        value = {
            key: (value or {}).get(key) for key in {*shown, *(value or {})} if (value or {}).get(key) != shown.get(key)
        }
        if step.key in CHECKLISTS:
            value = {key: answer and {**answer, "by": str(user)} for key, answer in value.items()}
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
    )


def _plot_so_far(revision: Revision) -> Data | None:
    """The plot needs no hull and no freeboards, so it can be watched from the first move."""
    test = revision.description.in_si().test
    if not test or len(test.moves) < 2:
        return None
    try:
        return express(plot_moves(test), revision.description.system)
    except InputError as error:
        return {"problem": sentence(error.problems[0].cause)}


def _with_step(problem: Problem) -> tuple[str, Step | None]:
    if problem.place == ("test",):
        return "No test has been recorded." if "missing" in problem.cause else sentence(problem.cause), None
    step = STEPS.get(str(problem.place[1])) if problem.place[:1] == ("test",) else None
    return sentence(problem.cause) if step else str(problem), step


def lightweight(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship, context = ship_of(revision), {"checklist": checklist_rows(revision.data.get("test", {}))}
    found: Data = {}
    try:
        found["test"] = as_data(ship, reduce_test(ship))
    except InputError as error:
        found["problems"] = [_with_step(problem) for problem in error.problems]
    except StabilityError as error:
        found["problems"] = [(str(error), None)]
    return vessel_page(request, "inclining/lightweight.html", revision, "lightweight", **context, **found)
