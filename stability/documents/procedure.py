"""The papers that come before a test: its procedure, and blank sheets to fall back on."""

from contextlib import suppress
from datetime import date, timedelta

from stability.documents import pdf
from stability.documents.checklists import checklist_rows
from stability.documents.imprint import Imprint
from stability.documents.simplified import proof_checklist, proof_results
from stability.formats.results import Data, as_data
from stability.naval.errors import InputError
from stability.naval.inclining.planning import NOTICE, plan_test
from stability.naval.ship import Ship
from stability.naval.simplified.proving import takes_simplified_test


def procedure_items(vessel: Data) -> list[Data]:
    """The nine items of 170.185(g), each with what the plan still lacks for it."""
    plan = vessel.get("plan", {})
    located = plan.get("pendulums") and all(device["location"] for device in plan["pendulums"])
    items = [
        ("The vessel", {"the official number or hull number": vessel.get("official_number")}),
        ("Date and place", {"the date": plan.get("date"), "the place": plan.get("place")}),
        ("Inclining weights", {"the weights, of which these are only suggestions": plan.get("weights")}),
        ("Pendulums", {"each pendulum with its location": located}),
        ("Approximate draft and trim", {"the draft": plan.get("draft"), "the trim": "trim" in plan}),
        ("Tanks", {}),
        ("Items to add, remove or move after the test", {}),
        ("Timetable", {"the timetable": plan.get("timetable")}),
        ("In charge", {"who is in charge": plan.get("in_charge")}),
    ]
    return [
        {"number": number, "title": title, "lacks": " and ".join(what for what, given in needs.items() if not given)}
        for number, (title, needs) in enumerate(items, 1)
    ]


def last_day_to_submit(ship: Ship) -> date | None:
    plan = ship.vessel.plan
    return plan.date - timedelta(NOTICE) if plan and plan.date and plan.date.year > 1 else None


def _simplified(template: str, ship: Ship, context: Data) -> bytes:
    return pdf.render(template, context | proof_results(ship) | {"checklist": proof_checklist(ship)})


def render_procedure(ship: Ship, day: date, sample: bool = False, imprint: Imprint | None = None) -> bytes:
    context = pdf.context_of(ship, day, sample) | {"imprint": imprint or Imprint(day)}
    if takes_simplified_test(ship.vessel):
        return _simplified("documents/simplified_procedure.html", ship, context)
    planned, vessel = as_data(ship, plan_test(ship)), context["vessel"]
    return pdf.render(
        "documents/procedure.html",
        context
        | {
            "planned": planned,
            "plan": vessel["plan"],
            "items": procedure_items(vessel),
            "due": last_day_to_submit(ship),
            "tanks": [(tank["name"], vessel["plan"]["fills"].get(tank["name"], 0)) for tank in vessel["tanks"]],
            "checklist": checklist_rows({}),
        },
    )


def render_sheets(ship: Ship, day: date, sample: bool = False) -> bytes:
    """With her names and the planned moves filled in where they are known. No reading ever is."""
    context, planned = pdf.context_of(ship, day, sample), None
    if takes_simplified_test(ship.vessel):
        return _simplified("documents/simplified_sheets.html", ship, context)
    with suppress(InputError):
        planned = as_data(ship, plan_test(ship))
    vessel = context["vessel"]
    test, plan = vessel.get("test", {}), planned or {}

    def padded(rows: list | None, least: int, spare: int = 0) -> list:
        return [*(rows or ()), *[None] * max(least - len(rows or ()), spare)]

    rows = {
        "stations": padded(test.get("freeboards") or vessel.get("plan", {}).get("stations") or plan.get("stations"), 7),
        "marks": padded(vessel["marks"], 3, 1),
        "tanks": padded(vessel["tanks"], 4, 1),
        "weights": padded(test.get("weights") or plan.get("weights"), 6),
        "devices": padded(test.get("pendulums") or plan.get("pendulums"), 3),
        "moves": padded(plan.get("moves"), 12, 3),
    }
    return pdf.render("documents/sheets.html", context | rows | {"checklist": checklist_rows({})})
