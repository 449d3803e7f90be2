"""Every action, in every state, as every role. An action counts as done if it changed anything."""

from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from stability.documents import pdf
from stability.web.audit.digests import digest_of
from stability.web.audit.models import Event
from stability.web.calculations.models import Job
from stability.web.letters.models import Letter
from stability.web.letters.services import draft_of, revoke_letter
from stability.web.reviews.answering import approve, turn_down, withdraw
from stability.web.reviews.comments import add_comment, answer_comment
from stability.web.reviews.models import State, Submission
from tests.server import PASSWORD
from tests.web.steps import hire, issue, send_booklet, set_kg

AUTHORITY = {"recalculate": {"reviewer", "issuer"}, "reply": {"engineer"}}
ISSUING = {"edit letter": {"issuer"}, "issue": {"issuer"}}
AGAIN = {"submit": {"engineer"}}
ALLOWED = {
    "in-house": {name: {"checker"} for name in ("approve", "return", "comment", "recalculate")}
    | {"withdraw": {"engineer"}, "reply": {"engineer"}},
    "returned in-house": {"recalculate": {"checker"}, "reply": {"engineer"}} | AGAIN,
    "open": {name: {"reviewer"} for name in ("approve", "return", "disapprove", "comment")}
    | {"withdraw": {"engineer"}, "paper": {"engineer"}}
    | AUTHORITY,
    "edited while open": {name: {"reviewer"} for name in ("return", "disapprove", "comment")}
    | {"withdraw": {"engineer"}}
    | AUTHORITY,
    "returned": AUTHORITY | AGAIN,
    "disapproved": AUTHORITY | AGAIN,
    "withdrawn": AUTHORITY | AGAIN,
    "approved": AUTHORITY | ISSUING,
    "edited after approval": AUTHORITY,
    "issued": AUTHORITY | ISSUING | {"revoke": {"issuer"}},
    "revoked": AUTHORITY | ISSUING,
}


def bring_to(state, cast, sent):
    if "in-house" not in state:
        approve(cast.checker, sent)
    if state.startswith("returned") or state == "disapproved":
        turn_down(cast.checker if sent.is_in_house else cast.reviewer, sent, State(state.split()[0]), "No.")
    if state == "withdrawn":
        withdraw(cast.engineer, sent)
    if state in ("approved", "edited after approval", "issued", "revoked"):
        approve(cast.reviewer, sent)
    if state.startswith("edited"):
        set_kg(cast, sent.vessel, 3.1)
    if state in ("issued", "revoked"):
        letter = issue(cast, sent)
    if state == "revoked":
        revoke_letter(cast.issuer, letter, "Altered.")


def actions(cast, sent, comment, scan):
    here, letter = [sent.pk], Letter.objects.first()
    paper = {"state": "approved", "date": timezone.localdate(), "reference": "A", "signer": "B"}
    seen = digest_of(draft_of(sent)) if sent.decided else ""
    return {
        **{name: ("review", here, {"answer": name, "comment": "So."}) for name in ("approve", "return", "disapprove")},
        "comment": ("comment", here, {"new-id": uuid4(), "new-section": "General", "new-text": "So."}),
        "reply": ("reply", [sent.pk, comment.pk], {"answer": "Otherwise."}),
        "recalculate": ("recalculation", here, {}),
        "withdraw": ("withdraw", here, {}),
        "paper": ("paper-answer", here, paper | {"scan": SimpleUploadedFile("scan.pdf", scan)}),
        "submit": ("submit", [sent.vessel_id, sent.booklet_id], {"authority": cast.authority.pk}),
        "edit letter": ("edit-letter", here, {"draft": "1.9"}),
        "issue": ("issue-letter", here, {"password": PASSWORD, "seen": seen}),
        "revoke": ("revoke-letter", [letter.pk if letter else uuid4()], {"password": PASSWORD, "why": "So."}),
    }


def stored():
    return Event.objects.count(), Job.objects.count(), list(Submission.objects.values()), list(Letter.objects.values())


@pytest.mark.parametrize("state", ALLOWED)
def test_only_these_change_anything(cast, vessel, make_booklet, client, state):
    cast.office.checks, cast.checker = "Peer check", hire(cast.office, "checker", "reviewer")
    cast.office.save()
    sent = send_booklet(cast, make_booklet(vessel))
    answer_comment(cast.engineer, comment := add_comment(cast.checker, sent, uuid4(), "General", "Why?"), "Because.")
    bring_to(state, cast, sent)
    before, done, scan = stored(), {}, pdf.from_html("<p>Scan</p>")
    for who in ("stranger", "outsider", "recorder", "engineer", "master", "checker", "reviewer", "issuer"):
        client.logout() if who == "stranger" else client.force_login(getattr(cast, who))
        for name, (route, keys, given) in actions(cast, sent, comment, scan).items():
            with transaction.atomic():
                assert client.post(reverse(route, args=keys), given).status_code < 500
                if stored() != before:
                    done.setdefault(name, set()).add(who)
                transaction.set_rollback(True)
    assert done == ALLOWED[state]
