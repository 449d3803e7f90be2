"""A paper's address. A browser is shown its progress; a program, which expects the PDF, waits for it."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from threading import BoundedSemaphore
from time import monotonic, sleep

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from stability.formats.results import Data
from stability.web.accounts.access import signed_in
from stability.web.calculations.models import Job
from stability.web.calculations.papers import Paper, job_for, spend
from stability.web.errors import Refused
from stability.web.refusals import refusal
from stability.web.vessels import files
from stability.web.vessels.access import vessel_page

GLANCE, RETRY_AFTER = 0.2, 5  # seconds
UNCLAIMED = timedelta(seconds=10)  # an idle worker takes a job long before this
NO_WORKER = (
    "No worker seems to be running, so this paper cannot be made yet. Ask the administrator to start one. "
    "The paper will then be made without your asking again."
)

# Each waiting program holds one of the web process's threads, and most must stay free for pages and tablets.
_waiting_room = BoundedSemaphore(3)


def _followed(request: HttpRequest, paper: Paper) -> Job | None:
    """The page follows its own job, since the vessel changes at every entry of a test under way."""
    jobs = Job.objects.filter(revision__vessel=paper.revision.vessel_id, kind=paper.kind)
    with suppress(ValidationError):
        job = jobs.filter(pk=request.GET.get("job", ""), subject__startswith=f"{paper.name} ").first()
        return None if job and (job.result or {}).get("spent") else job
    return None


def _awaited(job: Job) -> Job:
    if job.is_open and _waiting_room.acquire(blocking=False):
        try:
            deadline = monotonic() + settings.PAPER_WAIT
            while job.is_open and monotonic() < deadline:
                sleep(GLANCE)
                job = get_object_or_404(Job, pk=job.pk)
        finally:
            _waiting_room.release()
    return job


def _standing(job: Job) -> str:
    if job.state == Job.State.RUNNING:
        return "The pages are being laid out."
    now = timezone.now()
    if Job.objects.filter(heard_from__gt=now - settings.JOB_SILENCE, state=Job.State.RUNNING).exists():
        return "The paper is waiting for a worker to finish another job."
    return NO_WORKER if now - job.requested > UNCLAIMED else "The paper is waiting for a worker."


def _page(request: HttpRequest, paper: Paper, job: Job) -> HttpResponse:
    context = {"job": job, "title": paper.title, "standing": job.is_open and _standing(job)}
    return vessel_page(request, "calculations/paper.html", paper.revision, "paper", **context)


def _answer(
    request: HttpRequest, paper: Paper, refused: Callable[[Data], HttpResponse] | None, may_remake: bool = True
) -> HttpResponseBase:
    followed = _followed(request, paper)
    job = followed or job_for(signed_in(request), paper)
    if "HX-Request" in request.headers:
        return _page(request, paper, job)
    if "text/html" not in request.headers.get("Accept", ""):
        job = _awaited(job)
    elif job.is_open or (not followed and (job.result or {}).get("boxes")):
        return _page(request, paper, job)
    if job.is_open:
        headers = {"Retry-After": str(RETRY_AFTER)}
        return HttpResponse(f"{_standing(job)}\n", "text/plain; charset=utf-8", 503, headers=headers)
    result = job.result or {}
    if "file" in result:
        try:
            return files.shown_as_pdf(files.read_named(result["file"], result["sha256"]), paper.title)
        except Refused:
            spend(job)
            if not may_remake:
                raise
            return _answer(request, paper, refused, may_remake=False)  # as after a backup is restored
    spend(job)
    if "refusal" not in result:
        return refusal(request, f"The paper was not made. {job.message}", 503)
    return refused(result) if refused else refusal(request, result["refusal"], 409)


def serve(
    request: HttpRequest, paper: Paper, refused: Callable[[Data], HttpResponse] | None = None
) -> HttpResponseBase:
    """`refused` is given the job's result where the paper cannot be made yet."""
    response = _answer(request, paper, refused)
    add_never_cache_headers(response)
    return response
