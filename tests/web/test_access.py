"""Every route, as a stranger, an outsider and each role."""

from functools import partial
from uuid import uuid4

import pytest
from django.urls import URLResolver, get_resolver, reverse

from stability.web.inclining.services import record
from stability.web.letters.services import issue_letter

STAFF, ENGINEER = {"recorder", "engineer"}, {"engineer"}
ROLES = {"recorder", "engineer", "master", "reviewer", "issuer"}
PUBLIC = {"sign-in", "demo-sign-in", "setup", "session", "deck", "deck-worker", "deck-manifest", "certificate"}
FOR_TABLETS = {"deck-vessels", "deck-sync"}
# The outsider is also the administrator, which must open no vessel.
ALLOWED = {
    **dict.fromkeys(["fleet", "read-back", "password", "sign-out"], ROLES | {"outsider"}),
    **dict.fromkeys(["organizations", "organization", "revoke-role"], frozenset({"outsider"})),
    **dict.fromkeys(["new-vessel", "upload-vessel"], ENGINEER | {"outsider"}),
    **dict.fromkeys(["vessel", "loading"], STAFF | {"master"}),
    "bind-plan": ENGINEER,
    **dict.fromkeys(["hydrostatics", "conditions", "test", "test-step", "test-entry"], STAFF),
    **dict.fromkeys(
        ["lightweight", "rules", "flooding", "limits", "criteria", "booklets", "job", "booklet-pdf"], STAFF
    ),
    **dict.fromkeys(["edit", "new-condition", "condition", "remove-condition", "start-job", "submit"], ENGINEER),
    **dict.fromkeys(["revisions", "export"], STAFF),
    **dict.fromkeys(["hull", "import"], ENGINEER),
    **dict.fromkeys(["check-test", "load-queue", "test-plan", "test-paper", "attachment", "deck-sync"], STAFF),
    "deck-vessels": ROLES | {"outsider"},
    **dict.fromkeys(["start-test", "cancel-job", "standard-conditions"], ENGINEER),
    "withdraw": ENGINEER,
    "flooded-cases": STAFF,
    **dict.fromkeys(["review", "submission-pdf", "letter-pdf"], ROLES),
    "issue-letter": {"issuer"},
}
POSTED = {
    "sign-out",
    "revoke-role",
    "remove-condition",
    "start-job",
    "cancel-job",
    "standard-conditions",
    "withdraw",
    "bind-plan",
    "issue-letter",
    "start-test",
    "check-test",
    "deck-sync",
}


def routes(patterns, inherited=()):
    for pattern in patterns:
        names = (*inherited, *pattern.pattern.converters)
        yield from routes(pattern.url_patterns, names) if isinstance(pattern, URLResolver) else [(pattern.name, names)]


def test_every_route_lets_in_just_those_it_should(cast, vessel, approved, client):
    letter = issue_letter(cast.issuer, approved)
    values = {
        "vessel_id": vessel.pk,
        "organization_id": cast.office.pk,
        "submission_id": approved.pk,
        "letter_id": letter.pk,
        "booklet_id": approved.booklet_id,
        "job_id": approved.booklet.job_id,
        "entry_id": record(cast.recorder, vessel, uuid4(), "specific_gravity", 1.02).pk,
        "step": "specific_gravity",
        "section": "tanks",
        "kind": "criteria",
        "number": 1,
        "condition": 1,
        "rule": 1,
        "source": "hull",
        "what": "vessel",
        "ending": "zip",
        "paper": "report",
        "sha": vessel.current().files["hull.stl"],
    }
    # Starting another test goes last, since it closes the one that other routes name.
    for name, keys in sorted(routes(get_resolver().url_patterns), key=lambda route: route[0] == "start-test"):
        if name in PUBLIC:
            continue
        address = reverse(name, kwargs={key: values[key] for key in keys}) + "?kind=LENGTH"
        empty_queue = {"data": {"queue": 1, "entries": []}, "content_type": "application/json"}
        send = partial(client.post, **empty_queue) if name in POSTED else client.get
        client.logout()
        assert send(address).status_code == 401 if name in FOR_TABLETS else send(address).url.startswith("/sign-in/")
        for who in (*ROLES, "outsider"):
            client.force_login(getattr(cast, who))
            assert send(address).status_code in ((200, 302) if who in ALLOWED[name] else (403, 404)), (name, who)


@pytest.mark.parametrize("who", ["reviewer", "issuer", "outsider"])
def test_a_vessel_that_was_not_submitted_is_in_nobody_elses_list(cast, vessel, as_user, who):
    assert vessel.name not in as_user(getattr(cast, who)).get("/").text


def test_a_master_is_shown_no_unapproved_booklet(cast, submission, as_user):
    assert as_user(cast.master).get(reverse("submission-pdf", args=[submission.pk])).status_code == 404


def test_there_are_no_role_buttons_outside_the_demo(cast, client):
    assert "try a role" not in client.get("/", follow=True).text
    assert client.post(reverse("demo-sign-in"), {"role": "engineer"}).status_code == 404
