"""A standing cast: an office and an authority, with one person in each role, and an outsider with every role."""

from copy import deepcopy
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from django.contrib.auth.hashers import make_password
from django.db.models.signals import post_save

from stability.documents import pdf
from stability.documents.booklet.results import booklet_results
from stability.documents.signatures import new_key
from stability.formats.vessel_file import from_path
from stability.web.accounts.models import Organization, Role, User
from stability.web.accounts.services import grant
from stability.web.calculations import paper_views, running
from stability.web.calculations.models import Job
from stability.web.inclining.services import import_test
from stability.web.letters import keys
from stability.web.reviews.answering import approve
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel
from tests.paths import CASES
from tests.server import PASSWORD
from tests.shapes import barge, box, stl
from tests.web.steps import issue, send_booklet

_from_html, _results = cache(pdf.from_html), {}


@cache
def _key(name):
    """Far quicker to open than the RSA key that the tests of real processes use."""
    with patch.object(rsa, "generate_private_key", lambda *_: ec.generate_private_key(ec.SECP256R1())):
        return new_key(name)


def work_on_papers(*_):
    """These tests have no worker, so a request that waits for a paper does a worker's part meanwhile."""
    for job in Job.objects.filter(state=Job.State.WAITING).exclude(subject=""):
        running.run_job(job.pk)


@pytest.fixture
def cast(db, monkeypatch):
    monkeypatch.setattr(keys, "new_key", _key)
    monkeypatch.setattr(pdf, "from_html", _from_html)
    monkeypatch.setattr(paper_views, "sleep", work_on_papers)
    office = Organization.objects.create(name="Office")
    authority = Organization.objects.create(name="Authority", is_authority=True)
    people = {
        role.value: User(username=role.value, password=make_password(PASSWORD), email=f"{role.value}@example.org")
        for role in Role
    }
    for role, user in people.items():
        grant(user, authority if role in ("reviewer", "issuer") else office, [role])
    outsider = User(username="outsider", password=make_password(PASSWORD), is_superuser=True)
    grant(outsider, Organization.objects.create(name="Elsewhere", is_authority=True), Role.values)

    def give(instance, created, **_):
        """The cast's master and owner are given each of the office's vessels."""
        if created and instance.organization_id == office.pk:
            instance.given_to.add(people["master"], people["owner"])

    post_save.connect(give, Vessel)
    yield SimpleNamespace(office=office, authority=authority, outsider=outsider, **people)
    post_save.disconnect(give, Vessel)


@pytest.fixture
def vessel(cast):
    return create_vessel(cast.engineer, cast.office, barge().described.as_data(), {"hull.stl": stl(box(40, 10, 5))})


@pytest.fixture
def other_vessel(cast):
    """In the same office, with a master and an owner who are given no other."""
    other = create_vessel(cast.engineer, cast.office, {"name": "Neighbor", "units": "us"}, {})
    for role in ("master", "owner"):
        user = User(username=f"other_{role}", email=f"other_{role}@example.org")
        grant(user, cast.office, [role])
        other.given_to.add(user)
        setattr(cast, user.username, user)
    return other


@pytest.fixture
def make_booklet(cast, monkeypatch):
    """The job's real work, but for the slow layout of the pages, which the document and browser tests cover."""

    def remembered(ship, run):
        key = ship.described.model_dump_json()
        return deepcopy(_results.get(key) or _results.setdefault(key, booklet_results(ship, run)))

    monkeypatch.setattr(running, "render_booklet", lambda *_: pdf.from_html("<h2>Lightweight</h2>"))
    monkeypatch.setattr(running, "booklet_results", remembered)

    def make(vessel):
        job = vessel.current().jobs.create(kind=Job.Kind.BOOKLET, requested_by=cast.engineer)
        running.run_job(job.pk)
        return job.booklet

    return make


@pytest.fixture
def submission(cast, vessel, make_booklet):
    return send_booklet(cast, make_booklet(vessel))


@pytest.fixture
def approved(cast, submission):
    approve(cast.reviewer, submission)
    return submission


@pytest.fixture
def letter(cast, approved):
    return issue(cast, approved)


@pytest.fixture
def as_user(client):
    def sign_in(user):
        client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def tug(cast):
    data = from_path(CASES / "tug" / "vessel.toml").parse().as_data()
    return create_vessel(
        cast.engineer, cast.office, data, {"hull.stl": (CASES / "tug" / "hull.stl").read_bytes()}, import_test
    )
