"""A vessel's tests: starting one, abandoning one, and choosing the one that gives her lightship."""

from uuid import UUID, uuid4, uuid5

from django.db import transaction

from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.inclining.folds import fold_in
from stability.web.inclining.models import IncliningTest
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import append_revision, lock


def latest_test(vessel: Vessel) -> IncliningTest:
    """Her first has an id before it is saved, so that pages can link to it."""
    return vessel.tests.last() or IncliningTest(id=uuid5(vessel.pk, "first"), vessel=vessel, in_use=True)


def begin(vessel: Vessel, test_id: UUID) -> IncliningTest:
    """For services that hold the vessel's lock. A new test is used at once only where that displaces no record."""
    if known := vessel.tests.filter(pk=test_id).first():
        return known
    vessel.tests.filter(in_use=True, entries=None).update(in_use=False)
    return vessel.tests.create(id=test_id, in_use=not vessel.tests.filter(in_use=True).exists())


def locked(user: User, test: IncliningTest, *roles: Role) -> IncliningTest:
    """Inside a transaction: the test as it now is, for a user who may change it."""
    require_role(user, test.vessel.organization, *roles)
    lock(test.vessel)
    return begin(test.vessel, test.pk)


@transaction.atomic
def start_test(user: User, vessel: Vessel) -> IncliningTest:
    latest = locked(user, latest_test(vessel), Role.ENGINEER)
    if not (latest.entries.exists() or latest.abandoned):
        return latest
    test = begin(vessel, uuid4())
    log(vessel, user, f"{test} started")
    return test


@transaction.atomic
def abandon(user: User, test: IncliningTest, reason: str) -> None:
    test = locked(user, test, Role.ENGINEER)
    if not (reason := reason.strip()[:300]):
        raise Refused("Say why the test is abandoned.")
    if test.in_use:
        append_revision(user, test.vessel, lambda data: data.update(test=None), f"{test} abandoned")
    test.in_use, test.abandoned = False, reason
    test.save()
    log(test.vessel, user, f"{test} abandoned: {reason}")


@transaction.atomic
def use(user: User, test: IncliningTest) -> None:
    test = locked(user, test, Role.ENGINEER)
    test.vessel.tests.update(in_use=False)
    test.in_use, test.abandoned = True, ""
    test.save()
    log(test.vessel, user, f"{test} put in use")
    fold_in(user, test, f"{test} put in use")
