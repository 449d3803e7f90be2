"""Serial numbers. Restored data knows nothing of later letters, so a person must say where the serials had got to."""

import re
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import Max

from stability.web.accounts.models import Organization, User
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.letters.models import LastSerial, Restoration

UNKNOWN_SINCE = (
    "Letters issued or revoked since the backup are unknown to this installation: the QR code of a later letter finds "
    "nothing, and a letter that has since been superseded or revoked shows as current."
)


def restore_mark() -> Path:
    """Made before a restore commits, when its table may not exist yet. One that is cut short thus holds letters too."""
    return Path(settings.HOME) / "restored"


def last_restoration() -> Restoration | None:
    if (mark := restore_mark()).exists():
        Restoration.objects.create()
        transaction.on_commit(lambda: mark.unlink(missing_ok=True))
    return Restoration.objects.order_by("pk").last()


def awaits_last_serial(authority: Organization) -> bool:
    """Even one added after the restore, which may have been added, and have issued letters, after the backup too."""
    restoration = last_restoration() if authority.is_authority else None
    return bool(restoration) and not authority.last_serials.filter(restoration=restoration).exists()


def require_last_serial(authority: Organization) -> None:
    if awaits_last_serial(authority):
        raise Refused(
            f"This installation was restored from a backup, so {authority} cannot issue a letter until its "
            "administrator states the last serial that it issued, under Organizations."
        )


def last_number(authority: Organization) -> int:
    stores = (authority.letters, authority.last_serials)
    return max(each.aggregate(last=Max("number"))["last"] or 0 for each in stores)


def number_in(serial: str) -> int:
    """The year is only a prefix: the numbers run on from one year to the next."""
    if not (found := re.fullmatch(r"(?:[0-9]{4}-)?([0-9]{1,6})", serial.strip())):
        raise Refused("Give the serial as it is on the letter, like 2026-0041, or 0 if no letter was ever issued.")
    return int(found[1])


@transaction.atomic
def state_last_serial(user: User, authority: Organization, serial: str) -> None:
    number = number_in(serial)
    Organization.objects.select_for_update(no_key=True).get(pk=authority.pk)  # as issuing a letter does
    if number < (stored := last_number(authority)):
        raise Refused(f"The serials of {authority} have already reached {stored:04d}, so the last cannot be lower.")
    row = LastSerial.objects.create(authority=authority, number=number, restoration=last_restoration())
    log(
        authority, user, f"Stated that its last serial issued is {number:04d}. The last on record was {stored:04d}", row
    )
