"""The code that opens the app on a tablet."""

from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.urls import reverse

from stability.web.home import is_loopback


def tablet_address() -> dict[str, str] | None:
    """None where only this machine is served."""
    if is_loopback(urlsplit(settings.TABLET_URL).hostname or ""):
        return None
    url = settings.TABLET_URL + reverse("deck")
    return {"url": url, "code": segno.make_qr(url).svg_data_uri(scale=5, light="#fff")}
