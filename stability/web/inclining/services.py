"""Recording a test. Each entry is folded into a new revision of the vessel, so no result can go stale unseen."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction

from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.errors import Refused
from stability.web.inclining.folding import Folding, as_entry, unfolded
from stability.web.inclining.models import Entry, IncliningTest
from stability.web.inclining.record import Record
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.services import append_revision, checked, lock, require_unchanged

RECORDERS = (Role.RECORDER, Role.ENGINEER)
AMENDING = "The witness has signed this record, so a change to it is an amendment. Say why it is made."


def current_test(vessel: Vessel) -> IncliningTest | None:
    return vessel.tests.order_by("started").last()


def record_of(vessel: Vessel) -> Record:
    test = current_test(vessel)
    return Record(test.entries.select_related("author") if test else [])


def open_test(vessel: Vessel) -> IncliningTest:
    """For services that hold the vessel's lock."""
    return current_test(vessel) or IncliningTest.objects.create(vessel=vessel)


@transaction.atomic
def start_test(user: User, vessel: Vessel) -> None:
    """Begin another test. The last one's entries stay, and so do the revisions that rest on it."""
    require_role(user, vessel.organization, Role.ENGINEER)
    lock(vessel)
    if record_of(vessel).entries:
        IncliningTest.objects.create(vessel=vessel)
        append_revision(user, vessel, lambda data: data.update(test=None), "Started another inclining test")


def import_test(revision: Revision) -> None:
    """Turn the test of an uploaded vessel file into entries, so that it can be continued and corrected."""
    if not (data := revision.data.get("test")):
        return
    if data.get("unsettled"):
        raise InputError.at(("test", "unsettled"), "settle these where the test was recorded, then export her again")
    test = IncliningTest.objects.create(vessel=revision.vessel)
    Entry.objects.bulk_create(
        Entry(id=key, test=test, position=position, step=step, value=value, typed=typed, author=revision.author)
        for position, (key, step, value, typed) in enumerate(unfolded(data))
    )
    test.entries.filter(position=0).update(files=revision.files)
    if data.get("signatures"):
        fold_in(revision.author, revision.vessel)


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
    files: Mapping[str, str] | None = None,
) -> Entry:
    """Add an office entry. With `replaces` it is a correction, and with no value besides it strikes that item out."""
    require_role(user, vessel.organization, *RECORDERS)
    lock(vessel)
    if known := Entry.objects.filter(pk=entry_id).first():
        if (known.test.vessel, known.step, _unstamped(known.value), known.replaces) != (
            (vessel, step, _unstamped(value), replaces)
        ):
            raise Refused("This form was already sent once, with other values. Send it again to record these too.")
        return known
    so_far = record_of(vessel)
    if replaces:
        _check_replacement(so_far, replaces, value, reason)
    entry = open_test(vessel).entries.create(
        id=entry_id,
        position=len(so_far.entries),
        step=step,
        value=value,
        typed=typed or {},
        replaces=replaces,
        reason=reason,
        files=dict(files or {}),
        author=user,
    )
    if not reason.strip():
        if so_far.is_signed:
            raise Refused(AMENDING)
        if any(name.rpartition("/")[2] not in ("by", "when") for name in record_of(vessel).patches[-1].overruled):
            raise Refused("This changes what was recorded. Say why.")
    fold_in(user, vessel, strictly=True)
    return entry


def _unstamped(value: Any) -> Any:
    return {key: _unstamped(each) for key, each in value.items() if key != "when"} if isinstance(value, dict) else value


@transaction.atomic
def record_all(user: User, vessel: Vessel, step: str, items: list[Data], seen: str) -> None:
    """Add a table's rows, all or none, unless the vessel has changed from the fingerprint that was `seen`."""
    require_role(user, vessel.organization, *RECORDERS)
    lock(vessel)
    require_unchanged(vessel, seen)
    test, so_far = open_test(vessel), record_of(vessel)
    if so_far.is_signed:
        raise Refused("The witness has signed this record. Amend it one entry at a time, each with its reason.")
    Entry.objects.bulk_create(
        Entry(id=uuid4(), test=test, position=position, step=step, value=as_entry(so_far, step, item), author=user)
        for position, item in enumerate(items, len(so_far.entries))
    )
    fold_in(user, vessel, strictly=True)


@transaction.atomic
def fold_again(user: User, vessel: Vessel) -> None:
    """What was held out may fit now, as when the mark or the tank that it names has been described."""
    require_role(user, vessel.organization, *RECORDERS)
    lock(vessel)
    if record_of(vessel).entries:
        fold_in(user, vessel)


def fold_in(user: User, vessel: Vessel, strictly: bool = False) -> None:
    """For services that hold the vessel's lock. `strictly`, what would be newly held out is refused instead."""
    current, folding = vessel.current(), Folding(record_of(vessel))
    data, hashes = current.description.as_data(), folding.record.files
    test = folding.settled(lambda test: checked(data | {"test": test}, hashes | current.files))
    known = data.get("test", {}).get("unsettled", ())
    if strictly and (problems := [problem for text, problem in folding.problems.items() if text not in known]):
        raise InputError(*problems)
    append_revision(user, vessel, lambda data: data.update(test=test), "Inclining test", hashes | current.files)


def _check_replacement(record: Record, old: Entry, value: Any, reason: str) -> None:
    item = record.item_of(old.pk)
    if item is None or item.is_struck or item.latest != old:
        raise Refused("Someone has corrected or struck out this entry since you opened it. Look at it again.")
    if not reason.strip():
        raise Refused("Say why the entry is changed.")
    if value is not None:
        return
    moves = record.standing("moves")
    if old.step == "weights" and any(item.key in move.fields.get("shift", {}) for move in moves):
        raise Refused("This weight has been moved, so it cannot be struck out. Correct it instead.")
    if old.step == "moves" and item is not moves[-1] and (item is moves[0] or item.fields.get("shift")):
        raise Refused("Later moves count on this one. Correct it instead; to leave it off the plot, exclude it.")
