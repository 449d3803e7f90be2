"""A thread beside each job, which says that its worker is alive and holds it to its limits."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from threading import Event, Thread

import psutil
from django.conf import settings
from django.db import Error, connection
from django.db.models import QuerySet
from django.utils import timezone

from stability.web.calculations.models import Job

GLANCE = 0.25  # seconds

logger = logging.getLogger(__name__)


def _peak_megabytes() -> float:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def _excess(started: datetime) -> str:
    if timezone.now() - started > settings.JOB_TIME:
        return f"It ran past its limit of {settings.JOB_TIME / timedelta(minutes=1):g} minutes."
    return f"It needed more than its limit of {settings.JOB_MEGABYTES} MB." * (
        _peak_megabytes() > settings.JOB_MEGABYTES
    )


@contextmanager
def watched(running: QuerySet[Job]) -> Iterator[None]:
    finished, started = Event(), timezone.now()

    def update(**news: object) -> None:
        with suppress(Error):
            running.update(**news)
        connection.close()

    def watch() -> None:
        heard = started
        while not finished.wait(GLANCE):
            if why := _excess(started):
                update(state=Job.State.FAILED, message=why)
                logger.error("A job is stopped, with its worker. %s", why)
                # Nothing gentler stops a calculation from another thread. The worker is started again.
                os._exit(1)
            if timezone.now() - heard > settings.JOB_SILENCE / 6:
                update(heard_from=(heard := timezone.now()))

    Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
