"""A user's own account: their details, one-time codes and API tokens."""

from base64 import b32encode
from uuid import UUID

import django_otp
import segno
from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_otp.plugins.otp_totp.models import TOTPDevice

from stability.web.accounts import codes
from stability.web.accounts.access import signed_in
from stability.web.accounts.confirming import WRONG_CODE, ConfirmForm, code_field
from stability.web.accounts.forms import ProfileForm, TokenForm
from stability.web.accounts.models import User
from stability.web.accounts.services import new_token
from stability.web.accounts.views import onward


class CodeForm(forms.Form):
    code = code_field()


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user, which, secret = signed_in(request), request.POST.get("form"), ""
    sent = {which: request.POST}
    profile, token = (
        ProfileForm(sent.get("profile"), instance=User.objects.get(pk=user.pk)),
        TokenForm(sent.get("token")),
    )
    confirm = {name: ConfirmForm(request, sent.get(name), prefix=name) for name in ("profile", "token", "no_codes")}
    is_required = codes.must_have_codes(user)
    if profile.is_valid() and confirm["profile"].is_valid():
        profile.save()
        messages.success(request, "Saved.")
        return redirect("account")
    if not is_required and confirm["no_codes"].is_valid():
        codes.forget_codes(user)
        return redirect("account")
    if token.is_valid() and confirm["token"].is_valid():
        secret, token = new_token(user, token.cleaned_data["name"]), TokenForm()
    context = {"profile": profile, "token": token, "confirm": confirm, "secret": secret}
    return render(
        request, "accounts/account.html", context | {"has_codes": codes.has_codes(user), "is_required": is_required}
    )


@require_POST
def revoke_token(request: HttpRequest, token_id: UUID) -> HttpResponse:
    signed_in(request).tokens.filter(pk=token_id).delete()
    return redirect("account")


@never_cache
def set_up_codes(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if codes.has_codes(user):
        return redirect("account")
    device = TOTPDevice.objects.filter(user=user).first() or TOTPDevice.objects.create(
        user=user, name="App", confirmed=False
    )
    form, confirm = CodeForm(request.POST or None), ConfirmForm(request, request.POST or None)
    if form.is_valid() and confirm.is_valid():
        if device.verify_token("".join(form.cleaned_data["code"].split())):
            with transaction.atomic():
                device.confirmed = True
                device.save()
                spares = codes.spare_codes(user)
            django_otp.login(request, device)
            return render(request, "accounts/spare_codes.html", {"spares": spares})
        form.add_error("code", WRONG_CODE)
    picture = segno.make(device.config_url).svg_data_uri(scale=5, light="#fff")
    context = {"form": form, "confirm": confirm, "picture": picture, "key": b32encode(device.bin_key).decode()}
    return render(request, "accounts/set_up_codes.html", context)


def code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(request.POST or None)
    if form.is_valid():
        if device := codes.device_for(signed_in(request), form.cleaned_data["code"]):
            request.session.cycle_key()
            django_otp.login(request, device)
            return onward(request.GET.get("next", ""))
        form.add_error("code", WRONG_CODE)
    return render(request, "accounts/code.html", {"form": form})
