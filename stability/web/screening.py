"""What no view can take is refused before any view sees it."""

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from stability.formats.storable import flaw_in
from stability.naval.errors import Problem
from stability.web.refusals import NO_LENGTH, is_for_api, lacks_length, refusal


class ScreeningMiddleware(MiddlewareMixin):
    """It goes before the CSRF check, which would take a form that arrived empty for an expired one."""

    def process_view(self, request: HttpRequest, *_: object) -> HttpResponse | None:
        sent = {"query": request.GET}
        # The API reads a body only for a good token, and some of its routes need none.
        if not is_for_api(request):
            if lacks_length(request):
                return refusal(request, NO_LENGTH, 411)
            sent["form"] = request.POST
        for part, fields in sent.items():
            for name, values in fields.lists():
                if flaw := flaw_in("".join([name, *values])):
                    cause = f"holds {flaw}, which cannot be stored. Remove it, or type the text again."
                    why = f'The {part} field "{name[:80]}" {cause}'
                    status = 422 if is_for_api(request) else 400
                    return refusal(request, why, status, [Problem(f"this {cause}", (part, name))])
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code != 405 or not is_for_api(request):
            return response
        # Django Ninja gives this one refusal as plain text, and has no hook for it.
        refused = refusal(request, f"This route takes only {response['Allow']}.", 405)
        refused["Allow"] = response["Allow"]
        return refused
