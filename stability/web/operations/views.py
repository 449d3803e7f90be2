"""Whether the installation is up, for a monitor; and its queues, for its administrator."""

import logging
from collections.abc import Callable
from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from stability.web.accounts.access import require_superuser
from stability.web.calculations.models import Job
from stability.web.calculations.services import OPEN, queue_job
from stability.web.celery import app
from stability.web.notices.models import Notice
from stability.web.operations.models import Pulse
from stability.web.vessels.files import require_sound_storage
from stability.web.vessels.services import lock

logger = logging.getLogger(__name__)


def _reach_broker() -> None:
    with app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)


def _works(name: str, probe: Callable[[], object]) -> bool:
    try:
        return probe() is not False
    except Exception as error:  # whatever the fault, the answer is no
        logger.warning("The %s is down: %s", name, error)
        return False


def _parts() -> dict[str, bool]:
    lately = Pulse.objects.filter(when__gt=timezone.now() - timedelta(minutes=1))
    probes = {
        "database": Pulse.objects.count,
        "storage": require_sound_storage,
        "queue": _reach_broker,
        "scheduler": lately.exists,
    }
    return {name: _works(name, probe) for name, probe in probes.items()}


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"alive": True})


@login_not_required
@never_cache
def ready(request: HttpRequest) -> JsonResponse:
    """Tablets sync and letters are issued without the queue, so it is ready without it."""
    parts = _parts()
    is_ready = parts["database"] and parts["storage"]
    return JsonResponse({"ready": is_ready, **parts}, status=200 if is_ready else 503)


def status(request: HttpRequest) -> HttpResponse:
    require_superuser(request)
    jobs = Job.objects.select_related("revision__vessel__organization", "requested_by").defer(
        "result", "revision__data"
    )
    context = {
        "parts": _parts(),
        "queues": Job.objects.filter(state__in=OPEN)
        .values("state")
        .annotate(count=Count("pk"), oldest=Min("requested"))
        .order_by("state"),
        "running": jobs.filter(state=Job.State.RUNNING)[:50],
        "failed": jobs.filter(state=Job.State.FAILED)[:50],
        "sends_mail": settings.SENDS_MAIL,
        "unsent": Notice.objects.filter(mail_due__isnull=False).count(),
        "bounced": Notice.objects.exclude(fault="")[:20],
    }
    return render(request, "operations/status.html", context)


@require_POST
@transaction.atomic
def run_again(request: HttpRequest, job_id: UUID) -> HttpResponse:
    require_superuser(request)
    job = get_object_or_404(Job, pk=job_id, state=Job.State.FAILED)
    lock(job.revision.vessel)
    queue_job(job.requested_by, job.revision, job.kind, subject=job.subject)
    return redirect("status")
