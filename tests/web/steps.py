"""Steps of a review that many tests take."""

from stability.web.accounts.models import User
from stability.web.accounts.services import grant
from stability.web.audit.digests import digest_of
from stability.web.letters.services import draft_of, issue_letter
from stability.web.reviews.freezing import Frozen
from stability.web.reviews.submitting import submit
from stability.web.vessels.services import revise
from tests.server import PASSWORD


def hire(organization, name, *roles):
    user = User(username=name, email=f"{name}@example.org")
    user.set_password(PASSWORD)
    grant(user, organization, roles)
    return user


def send_booklet(cast, booklet, **explanations):
    return submit(cast.engineer, Frozen.of_booklet(booklet), cast.authority, "", explanations)


def issue(cast, submission):
    return issue_letter(cast.issuer, submission, digest_of(draft_of(submission)))


def set_kg(cast, vessel, kg):
    revise(cast.engineer, vessel, lambda data: data["lightship"].update(vcg=kg), "KG")
