"""Issuing a letter from an approved booklet."""

from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from stability.documents.letter import letter_terms, render_letter
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.errors import Refused
from stability.web.letters.models import Letter
from stability.web.reviews.models import State, Submission
from stability.web.reviews.services import had_a_hand_in
from stability.web.vessels import files
from stability.web.vessels.services import lock


def draft_terms(user: User, submission: Submission) -> Data:
    """What the letter would say, if this user may issue it now."""
    require_role(user, submission.authority, Role.ISSUER)
    revision = submission.booklet.revision
    if submission.state != State.APPROVED:
        raise Refused("A letter is issued only on an approved booklet.")
    if not revision.is_current():
        raise Refused("The vessel has changed since this booklet was approved. It must be submitted again.")
    if had_a_hand_in(user, submission):
        raise Refused("You worked on this booklet, so someone else must issue its letter.")
    try:
        return letter_terms(revision.data, submission.booklet.results["check"])
    except InputError as error:
        raise Refused(str(error)) from error


def _what_comes_next(submission: Submission) -> tuple[int, Letter | None]:
    last = submission.authority.letters.aggregate(last=Max("number"))["last"] or 0
    return last + 1, Letter.objects.filter(submission__vessel=submission.vessel).first()


def issue_letter(user: User, submission: Submission) -> Letter:
    """Asking twice gives the same letter. Serials have no gaps: one is taken only as its letter is stored."""
    require_role(user, submission.authority, Role.ISSUER)
    while not (letter := Letter.objects.filter(submission=submission).first()):
        number, previous = _what_comes_next(submission)
        content = _content(user, submission, number, previous)
        # Rendering is slow, so it is done first and the locks are taken after. If another letter got in, start over.
        file = files.store(render_letter(content))
        with transaction.atomic():
            lock(submission.vessel)
            Organization.objects.select_for_update().get(pk=submission.authority_id)
            if _what_comes_next(submission) == (number, previous) and not (
                previous and previous.submission == submission
            ):
                draft_terms(user, submission)
                Letter.objects.create(
                    submission=submission,
                    authority=submission.authority,
                    number=number,
                    content=content,
                    file=file,
                    issued_by=user,
                )
    return letter


def _content(user: User, submission: Submission, number: int, previous: Letter | None) -> Data:
    revision, today = submission.booklet.revision, timezone.localdate()
    return {
        "terms": draft_terms(user, submission),
        "serial": f"{today.year}-{number:04d}",
        "date": today.isoformat(),
        "name": revision.data["name"],
        "official_number": revision.data["official_number"],
        "units": revision.data["units"],
        "revision": revision.number,
        "approved": timezone.localdate(submission.decided).isoformat(),
        "approval": submission.reference,
        "authority": submission.authority.name,
        "address": submission.authority.address,
        "issuer": str(user),
        "supersedes": previous and f"{previous.serial} of {previous.authority}",
        "sample": settings.DEMO,
    }
