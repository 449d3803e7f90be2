"""Every route, as a stranger, an outsider and each role. A route that is not listed here fails."""

from functools import partial
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from stability.web.accounts.models import Role
from stability.web.accounts.services import new_token
from stability.web.calculations.models import Job
from stability.web.inclining.choosing import latest_test
from stability.web.inclining.services import record
from stability.web.reviews.answering import approve
from stability.web.reviews.comments import add_comment
from stability.web.reviews.models import Submission
from stability.web.weights.models import WeightChange
from tests.web.steps import issue

ENGINEER, STAFF, AUTHORITY = {"engineer"}, {"recorder", "engineer"}, {"reviewer", "issuer"}
CLIENTS = {"master", "owner"}
CREW = STAFF | CLIENTS
# A master and an owner in the same firm, who are given another vessel.
NEIGHBORS = {"other_master", "other_owner"}
# The outsider holds every role elsewhere, and administers the installation. Neither must open a vessel.
EVERYONE = {*Role.values, "outsider", *NEIGHBORS}
PUBLIC = [
    "sign-in",
    "demo-sign-in",
    "setup",
    "session",
    "forgot",
    "reset-confirm",
    "invitation",
    "verify",
    "health",
    "ready",
    "deck",
    "deck-sign-in",
    "deck-worker",
    "deck-manifest",
    "certificate",
    "api:openapi-json",
    "api:api-root",
]
WHO_MAY = [
    (EVERYONE, "fleet read-back password sign-out notices account code set-up-codes revoke-token deck-vessels"),
    (EVERYONE, "deck-code manual"),
    (EVERYONE, "api:me api:list_vessels api:list_submissions reading-progress"),
    ({"outsider"}, "status run-job-again recover"),
    ({"outsider", "administrator"}, "organizations organization revoke-role"),
    (ENGINEER | {"outsider"}, "new-vessel upload-vessel"),
    (CREW, "vessel loading weights weights-pdf"),
    (ENGINEER | CLIENTS, "strike-weight"),
    (ENGINEER, "vessel-clients weights-copy"),
    ({"outsider", "administrator"}, "member-vessels"),
    (
        STAFF,
        "hydrostatics conditions test test-step test-entry lightweight rules flooding flooded-cases limits criteria",
    ),
    (STAFF, "booklets job booklet-pdf revisions export reviews timeline check-test load-queue test-plan test-paper"),
    (STAFF, "attachment deck-sync api:get_vessel api:download_vessel api:get_job api:get_result api:download_booklet"),
    (ENGINEER, "edit hull import new-condition condition remove-condition standard-conditions bind-plan start-test"),
    (STAFF, "settle-twins test-entries test-report test-sheet"),
    (ENGINEER, "arrange-condition try-condition remove-table"),
    (STAFF, "view-3d view-3d-attitude view-3d-shapes"),
    (ENGINEER, "decide-test"),
    (ENGINEER, "edit-drawing"),
    (ENGINEER, "manage-vessel archive-vessel unarchive-vessel delete-vessel copy-vessel restore-revision"),
    (ENGINEER, "field start-job cancel-job submit submit-paper withdraw reply paper-answer"),
    (ENGINEER, "api:upload_vessel api:revise_vessel api:start_job api:cancel_job"),
    (
        CREW | AUTHORITY,
        "review submission-pdf submission-page submission-vessel submission-scan letter-pdf recalculation",
    ),
    (CREW | AUTHORITY, "api:list_documents api:get_submission api:download_submission api:download_letter"),
    (CREW | AUTHORITY, "api:download_submitted_vessel"),
    (AUTHORITY, "certificate-text"),
    (ENGINEER, "record-sending reopen-review file-papers file-letter"),
    (STAFF, "package enclosure"),
    ({"issuer"}, "revoke-approval"),
    ({"reviewer"}, "comment"),
    ({"issuer"}, "issue-letter edit-letter draft-letter revoke-letter"),
]
ALLOWED = {name: who for who, names in WHO_MAY for name in names.split()}
FOR_PROGRAMS = ("deck-vessels", "deck-sync", "api:")


def routes(patterns=None, inherited=(), space=""):
    for pattern in patterns or get_resolver().url_patterns:
        names = (*inherited, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, names, f"{pattern.namespace}:" if pattern.namespace else space)
        else:
            yield f"{space}{pattern.name}", names


@pytest.fixture
def world(cast, vessel, submission):
    """One of everything, and the address of each route that leads to it."""
    return furnished(cast, vessel, submission)


