"""Signing in, and the first start."""

from typing import Any

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stability.web.accounts.forms import SetupForm
from stability.web.accounts.models import Role, User
from stability.web.accounts.services import create_administrator
from stability.web.errors import Refused


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    extra_context = {"roles": Role.choices}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().get(request, *args, **kwargs) if User.objects.exists() else redirect("setup")


@login_not_required
@require_POST
def demo_sign_in(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    login(request, get_object_or_404(User, is_demo=True, username=request.POST.get("role")))
    return redirect("fleet")


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if User.objects.exists():
        return redirect("sign-in")
    form = SetupForm(request.POST or None, initial={"code": request.GET.get("code", "")})
    if form.is_valid():
        user = form.save(commit=False)
        try:
            create_administrator(form.cleaned_data["code"], user, form.cleaned_data["organization"])
        except Refused as refusal:
            form.add_error("code", str(refusal))
        else:
            login(request, user)
            return redirect("fleet")
    return render(request, "accounts/setup.html", {"form": form})
