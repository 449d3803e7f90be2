"""Signing a letter, and telling people beforehand how that signature will fare."""

from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from stability.documents.signatures import signed
from stability.web.accounts.models import Organization, Role, User
from stability.web.errors import Refused, Unavailable
from stability.web.letters.keys import NOTICE, expiry_of, key_of
from stability.web.letters.models import SigningKey
from stability.web.notices.services import notify


def _timestamp_host() -> str:
    """Not the whole address, which may hold a password."""
    return urlsplit(settings.TIMESTAMP_URL).hostname or ""


def sign_letter(pages: bytes, authority: Organization, serial: str) -> bytes:
    from stability.documents.timestamps import NoTimestamp, TimestampAuthority

    stamper = TimestampAuthority(settings.TIMESTAMP_URL, settings.TIMESTAMP_SECONDS) if settings.TIMESTAMP_URL else None
    try:
        return signed(pages, key_of(authority), f"Stability letter {serial}", stamper)
    except NoTimestamp as error:
        raise Unavailable(
            f"The timestamp authority at {_timestamp_host()} {error}. No letter was issued, and no serial was used. "
            "Try again, or ask the administrator to check STABILITY_TIMESTAMP_URL."
        ) from error


@dataclass(frozen=True)
class Outlook:
    """Of a letter that is signed now."""

    bar: str = ""  # why none can be
    subject: str = ""
    is_self_signed: bool = False
    expires: datetime | None = None
    expires_soon: bool = False
    timestamp_host: str = ""


def outlook_for(authority: Organization) -> Outlook:
    try:
        certificate = key_of(authority).certificate
    except Refused as refusal:
        return Outlook(str(refusal))
    return Outlook(
        subject=certificate.subject.rfc4514_string(),
        is_self_signed=certificate.issuer == certificate.subject,
        expires=certificate.not_valid_after_utc,
        expires_soon=certificate.not_valid_after_utc < timezone.now() + NOTICE,
        timestamp_host=_timestamp_host(),
    )


def warn_of_expiry() -> None:
    """Once for each authority's own key. One that an earlier release stored is first opened, to learn its date."""
    soon, unwarned = timezone.now() + NOTICE, SigningKey.objects.filter(is_warned=False).exclude(packed="")
    for row in unwarned.filter(Q(expires=None) | Q(expires__lt=soon), organization__isnull=False):
        expires = row.expires or expiry_of(row)
        is_due = not expires or expires < soon
        with transaction.atomic():
            if unwarned.filter(pk=row.pk).update(expires=expires, is_warned=is_due) and is_due and row.organization:
                _warn(row.organization, expires)


def _warn(authority: Organization, expires: datetime | None) -> None:
    news = f"is valid only until {expires:%Y-%m-%d}" if expires else "can no longer be opened"
    subject = f"{authority}: its signing certificate {news}"
    text = "No letter can be issued without a valid one. The administrator can upload another, or retire the key."
    administrators = set(authority.people(Role.ADMINISTRATOR) or User.objects.filter(is_superuser=True, is_active=True))
    notify(administrators, subject, reverse("organization", args=[authority.pk]), text)
    notify(set(authority.people(Role.ISSUER)) - administrators, subject, reverse("fleet"), text)
