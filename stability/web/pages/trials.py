"""The workbench's figures, for entries that are not saved. The page asks in stages, and the quickest comes first."""

from collections.abc import Iterator
from math import inf
from uuid import UUID

from django import forms
from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from stability.documents.figures.afloat import afloat_figure
from stability.documents.figures.limit_curves import limit_figure
from stability.documents.numbers import figure
from stability.formats.results import Data
from stability.formats.validation import validated
from stability.naval.errors import InputError, StabilityError
from stability.naval.measures import express
from stability.naval.trial import OnBench, try_condition
from stability.naval.trial_limit import limit_about
from stability.web.accounts.models import Role
from stability.web.calculations.benches import bench_of
from stability.web.editing.cells import sentence
from stability.web.editing.editor import Editor
from stability.web.editing.parts import Fields, Grid, untaken
from stability.web.editing.places import value_at, with_value
from stability.web.editing.strays import refuse_strays
from stability.web.editing.tank_fills import TankFills
from stability.web.pages.workbench import condition_editor
from stability.web.vessels.access import vessel_for


@require_POST
def trial(request: HttpRequest, vessel_id: UUID) -> JsonResponse:
    revision = vessel_for(request, vessel_id, Role.ENGINEER).current()
    editor, index = condition_editor(request, revision, request.POST.get("editing"))
    naming = editor.parts[0]
    assert isinstance(naming, Fields)
    naming.form.fields["name"].required = False  # until it is saved

    def named(data: Data) -> None:
        place = ("conditions", index, "name")
        data.update(with_value(data, place, value_at(data, place) or "(not named yet)"))

    answer, problems = Data(), list[str]()
    try:
        if data := editor.trial(named):
            for part in editor.parts:
                if isinstance(part, Fields):
                    refuse_strays(request.POST, part.form)
            answer = _figures(request, OnBench(validated(data), bench_of(revision)), index, vessel_id)
    except InputError as error:
        problems = [sentence(str(each)) for each in untaken(editor.parts, error.problems)]
    except StabilityError as error:
        problems = [str(error)]
    errors = [*_errors(editor), *({"field": "", "text": text} for text in problems)]
    return JsonResponse(answer | {"errors": errors, "readouts": answer.get("readouts", {}) | _readouts(editor)})


def _figures(request: HttpRequest, ship: OnBench, index: int, vessel_id: UUID) -> Data:
    stage, units = request.GET.get("stage"), ship.units
    tried = try_condition(ship, index, with_damage=stage in ("damage", "limit"))
    about = limit_about(ship, index, tried, calculate=stage == "limit")
    context, limit = express(tried, units), express(about, units) if about else None
    found = context["condition"]
    if limit and limit["rows"]:
        point = found["draft"], limit["kg"], "This condition", True
        limit["figure"] = limit_figure(limit["rows"], units, [point], by_rule=False, deepest=limit["deepest"] or inf)
    context |= {
        "limit": limit,
        "afloat": afloat_figure(ship.described, index, express(ship.bench.outlines, units), found),
        "units": units.name,
        "u": units.symbols,
        "vessel_id": vessel_id,
    }

    def total(kind: str) -> str:
        return f"{figure(sum(line['weight'] for line in found['weights'] if line['kind'] == kind), 2)} {units.weight}"

    return {
        "keys": render_to_string("workbench/keys.html", context),
        "figures": render_to_string("workbench/figures.html", context),
        "readouts": {"tanks": total("tank"), "passengers": total("passengers")},
        "next": "damage" if tried.pending else None if limit else "limit",
    }


def _readouts(editor: Editor) -> dict[str, str]:
    """Each tank's contents, and each list's total. They are given even where the vessel cannot be floated yet."""
    shown, unit = dict[str, str](), editor.revision.description.system.weight
    lists = dict[str, list[float | None]]()
    for part in editor.parts:
        if isinstance(part, TankFills):
            shown |= part.readouts()
        elif isinstance(part, Grid) and part.place[-1] in ("weights", "common", "gear"):
            lists[str(part.place[-1])] = [_weight_of(row.cleaned_data) for row in part.filled()]
    lists["weights"] += lists.get("gear", [])
    known = {name: sum(filter(None, weights)) for name, weights in lists.items() if None not in weights}
    return shown | {name: f"{figure(total, 2)} {unit}" for name, total in known.items()}


def _weight_of(row: Data) -> float | None:
    count, each = row.get("count"), row.get("unit_weight")
    return row.get("weight") if count is None or each is None else count * each


def _errors(editor: Editor) -> Iterator[Data]:
    for part in editor.parts:
        rows: list[forms.Form] = [part.form] if isinstance(part, Fields) else list(part.formset.forms)
        if isinstance(part, Grid):
            yield from ({"field": "", "text": f"{part.title}: {text}"} for text in part.formset.non_form_errors())
        for form in rows:
            for name, texts in form.errors.items():
                label = f", {form.fields[name].label}" if name in form.fields else ""
                yield {"field": form.add_prefix(name), "text": f"{part.title}{label}: {texts[0]}"}
