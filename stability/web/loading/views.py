"""The booklet's worksheet, worked by the server from the approved tables. It never touches the live vessel."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from stability.documents.booklet.worksheet import limit_rows, loads_of, worked
from stability.documents.figures.limit_curves import limit_figure
from stability.formats.results import Data
from stability.naval.units import SYSTEMS
from stability.web.letters.reworking import lapses_of
from stability.web.letters.standing import in_force
from stability.web.loading.forms import LoadingForm, as_query
from stability.web.vessels.access import vessel_for, vessel_page


def _curve(vessel: Data, results: Data, sheet: Data, deepest: float) -> str:
    """At the trim that sets her limit."""
    if "draft" not in sheet:
        return ""
    rows = results["limits"]["rows"]
    near = limit_rows(vessel, results["limits"], sheet["draft"], sheet["trim"])
    setting = min(near, key=lambda row: row["max_kg"] or 0, default=None)
    trim = (setting or min(rows, key=lambda row: abs(row["trim"] - (sheet["trim"] or 0))))["trim"]
    point = sheet["draft"], sheet["judged_kg"], "Now", not sheet["faults"]
    rows = [row for row in rows if row["trim"] == trim]
    return limit_figure(rows, SYSTEMS[vessel["units"]], [point], by_rule=False, deepest=deepest)


def page(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id)
    standing = in_force(vessel)
    results = standing.booklet.results if standing.booklet else {}
    revision = standing.booklet.revision if standing.booklet else vessel.current()
    context: Data = {"standing": standing, "lapses": lapses_of(standing.submission)}
    if (operating := standing.operating) and operating["has_curve"] and "least_moments" in results["capacities"]:
        data = revision.data
        samples = [
            each["name"] for each in data["conditions"] if each["name"] in operating["permitted"] and "hook" not in each
        ]
        start = request.GET.get("start", "")
        sent = as_query(data, loads_of(data, results, start)) if start in samples else request.GET
        form = LoadingForm(sent if start in samples or (sent and not start) else None, data, results)
        context |= {"form": form, "samples": samples, "operating": operating, "now": timezone.now()}
        if form.is_valid():
            sheet = worked(data, results, form.loads(), operating)
            context |= {"sheet": sheet, "curve": _curve(data, results, sheet, operating["draft"])}
        context |= form.groups()
    return vessel_page(request, "loading/page.html", revision, "loading", **context)
