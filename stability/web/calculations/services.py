"""Starting jobs, and making sure that none waits or runs forever."""

import socket
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.calculations.imprints import next_label
from stability.web.calculations.models import Job
from stability.web.celery import CALCULATIONS, ring
from stability.web.errors import Refused
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.services import lock

TASK, HELP_TASK = "stability.run_job", "stability.help_with_job"
OPEN = [Job.State.WAITING, Job.State.RUNNING]
MOST_ATTEMPTS = 3  # more, and a job that kills its worker would go on killing them
RING_AGAIN = timedelta(seconds=10)
WORKER_LOST = f"Its worker stopped before it was done, {MOST_ATTEMPTS} times."
# Kinds of job that the apps above this one bring. Each is given its job, and a maker of runners for a set of files.
OTHER_WORK: dict[str, Callable[..., dict[str, Any]]] = {}


@transaction.atomic
def start_job(user: User, vessel: Vessel, kind: str, label: str = "") -> Job:
    """A booklet with no `label` takes the next revision letter."""
    require_role(user, vessel.organization, Role.ENGINEER)
    lock(vessel)
    job = queue_job(user, vessel.current(), kind, label)
    if label and label != (under_way := job.label or next_label(vessel, kind)):
        raise Refused(f"The booklet is being generated as revision {under_way}. Cancel that, or wait for it.")
    return job


def queue_job(user: User, revision: Revision, kind: str, label: str = "", subject: str = "") -> Job:
    """For services that hold the vessel's lock. Asking again while it waits only rings the worker again."""
    waiting = revision.jobs.filter(kind=kind, subject=subject, state__in=OPEN).first()
    job = waiting or revision.jobs.create(kind=kind, label=label, subject=subject, requested_by=user)
    transaction.on_commit(partial(_send, job.pk))
    return job


def _send(job_id: UUID) -> bool:
    is_sent = ring(TASK, CALCULATIONS, str(job_id))
    news = {"sent": timezone.now(), "message": ""} if is_sent else {"message": "Waiting for the queue to come back"}
    Job.objects.filter(pk=job_id, state=Job.State.WAITING).update(**news)
    return is_sent


def ask_for_help(job_id: UUID) -> None:
    """If the queue cannot be reached, the job only takes longer."""
    transaction.on_commit(lambda: all(ring(HELP_TASK, CALCULATIONS, str(job_id)) for _ in range(settings.JOB_HELPERS)))


def cancel_job(user: User, job: Job) -> None:
    """Its workers stop after the task that each is on. What they finished is kept for the next run."""
    require_role(user, job.revision.vessel.organization, Role.ENGINEER)
    Job.objects.filter(pk=job.pk, state__in=OPEN).update(state=Job.State.CANCELED, message=f"Canceled by {user}.")


def worker_name(pid: int) -> str:
    return f"{socket.gethostname()}:{pid}"


def take_back(jobs: QuerySet[Job]) -> None:
    """Their workers are lost. What those had finished is kept, so the next attempt goes on from there."""
    running = jobs.filter(state=Job.State.RUNNING)
    running.filter(attempts__gte=MOST_ATTEMPTS).update(state=Job.State.FAILED, message=WORKER_LOST)
    running.update(state=Job.State.WAITING, percent=0, message="", sent=None)


def sweep_jobs() -> None:
    """Ring again for a job that waits, less often the longer it does: the broker may have lost it."""
    now = timezone.now()
    take_back(Job.objects.filter(heard_from__lt=now - settings.JOB_SILENCE))
    waiting = Job.objects.filter(state=Job.State.WAITING).order_by("requested")
    for job_id, requested, sent in waiting.values_list("pk", "requested", "sent"):
        if (not sent or now - sent > max(RING_AGAIN, (now - requested) / 4)) and not _send(job_id):
            return


def latest_job(vessel: Vessel, kind: str) -> Job | None:
    return Job.objects.filter(revision__vessel=vessel, kind=kind).defer("result").first()
