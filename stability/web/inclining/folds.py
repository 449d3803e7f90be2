"""The vessel as each of her tests would describe her. The one in use is folded into a new revision at every entry."""

from copy import copy

from stability.formats.results import Data
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.models import User
from stability.web.inclining.folding import Folding
from stability.web.inclining.models import IncliningTest
from stability.web.inclining.record import Record
from stability.web.inclining.renamings import entries_of
from stability.web.vessels.models import Revision
from stability.web.vessels.services import append_revision, checked, fingerprint


def record_of(test: IncliningTest | None) -> Record:
    return Record(entries_of(test) if test else [])


def folded(current: Revision, folding: Folding) -> Data | None:
    data, hashes = current.description.as_data(), folding.record.files | current.files
    return folding.settled(lambda test: checked(data | {"test": test}, hashes)) if folding.record.entries else None


def revision_with(test: IncliningTest) -> Revision:
    """Her current revision. For a test that is not in use, it is a copy that is never saved."""
    current = test.vessel.current()
    if test.in_use:
        return current
    record, shown = record_of(test), copy(current)
    data = current.description.as_data() | {"test": folded(current, Folding(record))}
    shown.description, shown.files = checked(data, record.files | current.files)
    shown.data = shown.description.as_data()
    shown.fingerprint = fingerprint([shown.data, shown.files])
    return shown


def fold_in(user: User, test: IncliningTest, note: str = "") -> Folding:
    """For services that hold the vessel's lock."""
    current, folding = test.vessel.current(), Folding(record_of(test))
    value = folded(current, folding)
    if test.in_use:
        note = note or ("Simplified test" if takes_simplified_test(current.description) else "Inclining test")
        append_revision(
            user, test.vessel, lambda data: data.update(test=value), note, folding.record.files | current.files
        )
    return folding
