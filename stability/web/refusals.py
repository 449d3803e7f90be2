"""A refusal or an outage that no view has dealt with is told plainly, and never as a bare fault."""

import errno
import logging
import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.views.defaults import page_not_found, server_error

from stability.naval.errors import StabilityError
from stability.web.errors import Unavailable

NO_DATABASE = "The database cannot be reached or written just now. Try again in a moment: doing it twice does no harm."

logger = logging.getLogger(__name__)


def explained(error: BaseException | None) -> tuple[str, int] | None:
    if isinstance(error, OperationalError | InterfaceError):
        logger.error("The database cannot be reached: %s", error)
        return NO_DATABASE, 503
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        logger.error("A file could not be written: %s", error)
        return f"A file could not be stored ({error.strerror}), so nothing was changed.", 503
    if isinstance(error, StabilityError):
        return str(error), 503 if isinstance(error, Unavailable) else 409
    return None


def refusal(request: HttpRequest, why: str, status: int) -> HttpResponse:
    if request.content_type == "application/json":
        return JsonResponse({"error": why}, status=status)
    # With no request, since the page's heading would ask the database who is signed in.
    return HttpResponse(render_to_string("refused.html", {"why": why}), status=status)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": "There is no such route."}, status=404)
    return page_not_found(request, exception)


def fault(request: HttpRequest) -> HttpResponse:
    """For what is raised outside a view, as when the session cannot be read."""
    return refusal(request, *found) if (found := explained(sys.exception())) else server_error(request)


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return refusal(request, *found) if (found := explained(error)) else None
