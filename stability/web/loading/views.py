"""The booklet's worksheet, worked by the server from the approved tables. It never touches the live vessel."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from stability.documents.figures.limit_curves import band_figure
from stability.documents.letter.ice import ice_and_gear
from stability.documents.letter.instructions import deck_cargo
from stability.documents.letter.wording import Words
from stability.formats.results import Data
from stability.naval.permit.reading import against_the_sheet, reasons_against
from stability.naval.permit.results import Permit, Sheet
from stability.naval.permit.worksheet import draft_at, worked
from stability.web.letters.reworking import lapses_of
from stability.web.letters.standing import in_force
from stability.web.loading.forms import LoadingForm, as_query
from stability.web.loading.head_count import head_count
from stability.web.vessels.access import vessel_for, vessel_page


def _answer(vessel: Data, permit: Permit, sheet: Sheet, form: LoadingForm) -> Data:
    loading, factor, words = form.loading(), form.water().factor, Words(vessel, permit)
    found, faults = worked(sheet, loading, factor), reasons_against(permit, loading, words.units, factor)
    by_the_sheet = not any(against_the_sheet(permit, sheet, found, ""))
    return {
        "found": found,
        "faults": faults,
        "water": form.water(),
        "spare": (found.cell.max_kg or 0) - found.kg if by_the_sheet else None,
        "draft_aft": draft_at(sheet, found, sheet.aft),
        "draft_forward": draft_at(sheet, found, sheet.forward),
        "marks": [(mark["name"], draft_at(sheet, found, mark["x"]) - mark["z"]) for mark in vessel["marks"]],
        "cargo": " ".join(deck_cargo(words)),
        "curve": band_figure(sheet, found, words.units, permit.draft, not faults) if by_the_sheet or faults else "",
    }


def page(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id)
    standing = in_force(vessel)
    revision = standing.booklet.revision if standing.booklet else vessel.current()
    context: Data = {"standing": standing, "lapses": lapses_of(standing.submission)}
    if (approved := standing.submission) and approved.is_simplified_test:
        context |= head_count(standing, approved, request.GET or None)
        return vessel_page(request, "loading/head_count.html", approved.revision, "loading", **context)
    if (permit := standing.permit) and (sheet := permit.sheet):
        samples = {each.condition.name: each.condition for each in permit.named if not each.condition.hook}
        start = request.GET.get("start", "")
        sent = as_query(sheet, samples[start]) if start in samples else None if start else request.GET or None
        form = LoadingForm(sent, revision.data, sheet, permit.waters, permit.ice)
        context["assumed"] = dict(ice_and_gear(Words(revision.data, permit)))
        context |= {"form": form, "samples": samples, "permit": permit, "now": timezone.now(), **form.groups()}
        if form.is_valid():
            context |= _answer(revision.data, permit, sheet, form)
    return vessel_page(request, "loading/page.html", revision, "loading", **context)
