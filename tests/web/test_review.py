import pytest
from django.core.exceptions import PermissionDenied

from stability.web.accounts.services import grant
from stability.web.errors import Refused
from stability.web.reviews import services
from stability.web.vessels import files
from stability.web.vessels.services import revise
from tests.shapes import pdf_pages


def raise_her_kg(cast, vessel):
    revise(cast.engineer, vessel, lambda data: data["lightship"].update(vcg=5.1), "")


def test_approval_replaces_the_draft_mark_with_a_stamp(approved):
    [page] = pdf_pages(files.read(approved.stamped))
    assert "APPROVED Authority" in page
    assert "DRAFT" not in page


def test_nobody_answers_their_own_work(cast, submission):
    grant(cast.engineer, cast.authority, ["reviewer"])
    with pytest.raises(Refused, match="another reviewer"):
        services.approve(cast.engineer, submission)


@pytest.mark.parametrize("who", ["engineer", "issuer", "outsider"])
def test_only_the_authoritys_reviewer_answers(cast, submission, who):
    with pytest.raises(PermissionDenied):
        services.approve(getattr(cast, who), submission)


def test_a_return_needs_a_comment(cast, submission):
    with pytest.raises(Refused, match="Say what must change"):
        services.send_back(cast.reviewer, submission, " ")


def test_an_answer_stands(cast, approved):
    with pytest.raises(Refused, match="already been answered"):
        services.send_back(cast.reviewer, approved, "On second thought")


def test_one_review_is_open_at_a_time(cast, submission):
    with pytest.raises(Refused, match="already waiting"):
        services.submit(cast.engineer, submission.booklet, cast.authority)
    services.withdraw(cast.engineer, submission)
    assert services.submit(cast.engineer, submission.booklet, cast.authority).state == "open"


def test_an_edit_stops_both_submission_and_approval(cast, vessel, submission):
    raise_her_kg(cast, vessel)
    with pytest.raises(Refused, match="has changed"):
        services.approve(cast.reviewer, submission)
    with pytest.raises(Refused, match="has changed"):
        services.submit(cast.engineer, submission.booklet, cast.authority)


def test_a_failing_booklet_must_be_explained(cast, vessel, make_booklet):
    raise_her_kg(cast, vessel)
    with pytest.raises(Refused, match="Explain"):
        services.submit(cast.engineer, make_booklet(vessel), cast.authority)
