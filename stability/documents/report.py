"""The report of an inclining test, or of whatever else her lightweight rests on."""

from datetime import date

from stability.documents import pdf
from stability.documents.binding import BoundSheet, sheets_of, with_sheets
from stability.documents.checklists import checklist_rows, gaps_of_test
from stability.documents.figures.sketch import sketch_of
from stability.documents.imprint import Imprint
from stability.documents.lacks import lacks_of
from stability.documents.simplified import gaps_of_proof, proof_checklist, proof_results
from stability.formats.photos import as_address, for_print
from stability.formats.results import Data, as_data
from stability.naval.errors import StabilityError
from stability.naval.floating.engine import Sinks
from stability.naval.inclining.reduction import reduce_test
from stability.naval.lightweight import has_own_test, lightweight_of
from stability.naval.ship import Ship
from stability.naval.simplified.proving import takes_simplified_test


def lightweight_results(ship: Ship) -> Data:
    """What her test report rests on. A `simplified` test needs no lightweight."""
    return proof_results(ship) if takes_simplified_test(ship.vessel) else weighing_results(ship)


def weighing_results(ship: Ship) -> Data:
    """Her own `test`, or else the `basis` that stands in for it."""
    if has_own_test(ship):
        return {"test": as_data(ship, reduce_test(ship))}
    return {"basis": as_data(ship, lightweight_of(ship))}


def _checklist(ship: Ship) -> list[Data]:
    if takes_simplified_test(ship.vessel):
        return proof_checklist(ship)
    return checklist_rows(ship.described.as_data().get("test", {}))


def papers_of_test(ship: Ship) -> Data:
    """Its checklists and photos, as a document prints them."""
    record = ship.described.as_data().get("test", {})
    photos = [
        photo | {"address": as_address(for_print(ship.attachment(photo["file"]), photo["file"]))}
        for photo in record.get("photos", ())
    ]
    return {"checklist": _checklist(ship), "photos": photos}


def _scans(ship: Ship) -> list[BoundSheet]:
    signatures = ship.vessel.test.signatures if ship.vessel.test else ()
    scans = {each.scan: each.name for each in signatures if each.scan}
    return [sheet for file, name in scans.items() for sheet in sheets_of(ship.attachment(file), file, name)]


def _pages(ship: Ship, context: Data, scans: list[BoundSheet]) -> bytes:
    if takes_simplified_test(ship.vessel):
        context = context | {"gaps": list(gaps_of_proof(context["vessel"])), "scans": [scan for scan, _ in scans]}
        return with_sheets(pdf.render("documents/simplified_report.html", context | {"recorded": True}), scans)
    result = context.get("test") or context.get("basis", {})
    measured = result.get("as_inclined") or result.get("survey") or {}
    context = context | {"lightship": result.get("lightship")}
    if "basis" in context and not measured:
        return pdf.render("documents/report.html", context)
    of_the_record = {
        "recorded": True,
        "test_water": measured.get("specific_gravity"),
        "gaps": list(gaps_of_test(context["vessel"])),
        "sketch": sketch_of(ship),
        "scans": [scan for scan, _ in scans],
    }
    return with_sheets(pdf.render("documents/report.html", context | of_the_record), scans)


def render_report(ship: Ship, results: Data, day: date, sample: bool = False, imprint: Imprint | None = None) -> bytes:
    context = pdf.context_of(ship, day, sample) | {"imprint": imprint or Imprint(day)}
    return _pages(ship, context | results | papers_of_test(ship), _scans(ship))


def _outcome(ship: Ship) -> Data:
    try:
        results = lightweight_results(ship)
        if ship.vessel.test and "basis" in results and not results["basis"]["survey"]:
            return {"test": as_data(ship, reduce_test(ship))}  # her basis makes no use of this test
    except (StabilityError, Sinks) as error:
        return {"lacks": lacks_of(ship, error)}
    return results


def render_record(
    ship: Ship, day: date, sample: bool = False, abandoned: str = "", imprint: Imprint | None = None
) -> bytes:
    """The report of a test in any state. With no result, it is the record alone, and says what that lacks."""
    context = pdf.context_of(ship, day, sample) | _outcome(ship)
    context |= {"abandoned": abandoned, "imprint": imprint or Imprint(day)}
    try:
        papers, scans = papers_of_test(ship), _scans(ship)
    except StabilityError as error:
        papers, scans = {"checklist": _checklist(ship), "unbound": str(error)}, []
    return _pages(ship, context | papers, scans)
