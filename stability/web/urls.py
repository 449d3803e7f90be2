from django.urls import include, path

from stability.web.api.routes import api_urls

APPS = (
    "accounts",
    "calculations",
    "editing",
    "importing",
    "inclining",
    "letters",
    "loading",
    "notices",
    "operations",
    "pages",
    "reviews",
    "vessels",
    "weights",
)

handler400 = "stability.web.refusals.bad_request"
handler404 = "stability.web.refusals.not_found"
handler500 = "stability.web.refusals.fault"

urlpatterns = [*(path("", include(f"stability.web.{app}.urls")) for app in APPS), path("api/v1/", api_urls())]
