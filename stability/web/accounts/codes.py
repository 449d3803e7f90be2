"""One-time codes: who must give one, and holding back those who have not."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

import django_otp
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from stability.web.accounts.access import signed_in
from stability.web.accounts.models import User

SPARE_CODES = 8


def has_codes(user: User) -> bool:
    return TOTPDevice.objects.filter(user=user, confirmed=True).exists()


def must_have_codes(user: User) -> bool:
    return user.memberships.filter(organization__requires_codes=True).exists()


def device_for(user: User, code: str) -> Any:
    """The one that takes this code, if any does. Each wrong code doubles the wait before the next is tried."""
    code = "".join(code.split()).lower()
    kind = TOTPDevice if code.isdecimal() and len(code) == 6 else StaticDevice
    device = kind.objects.filter(user=user, confirmed=True).first()
    return device and django_otp.verify_token(user, device.persistent_id, code)


def spare_codes(user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="Spare codes")
    return [device.token_set.create(token=StaticToken.random_token()).token for _ in range(SPARE_CODES)]


def forget_codes(user: User) -> None:
    for kind in (TOTPDevice, StaticDevice):
        kind.objects.filter(user=user).delete()


class SecondStep(MiddlewareMixin):
    """Until the code is given, a password opens only the page that asks for it."""

    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_: Any) -> HttpResponse | None:
        user: Any = request.user
        if not user.is_authenticated or user.is_verified():
            return None
        owed = "code" if has_codes(signed_in(request)) else "set-up-codes" if must_have_codes(user) else ""
        open_to_them = (owed, f"deck-{owed}", "sign-out")
        if not owed or (request.resolver_match and request.resolver_match.url_name in open_to_them):
            return None
        if getattr(view, "login_required", True):
            return redirect(f"{reverse(owed)}?{urlencode({'next': request.get_full_path()})}")
        request.user = AnonymousUser()
        return None
