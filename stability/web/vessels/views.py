"""The fleet, and a vessel at a glance."""

from functools import lru_cache
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from stability.formats.results import as_data
from stability.formats.tables.exports import TABLES
from stability.naval.errors import StabilityError
from stability.naval.hydrostatics import form_table
from stability.naval.plausibility import check_positions
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.letters.models import Letter
from stability.web.reviews.access import submitted_to
from stability.web.vessels.access import STAFF, vessel_for, vessel_page, vessels_of
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.sections import links
from stability.web.vessels.ships import ship_of
from stability.web.vessels.stages import with_stages


def fleet(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    page = Paginator(vessels_of(user).values_list("pk", flat=True), 50).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "fleet": with_stages(vessels_of(user).filter(pk__in=list(page))),
        "can_add": user.organizations(Role.ENGINEER).exists(),
        "is_staff": user.organizations(*STAFF).exists(),
        "is_authority": user.organizations(Role.REVIEWER, Role.ISSUER).filter(is_authority=True).exists(),
        "submissions": submitted_to(user).defer("booklet__results", "booklet__revision__data"),
    }
    return render(request, "vessels/fleet.html", context)


@lru_cache(maxsize=32)
def _drawing(revision: Revision, fingerprint: str) -> tuple[str, list[str]]:
    from stability.documents.figures.arrangement import arrangement_figure, reference_waterline

    ship = ship_of(revision)
    try:
        ship.read_parts()
        doubts = check_positions(ship) if ship.vessel.hull else []
        drawing = arrangement_figure(ship, ship.geometry, *reference_waterline(ship)) if ship.geometry else ""
        return drawing, [*ship.warnings, *doubts]
    except StabilityError as error:
        return "", [str(error)]


def overview(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id)
    revision, letter = vessel.current(), Letter.objects.filter(submission__vessel=vessel).first()
    if letter and not signed_in(request).roles_in(vessel.organization).intersection(STAFF):
        revision = letter.submission.booklet.revision
    drawing, warnings = _drawing(revision, revision.fingerprint)
    return vessel_page(
        request,
        "vessels/overview.html",
        revision,
        "vessel",
        stage=with_stages(Vessel.objects.filter(pk=vessel.pk))[0][1],
        drawing=drawing,
        warnings=warnings,
        sections=links(),
        tables=TABLES,
        letter=letter,
        history=vessel.revisions.defer("data").select_related("author").order_by("-number")[:5],
    )


def hydrostatics(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship = ship_of(revision)
    try:
        found = {"hydrostatics": as_data(ship, form_table(ship))}
    except StabilityError as error:
        return vessel_page(request, "vessels/hydrostatics.html", revision, "vessel", problem=str(error))
    return vessel_page(request, "vessels/hydrostatics.html", revision, "vessel", **found)
