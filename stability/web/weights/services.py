from django.db import transaction
from django.urls import reverse

from stability.web.accounts.models import Role, User
from stability.web.audit.digests import seal_of
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.notices.services import notify
from stability.web.vessels.access import people_of, require_role_for
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import lock
from stability.web.weights.models import WeightChange
from stability.web.weights.reckoning import log_of

KEEPERS = (Role.ENGINEER, Role.MASTER, Role.OWNER)
DUE = {
    "survey": "a deadweight survey is due",
    "test": "a new inclining test is due",
    "look": "a logged change calls for a fresh look at its stability",
}


@transaction.atomic
def record_change(user: User, change: WeightChange) -> None:
    require_role_for(user, change.vessel, *KEEPERS)
    lock(change.vessel)
    if known := WeightChange.objects.filter(pk=change.pk).first():
        if seal_of(known) != seal_of(change):
            raise Refused("This form was already sent once, with other values. Send it again to log these too.")
        return
    change.author = user
    change.save(force_insert=True)
    done = change.get_action_display().lower() if change.weight else "logged"
    log(change.vessel, user, f"Weight log: {done} {change.what}", change)
    reckon(change.vessel)


@transaction.atomic
def strike_out(user: User, change: WeightChange, why: str) -> None:
    require_role_for(user, change.vessel, *KEEPERS)
    lock(change.vessel)
    if not why.strip():
        raise Refused("Say why it is struck out.")
    if WeightChange.objects.filter(pk=change.pk, struck="").update(struck=why):
        change.refresh_from_db()
        log(change.vessel, user, f"Weight log: struck out {change.what}: “{why}”", change)
        reckon(change.vessel)


def reckon_all() -> None:
    """After an upgrade, since a log that was kept before it may now call for more."""
    for vessel in Vessel.objects.filter(weight_changes__isnull=False).distinct():
        with transaction.atomic():
            lock(vessel)
            reckon(vessel)


def reckon(vessel: Vessel) -> None:
    """For services that hold the vessel's lock, when her log or her approved lightweight has changed."""
    is_kept = vessel.weight_changes.exists() or vessel.revisions.filter(data__basis__kind="history").exists()
    due = log_of(vessel).due if is_kept else ""
    if Vessel.objects.filter(pk=vessel.pk).exclude(due=due).update(due=due) and due:
        notify(people_of(vessel, *KEEPERS), f"{vessel.name}: {DUE[due]}", reverse("weights", args=[vessel.pk]))
