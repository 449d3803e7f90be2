from contextlib import suppress
from ipaddress import ip_address
from typing import cast
from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest

from stability.web.accounts.models import Organization, Role, User


def signed_in(request: HttpRequest) -> User:
    """The middleware has already turned away everyone else."""
    return cast(User, request.user)


def require_role(user: User, organization: Organization, *roles: Role) -> None:
    if not user.roles_in(organization).intersection(roles):
        needed = " or ".join(role.label.lower() for role in roles)
        raise PermissionDenied(f"This takes the role of {needed} in {organization}.")


def require_superuser(request: HttpRequest) -> None:
    if not signed_in(request).is_superuser:
        raise PermissionDenied("This takes an administrator of the whole installation.")


def administered_by(user: User) -> QuerySet[Organization]:
    return Organization.objects.all() if user.is_superuser else user.organizations(Role.ADMINISTRATOR)


def organization_for(request: HttpRequest, organization_id: UUID) -> Organization:
    if not (found := administered_by(signed_in(request)).filter(pk=organization_id).first()):
        raise PermissionDenied("Only its administrator manages an organization.")
    return found


def client_address(request: HttpRequest) -> str:
    """The proxy adds the last address itself. Any before it is the client's own word."""
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip() if settings.PROXY else ""
    for text in (forwarded, request.META.get("REMOTE_ADDR", "")):
        with suppress(ValueError):
            return str(ip_address(text))
    return "0.0.0.0"
