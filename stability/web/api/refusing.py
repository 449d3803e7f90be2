"""Each refusal of the API, in the one form that `RefusalOut` declares."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError

from stability.naval.errors import InputError, Problem
from stability.web.api.schemas import RefusalOut
from stability.web.refusals import NO_LENGTH, lacks_length, refusal

STATUSES = {
    400: "The body cannot be read, or is over a limit.",
    401: "The token is missing or wrong, or its user lacks the one-time codes that the organization requires.",
    403: "The user lacks the role.",
    404: "It does not exist, or is not this user's to see.",
    408: "The body stopped before its end.",
    409: "It cannot be done as things stand.",
    411: "The body came with no length, and the web server passed none of it on.",
    413: "The body is over the limit of size.",
    422: "The input is bad.",
    503: "The database or the storage has failed. Try again.",
}
DOWNLOADS = {"pdf": "application/pdf", "zip": "application/zip"}


class RefusingAPI(NinjaAPI):
    """What is not handled here reaches `RefusalMiddleware`, as it does from a page."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        for kind in (Http404, HttpError, InputError, PermissionDenied, ValidationError):
            self.add_exception_handler(kind, _refuse)

    def get_openapi_schema(self, **options: Any) -> Any:
        schema = super().get_openapi_schema(**options)
        shape = RefusalOut.model_json_schema(ref_template="#/components/schemas/{model}")
        schema["components"]["schemas"] |= shape.pop("$defs") | {"RefusalOut": shape}
        content = {"application/json": {"schema": {"$ref": "#/components/schemas/RefusalOut"}}}
        for path, operations in schema["paths"].items():
            for operation in operations.values():
                responses = operation["responses"]
                if kind := DOWNLOADS.get(path.rpartition(".")[2]):
                    responses[200]["content"] = {kind: {"schema": {"type": "string", "format": "binary"}}}
                responses |= {status: {"description": text, "content": content} for status, text in STATUSES.items()}
        return schema


def _refuse(request: HttpRequest, error: Any) -> HttpResponse:
    if isinstance(error, ValidationError):
        if lacks_length(request):
            return refusal(request, NO_LENGTH, 411)
        problems = [Problem(each["msg"], tuple(each["loc"])) for each in error.errors]
        return refusal(request, str(InputError(*problems)), 422, problems, detail=error.errors)
    if isinstance(error, InputError):
        return refusal(request, str(error), 422, error.problems)
    if isinstance(error, HttpError):
        why = STATUSES[401] if error.status_code == 401 else str(error)
        return refusal(request, why, error.status_code, detail=str(error))
    if isinstance(error, Http404):
        return refusal(request, STATUSES[404], 404, detail="Not Found")
    return refusal(request, str(error) or STATUSES[403], 403)
