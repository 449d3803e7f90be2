from typing import cast

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from stability.web.accounts.models import Organization, Role, User


def signed_in(request: HttpRequest) -> User:
    """The middleware has already turned away everyone else."""
    return cast(User, request.user)


def require_role(user: User, organization: Organization, *roles: Role) -> None:
    if not user.roles_in(organization).intersection(roles):
        needed = " or ".join(role.label.lower() for role in roles)
        raise PermissionDenied(f"This takes the role of {needed} in {organization}.")
