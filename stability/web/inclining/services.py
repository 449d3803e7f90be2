"""Recording a test. Each entry is folded into a new revision of the vessel, so no result can go stale unseen."""

from typing import Any
from uuid import UUID, uuid4

from django.db import transaction

from stability.formats.results import Data
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.errors import Refused
from stability.web.inclining.folding import Record, unfolded
from stability.web.inclining.models import Entry, IncliningTest
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.services import append_revision, lock, require_unchanged


def record_of(vessel: Vessel) -> Record:
    test = vessel.tests.order_by("started").last()
    return Record(test.entries.select_related("author") if test else [])


def import_test(revision: Revision) -> None:
    """Turn the test of an uploaded vessel file into entries, so that it can be continued and corrected."""
    if "test" in revision.data:
        test = IncliningTest.objects.create(vessel=revision.vessel)
        Entry.objects.bulk_create(
            Entry(id=key, test=test, position=position, step=step, value=value, author=revision.author)
            for position, (key, step, value) in enumerate(unfolded(revision.data["test"]))
        )


@transaction.atomic
def record(
    user: User,
    vessel: Vessel,
    entry_id: UUID,
    step: str,
    value: Any,
    *,
    typed: Data | None = None,
    replaces: Entry | None = None,
    reason: str = "",
) -> Entry:
    """Add an entry. With `replaces` it is a correction, and with no value besides it strikes that entry out."""
    require_role(user, vessel.organization, Role.RECORDER, Role.ENGINEER)
    lock(vessel)
    if known := Entry.objects.filter(pk=entry_id).first():
        if (known.test.vessel, known.step, known.value, known.replaces) != (vessel, step, value, replaces):
            raise Refused("This form was already sent once, with other values. Send it again to record these too.")
        return known
    if replaces:
        _check_replacement(record_of(vessel), replaces, value, reason)
    test = _test_of(vessel)
    entry = test.entries.create(
        id=entry_id,
        position=test.entries.count(),
        step=step,
        value=value,
        typed=typed or {},
        replaces=replaces,
        reason=reason,
        author=user,
    )
    _fold_in(user, vessel)
    return entry


@transaction.atomic
def record_all(user: User, vessel: Vessel, step: str, items: list[Data], seen: str) -> None:
    """Add a table's rows, all or none, unless the vessel has changed from the fingerprint that was `seen`."""
    require_role(user, vessel.organization, Role.RECORDER, Role.ENGINEER)
    lock(vessel)
    require_unchanged(vessel, seen)
    test, so_far = _test_of(vessel), record_of(vessel)
    Entry.objects.bulk_create(
        Entry(id=uuid4(), test=test, position=position, step=step, value=so_far.as_entry(step, item), author=user)
        for position, item in enumerate(items, len(so_far.entries))
    )
    _fold_in(user, vessel)


def _test_of(vessel: Vessel) -> IncliningTest:
    return vessel.tests.order_by("started").last() or IncliningTest.objects.create(vessel=vessel)


def _fold_in(user: User, vessel: Vessel) -> None:
    append_revision(user, vessel, lambda data: data.update(test=record_of(vessel).as_test()), "Inclining test")


def _check_replacement(record: Record, old: Entry, value: Any, reason: str) -> None:
    item = next((item for item in record.standing(old.step) if item.latest == old), None)
    if item is None:
        raise Refused("Someone has corrected or struck out this entry since you opened it. Look at it again.")
    if not reason.strip():
        raise Refused("Say why the entry is changed.")
    if value is not None:
        return
    moves = record.standing("moves")
    if old.step == "weights" and any(item.key in move.value.get("shift", {}) for move in moves):
        raise Refused("This weight has been moved, so it cannot be struck out. Correct it instead.")
    if old.step == "moves" and item is not moves[-1] and (item is moves[0] or item.value.get("shift")):
        raise Refused(
            "Later moves count on this one. Correct it instead; to leave it off the plot, clear its readings."
        )
