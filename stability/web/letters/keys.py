"""The keys that sign letters. The database holds them locked with the installation's secret key."""

from base64 import b64decode, b64encode
from contextlib import suppress
from datetime import datetime, timedelta

from cryptography.hazmat.primitives.hashes import SHA256
from django.conf import settings
from django.db import transaction
from django.utils import timezone

from stability.documents.signatures import Key, new_key, unpacked
from stability.documents.signing_certificates import why_it_may_not_sign
from stability.naval.errors import InputError
from stability.web.accounts.models import Organization, User
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.letters.models import SigningKey

NOTICE = timedelta(days=60)  # of a certificate's expiry


def _packed(key: Key) -> str:
    return b64encode(key.packed(settings.SECRET_KEY.encode()[:1000])).decode()


def _opened(row: SigningKey, secret: str = "") -> Key:
    return unpacked(b64decode(row.packed), (secret or settings.SECRET_KEY).encode()[:1000])


def _store(key: Key, organization: Organization | None) -> SigningKey:
    fingerprint, subject = key.certificate.fingerprint(SHA256()).hex(), key.certificate.subject.rfc4514_string()
    return SigningKey.objects.create(
        organization=organization, fingerprint=fingerprint, subject=subject, packed=_packed(key)
    )


def installation_key() -> Key:
    """Made on first use, and anew as it nears expiry or if the secret key is changed. Earlier letters still verify."""
    if row := SigningKey.objects.filter(organization=None).first():
        with suppress(InputError):
            key, now = _opened(row), timezone.now()
            if not (why_it_may_not_sign(key, now) or why_it_may_not_sign(key, now + NOTICE)):
                return key
    key = new_key("Plumbline demo" if settings.DEMO else "Plumbline installation")
    _store(key, None)
    return key


def own_key(organization: Organization) -> SigningKey | None:
    return organization.keys.exclude(packed="").first()


def expiry_of(row: SigningKey) -> datetime | None:
    with suppress(InputError):
        return _opened(row).certificate.not_valid_after_utc
    return None


def _require_valid(key: Key, remedy: str = "") -> Key:
    if why := why_it_may_not_sign(key, timezone.now()):
        raise Refused(f"{why} {remedy}".strip())
    return key


def key_of(organization: Organization) -> Key:
    if not (row := own_key(organization)):
        return installation_key()
    try:
        return _require_valid(_opened(row), "The administrator must upload another key, or retire this one.")
    except InputError as error:
        raise Refused(
            "The secret key has been changed, so the administrator must upload the signing key again."
        ) from error


@transaction.atomic
def set_key(user: User, organization: Organization, content: bytes, password: str = "") -> None:
    """With no content, go back to the installation's key."""
    key = _require_valid(unpacked(content, password.encode())) if content else None
    organization.keys.update(packed="")
    row = key and _store(key, organization)
    log(
        organization,
        user,
        f"Set its signing key: {row.subject}, {row.fingerprint}" if row else "Retired its signing key",
    )


def lock_anew(old_secret: str) -> None:
    """After a restore into an installation with another secret key."""
    for row in SigningKey.objects.exclude(packed=""):
        with suppress(InputError):
            SigningKey.objects.filter(pk=row.pk).update(packed=_packed(_opened(row, old_secret)))
