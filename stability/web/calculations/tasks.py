from typing import Any

from celery.signals import task_failure

from stability.web.calculations import running
from stability.web.calculations.services import TASK, WORKER_LOST, fail
from stability.web.celery import app


@app.task(name=TASK)
def run_job(job_id: str) -> None:
    running.run_job(job_id)


@task_failure.connect
def _when_the_process_dies(args: list[str], **_: Any) -> None:
    """`run_job` catches its own faults, so this is the worker's parent reporting a killed child."""
    fail(args[0], WORKER_LOST)
