"""Papers that a job makes when they are asked for. Each is kept for a day, and can always be made again."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from stability.documents.boxes import warning_of
from stability.formats.results import Data
from stability.naval.errors import InputError, StabilityError
from stability.web.accounts.models import User
from stability.web.calculations.models import Job
from stability.web.calculations.pieces import code_hash
from stability.web.calculations.services import OPEN, queue_job
from stability.web.vessels import files
from stability.web.vessels.models import Revision
from stability.web.vessels.services import lock

FOLDER = "papers"  # in the storage. They are no records, so no backup holds them.
KEPT = timedelta(days=1)
NEWS = timedelta(minutes=1)  # after this a fault may have been put right, so the paper is tried again


@dataclass(frozen=True)
class Paper:
    kind: str  # of its job
    name: str  # which of that kind it is, in one word
    title: str
    revision: Revision
    rests_on: object  # all that it prints, besides the revision
    make: Callable[[], bytes]

    @property
    def subject(self) -> str:
        return f"{self.name} {sha256(f'{code_hash()} {self.rests_on!r}'.encode()).hexdigest()}"


def name_in(job: Job) -> str:
    return job.subject.partition(" ")[0]


def make(job: Job, paper: Paper) -> Data:
    """The job's result. A paper that cannot be made yet is an answer, and no failure of the job."""
    try:
        content = paper.make()
    except StabilityError as error:
        return {"refusal": str(error), "has_place": isinstance(error, InputError) and bool(error.problems[0].place)}
    stored = {"file": files.save_as(f"{FOLDER}/{job.pk}.pdf", content), "sha256": sha256(content).hexdigest()}
    return stored | {"subject": paper.subject, "boxes": warning_of(content)}


def _serves(job: Job) -> bool:
    result = job.result or {}
    # What it prints may have changed while the job waited.
    if job.state == Job.State.CANCELED or result.get("spent") or result.get("subject", job.subject) != job.subject:
        return False
    is_sound = "file" in result and not result["boxes"]
    return is_sound or timezone.now() - (job.heard_from or job.requested) < NEWS


def job_for(user: User, paper: Paper) -> Job:
    """The job that has made this very paper, or else one that will."""
    jobs = Job.objects.filter(revision=paper.revision.pk, kind=paper.kind, subject=(subject := paper.subject))
    if (last := jobs.first()) and (last.is_open or _serves(last)):
        return last
    with transaction.atomic():
        lock(paper.revision.vessel)
        return queue_job(user, paper.revision, paper.kind, subject=subject)


def spend(job: Job) -> None:
    """The next request starts afresh."""
    Job.objects.filter(pk=job.pk).update(result=(job.result or {}) | {"spent": True})


def sweep_papers() -> None:
    """Remove the old ones, and with them any file whose job has gone, as a deleted vessel's have."""
    jobs = Job.objects.exclude(subject="")
    if not jobs.filter(requested__lt=timezone.now() - KEPT).exclude(state__in=OPEN).delete()[0]:
        return
    with suppress(Exception):  # each kind of storage has errors of its own, and the next sweep tries again
        names = default_storage.listdir(FOLDER)[1]
        kept = tuple(str(pk) for pk in jobs.values_list("pk", flat=True))
        for name in names:
            if not name.startswith(kept):
                default_storage.delete(f"{FOLDER}/{name}")
