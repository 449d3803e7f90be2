"""The fleet, and a vessel at a glance."""

from functools import lru_cache, partial
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from stability.documents.figures.arrangement import arrangement_figure
from stability.formats.results import as_data
from stability.formats.tables.exports import TABLES
from stability.naval.errors import StabilityError
from stability.naval.hydrostatics import form_table
from stability.naval.plausibility import check_positions
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.letters.reworking import lapses_of
from stability.web.letters.standing import in_force
from stability.web.pages.finding import fleet_page
from stability.web.pages.progress import next_for, sections_of
from stability.web.pages.review import inbox
from stability.web.pages.stages import with_stages
from stability.web.reviews.access import DECIDERS
from stability.web.reviews.freezing import is_current
from stability.web.reviews.lead_ships import revoked_lead
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.ships import ship_of


def fleet(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    held = list(user.memberships.values_list("role", "organization__is_authority", "organization__checks"))
    context = {
        **fleet_page(request),
        "can_add": any(role == Role.ENGINEER for role, _, _ in held),
        "is_staff": any(role in STAFF for role, _, _ in held),
        "inbox": any(role in DECIDERS and (is_authority or checks) for role, is_authority, checks in held)
        and inbox(request),
    }
    return render(request, "vessels/fleet.html", context)


@lru_cache(maxsize=32)
def _drawing(revision: Revision, fingerprint: str) -> tuple[str, list[str]]:
    ship = ship_of(revision)
    if takes_simplified_test(ship.vessel) and not ship.vessel.hull:
        return "", list(ship.warnings)
    try:
        ship.read_parts()
        doubts = check_positions(ship) if ship.vessel.hull else []
        drawing = arrangement_figure(ship)
        return drawing, [*ship.warnings, *doubts]
    except StabilityError as error:
        return "", [str(error)]


def overview(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id)
    revision, standing = vessel.current(), in_force(vessel)
    approved = standing.letter.submission if standing.letter else standing.submission
    if approved and not signed_in(request).roles_in(vessel.organization).intersection(STAFF):
        revision = approved.revision
    drawing, warnings = _drawing(revision, revision.fingerprint)
    return vessel_page(
        request,
        "vessels/overview.html",
        revision,
        "vessel",
        stage=(stage := with_stages(Vessel.objects.filter(pk=vessel.pk))[0][1]),
        next=partial(next_for, revision, stage),
        drawing=drawing,
        warnings=warnings,
        sections=partial(sections_of, revision),
        tables=TABLES,
        letter=standing.letter,
        route=standing.route,
        approved=standing.submission,
        revoked=standing.revocation,
        revoked_lead=revoked_lead(revision),
        lapses=lapses_of(standing.submission),
        is_covered=standing.submission and is_current(standing.submission),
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
