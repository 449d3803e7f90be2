import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from stability.web.accounts.services import new_token
from stability.web.calculations.running import run_job
from stability.web.vessels import files
from tests.paths import WORKBOAT
from tests.server import PASSWORD

JSON = "application/json"


def program_of(user):
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {new_token(user, 'Test')}"})


def test_a_program_uploads_a_vessel_runs_her_criteria_and_reads_the_result(cast):
    api = program_of(cast.engineer)
    office = api.get("/api/v1/me").json()["roles"][0]["organization"]["id"]
    parts = [SimpleUploadedFile(name, (WORKBOAT / name).read_bytes()) for name in ("vessel.toml", "hull.stl")]
    made = api.post(f"/api/v1/organizations/{office}/vessels", {"files": parts}).json()
    assert api.get("/api/v1/vessels?name=work").json() == {"items": [made["vessel"]], "count": 1}
    base = f"/api/v1/vessels/{made['vessel']['id']}"
    job = api.post(f"{base}/jobs", {"kind": "criteria"}, JSON).json()["id"]
    assert api.get(f"{base}/jobs/{job}/result").status_code == 409
    run_job(job)
    found = api.get(f"{base}/jobs/{job}/result").json()
    assert (found["is_current"], found["result"]["status"]) == (True, "fail")
    assert found["result"]["lightship"]["weight"] == pytest.approx(153.10, abs=0.01)

    edit = {"fingerprint": made["fingerprint"], "description": made["description"] | {"route": "protected"}}
    assert api.post(f"{base}/revisions", edit, JSON).json()["revision"] == made["revision"] + 1
    assert api.post(f"{base}/revisions", edit, JSON).status_code == 409
    assert api.get(f"{base}/jobs/{job}").json()["is_current"] is False


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"beem": 3}, 'Did you mean "beam"'),
        ({"units": "us"}, "cannot be changed"),
        ({"test": {}}, "cannot be changed"),
        ({"hull": {"file": "/etc/hosts"}}, ""),
    ],
)
def test_a_bad_description_is_refused_with_its_cause(cast, vessel, change, cause):
    edit = {"fingerprint": vessel.current().fingerprint, "description": vessel.current().data | change}
    answer = program_of(cast.engineer).post(f"/api/v1/vessels/{vessel.pk}/revisions", edit, JSON)
    assert (answer.status_code, cause in answer.json()["detail"], vessel.revisions.count()) == (422, True, 1)


@pytest.mark.parametrize(
    ("who", "kinds"),
    [
        ("engineer", ["letter", "booklet", "draft-booklet"]),
        ("master", ["letter", "booklet"]),
        ("issuer", ["letter", "booklet"]),
    ],
)
def test_each_role_gets_its_own_documents(cast, vessel, letter, who, kinds):
    api = program_of(getattr(cast, who))
    documents = api.get(f"/api/v1/vessels/{vessel.pk}/documents").json()
    assert [each["kind"] for each in documents] == kinds
    assert (documents[0]["state"], api.get(documents[0]["url"]).getvalue()) == ("current", files.read(letter.file))


def test_a_token_is_shown_once_and_can_be_revoked(cast, as_user):
    browser = as_user(cast.engineer)
    secret = browser.post(reverse("account"), {"form": "token", "name": "Yard", "token-password": PASSWORD}).context[
        "secret"
    ]
    api = Client(headers={"Authorization": f"Bearer {secret}"})
    assert (api.get("/api/v1/me").json()["username"], secret in browser.get(reverse("account")).text) == (
        "engineer",
        False,
    )
    assert api.get("/").status_code == 302
    browser.post(reverse("revoke-token", args=[cast.engineer.tokens.get().pk]))
    assert api.get("/api/v1/me").status_code == 401


def test_the_openapi_description_is_public_and_whole(db, client):
    described = client.get("/api/v1/openapi.json").json()
    assert "/api/v1/vessels/{vessel_id}/jobs/{job_id}/result" in described["paths"]
    assert all(each["security"] for path in described["paths"].values() for each in path.values())
    assert "revision" in described["components"]["schemas"]["JobOut"]["properties"]


def test_a_route_that_does_not_exist_is_refused_in_json(client, db):
    assert client.get("/api/v1/vessels//jobs").json() == {"detail": "There is no such route."}
