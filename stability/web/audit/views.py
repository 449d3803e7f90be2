from uuid import UUID

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse

from stability.web.audit.models import Event
from stability.web.vessels.access import STAFF, vessel_for, vessel_page


def events_page(request: HttpRequest, subject_id: UUID, size: int = 100) -> Page:
    events = Event.objects.filter(chain=subject_id).order_by("-number")
    return Paginator(events, size).get_page(request.GET.get("page"))


def timeline(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    return vessel_page(request, "audit/timeline.html", revision, "vessel", page=events_page(request, vessel_id))
