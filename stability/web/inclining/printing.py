"""The working copies of a test's papers."""

from collections.abc import Callable

from stability.documents import pdf
from stability.documents.imprint import Imprint
from stability.documents.procedure import render_procedure, render_sheets
from stability.documents.report import lightweight_results, render_record, render_report
from stability.formats.results import Data
from stability.naval.ship import Ship
from stability.web.calculations.models import Job
from stability.web.calculations.papers import Paper, make, name_in
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.folds import revision_with
from stability.web.inclining.models import IncliningTest
from stability.web.vessels.imprints import working_copy
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of

MAKERS: dict[str, Callable[[Ship, Imprint], bytes]] = {
    "procedure": lambda ship, imprint: pdf.as_draft(render_procedure(ship, imprint.date, imprint.sample, imprint)),
    "sheets": lambda ship, imprint: render_sheets(ship, imprint.date, imprint.sample),
    "report": lambda ship, imprint: pdf.as_draft(
        render_report(ship, lightweight_results(ship), imprint.date, imprint.sample, imprint)
    ),
}


def paper_of(revision: Revision, name: str) -> Paper:
    imprint, title = working_copy(revision), f"{revision.vessel.name} test {name} working copy"
    return Paper(Job.Kind.TEST_PAPER, name, title, revision, imprint, lambda: MAKERS[name](ship_of(revision), imprint))


def report_of(test: IncliningTest) -> Paper:
    """Of any one of her tests, finished or not."""
    imprint = working_copy(revision := revision_with(test))

    def report() -> bytes:
        return pdf.as_draft(render_record(ship_of(revision), imprint.date, imprint.sample, test.abandoned, imprint))

    title = f"{test.vessel.name} {test} report"
    return Paper(Job.Kind.TEST_PAPER, str(test.pk), title, revision, (imprint, test.abandoned), report)


def print_paper(job: Job) -> Data:
    name, revision = name_in(job), job.revision
    if name in MAKERS:
        return make(job, paper_of(revision, name))
    latest = latest_test(revision.vessel)  # it has no row until something is entered in it
    return make(job, report_of(latest if str(latest.pk) == name else revision.vessel.tests.get(pk=name)))
