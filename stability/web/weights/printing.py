"""The weight and moment history, as a paper."""

from stability.documents import pdf
from stability.formats.results import Data
from stability.web.calculations.models import Job
from stability.web.calculations.papers import Paper, make
from stability.web.vessels.imprints import working_copy
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of
from stability.web.weights.reckoning import Log, log_of


def shown(log: Log) -> Data:
    return {"log": log, "totals": log.history and log.history.totals, "start": log.history and log.history.start}


def history_paper(revision: Revision) -> Paper:
    """The log and the approvals change with no new revision, so it rests on its own text."""
    vessel, imprint = revision.vessel, working_copy(revision)
    context = pdf.context_of(ship_of(revision), imprint.date, imprint.sample) | {"imprint": imprint}
    html = pdf.html_of("weights/printed.html", context | shown(log_of(vessel)))
    title = f"{vessel.name} weight and moment history"
    return Paper(Job.Kind.WEIGHT_HISTORY, "history", title, revision, html, lambda: pdf.from_html(html))


def print_history(job: Job) -> Data:
    return make(job, history_paper(job.revision))
