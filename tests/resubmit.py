"""Run as a program, on the release's backup: gives the submitted barge her type, and submits her again.

That release never asked for a type, and no letter is issued without one.
"""

import os

import django

from stability.web.environment import read_environment


def main():
    from stability.documents import pdf
    from stability.web.calculations import running
    from stability.web.calculations.models import Job
    from stability.web.letters import reworking
    from stability.web.reviews.answering import withdraw
    from stability.web.reviews.freezing import Frozen
    from stability.web.reviews.models import Submission
    from stability.web.reviews.submitting import submit
    from stability.web.vessels.services import revise

    sent = Submission.objects.get(vessel_name="Submitted barge")
    engineer = sent.submitted_by
    withdraw(engineer, sent)
    revision = revise(engineer, sent.vessel, lambda data: data.update(service={"type": "other"}), "Service")
    running.render_booklet = lambda *_: pdf.from_html("<h2>Lightweight</h2>")
    job = revision.jobs.create(kind=Job.Kind.BOOKLET, requested_by=engineer)
    running.run_job(job.pk)
    submit(engineer, Frozen.of_booklet(job.booklet), sent.authority)
    if os.environ.get("REWORK"):
        reworking.start_reworkings()
        for each in Job.objects.filter(state=Job.State.WAITING):
            running.run_job(each.pk)
        reworking.finish_reworkings()


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "stability.web.settings"
    read_environment()
    django.setup()
    main()
