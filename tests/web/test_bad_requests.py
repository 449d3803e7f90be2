"""Text and numbers that a database cannot hold, and requests past a limit. Run these on PostgreSQL too."""

import json
import resource
from pathlib import Path
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse

from stability.formats.tables import sheets
from stability.formats.tables.unseen import Unseen
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import create_vessel, revise
from tests.shapes import barge, box, stl
from tests.web.test_access import routes, world  # noqa: F401
from tests.web.test_api import JSON, program_of

HEAD = 'name = "V"\nunits = "us"\n'
HUGE = "9" * 30


def parts(files):
    return [
        SimpleUploadedFile(name, text if isinstance(text, bytes) else text.encode()) for name, text in files.items()
    ]


@pytest.fixture
def refusals_of(cast, as_user):
    """What the API and the page each say to an upload."""

    def said(files):
        api = program_of(cast.engineer).post(
            reverse("api:upload_vessel", args=[cast.office.pk]), {"files": parts(files)}
        )
        sent = {"organization": cast.office.pk, "parts": parts(files)}
        page = as_user(cast.engineer).post(reverse("upload-vessel"), sent)
        assert (api.status_code in (400, 422), page.status_code in (200, 400), Vessel.objects.count()) == (
            True,
            True,
            0,
        )
        return api.json()["detail"], page.text

    return said


def test_a_nul_in_an_upload_is_refused_at_its_place(refusals_of):
    table = "name,x,y,z\nVent,1,2,3\nDo\0or,1,2,3\n"
    for text, cause in {
        'units = "us"\nname = "A\\u0000B"': "v.toml, line 2: name: this holds a NUL",
        HEAD + '[[openings]]\nname = "\\u0000"\nat = [1, 2, 3]': "line 4: openings[1].name: this holds a NUL",
        HEAD + 'hull = {file = "h\\u0000.stl"}': "line 3: hull.file: this holds a NUL",
        HEAD + '[columns]\n"a\\u0000" = "name"': "columns.a\ufffd: this holds a NUL",
        HEAD + 'owner = "\\ud800"': "v.toml, line 3: this is not valid TOML",
        HEAD + 'openings = "o.csv"': "o.csv: this is not a text file: line 3 holds a NUL",
    }.items():
        for said in refusals_of({"v.toml": text, "o.csv": table}):
            assert cause in said


def test_such_text_in_a_workbook_is_replaced_with_a_warning(monkeypatch):
    # No writer of workbooks will write it, so it is put in after the workbook's reader.
    monkeypatch.setattr(sheets, "workbook_sheets", lambda *_: [("A\0", [(3, [1, "b\0", "c\ud800"])], Unseen())])
    (sheet,) = sheets.chosen(sheets.every_sheet(sheets.ZIP, "t.xlsx", warnings := []), None, warnings)
    assert (sheet.name, sheet.rows) == ("A\ufffd", [(3, [1, "b\ufffd", "c\ufffd"])])
    assert "row 3, column B: this holds a NUL" in warnings[0]
    assert "row 3, column C: this holds half of a surrogate pair (U+D800)" in warnings[1]


@pytest.mark.parametrize("flaw", ["\0", "\udc00"])
def test_such_text_in_json_is_refused_at_its_place(cast, vessel, flaw):
    api, now = program_of(cast.engineer), vessel.current()
    for change, place in (
        ({"description": now.data | {"name": f"A{flaw}"}}, ["name"]),
        ({"description": now.data | {"columns": {flaw: "name"}}}, ["columns", "\ufffd"]),
        ({"note": flaw}, ["body", "edit", "note"]),
    ):
        edit = json.dumps({"fingerprint": now.fingerprint, "description": now.data | {"beam": 9}} | change)
        answer = api.post(reverse("api:revise_vessel", args=[vessel.pk]), edit, JSON)
        assert (answer.status_code, answer.json()["problems"][0]["loc"]) == (422, place)


def test_such_text_in_a_field_is_refused_by_its_name(cast, client):
    assert "form field &quot;role&quot; holds a NUL" in client.post(reverse("demo-sign-in"), {"role": "\0"}).text
    assert "query field &quot;next&quot; holds a NUL" in client.get(reverse("sign-in"), {"next": "\0"}).text
    half = client.get(reverse("sign-in") + "?next=%2B2AA-", CONTENT_TYPE="text/plain; charset=utf-7")
    assert (half.status_code, "half of a surrogate pair (U+D800)" in half.text) == (400, True)
    answer = program_of(cast.engineer).get("/api/v1/vessels?name=%00")
    assert (answer.status_code, answer.json()["problems"][0]["loc"]) == (422, ["query", "name"])
    client.raise_request_exception = False
    assert client.get("/", HTTP_COOKIE='plumbline="\\000abcdefghij"').status_code in (302, 400)


