"""What an upgrade does to booklets in force, and what bars a letter."""

import pytest

from stability.naval.rules import weather
from stability.web.calculations import pieces, running
from stability.web.calculations.models import Job
from stability.web.errors import Refused
from stability.web.letters import reworking
from stability.web.notices.models import Notice
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import Frozen
from stability.web.reviews.submitting import submit
from stability.web.vessels import files
from stability.web.vessels.services import revise
from tests.web.steps import issue


@pytest.fixture
def upgrade(monkeypatch):
    """To a release that may have a fiercer wind. Gives the step that the scheduler and a worker then take."""

    def work():
        reworking.start_reworkings()
        for job in Job.objects.filter(state="waiting"):
            running.run_job(job.pk)
        reworking.finish_reworkings()

    def to(code, wind=0.055):
        for module in (pieces, reworking):
            monkeypatch.setattr(module, "code_hash", lambda: code)
        monkeypatch.setitem(weather.BASE_PRESSURES, "exposed", (wind, wind))
        return work

    return to


def told():
    return sorted(Notice.objects.filter(subject__contains="no longer passes").values_list("user__username", flat=True))


def test_the_firm_and_the_authority_are_told_once_and_the_letter_is_untouched(cast, letter, upgrade, as_user):
    before = files.read(letter.file), letter.content
    upgrade("second", wind=50)()
    upgrade("third", wind=50)()
    assert told() == ["administrator", "engineer", "issuer", "reviewer"]
    assert "170.170 (Weather criterion) fails" in Notice.objects.filter(user=cast.issuer).first().text
    letter.refresh_from_db()
    assert (files.read(letter.file), letter.content, letter.revoked) == (*before, None)
    vessel = letter.submission.vessel_id
    for user, path in [
        (cast.master, f"/vessels/{vessel}/"),
        (cast.master, f"/vessels/{vessel}/loading/"),
        (cast.reviewer, f"/reviews/{letter.submission_id}/"),
    ]:
        assert "no longer pass" in as_user(user).get(path).text


def test_nobody_is_told_where_all_still_pass_and_nothing_is_worked_without_an_upgrade(letter, upgrade):
    reworking.start_reworkings()
    assert not Job.objects.filter(kind="recheck-upgrade").exists()
    work = upgrade("second")
    work()
    work()
    assert (told(), [job.state for job in Job.objects.filter(kind="recheck-upgrade")]) == ([], ["done"])


def test_a_booklet_that_cannot_be_worked_again_has_not_been_shown_to_pass(letter, upgrade):
    upgrade("second")
    reworking.start_reworkings()
    Job.objects.filter(state="waiting").update(state="failed", message="It ran out of memory.")
    reworking.finish_reworkings()
    assert reworking.lapses_of(letter.submission)[0]["why"].endswith("It ran out of memory.")


@pytest.mark.parametrize(("wind", "is_issued"), [(0.055, True), (50, False)])
def test_a_letter_on_an_earlier_releases_approval_waits_for_it_to_be_worked_again(
    cast, approved, upgrade, wind, is_issued
):
    work = upgrade("second", wind)
    with pytest.raises(Refused, match="being worked again"):
        issue(cast, approved)
    work()
    if is_issued:
        assert issue(cast, approved).number == 1
    else:
        with pytest.raises(Refused, match="submitted again"):
            issue(cast, approved)


def test_no_letter_is_issued_while_a_rule_is_left_out_with_no_reason(cast, vessel, make_booklet):
    revise(cast.engineer, vessel, lambda data: data.update(criteria=["170.170"]), "A list")
    paper = Frozen.of_booklet(make_booklet(vessel))
    with pytest.raises(Refused, match="No letter can be issued"):
        submit(cast.engineer, paper, cast.authority)
    sent = submit(cast.engineer, paper, cast.authority, explanations={"letter": "For comment only."})
    approve(cast.reviewer, sent)
    with pytest.raises(Refused, match=r"leaves out 170\.173"):
        issue(cast, sent)
