from django.conf import settings
from django.http import HttpRequest

from stability.web.accounts.access import administered_by


def installation(request: HttpRequest) -> dict[str, object]:
    """The callables are run only by a page that shows them."""
    user = getattr(request, "user", None)
    if not user or not user.is_authenticated:
        return {"demo": settings.DEMO}
    unread, is_administrator = (
        user.notices.filter(is_read=False).count,
        user.is_superuser or administered_by(user).exists,
    )
    return {"demo": settings.DEMO, "unread": unread, "is_administrator": is_administrator}
