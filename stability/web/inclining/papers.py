"""The pages around a test: its plan, its result, and its papers."""

from io import BytesIO
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone

from stability.documents import pdf
from stability.documents.checklists import checklist_rows, gaps_in_record
from stability.documents.procedure import last_day_to_submit, procedure_items, render_procedure, render_sheets
from stability.documents.report import lightweight_results, render_report
from stability.formats.results import Data, as_data
from stability.formats.validation import validated
from stability.naval.errors import InputError, Problem, StabilityError
from stability.naval.inclining.planning import plan_test
from stability.naval.lightweight import has_own_test
from stability.web.accounts.models import Role
from stability.web.editing.cells import Cell, sentence
from stability.web.editing.editor import Editor
from stability.web.editing.parts import Fields, Grid, Part
from stability.web.inclining.steps import STEPS, Step, pendulum_cells, survey_cells
from stability.web.vessels import files
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import StoredFile
from stability.web.vessels.sections import CENTERS, NAME, fill_cells
from stability.web.vessels.services import checked_ship
from stability.web.vessels.ships import ship_of

PICTURES = {b"\xff\xd8\xff": "image/jpeg", b"\x89PN": "image/png"}


def _plan_parts(data: Data) -> list[Part]:
    estimates = [
        Cell(("displacement",), "Displacement", "If blank, at the draft and trim."),
        Cell(("gm",), "GM"),
        Cell(("draft",), "Draft"),
        Cell(("trim",), "Trim by the stern"),
        Cell(("heel",), "Heel to aim for", "If blank, 2.5°."),
        Cell(("travel",), "Travel of each weight", "If blank, to the same place on the other side."),
    ]
    day = [
        Cell(("date",), "Date of the test"),
        Cell(("place",), "Place"),
        Cell(("in_charge",), "Who is in charge"),
        Cell(("submitted",), "Procedure submitted on"),
    ]
    timetable = [Cell(("time",), "Time", required=True), Cell(("what",), "What", required=True)]
    return [
        Fields("Estimates for the day", ("plan",), estimates),
        Fields("The day", ("plan",), day),
        Grid("Inclining weights", ("plan", "weights"), [NAME, *CENTERS], "At their starting positions."),
        Grid("Pendulums", ("plan", "pendulums"), pendulum_cells()),
        Fields("Tank fills", ("plan",), fill_cells(data, "fills"), "Blank is empty and dry."),
        Grid("Items to add, remove or move afterward", ("plan", "survey"), survey_cells()),
        Grid("Timetable", ("plan", "timetable"), timetable),
    ]


def _take_suggestions(data: Data, planned: Data) -> None:
    keys = {"weights": ("name", "weight", "lcg", "tcg", "vcg"), "pendulums": ("name", "length")}
    for name in planned["suggested"]:
        data["plan"][name] = [
            {key: round(row[key], 6) if isinstance(row[key], float) else row[key] for key in keys[name]}
            for row in planned[name]
        ]


def plan(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *((Role.ENGINEER,) if request.method == "POST" else STAFF)).current()
    editor, ship = Editor(request, revision, _plan_parts(revision.data)), ship_of(revision)

    def finish(data: Data) -> None:
        if "suggested" in request.POST:
            edited = checked_ship(validated(data), revision.files)
            _take_suggestions(data, as_data(edited, plan_test(edited)))

    if editor.save("Test plan", finish):
        return redirect("test-plan", vessel_id)
    context: Data = {"editor": editor, "items": procedure_items(revision.data), "due": last_day_to_submit(ship)}
    try:
        context["planned"] = as_data(ship, plan_test(ship))
    except StabilityError as error:
        context["problem"] = "plan" in revision.data and str(error)
    return vessel_page(request, "inclining/plan.html", revision, "test", **context)


def _with_step(problem: Problem) -> tuple[str, Step | None]:
    if problem.place == ("test",):
        return "No test has been recorded." if "missing" in problem.cause else sentence(problem.cause), None
    step = STEPS.get(str(problem.place[1])) if problem.place[:1] == ("test",) else None
    return sentence(problem.cause) if step or problem.place[-1:] == ("unsettled",) else str(problem), step


def lightweight(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship = ship_of(revision)
    context: Data = {"checklist": checklist_rows(revision.data.get("test", {})), "own_test": has_own_test(ship)}
    try:
        context |= lightweight_results(ship)
        context["gaps"] = list(gaps_in_record(revision.data, context))
    except InputError as error:
        context["problems"] = [_with_step(problem) for problem in error.problems]
    except StabilityError as error:
        context["problems"] = [(str(error), None)]
    return vessel_page(request, "inclining/lightweight.html", revision, "lightweight", **context)


def paper(request: HttpRequest, vessel_id: UUID, paper: str) -> HttpResponseBase:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship, day, sample = ship_of(revision), timezone.localdate(), settings.DEMO
    makers = {
        "procedure": lambda: pdf.as_draft(render_procedure(ship, day, sample)),
        "sheets": lambda: render_sheets(ship, day, sample),
        "report": lambda: pdf.as_draft(render_report(ship, lightweight_results(ship), day, sample)),
    }
    if paper not in makers:
        raise Http404
    try:
        content = makers[paper]()
    except StabilityError as error:
        messages.warning(request, f"The {paper} cannot be made yet. {error}")
        return redirect("test-plan" if paper == "procedure" else "lightweight", vessel_id)
    return files.shown_as_pdf(content, f"{revision.vessel.name} test {paper} revision {revision.number}")


def attachment(request: HttpRequest, vessel_id: UUID, sha: str) -> FileResponse:
    """Only a picture is shown in the browser. Anything else is a download, whatever its name says."""
    hashes = vessel_for(request, vessel_id, *STAFF).current().files
    if not (name := next((name for name, known in hashes.items() if known == sha), None)):
        raise Http404
    content = files.read(StoredFile.objects.get(pk=sha))
    picture = PICTURES.get(content[:3])
    kind = picture or "application/octet-stream"
    return FileResponse(BytesIO(content), as_attachment=not picture, filename=name, content_type=kind)
