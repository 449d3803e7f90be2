"""A refusal or an outage that no view has dealt with is told plainly, and never as a bare fault."""

import errno
import logging
import sys
from collections.abc import Sequence

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import DataError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.views.defaults import page_not_found, server_error

from stability.formats.storable import storable
from stability.naval.errors import Problem, StabilityError
from stability.web.errors import Unavailable

NO_DATABASE = "The database cannot be reached or written just now. Try again in a moment: doing it twice does no harm."
NO_LENGTH = (
    "The request's body came with no Content-Length, and this web server passed none of it on. "
    "Send it again with its length, and not in chunks."
)
UNSTORABLE = (
    "Something that was sent cannot be stored: a NUL character, half of a surrogate pair, "
    "or a number or a text that is too long. Correct it, and send it again."
)
FAULT = "Something went wrong. Check whether the change was saved. The server's log has the cause."
BODIES = ("application/json", "application/x-www-form-urlencoded", "multipart/form-data")

logger = logging.getLogger(__name__)


def explained(error: BaseException | None) -> tuple[str, int] | None:
    if isinstance(error, OperationalError | InterfaceError):
        logger.error("The database cannot be reached: %s", error)
        return NO_DATABASE, 503
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        logger.error("A file could not be written: %s", error)
        return f"A file could not be stored ({error.strerror}), so nothing was changed.", 503
    if isinstance(error, OSError) and error.errno == errno.EMFILE:
        logger.error("A file could not be opened: %s", error)
        return "The server has too many files open. If you sent many, send them as one zip. Otherwise, try again.", 503
    if isinstance(error, DataError) or (isinstance(error, UnicodeEncodeError) and "surrogates" in error.reason):
        # The last resort, for what got past the checks that can name its place.
        logger.error("Something could not be stored.", exc_info=error)
        return UNSTORABLE, 400
    if isinstance(error, StabilityError):
        return str(error), 503 if isinstance(error, Unavailable) else 409
    return None


def is_for_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def lacks_length(request: HttpRequest) -> bool:
    """Django reads nothing of a body whose length the web server does not give."""
    has_body = "Transfer-Encoding" in request.headers or request.content_type in BODIES
    return request.method == "POST" and has_body and not request.META.get("CONTENT_LENGTH")


def refusal(
    request: HttpRequest, why: str, status: int, problems: Sequence[Problem] = (), detail: object = None
) -> HttpResponse:
    """`detail` is for where programs already rely on something other than `why` under that key."""
    why = storable(why)
    if is_for_api(request) or request.content_type == "application/json":
        listed = [
            {"msg": each.cause, "loc": each.place, "file": each.file or None, "line": each.line}
            for each in problems or [Problem(why)]
        ]
        return JsonResponse({"detail": detail or why, "error": why, "problems": listed}, status=status)
    # With no request, since the page's heading would ask the database who is signed in.
    return HttpResponse(render_to_string("refused.html", {"why": why}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """For what Django itself will not read."""
    causes: dict[type, str] = {
        TooManyFilesSent: f"An upload takes at most {settings.DATA_UPLOAD_MAX_NUMBER_FILES:,} files. "
        "Leave out those that are not needed, or put several tanks' tables in one workbook.",
        TooManyFieldsSent: f"A request takes at most {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields. "
        "Import a long list from a file instead.",
        RequestDataTooBig: f"A request takes at most {settings.DATA_UPLOAD_MAX_MEMORY_SIZE / 1e6:g} MB besides its "
        "files. Upload a large table as a file instead, or send less at a time.",
        DisallowedHost: "This server does not answer to that name. "
        "Its administrator can add the name to STABILITY_ALLOWED_HOSTS.",
    }
    unreadable = "The request could not be read: it is malformed, or was cut short. Send it again."
    return refusal(request, causes.get(type(exception), unreadable), 400)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if is_for_api(request):
        return refusal(request, "There is no such route.", 404)
    return page_not_found(request, exception)


def fault(request: HttpRequest) -> HttpResponse:
    """For what is raised outside a view, as when the session cannot be read."""
    if found := explained(sys.exception()):
        return refusal(request, *found)
    return refusal(request, FAULT, 500) if is_for_api(request) else server_error(request)


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return refusal(request, *found) if (found := explained(error)) else None
