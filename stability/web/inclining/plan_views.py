"""The plan of a test."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from stability.documents.procedure import last_day_to_submit, procedure_items
from stability.formats.results import Data, as_data
from stability.formats.validation import validated
from stability.naval.errors import StabilityError
from stability.naval.inclining.planning import plan_test
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.models import Role
from stability.web.editing.cells import Cell
from stability.web.editing.editor import Editor
from stability.web.editing.parts import Fields, Grid, Part
from stability.web.editing.sections import CENTERS, NAME, fill_cells
from stability.web.inclining.proof_pages import plan_page
from stability.web.inclining.record import Record
from stability.web.inclining.steps import SIDES, STEPS, pendulum_cells, survey_cells
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.services import checked_ship
from stability.web.vessels.ships import ship_of

SUGGESTIBLE = {
    "weights": ("name", "weight", "lcg", "tcg", "vcg"),
    "pendulums": ("name", "length"),
    "stations": ("x", "y", "z"),
}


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
    stations = [cell for cell in STEPS["freeboards"].cells(data, Record([])) if cell not in SIDES]
    return [
        Fields("Estimates for the day", ("plan",), estimates),
        Fields("The day", ("plan",), day),
        Grid("Inclining weights", ("plan", "weights"), [NAME, *CENTERS], "At their starting positions."),
        Grid("Pendulums", ("plan", "pendulums"), pendulum_cells()),
        Grid("Freeboard stations", ("plan", "stations"), stations, "If blank, five are suggested along the deck edge."),
        Fields("Tank fills", ("plan",), fill_cells(data, "fills"), "Blank is empty and dry."),
        Grid("Items to add, remove or move afterward", ("plan", "survey"), survey_cells()),
        Grid("Timetable", ("plan", "timetable"), timetable),
    ]


def _take_suggestions(data: Data, planned: Data, stations: bool) -> None:
    for name in ["stations"] if stations else planned["suggested"]:
        data["plan"][name] = data["plan"].get(name) or [
            {key: round(row[key], 6) if isinstance(row[key], float) else row[key] for key in SUGGESTIBLE[name]}
            for row in planned[name]
        ]


def plan(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *((Role.ENGINEER,) if request.method == "POST" else STAFF)).current()
    if takes_simplified_test(revision.description):
        return plan_page(request, revision)
    editor, ship = Editor(request, revision, _plan_parts(revision.data)), ship_of(revision)

    def finish(data: Data) -> None:
        if "suggested" in request.POST:
            edited = checked_ship(validated(data), revision.files)
            _take_suggestions(data, as_data(edited, plan_test(edited)), request.POST["suggested"] == "stations")

    if editor.save("Test plan", finish):
        return redirect("test-plan", vessel_id)
    context: Data = {"editor": editor, "items": procedure_items(revision.data), "due": last_day_to_submit(ship)}
    try:
        context["planned"] = as_data(ship, plan_test(ship))
    except StabilityError as error:
        context["problem"] = "plan" in revision.data and str(error)
    return vessel_page(request, "inclining/plan.html", revision, "test", **context)
