from stability.web.celery import app
from stability.web.notices.services import TASK, send_due


@app.task(name=TASK)
def send_mail() -> None:
    send_due()
