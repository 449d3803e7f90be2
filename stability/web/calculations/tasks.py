from stability.web.calculations import running
from stability.web.calculations.services import TASK
from stability.web.celery import app


@app.task(name=TASK)
def run_job(job_id: str) -> None:
    running.run_job(job_id)
