"""A new revision with the logged changes, and the job that says whether her approved limits still hold."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from uuid import uuid4

from django.db import transaction

from stability.formats.permits import permit_from
from stability.formats.results import Data
from stability.formats.validation import validated
from stability.naval.description.vessel import Vessel as Description
from stability.naval.holding import Holding, holding
from stability.naval.lightweight import lightweight_of
from stability.naval.measures import express
from stability.naval.reworked import is_inclining
from stability.naval.rules.outcome import Cause
from stability.naval.tasks import Runner
from stability.naval.weight_history import History
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.audit.digests import digest_of
from stability.web.audit.trail import log as audit
from stability.web.calculations.models import Job
from stability.web.calculations.services import queue_job
from stability.web.errors import Refused
from stability.web.inclining.choosing import begin
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.services import append_revision, lock, require_active
from stability.web.vessels.ships import ship_from, ship_of
from stability.web.weights import HOLDING
from stability.web.weights.reckoning import Log, is_of_tables, log_of

RunnerFor = Callable[[dict[str, str]], Runner]  # given the files of a revision
FIGURES = {"weight", "lcg", "tcg", "vcg", "tested", "surveyed"}


def _keeps_its_test(current: Description, history: History) -> bool:
    """A survey under way stays in use. The record that her approved figures came from does not."""
    test, start = current.test, history.start
    if not test:
        return True
    is_later = bool(test.date and (measured := start.surveyed or start.tested) and test.date > measured)
    if is_inclining(test):
        if is_later and not current.lightship:
            raise Refused("A later inclining test is in use. Have its results approved first, or abandon it.")
        return False
    was = current.basis.approved if current.basis and current.basis.kind == "history" else None
    return is_later or bool(was and was.model_dump(include=FIGURES) == start.model_dump(include=FIGURES))


def _with_profile(log: Log, data: Data) -> None:
    """Whatever a struck entry once put there is taken out again."""
    approved = log.approvals.booklets[-1].revision.data if log.approvals.booklets else {}
    openings = {each["name"]: each for each in data.get("openings", ())}
    for entry in (line.entry for line in log.lines if line.entry and line.entry.struck):
        drawn = [list(point) for point in entry.outline or ()]
        if drawn in data["profile"] and drawn not in approved.get("profile", ()):
            data["profile"].remove(drawn)
        if entry.opening and openings.get(name := entry.opening["name"], {}).get("at") == entry.opening["at"]:
            openings[name] = next((each for each in approved.get("openings", ()) if each["name"] == name), None)
    for entry in log.unapproved:
        if (drawn := [list(point) for point in entry.outline or ()]) and drawn not in data["profile"]:
            data["profile"].append(drawn)
        if entry.opening:
            openings[entry.opening["name"]] = (openings.get(entry.opening["name"]) or {}) | entry.opening
    if "openings" in data:  # or one opening would pass for the whole list
        data["openings"] = [each for each in openings.values() if each]


def _apply(log: Log, history: History, current: Description, data: Data) -> None:
    """The basis is written whole from the log, so doing this twice changes nothing more."""
    changes = [each.model_dump(mode="json") for each in history.to_apply]
    was = current.basis if current.basis and current.basis.kind == "history" else None
    data["basis"] = {"kind": "history", "approved": history.start.model_dump(mode="json"), "changes": changes}
    data["basis"]["acceptance"] = was.acceptance if was and was.approved == history.start else ""
    data["lightship"] = None
    if not _keeps_its_test(current, history):
        data["test"] = None
    if not is_of_tables(current):
        _with_profile(log, data)


@transaction.atomic
def make_working_copy(user: User, vessel: Vessel) -> Revision:
    require_role(user, vessel.organization, Role.ENGINEER)
    lock(vessel)
    require_active(vessel)
    log, current = log_of(vessel), vessel.current().description
    if not log.history:
        raise Refused("The vessel has no approved lightship to rework.")
    revision = append_revision(user, vessel, partial(_apply, log, log.history, current), "The logged changes")
    if not revision.description.test:
        lightweight_of(ship_of(revision))  # a fault in the changes undoes all of this
    if current.test and not revision.description.test:
        vessel.tests.update(in_use=False)
        audit(vessel, user, f"{begin(vessel, uuid4())} started, for a deadweight survey")
    queue_job(user, revision, HOLDING)
    return revision


def rests_on(log: Log) -> str:
    """A verdict is out of date once this has changed."""
    entries = [(line.entry.pk, line.entry.struck) for line in log.lines if line.entry]
    return digest_of(entries, log.booklet and log.booklet.pk, log.history and log.history.start.model_dump(mode="json"))


def _left_out(log: Log, history: History, copy: Description) -> list[Cause]:
    _apply(log, history, copy, data := copy.as_data())
    causes = ["The log has changed since this working copy was made."] * (validated(data) != copy)
    if history.baseline.must_incline:
        causes.append("The vessel must be inclined.")
    for entry in log.unapproved:
        if is_of_tables(copy):
            causes.append(f"“{entry.what}” needs new tables of wind areas or downflooding angles for the hull.")
        elif entry.opening and copy.openings is None:
            causes.append(f"“{entry.what}” changes an opening, but the vessel's openings have not been listed.")
    return [Cause(each, "basis") for each in causes]


def _verdict(log: Log, revision: Revision, run_for: RunnerFor) -> Holding:
    stored = log.booklet.numbers.get("permit") if log.booklet else None
    if not (log.history and log.booklet and stored):
        return Holding("incomplete", lacks=("The vessel has no approved booklet in force with limits to judge.",))
    permit, approved, copy = permit_from(stored), log.booklet.revision, revision.description
    if permit.sheet and permit.sheet.tcg_factor:
        return Holding("incomplete", lacks=("The approved limits were worked by an earlier release.",))
    ship = ship_of(revision)
    light = lightweight_of(ship)
    changed = {"lightship": express(light.lightship, ship.units), "basis": None, "test": None}
    changed |= {key: revision.data.get(key) for key in ("profile", "openings")}
    as_changed = ship_from(validated(approved.description.as_data() | changed), approved.files)
    return holding(as_changed, permit, [*light.gaps, *_left_out(log, log.history, copy)], run_for(approved.files))


def judge_approved_limits(job: Job, run_for: RunnerFor) -> Data:
    log = log_of(job.revision.vessel)
    return asdict(_verdict(log, job.revision, run_for)) | {"rests_on": rests_on(log)}