def furnished(cast, vessel, submission):
    comment = add_comment(cast.reviewer, submission, uuid4(), "General", vessel.name)
    approve(cast.reviewer, submission, vessel.name)
    letter = issue(cast, submission)
    Submission.objects.update(scan=letter.file)
    change = WeightChange(
        uuid4(), vessel.pk, timezone.localdate(), vessel.name, "add", 1, [1, 0, 1], author=cast.master
    )
    change.save()
    values = {
        "vessel_id": vessel.pk,
        "organization_id": cast.office.pk,
        "submission_id": submission.pk,
        "member_id": cast.master.pk,
        "comment_id": comment.pk,
        "letter_id": letter.pk,
        "change_id": change.pk,
        "token_id": uuid4(),
        "booklet_id": submission.booklet_id,
        "job_id": submission.booklet.job_id,
        "entry_id": uuid4(),
        "enclosure_id": uuid4(),
        "test_id": latest_test(vessel).pk,
        "page": "guide",
        "step": "specific_gravity",
        "section": "tanks",
        "kind": "criteria",
        "key": "route",
        "number": 1,
        "condition": 1,
        "rule": 1,
        "source": "hull",
        "what": "vessel",
        "ending": "zip",
        "paper": "report",
        "sha": vessel.current().files["hull.stl"],
    }

    def address(name, keys):
        """Puts in place what only this route needs, so call it inside a transaction that is rolled back."""
        if name == "test-entry":
            record(cast.recorder, latest_test(vessel), values["entry_id"], "specific_gravity", 1.02)
        if name in ("package", "enclosure", "file-letter"):
            outside = [{"name": "Review", "in_house": False, "outside": {"name": vessel.name, "address": ""}}]
            Submission.objects.update(route=outside, authority=None, holder=None)
            submission.enclosures.create(
                id=values["enclosure_id"], is_received=False, position=0, name="a", file=letter.file
            )
        if name == "run-job-again":
            Job.objects.update(state="failed")
        own = {"paper": "test"} if name == "submit-paper" else {}
        return reverse(name, kwargs={key: (values | own)[key] for key in keys}) + "?kind=LENGTH"

    return SimpleNamespace(address=address, letter=letter)


def attempt(client, address, name, vessel, **options):
    """A GET, or else the POST that the route takes."""
    if (response := client.get(address, **options)).status_code != 405:
        return response
    post, revision = partial(client.post, address, **options), vessel.current()
    if name == "api:upload_vessel":
        return post({"files": SimpleUploadedFile("v.toml", b'name="V"\nunits="us"')})
    if name.startswith(FOR_PROGRAMS):
        body = {
            "queue": 1,
            "entries": [],
            "kind": "criteria",
            "key": "route",
            "fingerprint": revision.fingerprint,
            "description": revision.data,
        }
        return post(body, content_type="application/json")
    return post({"username": "master", "why": "A slip", "reason": "Wind"})


@pytest.mark.usefixtures("other_vessel")
def test_every_route_lets_in_just_those_it_should(cast, vessel, world, client):
    tokens = {who: {"Authorization": f"Bearer {new_token(getattr(cast, who), 'Test')}"} for who in EVERYONE}
    assert sorted({name for name, _ in routes()}) == sorted([*PUBLIC, *ALLOWED])
    for name, keys in (route for route in routes() if route[0] not in PUBLIC):
        for who in ("stranger", *EVERYONE):
            with transaction.atomic():
                # The API is tried with another's session open, which must count for nothing.
                by_token = name.startswith("api:")
                signed_in = cast.engineer if by_token else getattr(cast, who, None)
                client.force_login(signed_in) if signed_in else client.logout()
                response = attempt(
                    client, world.address(name, keys), name, vessel, headers=by_token and tokens.get(who)
                )
                transaction.set_rollback(True)
            if who == "stranger":
                assert (
                    response.status_code == 401
                    if name.startswith(FOR_PROGRAMS)
                    else response.url.startswith("/sign-in/")
                )
            else:
                assert response.status_code in ((200, 201, 202, 302) if who in ALLOWED[name] else (403, 404)), (
                    name,
                    who,
                )
            if who in NEIGHBORS:
                assert vessel.name.encode() not in response.getvalue(), (name, who)
                if {"vessel_id", "submission_id", "letter_id"}.intersection(keys):
                    assert response.status_code == 404, (name, who)
            assert "frame-ancestors 'none'" in response["Content-Security-Policy"]


def test_no_stored_file_has_an_address_of_its_own(cast, letter, as_user):
    name = letter.file.file.name
    assert {
        as_user(cast.engineer).get(f"{root}{name}").status_code
        for root in ("/", "/files/", "/media/", "/static/../files/")
    } == {404}


@pytest.mark.parametrize("who", ["reviewer", "issuer", "outsider", "administrator"])
def test_a_vessel_that_was_not_submitted_is_in_nobody_elses_list(cast, vessel, as_user, who):
    assert vessel.name not in as_user(getattr(cast, who)).get("/").text


def test_a_master_is_shown_no_unapproved_booklet(cast, submission, as_user):
    assert as_user(cast.master).get(reverse("submission-pdf", args=[submission.pk])).status_code == 404


def test_there_are_no_role_buttons_outside_the_demo(cast, client):
    assert "try a role" not in client.get("/", follow=True).text
    assert client.post(reverse("demo-sign-in"), {"role": "engineer"}).status_code == 404
