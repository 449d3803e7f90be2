from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest
from ninja.security import HttpBearer

from stability.web.accounts.codes import has_codes, must_have_codes
from stability.web.accounts.models import Token, User
from stability.web.accounts.services import digest
from stability.web.api import documents, vessels
from stability.web.api.refusing import RefusingAPI


class TokenAuth(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        found = Token.objects.filter(digest=digest(token), user__is_active=True).select_related("user").first()
        if not found or (must_have_codes(found.user) and not has_codes(found.user)):
            return None
        request.user = found.user
        return found.user


api = RefusingAPI(
    title="Plumbline",
    version="1",
    description="Vessels, jobs, results and documents. A refusal is a 4xx or 503, with its reason in `error`.",
    urls_namespace="api",
    auth=TokenAuth(),
    docs_url=None,
)
api.add_router("", vessels.router, tags=["Vessels and jobs"])
api.add_router("", documents.router, tags=["Documents"])


def api_urls() -> Any:
    """A token signs each request in, and a browser's session never does."""
    urls = api.urls
    patterns: list[Any] = urls[0]
    for pattern in patterns:
        login_not_required(pattern.callback)
    return urls
