"""What a vessel sails under: her letter, and the approved booklet or simplified test that goes with it."""

from dataclasses import dataclass
from datetime import date, datetime

from django.utils import timezone

from stability.documents.letter.proved import proved_from
from stability.formats.earlier_permits import permit_in_force
from stability.naval.permit.results import Permit
from stability.naval.simplified.limits import Proved
from stability.web.accounts.models import User
from stability.web.calculations.models import Booklet
from stability.web.letters.models import Letter
from stability.web.reviews.models import SETS_LIMITS, Revocation, State, Submission
from stability.web.vessels.access import STAFF
from stability.web.vessels.models import Vessel

CURRENT = "current"


def standing_from(revoked: datetime | None, expires: date | None, is_latest: bool = True) -> str:
    if revoked or not is_latest:
        return "revoked" if revoked else "superseded"
    return "expired" if expires and expires < timezone.localdate() else CURRENT


def letters_of(vessel: Vessel) -> list[Letter]:
    """Latest first, each with its `standing`. Revoking a letter does not bring back the one before it."""
    letters = list(Letter.objects.filter(submission__vessel=vessel).select_related("authority"))
    revocations = Revocation.objects.filter(submission__vessel=vessel).in_bulk()
    for place, letter in enumerate(letters):
        # A letter falls with the approval that it rests on.
        if not letter.revoked and (ended := revocations.get(letter.submission_id)):
            letter.revoked, letter.revoked_why = ended.when, ended.why
        letter.standing = standing_from(letter.revoked, letter.expires, place == 0)
    return letters


def letters_for(user: User, vessel: Vessel) -> list[Letter]:
    """A filed letter that was superseded may have been the wrong file, so only the office sees it."""
    is_staff = bool(user.roles_in(vessel.organization).intersection(STAFF))
    letters = letters_of(vessel)
    return [each for each in letters if is_staff or not each.is_filed or each == letters[0]]


def standing_of(letter: Letter) -> str:
    return next(each.standing for each in letters_of(letter.submission.vessel) if each == letter)


@dataclass(frozen=True)
class Standing:
    submission: Submission | None
    letter: Letter | None  # her latest, whether or not it is current
    revocation: Revocation | None = None  # of her latest approval, where she has no letter

    @property
    def booklet(self) -> Booklet | None:
        return self.submission.booklet if self.submission else None

    @property
    def permit(self) -> Permit | None:
        terms = self.letter.content["terms"] if self.letter else {}
        if not self.booklet or (self.letter and self.letter.is_filed and not terms):
            return None
        return permit_in_force(self.booklet.revision.data, self.booklet.results, terms)

    @property
    def proved(self) -> Proved | None:
        """By her simplified test, as her letter has tightened it."""
        if not (self.submission and self.submission.is_simplified_test) or self.submission.why_no_letter:
            return None
        source = self.letter.content["terms"] if self.letter else self.submission.numbers["simplified"]
        return proved_from(source["proved"])

    @property
    def route(self) -> str | None:
        """As her letter has it, which may be tighter than her description's."""
        terms = self.letter.content["terms"] if self.letter else {}
        return (terms.get("permit") or terms.get("proved") or {}).get("route")

    @property
    def in_words(self) -> list[str]:
        """What her letter adds that no calculation checks."""
        instructions = self.letter.content["terms"].get("instructions", ()) if self.letter else ()
        return [each["text"] for each in instructions if not each["heading"]]


def in_force(vessel: Vessel) -> Standing:
    """Documents belong to their revision, and no edit ends them. With no letter, her limits may be on a certificate."""
    if letter := next(iter(letters_of(vessel)), None):
        return Standing(letter.submission if letter.standing == CURRENT else None, letter)
    approved = vessel.submissions.filter(SETS_LIMITS, state=State.APPROVED).first()
    revocation = Revocation.objects.filter(submission=approved).first()
    return Standing(None if revocation else approved, None, revocation)
