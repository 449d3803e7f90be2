"""The report of an inclining test."""

from datetime import date

from stability.documents import pdf
from stability.documents.checklists import checklist_rows
from stability.formats.results import Data
from stability.naval.units import SYSTEMS


def render_report(vessel: Data, test: Data, day: date) -> bytes:
    context = {"vessel": vessel, "test": test, "date": day, "checklist": checklist_rows(vessel["test"])}
    return pdf.render(
        "documents/report.html", context | {"units": vessel["units"], "u": SYSTEMS[vessel["units"]].symbols}
    )
