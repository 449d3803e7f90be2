"""The report of an inclining test, or of whatever else her lightweight rests on."""

from base64 import b64encode
from datetime import date

from stability.documents import pdf
from stability.documents.checklists import checklist_rows
from stability.formats.photos import for_print
from stability.formats.results import Data, as_data
from stability.naval.inclining.reduction import reduce_test
from stability.naval.lightweight import has_own_test, lightweight_of
from stability.naval.ship import Ship


def lightweight_results(ship: Ship) -> Data:
    """Her own `test`, or else the `basis` that stands in for it."""
    if has_own_test(ship):
        return {"test": as_data(ship, reduce_test(ship))}
    return {"basis": as_data(ship, lightweight_of(ship))}


def render_report(ship: Ship, results: Data, day: date, sample: bool = False) -> bytes:
    context = pdf.context_of(ship, day, sample)
    record = context["vessel"].get("test", {})
    photos = [
        photo | {"address": f"data:image/jpeg;base64,{b64encode(picture).decode()}"}
        for photo in record.get("photos", ())
        for picture in [for_print(ship.attachment(photo["file"]), photo["file"])]
    ]
    return pdf.render(
        "documents/report.html", context | results | {"checklist": checklist_rows(record), "photos": photos}
    )
