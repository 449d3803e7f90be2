"""Searching the fleet, and filtering it by stage."""

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest

from stability.formats.results import Data
from stability.web.accounts.access import signed_in
from stability.web.pages.stages import STAGES, with_stages
from stability.web.vessels.access import STAFF, vessels_of
from stability.web.vessels.models import Vessel

ARCHIVED = "archived"
SEARCHED = ("name", "official_number", "client", "job")


def fleet_page(request: HttpRequest) -> Data:
    user, sought = signed_in(request), request.GET.get("name", "").strip()
    chosen = request.GET.get("stage", "")
    matching = vessels_of(user).filter(Q(*((f"{field}__icontains", sought) for field in SEARCHED), _connector=Q.OR))
    # A master or an owner still finds an archived vessel, for her documents and her weight log.
    put_away = Q(archived__isnull=False, organization__in=user.organizations(*STAFF))
    found = matching.filter(put_away if chosen == ARCHIVED else ~put_away)
    if chosen in STAGES:
        keys = [vessel.pk for vessel, stage in with_stages(found) if stage.name == STAGES[chosen].name]
    else:
        keys = list(found.values_list("pk", flat=True))
    page = Paginator(keys, 50).get_page(request.GET.get("page"))
    return {
        "page": page,
        "sought": sought,
        "chosen": chosen,
        "stages": {stage.name: key for key, stage in reversed(STAGES.items())},  # some share a name
        "archived": 0 if chosen else matching.filter(put_away).count(),
        "fleet": with_stages(Vessel.objects.filter(pk__in=list(page)).select_related("organization")),
    }
