"""Signing in without leaving the tablet app's scope: on an iPad, an installed app's cookies are its own."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from stability.web.accounts import own_account
from stability.web.accounts.access import signed_in
from stability.web.accounts.codes import has_codes
from stability.web.accounts.views import SignIn, onward


class DeckSignIn(SignIn):
    next_page = "deck"

    def get_success_url(self) -> str:
        """The app's shell is open to anyone, so it would never lead to the one-time code."""
        return f"{reverse('deck-code')}?{urlencode({'next': super().get_success_url()})}"


def code(request: HttpRequest) -> HttpResponse:
    return own_account.code(request) if has_codes(signed_in(request)) else onward(request.GET.get("next", ""))
