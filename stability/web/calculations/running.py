"""Doing a job's work, in the worker. It calculates outside any transaction, and is safe to deliver twice."""

import logging
import os
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Any
from uuid import UUID

from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from stability.documents import pdf
from stability.documents.booklet.pages import render_booklet
from stability.documents.booklet.results import booklet_results, criteria_and_limits
from stability.documents.boxes import warning_of
from stability.documents.imprint import Imprint
from stability.documents.layout import uncollected
from stability.documents.plan_results import plan_results
from stability.documents.report import lightweight_results
from stability.formats.checking import check_of
from stability.formats.results import Data, as_data
from stability.naval.assessment import assess
from stability.naval.errors import StabilityError
from stability.naval.limits.tables import limits
from stability.naval.ship import Ship
from stability.naval.tasks import Runner
from stability.web.audit.trail import log
from stability.web.calculations.imprints import imprint_of, next_label
from stability.web.calculations.models import Booklet, Job
from stability.web.calculations.pieces import SharedRunner, afresh, code_hash
from stability.web.calculations.services import OTHER_WORK, ask_for_help, worker_name
from stability.web.calculations.watching import watched
from stability.web.refusals import explained
from stability.web.vessels import files
from stability.web.vessels.ships import ship_of

CALCULATIONS: dict[str, Callable[..., Any]] = {
    Job.Kind.CRITERIA: assess,
    Job.Kind.LIMITS: limits,
    Job.Kind.BOOKLET: criteria_and_limits,
    Job.Kind.RECHECK_UPGRADE: assess,
}
RECHECKS: dict[str, Callable[[Ship, Runner], Data]] = {
    Job.Kind.RECHECK_PROCEDURE: lambda ship, _: plan_results(ship),
    Job.Kind.RECHECK_TEST: lambda ship, _: lightweight_results(ship),
    Job.Kind.RECHECK_BOOKLET: criteria_and_limits,
}

logger = logging.getLogger(__name__)


class Stopped(Exception):
    """The job is no longer running: it was canceled, or is done."""


def run_job(job_id: UUID | str) -> None:
    job = Job.objects.filter(pk=job_id, state=Job.State.WAITING).first()
    if not job:
        return
    claim = {"worker": worker_name(os.getpid()), "heard_from": timezone.now(), "attempts": job.attempts + 1}
    if not Job.objects.filter(pk=job_id, state=Job.State.WAITING, attempts=job.attempts).update(
        state=Job.State.RUNNING, **claim
    ):
        return
    # If the job is taken back and given to another worker, this one's updates find nothing, and it stops.
    running = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, attempts=job.attempts + 1)
    started = time.monotonic()
    try:
        with watched(running):
            _work(job, running)
    except Stopped:
        return
    except (OperationalError, InterfaceError) as error:
        # It goes silent, and the scheduler takes it back.
        logger.warning("Job %s lost the database: %s", job_id, error)
        connection.close()
        return
    except Exception as error:
        running.update(state=Job.State.FAILED, message=_why(error))
    logger.info("job", extra={"job": str(job_id), "kind": job.kind, "seconds": round(time.monotonic() - started, 1)})


def _why(error: Exception) -> str:
    if found := explained(error):
        return found[0]
    if isinstance(error, MemoryError):
        return "It ran out of memory."
    logger.exception("A job failed")
    return f"It met an unexpected fault ({type(error).__name__}). The server's log has the details."


def help_with(job_id: UUID | str) -> None:
    """Work on the tasks of another worker's job. That one finds any fault itself, and stores the result."""
    running = Job.objects.filter(pk=job_id, state=Job.State.RUNNING)

    def report(batch: int, share: float, step: str) -> None:
        if not running.exists():
            raise Stopped

    if job := running.filter(kind__in=CALCULATIONS).first():
        with suppress(Stopped, StabilityError), watched(Job.objects.none()):
            ship, run = ship_of(job.revision), SharedRunner(job.revision.files, report)
            CALCULATIONS[job.kind](ship, run=run)


def _work(job: Job, running: QuerySet[Job]) -> None:
    def progress(share: float, step: str) -> None:
        if not running.update(percent=round(100 * share), message=step):
            raise Stopped

    def report(batch: int, share: float, step: str) -> None:
        # How many batches a proof takes is not known beforehand.
        progress(0.7 * (1 - 0.75 ** (batch + share)) if job.kind == Job.Kind.BOOKLET else share, step)
        ask_once()

    revision, ship, ask_once = job.revision, ship_of(job.revision), cache(partial(ask_for_help, job.pk))
    run, done = SharedRunner(revision.files, report), {"state": Job.State.DONE, "percent": 100}
    if job.kind in OTHER_WORK:
        running.update(result=OTHER_WORK[job.kind](job, lambda held: SharedRunner(held, report)), message="", **done)
        return
    if job.kind in RECHECKS:
        running.update(result=RECHECKS[job.kind](ship, partial(afresh, progress)), message="", **done)
        return
    if job.kind != Job.Kind.BOOKLET:
        is_check = job.kind == Job.Kind.CRITERIA
        result = check_of(ship, run) if is_check else as_data(ship, CALCULATIONS[job.kind](ship, run=run))
        kept = f"{run.reused} of its {run.tasks} parts were unchanged, and were not worked again." * bool(run.reused)
        running.update(result=result, message=kept, **done)
        return

    results = booklet_results(ship, run) | {"worked_with": code_hash()}
    progress(0.7, "Laying out the pages")
    imprint = imprint_of(revision, label=job.label or next_label(revision.vessel, "booklet"))
    with uncollected():  # the layout is tidied away once the booklet is stored
        _store_booklet(job, running, results, imprint, render_booklet(ship, results, imprint))


def _store_booklet(job: Job, running: QuerySet[Job], results: Data, imprint: Imprint, pages: bytes) -> None:
    revision, done = job.revision, {"state": Job.State.DONE, "percent": 100}
    stored = {"pages": files.store(pages), "draft": files.store(pdf.as_draft(pages))}
    printed = {"label": imprint.revision, "client": imprint.client, "job_number": imprint.job}
    boxes = warning_of(pages)
    with transaction.atomic():
        if running.update(result=results["check"], message=boxes, **done):
            status, count = results["check"]["status"], pdf.page_count(pages)
            booklet = Booklet.objects.create(
                job=job, revision=revision, results=results, status=status, page_count=count, **stored, **printed
            )
            log(revision.vessel, job.requested_by, f"Generated the booklet of revision {revision.number}", booklet)
