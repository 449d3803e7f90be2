"""Starting jobs, and making sure that none waits or runs forever."""

import logging
import socket
from datetime import timedelta
from functools import partial
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.calculations.models import Job
from stability.web.celery import app
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import lock

TASK, HELP_TASK = "stability.run_job", "stability.help_with_job"
OPEN = [Job.State.WAITING, Job.State.RUNNING]
HEARTBEAT = timedelta(seconds=5)
SILENCE = timedelta(seconds=90)
TIME_LIMIT = timedelta(minutes=15)
WORKER_LOST = "The worker stopped before the job was done."

logger = logging.getLogger(__name__)


@transaction.atomic
def start_job(user: User, vessel: Vessel, kind: str) -> Job:
    """Asking again while it waits only rings the worker again."""
    require_role(user, vessel.organization, Role.ENGINEER)
    lock(vessel)
    revision = vessel.current()
    job = revision.jobs.filter(kind=kind, state__in=OPEN).first() or revision.jobs.create(kind=kind, requested_by=user)
    transaction.on_commit(partial(_send, job.pk))
    return job


def _send(job_id: UUID) -> None:
    try:
        app.send_task(TASK, [str(job_id)], retry_policy={"max_retries": 1})
    except Exception:
        logger.exception("Job %s could not be sent", job_id)
        fail(job_id, "The job queue cannot be reached. Ask the administrator to check it.")


def ask_for_help(job_id: UUID) -> None:
    """If the queue cannot be reached, the job only takes longer."""

    def ask() -> None:
        for _ in range(settings.JOB_HELPERS):
            app.send_task(HELP_TASK, [str(job_id)], retry=False)

    transaction.on_commit(ask, robust=True)


def cancel_job(user: User, job: Job) -> None:
    """Its workers stop after the task that each is on. What they finished is kept for the next run."""
    require_role(user, job.revision.vessel.organization, Role.ENGINEER)
    Job.objects.filter(pk=job.pk, state__in=OPEN).update(state=Job.State.CANCELED, message=f"Canceled by {user}.")


def fail(job_id: UUID | str, why: str) -> None:
    Job.objects.filter(pk=job_id, state__in=OPEN).update(state=Job.State.FAILED, message=why)


def worker_name(pid: int) -> str:
    return f"{socket.gethostname()}:{pid}"


def worker_lost(pid: int) -> None:
    for job_id in Job.objects.filter(state=Job.State.RUNNING, worker=worker_name(pid)).values_list("pk", flat=True):
        fail(job_id, WORKER_LOST)


def latest_job(vessel: Vessel, kind: str) -> Job | None:
    job = Job.objects.filter(revision__vessel=vessel, kind=kind).defer("result").first()
    if job and job.state == Job.State.RUNNING and job.heard_from and job.heard_from < timezone.now() - SILENCE:
        fail(job.pk, WORKER_LOST)
        job.refresh_from_db()
    return job


def resume_jobs() -> None:
    """As the server starts: send again whatever its last run left undone."""
    for leftover in settings.HOME.glob(f"{settings.EMBEDDED_BROKER.name}*"):
        leftover.unlink()
    if settings.CELERY_BROKER_URL.startswith("sqla"):
        # Made now, or the worker and the web server would race to create its tables.
        with app.connection_for_write() as connection:
            connection.SimpleQueue("celery").qsize()
    Job.objects.filter(state=Job.State.RUNNING).update(state=Job.State.WAITING, percent=0, message="")
    for job_id in Job.objects.filter(state=Job.State.WAITING).values_list("pk", flat=True):
        _send(job_id)
