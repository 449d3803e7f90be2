"""The round that finds whatever a fault has stranded. Any number of schedulers may run."""

import logging
from threading import Event

from django.contrib.sessions.models import Session
from django.db import Error, connection
from django.utils import timezone

from stability.web.calculations.papers import sweep_papers
from stability.web.calculations.services import sweep_jobs
from stability.web.celery import MAIL, ring
from stability.web.letters.reworking import finish_reworkings, start_reworkings
from stability.web.letters.signing import warn_of_expiry
from stability.web.notices.models import Notice
from stability.web.notices.services import TASK
from stability.web.operations.models import Pulse

ROUND = 3  # seconds

logger = logging.getLogger(__name__)


def make_round() -> None:
    now = timezone.now()
    start_reworkings()
    sweep_jobs()
    sweep_papers()
    finish_reworkings()
    warn_of_expiry()
    if Notice.objects.filter(mail_due__lte=now).exists():
        ring(TASK, MAIL)
    Session.objects.filter(expire_date__lt=now).delete()
    Pulse.objects.update_or_create(pk=1, defaults={"when": now})


def keep_watch(stopping: Event) -> None:
    while not stopping.is_set():
        try:
            make_round()
        except Error as error:
            logger.warning("The scheduler cannot reach the database: %s", error)
            connection.close()
        stopping.wait(ROUND)
