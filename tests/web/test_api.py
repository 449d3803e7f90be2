import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from stability.web.accounts.services import new_token
from stability.web.api.schemas import RefusalOut
from stability.web.audit.digests import digest_of
from stability.web.calculations.running import run_job
from stability.web.letters.services import draft_of
from stability.web.reviews.answering import approve
from stability.web.reviews.freezing import freeze
from stability.web.reviews.models import Kind
from stability.web.reviews.submitting import submit
from stability.web.vessels import files
from tests.documents.test_simplified_letter import BOAT
from tests.paths import WORKBOAT
from tests.server import PASSWORD
from tests.shapes import pdf_pages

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
    assert client.get("/api/v1/vessels//jobs").json()["detail"] == "There is no such route."


def test_every_refusal_has_the_declared_form_and_keeps_its_detail(cast, vessel, client):
    api, base = program_of(cast.engineer), f"/api/v1/vessels/{vessel.pk}"
    edit = {"fingerprint": vessel.current().fingerprint, "description": vessel.current().data | {"beam": -1}}
    answers = {
        "Cannot parse request body": (400, api.post(f"{base}/jobs", "{", JSON)),
        "Unauthorized": (401, client.get(base)),
        "Not Found": (404, api.get(f"/api/v1/vessels/{cast.office.pk}")),
        "This route takes only GET.": (405, api.delete(base)),
        "The vessel has changed since that revision. Fetch it again.": (
            409,
            api.post(f"{base}/revisions", edit | {"fingerprint": "0"}, JSON),
        ),
        "beam: this must be more than 0": (422, api.post(f"{base}/revisions", edit, JSON)),
    }
    for detail, (status, answer) in answers.items():
        assert (answer.status_code, RefusalOut.model_validate(answer.json()).detail) == (status, detail)
    assert answer.json()["problems"] == [
        {"msg": "this must be more than 0", "loc": ["beam"], "file": None, "line": None}
    ]
    assert api.post(f"{base}/jobs", {}, JSON).json() == {
        "detail": [{"type": "missing", "loc": ["body", "job", "kind"], "msg": "Field required"}],
        "error": "body.job.kind: Field required",
        "problems": [{"msg": "Field required", "loc": ["body", "job", "kind"], "file": None, "line": None}],
    }
    for path in client.get("/api/v1/openapi.json").json()["paths"].values():
        assert all("RefusalOut" in str(each["responses"]["422"]) for each in path.values())


def test_a_boat_with_no_hull_has_her_result_and_her_letter(cast, as_user):
    api, sent = program_of(cast.engineer), {"files": SimpleUploadedFile("boat.toml", BOAT.read_bytes())}
    made = api.post(f"/api/v1/organizations/{cast.office.pk}/vessels", sent).json()
    base, boat = f"/api/v1/vessels/{made['vessel']['id']}", cast.office.vessels.get()
    edit = {"fingerprint": made["fingerprint"], "description": made["description"]}
    assert api.post(f"{base}/revisions", edit, JSON).json()["fingerprint"] == made["fingerprint"]
    run_job(job := api.post(f"{base}/jobs", {"kind": "criteria"}, JSON).json()["id"])
    check = api.get(f"{base}/jobs/{job}/result").json()["result"]
    assert (check["status"], check["conditions"], check["simplified"]["proved"]["passengers"]) == ("pass", [], 49)
    for name in ("vessel", "conditions", "flooding", "limits", "booklets", "criteria"):
        assert (page := as_user(cast.engineer).get(reverse(name, args=[boat.pk]))).status_code == 200
    assert ("The simplified test" in page.text, "All conditions" in page.text) == (True, False)
    submission = submit(cast.engineer, freeze(Kind.TEST, boat.current()), cast.authority, "", {})
    approve(cast.reviewer, submission)
    given = {"seen": digest_of(draft_of(submission)), "password": PASSWORD, "confirmed": "178.330"}
    as_user(cast.issuer).post(reverse("issue-letter", args=[submission.pk]), given)
    master = program_of(cast.master)
    letter, test = master.get(f"{base}/documents").json()
    assert (letter["kind"], letter["state"], test["kind"], test["state"]) == ("letter", "current", "test", "approved")
    assert "than 49 passengers" in " ".join(" ".join(pdf_pages(master.get(letter["url"]).getvalue())).split())
    assert master.get(f"/api/v1/submissions/{test['id']}").json()["results"]["simplified"] == check["simplified"]
