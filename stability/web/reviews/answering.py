"""Passing a submission on, answering it, and withdrawing it."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from stability.documents import pdf
from stability.documents.filters import long_date
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.audit.trail import log
from stability.web.calculations.services import queue_job
from stability.web.errors import Refused
from stability.web.notices.services import notify
from stability.web.reviews import route, signals
from stability.web.reviews.freezing import is_current
from stability.web.reviews.models import Revocation, State, Submission
from stability.web.vessels import files
from stability.web.vessels.access import people_of
from stability.web.vessels.models import StoredFile
from stability.web.vessels.services import lock


def why_not_reviewer(user: User, submission: Submission) -> str:
    if user.pk in route.hands_in(submission):
        return "You worked on this, so another reviewer must answer it."
    if submission.decisions.filter(by=user).exists():
        return "You passed an earlier step of this, so another reviewer must take this one."
    return ""


def holder_of(submission: Submission) -> Organization:
    if not submission.holder:
        raise PermissionDenied(f"Only {submission.authority_name} answers this, and it has no account here.")
    return submission.holder


def require_reviewer(user: User, submission: Submission) -> None:
    require_role(user, holder_of(submission), Role.REVIEWER)
    if why := why_not_reviewer(user, submission):
        raise Refused(why)


def hold(submission: Submission, step: int | None = None) -> None:
    """Inside a transaction: lock it, and make sure that it is still open, at the step that was seen."""
    lock(submission.vessel)
    submission.refresh_from_db()
    if submission.state != State.OPEN or step not in (None, submission.step):
        raise Refused("This has already been answered or withdrawn.")


def _has_comments(submission: Submission) -> bool:
    return submission.comments.filter(in_house=submission.is_in_house).exists()


def require_current(submission: Submission) -> None:
    if not is_current(submission):
        raise Refused("The vessel has changed since this was submitted, so it cannot be approved.")


def stamp(submission: Submission, heading: str, *facts: str) -> StoredFile:
    detail = " · ".join(
        [submission.authority_name, *facts, f"{submission.page_count} page{'s' if submission.page_count > 1 else ''}"]
    )
    return files.store(pdf.marked(files.read(submission.pages), heading, detail))


def approve(user: User, submission: Submission, comment: str = "") -> None:
    """Take the step that `submission` was at when it was read. Only the last step stamps it."""
    require_reviewer(user, submission)
    step, commented = submission.step, _has_comments(submission)
    stamped, with_comments = None, commented or bool(comment.strip())
    if step + 1 == len(submission.route) and submission.state == State.OPEN:
        facts = long_date(timezone.localdate()), f"Reference {submission.reference}"
        # Stamping is slow, so it is done before the lock is taken.
        stamped = stamp(submission, "APPROVED" + (" WITH COMMENTS" if with_comments else ""), *facts)
    with transaction.atomic():
        hold(submission, step)
        require_current(submission)
        if commented != _has_comments(submission):
            raise Refused("Another reviewer has just added a comment. Read it, then answer.")
        if stamped:
            close(user, submission, State.APPROVED, comment, stamped=stamped, with_comments=with_comments)
            return
        passed = submission.step_name
        submission.decisions.create(step=step, text=comment, by=user)
        route.place(submission, step + 1)
        submission.save()
        log(submission.vessel, user, _said(f"Passed the {submission.title.lower()} at “{passed}”", comment), submission)
        route.hand_over(submission)
        now = f"with {submission.holder}" if submission.holder else "ready for you to send"
        route.tell([submission.submitted_by], submission, f"passed “{passed}”, and is {now}")


@transaction.atomic
def turn_down(user: User, submission: Submission, state: State, comment: str = "") -> None:
    """Return it for revision, or disapprove it."""
    require_reviewer(user, submission)
    hold(submission, submission.step)
    if state == State.DISAPPROVED and submission.is_in_house:
        raise Refused("Only the authority disapproves. Return it for revision instead.")
    if not comment.strip() and (state == State.DISAPPROVED or not _has_comments(submission)):
        raise Refused(
            "Say why it is disapproved." if state == State.DISAPPROVED else "Say what must change before you return it."
        )
    close(user, submission, state, comment)


@transaction.atomic
def withdraw(user: User, submission: Submission) -> None:
    require_role(user, submission.vessel.organization, Role.ENGINEER)
    hold(submission)
    close(user, submission, State.WITHDRAWN, "")


def require_revoker(user: User, submission: Submission) -> None:
    """The authority revokes, or the firm records that an outside one has."""
    if submission.authority:
        require_role(user, submission.authority, Role.ISSUER)
    else:
        require_role(user, submission.vessel.organization, Role.ENGINEER)


@transaction.atomic
def revoke_approval(user: User, submission: Submission, why: str) -> None:
    vessel = submission.vessel
    require_revoker(user, submission)
    lock(vessel)
    submission.refresh_from_db()
    if submission.state != State.APPROVED:
        raise Refused("This has not been approved.")
    revocation, is_new = Revocation.objects.get_or_create(submission=submission, defaults={"why": why, "by": user})
    if is_new:
        what = f"Approval of the {submission.title.lower()}, revision {submission.revision_label}, was revoked"
        log(vessel, user, _said(what, why), revocation)
        told = people_of(vessel, Role.ENGINEER, *((Role.MASTER, Role.OWNER) if submission.sets_limits else ()))
        subject = f"{submission.vessel_name}: approval of the {submission.title.lower()} is revoked"
        notify(told, subject, reverse("vessel", args=[vessel.pk]), why)


def _said(what: str, comment: str) -> str:
    return f"{what}: “{comment}”" if comment else what


def close(user: User, submission: Submission, state: State, comment: str, **fields: Any) -> None:
    for name, value in {
        "state": state,
        "comment": comment,
        "decided_by": user,
        "decided": timezone.now(),
        **fields,
    }.items():
        setattr(submission, name, value)
    submission.save()
    what = f"{submission.title} of revision {submission.revision_label}: {submission.outcome.lower()}"
    log(submission.vessel, user, _said(what, comment), submission)
    told = [*submission.vessel.organization.people(Role.ENGINEER).filter(pk__in=route.hands_in(submission))]
    if state == State.WITHDRAWN or submission.paper:
        told += route.reviewers_of(submission)
    route.tell((each for each in told if each != user), submission, submission.outcome.lower(), comment)
    if state == State.APPROVED and submission.sets_limits and submission.authority and not submission.why_no_letter:
        route.tell(submission.authority.people(Role.ISSUER), submission, "approved, and waiting for the letter")
    if state == State.APPROVED:
        signals.approved.send(Submission, vessel=submission.vessel)


@transaction.atomic
def recalculate(user: User, submission: Submission) -> None:
    require_role(user, holder_of(submission), Role.REVIEWER, Role.ISSUER)
    lock(submission.vessel)
    queue_job(user, submission.revision, f"recheck-{submission.kind}")
