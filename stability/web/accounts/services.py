from collections.abc import Collection, Iterable
from datetime import timedelta
from hashlib import sha256
from secrets import token_urlsafe
from uuid import UUID

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode
from filelock import FileLock

from stability.web.accounts.clients import give_vessels, set_vessels
from stability.web.accounts.models import CLIENTS, Invitation, Membership, Organization, Role, User
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.notices.services import write_to

INVITATION_LIFE = timedelta(days=7)


def setup_code() -> str:
    """Known only to someone who can read the server's console or its secret key."""
    return salted_hmac("setup", "code", algorithm="sha256").hexdigest()[:32]


def create_administrator(code: str, user: User, organization_name: str) -> None:
    if not constant_time_compare(code, setup_code()):
        raise Refused("That is not the setup code. It is in the address that the server printed.")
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


def digest(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()


def _named(roles: Iterable[str]) -> str:
    return ", ".join(Role(role).label.lower() for role in roles)


@transaction.atomic
def give_roles(
    by: User, user: User, organization: Organization, roles: Iterable[str], vessels: Collection[UUID] = ()
) -> None:
    """`vessels` are added to any that a master or an owner already has."""
    grant(user, organization, roles)
    log(organization, by, f"Made {user.username}: {_named(roles)}")
    give_vessels(by, user, organization, vessels)


@transaction.atomic
def take_roles(by: User, user: User, organization: Organization, role: str = "") -> None:
    """With no role named, remove the member. The account stays, and so does all that it entered."""
    held = organization.memberships.filter(user=user, role__in=[role] if role else Role.values)
    if roles := list(held.values_list("role", flat=True)):
        held.delete()
        if Role.ADMINISTRATOR in roles:
            organization.invitations.filter(invited_by=user).delete()
        log(organization, by, f"Took from {user.username}: {_named(roles)}")
        if set(roles).intersection(CLIENTS) and not user.roles_in(organization).intersection(CLIENTS):
            set_vessels(by, user, organization, [])


@transaction.atomic
def invite(by: User, organization: Organization, email: str, roles: list[str], vessels: Collection[UUID] = ()) -> str:
    """Gives the link, which is not kept."""
    secret = token_urlsafe(24)
    organization.invitations.filter(email__iexact=email).delete()
    expires = timezone.now() + INVITATION_LIFE
    organization.invitations.create(
        email=email,
        roles=roles,
        vessels=[str(key) for key in vessels],
        digest=digest(secret),
        invited_by=by,
        expires=expires,
    )
    path = reverse("invitation", args=[secret])
    write_to(
        email,
        f"{by} invites you to {organization} in Plumbline",
        path,
        f"As {_named(roles)}. The link is good for a week.",
    )
    names = ", ".join(vessel.name for vessel in organization.vessels.filter(pk__in=vessels))
    log(organization, by, f"Invited {email} as {_named(roles)}" + (f", with access to {names}" if names else ""))
    return settings.URL + path


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """`user` may be new."""
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise Refused("This invitation has already been used.")
    organization = invitation.organization
    keeps_fleet = invitation.whole_fleet and not organization.people(*CLIENTS).filter(pk=user.pk).exists()
    grant(user, organization, invitation.roles)
    if keeps_fleet:
        organization.memberships.filter(user=user, role=Role.MASTER).update(whole_fleet=True)
    log(organization, user, f"Accepted the invitation to {invitation.email}, as {_named(invitation.roles)}")
    give_vessels(invitation.invited_by, user, organization, invitation.vessels)


def reset_path(user: User) -> str:
    return reverse(
        "reset-confirm", args=[urlsafe_base64_encode(force_bytes(user.pk)), default_token_generator.make_token(user)]
    )


def new_token(user: User, name: str) -> str:
    secret = f"plumbline_{token_urlsafe(32)}"
    user.tokens.create(name=name, digest=digest(secret))
    return secret
