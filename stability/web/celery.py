import logging
import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "stability.web.settings")
app = Celery("stability", include=["stability.web.calculations.tasks", "stability.web.notices.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")

# Mail has a queue of its own, so that it never waits behind a calculation.
CALCULATIONS, MAIL = "celery", "mail"

logger = logging.getLogger(__name__)


def ring(task: str, queue: str, *arguments: str) -> bool:
    """The broker is only a doorbell. What is to be done is in a row, and the scheduler rings again for it."""
    try:
        app.send_task(task, list(arguments), queue=queue, retry_policy={"max_retries": 1})
    except Exception as error:
        logger.warning("The queue cannot be reached: %s", error)
        return False
    return True
