"""Submitting a booklet, withdrawing it, and answering it."""

from django.db import transaction
from django.utils import timezone

from stability.documents import pdf
from stability.documents.filters import long_date
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.calculations.models import Booklet
from stability.web.errors import Refused
from stability.web.reviews.models import State, Submission
from stability.web.vessels import files
from stability.web.vessels.models import StoredFile
from stability.web.vessels.services import lock


@transaction.atomic
def submit(user: User, booklet: Booklet, authority: Organization, note: str = "") -> Submission:
    revision, vessel = booklet.revision, booklet.revision.vessel
    require_role(user, vessel.organization, Role.ENGINEER)
    lock(vessel)
    if not authority.is_authority or authority == vessel.organization:
        raise Refused("A booklet goes to another organization, which is a reviewing authority.")
    if not revision.is_current():
        raise Refused("The vessel has changed since this booklet was made. Generate it again.")
    if vessel.submissions.filter(state=State.OPEN).exists():
        raise Refused("A booklet of this vessel is already waiting for review. Withdraw it first.")
    if booklet.submissions.filter(state=State.APPROVED).exists():
        raise Refused("This booklet has already been approved.")
    if booklet.status != "pass" and not note.strip():
        raise Refused("Not every condition passes. Explain that to the reviewer, or change the conditions.")
    return vessel.submissions.create(
        vessel_name=revision.data["name"], booklet=booklet, authority=authority, note=note, submitted_by=user
    )


def had_a_hand_in(user: User, submission: Submission) -> bool:
    booklet = submission.booklet
    wrote = submission.vessel.revisions.filter(number__lte=booklet.revision.number, author=user).exists()
    return wrote or user in (submission.submitted_by, booklet.job.requested_by)


def withdraw(user: User, submission: Submission) -> None:
    require_role(user, submission.vessel.organization, Role.ENGINEER)
    _close(submission, State.WITHDRAWN, user)


def send_back(user: User, submission: Submission, comment: str) -> None:
    _require_reviewer(user, submission)
    if not comment.strip():
        raise Refused("Say what must change before you return it.")
    _close(submission, State.RETURNED, user, comment)


def approve(user: User, submission: Submission, comment: str = "") -> None:
    _require_reviewer(user, submission)
    booklet = submission.booklet
    detail = (
        f"{submission.authority} · {long_date(timezone.localdate())} · "
        f"Reference {submission.reference} · {booklet.page_count} pages"
    )
    stamped = files.store(pdf.marked(files.read(booklet.pages), "APPROVED", detail))
    _close(submission, State.APPROVED, user, comment, stamped)


def _require_reviewer(user: User, submission: Submission) -> None:
    require_role(user, submission.authority, Role.REVIEWER)
    if had_a_hand_in(user, submission):
        raise Refused("You worked on this booklet, so another reviewer must answer it.")


@transaction.atomic
def _close(
    submission: Submission, state: State, user: User, comment: str = "", stamped: StoredFile | None = None
) -> None:
    lock(submission.vessel)
    if state == State.APPROVED and not submission.booklet.revision.is_current():
        raise Refused("The vessel has changed since this was submitted, so it can only be returned.")
    still_open = Submission.objects.filter(pk=submission.pk, state=State.OPEN)
    if not still_open.update(state=state, decided_by=user, decided=timezone.now(), comment=comment, stamped=stamped):
        raise Refused("This submission has already been answered or withdrawn.")
    submission.refresh_from_db()
