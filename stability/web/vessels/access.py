"""The one lookup that every vessel page goes through."""

from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.access import require_role, signed_in
from stability.web.accounts.models import CLIENTS, Role, User
from stability.web.vessels.models import Revision, Vessel

# A master or an owner sees what has been approved and issued, and no unapproved figure.
STAFF = (Role.RECORDER, Role.ENGINEER, Role.REVIEWER, Role.ISSUER)


def given_to(user: User) -> QuerySet[Vessel]:
    """Those that the user sees as a master or an owner."""
    held = user.memberships.filter(role__in=CLIENTS)
    return Vessel.objects.filter(
        Q(organization__in=held.values("organization"), pk__in=user.given_vessels.values("pk"))
        | Q(organization__in=held.filter(whole_fleet=True).values("organization"))
    )


def vessels_of(user: User) -> QuerySet[Vessel]:
    """Staff see all of their organization's. An authority sees only submissions, never the live vessel."""
    seen = Q(organization__in=user.organizations(*STAFF)) | Q(pk__in=given_to(user).values("pk"))
    return Vessel.objects.filter(seen).select_related("organization")


def people_of(vessel: Vessel, *roles: Role) -> QuerySet[User]:
    """Those who hold one of these roles for this vessel."""
    held = vessel.organization.memberships.filter(
        ~Q(role__in=CLIENTS) | Q(whole_fleet=True) | Q(user__in=vessel.given_to.all()), role__in=roles
    )
    return User.objects.filter(pk__in=held.values("user"), is_active=True)


def require_role_for(user: User, vessel: Vessel, *roles: Role) -> None:
    """As `require_role`, but a master's or an owner's role counts only for the vessels given to them."""
    require_role(user, vessel.organization, *roles)
    if set(roles).intersection(CLIENTS) and not people_of(vessel, *roles).contains(user):
        raise PermissionDenied("This vessel has not been given to you.")


def vessel_for(request: HttpRequest, vessel_id: UUID, *roles: Role) -> Vessel:
    vessel = get_object_or_404(vessels_of(signed_in(request)), pk=vessel_id)
    if roles:
        require_role_for(signed_in(request), vessel, *roles)
    return vessel


def vessel_page(request: HttpRequest, template: str, revision: Revision, tab: str, **context: Any) -> HttpResponse:
    """A page under the vessel's heading and tabs."""
    roles, units = signed_in(request).roles_in(revision.vessel.organization), revision.description.system
    shared = {
        "record": revision.vessel,
        "revision": revision,
        "vessel": revision.data,
        "units": units.name,
        "u": units.symbols,
        "tab": tab,
        "takes_simplified": takes_simplified_test(revision.description),
        "is_staff": bool(roles.intersection(STAFF)),
        "can_edit": Role.ENGINEER in roles,
        "can_record": bool(roles & {Role.ENGINEER, Role.RECORDER}),
    }
    return render(request, template, shared | context)
