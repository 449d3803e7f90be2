"""What the demo does once it is being served: its booklets go for review, and the tug gets her letter.

Each step is chosen from what is stored, so a restart goes on where it stopped, and a visitor's own work is left alone.
"""

import logging
from threading import Event
from uuid import NAMESPACE_URL, uuid5

from django.db import Error, connection
from django.db.models import QuerySet

from stability.web.accounts.models import Role, User
from stability.web.audit.digests import digest_of
from stability.web.calculations.models import Booklet, Job
from stability.web.calculations.services import OPEN, take_back
from stability.web.demo.fleet import BARGE, EXCURSION_BOAT, TUG
from stability.web.errors import Refused
from stability.web.letters.formulas import confirm
from stability.web.letters.services import authority_of, draft_of, issue_letter
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import Frozen
from stability.web.reviews.models import State, Submission
from stability.web.reviews.submitting import submit

# In the order in which they are worked. Their fixed ids tell them from a visitor's, and from an earlier demo's.
JOBS = {
    (name, kind): uuid5(NAMESPACE_URL, f"plumbline:demo:{name}:{kind}")
    for name, kind in (
        (EXCURSION_BOAT, Job.Kind.CRITERIA),
        (BARGE, Job.Kind.BOOKLET),
        (TUG, Job.Kind.BOOKLET),
        (EXCURSION_BOAT, Job.Kind.LIMITS),
        (BARGE, Job.Kind.CRITERIA),
        (BARGE, Job.Kind.LIMITS),
        (TUG, Job.Kind.CRITERIA),
        (TUG, Job.Kind.LIMITS),
    )
}

logger = logging.getLogger(__name__)


def own_jobs() -> QuerySet[Job]:
    return Job.objects.filter(pk__in=JOBS.values()).defer("result").order_by("requested")


def _due(name: str) -> Booklet | None:
    """Her booklet, if it has a step still to take."""
    booklet = Booklet.objects.filter(job=JOBS[name, Job.Kind.BOOKLET]).defer("results").first()
    if not booklet:
        return None
    vessel = booklet.revision.vessel
    if vessel.archived or vessel.current().fingerprint != booklet.revision.fingerprint:
        return None
    sent = vessel.submissions.all()
    unlettered = sent.filter(booklet=booklet, state__in=[State.OPEN, State.APPROVED], letters=None, revocation=None)
    return booklet if not sent.exists() or (name == TUG and sent.count() == unlettered.count() == 1) else None


def still_to_make() -> list[str]:
    waiting = set(own_jobs().filter(state__in=OPEN).values_list("pk", flat=True))
    booklets = [name for name in (BARGE, TUG) if JOBS[name, Job.Kind.BOOKLET] in waiting or _due(name)]
    making = [f"{name}’s booklet" + (" and letter" if name == TUG else "") for name in booklets]
    results = any(job_id in waiting for (_, kind), job_id in JOBS.items() if kind != Job.Kind.BOOKLET)
    return making + ["criteria and limits"] * results


def _account(role: Role) -> User:
    return User.objects.get(is_demo=True, username=role)


def _issue(sent: Submission) -> None:
    if sent.state == State.OPEN:
        approve(_account(Role.REVIEWER), sent)
        sent.refresh_from_db()
    issuer, draft = _account(Role.ISSUER), draft_of(sent)
    confirm(issuer, authority_of(sent), draft["terms"]["unverified"], draft["terms"]["unverified"])
    issue_letter(issuer, sent, digest_of(draft))


def advance() -> None:
    for name in (BARGE, TUG):
        if booklet := _due(name):
            authority = _account(Role.REVIEWER).memberships.filter(organization__is_authority=True)[0].organization
            sent = booklet.revision.vessel.submissions.first() or submit(
                _account(Role.ENGINEER), Frozen.of_booklet(booklet), authority, "For approval, please."
            )
            if name == TUG:
                _issue(sent)


def finish_behind(stopping: Event) -> None:
    """Beside the workers, which run the jobs."""
    while not stopping.wait(0.5):
        try:
            advance()
            if not still_to_make():
                break
        except (Error, Refused) as error:
            logger.warning("The demo could not take its next step, and will try again: %s", error)
            connection.close()
            stopping.wait(10)
    connection.close()


def finish_now() -> None:
    """Where there is no worker."""
    from stability.web.calculations.running import run_job

    take_back(own_jobs())
    for job in own_jobs().filter(state=Job.State.WAITING):
        run_job(job.pk)
        job.refresh_from_db()
        if job.state != Job.State.DONE:
            raise Refused(f"The demo's {job.kind} could not be made. {job.message}")
    advance()
