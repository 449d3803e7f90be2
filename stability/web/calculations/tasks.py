from stability.web.calculations import running
from stability.web.calculations.services import HELP_TASK, TASK
from stability.web.celery import app


@app.task(name=TASK)
def run_job(job_id: str) -> None:
    running.run_job(job_id)


@app.task(name=HELP_TASK)
def help_with_job(job_id: str) -> None:
    running.help_with(job_id)
