import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

logger = logging.getLogger("stability.requests")


class RequestLog:
    """It names the route and not the path, which may hold a secret."""

    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self.respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponse:
        started, response = time.perf_counter(), self.respond(request)
        if logger.isEnabledFor(logging.INFO) and (match := request.resolver_match):
            user = getattr(request, "_cached_user", None)
            facts = {"method": request.method, "route": match.url_name, "status": response.status_code}
            facts |= {"user": user and user.pk, "ms": round(1000 * (time.perf_counter() - started))}
            facts |= {key: str(value) for key, value in match.kwargs.items() if key.endswith("_id")}
            logger.info("%s %s %s", request.method, match.url_name, response.status_code, extra=facts)
        return response
