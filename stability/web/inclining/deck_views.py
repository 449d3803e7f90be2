"""The tablet's app: a shell that holds nobody's data, and the two routes that it talks to."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache, wraps
from hashlib import sha256
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from stability.assets import STATIC, TEMPLATES
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.web.accounts.access import signed_in
from stability.web.home import AUTHORITY
from stability.web.inclining.choosing import latest_test, locked
from stability.web.inclining.queue import read_queue
from stability.web.inclining.receiving import receive
from stability.web.inclining.services import RECORDERS
from stability.web.inclining.snapshot import snapshot_of
from stability.web.vessels.access import vessel_for
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import fingerprint

PARTS = (
    "deck/**/*.*",
    "js/older-browsers.js",
    "vendor/pako/*.js",
    "vendor/preact/*.js",
    "vendor/htm/*.js",
    "vendor/qr*/*.*js",
    "vendor/jsqr/*.js",
    "vendor/ibm-plex-sans/*.ttf",
    "plumb-bob.svg",
)


@cache
def _app() -> tuple[str, list[str]]:
    """A version that changes with any file of the app, and the addresses to keep."""
    paths = sorted(path for pattern in PARTS for path in STATIC.glob(pattern))
    digest = sha256(b"".join(path.read_bytes() for path in (*paths, *sorted((TEMPLATES / "deck").iterdir()))))
    addresses = [static(path.relative_to(STATIC).as_posix()) for path in paths]
    return digest.hexdigest()[:16], [reverse("deck"), reverse("deck-manifest"), *addresses]


def _part(template: str, content_type: str) -> Callable[[HttpRequest], HttpResponse]:
    @login_not_required
    @never_cache
    def view(request: HttpRequest) -> HttpResponse:
        version, addresses = _app()
        # Rendered with no request, so that no user and no token can get into a tablet's cache.
        text = render_to_string(template, {"version": version, "addresses": addresses})
        return HttpResponse(text, content_type=f"{content_type}; charset=utf-8")

    return view


shell = _part("deck/shell.html", "text/html")
worker = _part("deck/worker.js", "text/javascript")
manifest = _part("deck/manifest.json", "application/manifest+json")


@login_not_required
def certificate(request: HttpRequest) -> HttpResponse:
    """The installation's own authority, which is no secret: a tablet needs it before it can safely sign in."""
    if not (path := settings.HOME / AUTHORITY).exists():
        raise Http404
    return HttpResponse(path.read_bytes(), content_type="application/x-x509-ca-cert")


def _for_a_tablet(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """An ended sign-in answers 401: a redirect to the sign-in page would look like success."""

    @wraps(view)
    def guarded(request: HttpRequest, **keys: Any) -> HttpResponse:
        return view(request, **keys) if request.user.is_authenticated else JsonResponse({}, status=401)

    return login_not_required(never_cache(guarded))


@_for_a_tablet
def vessels(request: HttpRequest) -> HttpResponse:
    found = Vessel.objects.filter(organization__in=signed_in(request).organizations(*RECORDERS), archived=None)
    return JsonResponse(
        {"vessels": list(found.filter(name__icontains=request.GET.get("name", "")).values("id", "name")[:50])}
    )


@_for_a_tablet
@require_POST
def sync(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    user, vessel = signed_in(request), vessel_for(request, vessel_id, *RECORDERS)
    try:
        queue = read_queue(request.body)
    except InputError as error:
        return JsonResponse({"error": str(error)}, status=400)
    receipt = receive(user, vessel, queue["entries"], _clock_of(queue))
    if not vessel.tests.exists():
        with transaction.atomic():
            locked(user, latest_test(vessel), *RECORDERS)
    # Counted before anything is read, so that whatever comes in meanwhile is fetched next time.
    tests = list(vessel.tests.annotate(count=Count("entries")).order_by("started", "id"))
    test = next((each for each in tests if str(each.pk) == queue.get("test")), tests[-1])
    states = [(str(each.pk), each.count, each.in_use, each.abandoned) for each in tests]
    token = fingerprint([_app()[0], user.pk, str(test.pk), states, vessel.current().number])
    snapshot = None if queue.get("token") == token else snapshot_of(user, test, tests) | {"token": token}
    return JsonResponse({"stored": receipt.stored, "refused": receipt.refused, "vessel": snapshot})


def _clock_of(queue: Data) -> dict[str, timedelta]:
    try:
        return {str(queue["device"]): datetime.fromisoformat(queue["now"]) - timezone.now()}
    except (KeyError, TypeError, ValueError):
        return {}
