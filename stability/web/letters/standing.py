"""What a vessel sails under: her letter, and the approved booklet that goes with it."""

from dataclasses import dataclass

from stability.formats.results import Data
from stability.web.calculations.models import Booklet
from stability.web.letters.models import Letter
from stability.web.reviews.models import State, Submission
from stability.web.vessels.models import Vessel


@dataclass(frozen=True)
class Standing:
    submission: Submission | None
    letter: Letter | None

    @property
    def booklet(self) -> Booklet | None:
        return self.submission.booklet if self.submission else None

    @property
    def operating(self) -> Data | None:
        return self.booklet.results.get("operating") if self.booklet else None


def in_force(vessel: Vessel) -> Standing:
    letter = Letter.objects.filter(submission__vessel=vessel).first()
    return Standing(letter.submission if letter else vessel.submissions.filter(state=State.APPROVED).first(), letter)