def test_a_revision_that_holds_a_nul_still_opens_and_can_be_edited(cast, as_user):
    if connection.vendor != "sqlite":
        pytest.skip("Only SQLite ever stored it.")
    data = barge().described.as_data() | {"name": "A\0B"}
    vessel = create_vessel(cast.engineer, cast.office, data, {"hull.stl": stl(box(40, 10, 5))})
    for name in ("vessel", "hydrostatics", "conditions", "revisions"):
        assert as_user(cast.engineer).get(reverse(name, args=[vessel.pk])).status_code == 200
    assert program_of(cast.engineer).get(f"/api/v1/vessels/{vessel.pk}").json()["description"]["name"] == "A\0B"
    assert revise(cast.engineer, vessel, lambda data: data.update(beam=9), "Beam").number == 2


def test_a_huge_number_in_an_address_is_never_a_fault(cast, vessel, world, as_user):  # noqa: F811
    api = program_of(cast.engineer)
    for route in ("vessels", "submissions"):
        for key in ("offset", "limit"):
            answer = api.get(f"/api/v1/{route}?{key}={2**63}")
            assert (answer.status_code, answer.json()["detail"][0]["loc"]) == (422, ["query", key])
        assert api.get(f"/api/v1/{route}?offset={2**63 - 1}&limit={2**63 - 1}").json() == {"items": [], "count": 1}
    numbered = {"number", "member_id", "condition", "rule"}
    for name, keys in (route for route in routes() if numbered.intersection(route[1])):
        pieces = world.address(name, keys).replace(".png", "/.png").split("/")
        address = "/".join(HUGE if piece.isdigit() else piece for piece in pieces).replace("/.png", ".png")
        browser = as_user(cast.administrator if "member_id" in keys else cast.engineer)
        assert browser.get(address).status_code == 404, name
    query = urlencode(dict.fromkeys(("page", "answered", "old", "new", "revision"), HUGE))
    for name, *keys in (
        ["fleet"],
        ["notices"],
        ["reviews", vessel.pk],
        ["timeline", vessel.pk],
        ["revisions", vessel.pk],
    ):
        assert as_user(cast.engineer).get(f"{reverse(name, args=keys)}?{query}").status_code in (200, 404), name


def test_a_vessel_with_many_tank_tables_goes_in_with_few_files_open(cast):
    table = (
        "sounding (ft),volume (ft3),lcg (ft),tcg (ft),vcg (ft),inertia (ft4)\n0,0,5,0,0,1\n1,4,5,0,0.5,1\n2,8,5,0,1,1\n"
    )
    tanks = [f'[[tanks]]\nname = "T{each}"\nspecific_gravity = 1\ntable = "{each}.csv"\n' for each in range(120)]
    files = {"v.toml": HEAD + "aft_perpendicular = 0\nforward_perpendicular = 40\n" + "".join(tanks)}
    # The large one makes an upload that Django's own handlers would hold open on disk, file by file.
    files |= {f"{each}.csv": table for each in range(120)} | {"unused.bin": bytes(3_000_000)}
    api, before = program_of(cast.engineer), resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (len([*Path("/dev/fd").iterdir()]) + 60, before[1]))
    try:
        made = api.post(reverse("api:upload_vessel", args=[cast.office.pk]), {"files": parts(files)})
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, before)
    assert made.status_code == 201, made.text
    assert len(made.json()["description"]["tanks"]) == 120


def test_past_a_limit_the_limit_is_stated(cast, refusals_of, as_user, settings):
    for said in refusals_of({f"{each}.csv": "1" for each in range(1001)}):
        assert "at most 1,000 files" in said
    browser, api = as_user(cast.engineer), program_of(cast.engineer)
    many = browser.post(reverse("new-vessel"), "a=1&" * 30_001, "application/x-www-form-urlencoded")
    assert (many.status_code, "at most 30,000 fields" in many.text) == (400, True)
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100_000
    assert "at most 0.1 MB" in browser.post(reverse("new-vessel"), {"name": "a" * 100_001}).text
    large = api.post(reverse("api:start_job", args=[cast.office.pk]), {"kind": "a" * 100_001}, JSON)
    assert (large.status_code, "at most 0.1 MB" in large.json()["error"]) == (400, True)


def test_a_body_with_no_length_is_refused_with_its_cause(cast, vessel, as_user):
    api, chunked = program_of(cast.engineer), {"CONTENT_LENGTH": "", "HTTP_TRANSFER_ENCODING": "chunked"}
    job = api.post(reverse("api:start_job", args=[vessel.pk]), {"kind": "criteria"}, JSON).json()["id"]
    for answer in (
        api.post(reverse("api:upload_vessel", args=[cast.office.pk]), {"files": parts({"v.toml": HEAD})}, **chunked),
        api.post(reverse("api:start_job", args=[vessel.pk]), {"kind": "criteria"}, JSON, **chunked),
        as_user(cast.engineer).post(reverse("new-vessel"), {"name": "V"}, **chunked),
    ):
        assert (answer.status_code, "no Content-Length" in answer.text) == (411, True)
    assert api.post(reverse("api:cancel_job", args=[vessel.pk, job]), **chunked).json()["state"] == "canceled"
