"""Doing a job's work, in the worker. It calculates outside any transaction, and is safe to deliver twice."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from threading import Event, Thread
from typing import Any
from uuid import UUID

from django.db import DatabaseError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from stability.documents import pdf
from stability.documents.booklet.pages import render_booklet
from stability.documents.booklet.results import booklet_results, criteria_and_limits
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.errors import StabilityError
from stability.naval.limits.tables import limits
from stability.web.calculations.imprints import imprint_of
from stability.web.calculations.models import Booklet, Job
from stability.web.calculations.pieces import SharedRunner
from stability.web.calculations.services import HEARTBEAT, TIME_LIMIT, ask_for_help, fail, worker_name
from stability.web.vessels import files
from stability.web.vessels.ships import ship_of

CALCULATIONS: dict[str, Callable[..., Any]] = {
    Job.Kind.CRITERIA: assess,
    Job.Kind.LIMITS: limits,
    Job.Kind.BOOKLET: criteria_and_limits,
}

logger = logging.getLogger(__name__)


class Stopped(Exception):
    """The job is no longer running: it was canceled, or is done."""


def run_job(job_id: UUID | str) -> None:
    waiting = Job.objects.filter(pk=job_id, state=Job.State.WAITING)
    if not waiting.update(state=Job.State.RUNNING, worker=worker_name(os.getpid()), heard_from=timezone.now()):
        return
    running = Job.objects.filter(pk=job_id, state=Job.State.RUNNING)
    try:
        with _heartbeat(running):
            _work(Job.objects.get(pk=job_id), running)
    except Stopped:
        return
    except StabilityError as error:
        fail(job_id, str(error))
    except Exception as error:
        logger.exception("Job %s failed", job_id)
        cause = error.strerror if isinstance(error, OSError) else type(error).__name__
        fail(job_id, f"It met an unexpected fault ({cause}). The server's log has the details.")


@contextmanager
def _heartbeat(running: QuerySet[Job]) -> Iterator[None]:
    finished, deadline = Event(), timezone.now() + TIME_LIMIT

    def beat() -> None:
        while not finished.wait(HEARTBEAT.total_seconds()):
            with suppress(DatabaseError):
                running.update(heard_from=timezone.now())
                if timezone.now() > deadline:
                    why = f"It ran past its limit of {TIME_LIMIT.seconds // 60} minutes."
                    running.update(state=Job.State.FAILED, message=why)
                    # Nothing gentler stops a calculation from another thread. The worker is started again.
                    os._exit(1)
            connection.close()

    Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()


def help_with(job_id: UUID | str) -> None:
    """Work on the tasks of another worker's job. That one finds any fault itself, and stores the result."""
    running = Job.objects.filter(pk=job_id, state=Job.State.RUNNING)

    def report(batch: int, share: float, step: str) -> None:
        if not running.exists():
            raise Stopped

    if job := running.first():
        with suppress(Stopped, StabilityError):
            ship, run = ship_of(job.revision), SharedRunner(job.revision.files, report)
            CALCULATIONS[job.kind](ship, run=run)


def _work(job: Job, running: QuerySet[Job]) -> None:
    def progress(share: float, step: str) -> None:
        if not running.update(percent=round(100 * share), message=step):
            raise Stopped

    def report(batch: int, share: float, step: str) -> None:
        progress((batch + share) / stages, step)
        ask_once()

    revision, ship, ask_once = job.revision, ship_of(job.revision), cache(partial(ask_for_help, job.pk))
    stages = 3 if job.kind == Job.Kind.BOOKLET else 1
    run, done = SharedRunner(revision.files, report), {"state": Job.State.DONE, "percent": 100}
    if job.kind != Job.Kind.BOOKLET:
        result = as_data(ship, CALCULATIONS[job.kind](ship, run=run))
        kept = f"{run.reused} of its {run.tasks} parts were unchanged, and were not worked again." * bool(run.reused)
        running.update(result=result, message=kept, **done)
        return

    results = booklet_results(ship, run)
    progress((stages - 1) / stages, "Laying out the pages")
    pages = render_booklet(ship, results, imprint_of(revision))
    progress(0.95, "Marking it as a draft")
    stored = {"pages": files.store(pages), "draft": files.store(pdf.as_draft(pages))}
    with transaction.atomic():
        if running.update(result=results["check"], message="", **done):
            status, count = results["check"]["status"], pdf.page_count(pages)
            Booklet.objects.create(
                job=job, revision=revision, results=results, status=status, page_count=count, **stored
            )
