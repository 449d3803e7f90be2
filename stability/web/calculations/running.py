"""Doing a job's work, in the worker. It calculates outside any transaction, and is safe to deliver twice."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread
from uuid import UUID

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from stability.documents import pdf
from stability.documents.booklet import Imprint, booklet_results, render_booklet
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.errors import StabilityError
from stability.web.calculations.models import Booklet, Job
from stability.web.calculations.services import HEARTBEAT, TIME_LIMIT, fail, worker_name
from stability.web.vessels import files
from stability.web.vessels.ships import ship_of

logger = logging.getLogger(__name__)


def run_job(job_id: UUID | str) -> None:
    waiting = Job.objects.filter(pk=job_id, state=Job.State.WAITING)
    if not waiting.update(state=Job.State.RUNNING, worker=worker_name(os.getpid()), heard_from=timezone.now()):
        return
    running = Job.objects.filter(pk=job_id, state=Job.State.RUNNING)
    try:
        with _heartbeat(running):
            _work(Job.objects.get(pk=job_id), running)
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


def _work(job: Job, running: QuerySet[Job]) -> None:
    def progress(share: float, step: str) -> None:
        running.update(percent=round(100 * share), message=step)

    revision, ship = job.revision, ship_of(job.revision)
    done = {"state": Job.State.DONE, "percent": 100, "message": ""}
    if job.kind == Job.Kind.CRITERIA:
        running.update(result=as_data(ship, assess(ship, progress)), **done)
        return

    results = booklet_results(ship, lambda share, step: progress(share / 2, step))
    progress(0.5, "Laying out the pages")
    office = revision.vessel.organization.name
    imprint = Imprint(timezone.localdate(), office, str(revision.number), revision.fingerprint, settings.DEMO)
    pages = render_booklet(ship, results, imprint)
    progress(0.9, "Marking it as a draft")
    stored = {"pages": files.store(pages), "draft": files.store(pdf.as_draft(pages))}
    with transaction.atomic():
        if running.update(result=results["check"], **done):
            status, count = results["check"]["status"], pdf.page_count(pages)
            Booklet.objects.create(
                job=job, revision=revision, results=results, status=status, page_count=count, **stored
            )
