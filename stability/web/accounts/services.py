from collections.abc import Iterable

from django.conf import settings
from django.db import transaction
from django.utils.crypto import constant_time_compare
from filelock import FileLock

from stability.web.accounts.models import Membership, Organization, Role, User
from stability.web.errors import Refused
from stability.web.home import secret


def setup_code() -> str:
    """Known only to someone who can read the server's console or its data folder."""
    return secret(settings.HOME, "setup-code")


def create_administrator(code: str, user: User, organization_name: str) -> None:
    if not constant_time_compare(code, setup_code()):
        raise Refused("That is not the setup code. It is in the address that `stability serve` printed.")
    with FileLock(settings.HOME / "setup.lock"), transaction.atomic():
        if User.objects.exists():
            raise Refused("This installation already has an administrator.")
        user.is_superuser = True
        grant(user, Organization.objects.create(name=organization_name), [Role.ENGINEER])


@transaction.atomic
def grant(user: User, organization: Organization, roles: Iterable[str]) -> None:
    """`user` may be new."""
    if user.pk is None:
        user.save()
    for role in roles:
        Membership.objects.get_or_create(user=user, organization=organization, role=role)
