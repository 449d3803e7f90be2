import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from stability.web.accounts.services import new_token
from tests.fleet import add_sisters

LISTS = ["/", "/?name=sister", "/notices/", "/deck/vessels/", "/api/v1/vessels", "/api/v1/submissions"]


@pytest.mark.parametrize("role", ["engineer", "master", "reviewer", "issuer"])
def test_queries_do_not_grow_with_the_fleet(cast, letter, as_user, role):
    user = getattr(cast, role)
    client, token = as_user(user), {"Authorization": f"Bearer {new_token(user, 'Counting')}"}
    her = [f"/reviews/{letter.submission_id}/", f"/vessels/{letter.submission.vessel_id}/"]

    def queries(path):
        client.get(path, headers=token)
        with CaptureQueriesContext(connection) as made:
            assert client.get(path, headers=token).status_code == 200, path
        return len(made)

    paths = [*LISTS, *(her[:1] if role in ("reviewer", "issuer") else her)]
    add_sisters(letter, 10)
    few = {path: queries(path) for path in paths}
    add_sisters(letter, 110)
    assert {path: queries(path) for path in paths} == few
