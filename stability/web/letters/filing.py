"""Filing an outside authority's own letter. It is the firm's record of another's document, and is never signed here."""

from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.db.models import Q

from stability.documents.letter.terms import letter_terms, permit_for_a_letter
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Role, User
from stability.web.errors import Refused
from stability.web.letters.models import Letter
from stability.web.letters.services import announce
from stability.web.letters.standing import letters_of
from stability.web.reviews.correspondence import file_stamped_copy, require_dated
from stability.web.reviews.models import State, Submission
from stability.web.vessels import files
from stability.web.vessels.services import lock


@dataclass(frozen=True)
class Filed:
    serial: str
    day: date
    signer: str
    letter: bytes
    expires: date | None = None
    stamped: bytes = b""
    reinstated: bool = False


def as_filed(letter: Letter) -> Data:
    """To start from, where a slip in the record is put right by filing the letter again."""
    content = letter.content
    return {"serial": content["serial"], "day": content["date"], "expires": letter.expires, "signer": content["issuer"]}


def require_filer(user: User, submission: Submission) -> None:
    require_role(user, submission.vessel.organization, Role.ENGINEER)
    if not submission.outside:
        raise Refused(f"{submission.authority} issues its letters on this installation.")
    if not submission.sets_limits or submission.state != State.APPROVED or hasattr(submission, "revocation"):
        raise Refused("A letter is filed with an approved booklet, calculations or simplified test. Record that first.")
    if submission.why_no_letter:
        raise Refused(submission.why_no_letter)


def has_limits(submission: Submission) -> bool:
    """An authority may approve what Plumbline permits nothing for. Its letter is then all that the master has."""
    if submission.is_simplified_test:
        return not submission.why_no_letter
    try:
        permit_for_a_letter(submission.revision.data, submission.numbers)
    except InputError:
        return False
    return True


def file_letter(user: User, submission: Submission, filed: Filed, edits: Data) -> Letter:
    """`edits` are its tighter limits, as an issuer's are."""
    require_filer(user, submission)
    require_dated(submission, filed.day, "The letter")
    if filed.expires and filed.expires < filed.day:
        raise Refused("The letter cannot expire before its own date.")
    vessel = submission.revision.data
    content = {key: vessel[key] for key in ("name", "official_number", "units")} | {
        "terms": letter_terms(vessel, submission.numbers, edits) if has_limits(submission) else {},
        "edits": edits,
        "serial": filed.serial,
        "date": filed.day.isoformat(),
        "expires": filed.expires.isoformat() if filed.expires else "",
        "issuer": filed.signer,
        "authority": submission.authority_name,
        "revision": submission.revision.number,
        "label": submission.revision_label,
    }
    file, stamped = files.store(filed.letter), filed.stamped and files.store(filed.stamped)
    with transaction.atomic():
        lock(submission.vessel)
        submission.refresh_from_db()
        require_filer(user, submission)
        revoked = submission.letters.filter(Q(file=file) | Q(content__serial=filed.serial), revoked__isnull=False)
        if revoked.exists() and not filed.reinstated:
            raise Refused("This letter is recorded as revoked. If it is in force again, check the box that says so.")
        if stamped:
            file_stamped_copy(user, submission, stamped)
        if last := next(iter(letters_of(submission.vessel)), None):
            if (last.content, last.file, last.revoked) == (content, file, None):
                return last
            _require_later(content, submission, last)
        letter = submission.letters.create(content=content, file=file, issued_by=user, expires=filed.expires)
        announce(user, letter, "filed", f"It supersedes letter {last.serial}." if last else "")
    return letter


def _require_later(content: Data, submission: Submission, last: Letter) -> None:
    """The last one filed is the one in force, so an old one must not be filed over it unawares."""
    is_older = content["date"] < last.content["date"] or submission.submitted < last.submission.submitted
    if is_older and last.serial != content["serial"] and not last.revoked:
        raise Refused(
            f"Letter {last.serial} is later than this one, and stays in force. File this among the other files."
        )
