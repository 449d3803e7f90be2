from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from stability.web.accounts.access import signed_in


def notices(request: HttpRequest) -> HttpResponse:
    own = signed_in(request).notices
    page = Paginator(own.all(), 50).get_page(request.GET.get("page"))
    own.filter(pk__in=[notice.pk for notice in page], is_read=False).update(is_read=True)
    return render(request, "notices/notices.html", {"page": page})
