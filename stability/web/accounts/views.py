"""Signing in, and the first start."""

from typing import Any

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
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
    back = request.POST.get("next", "")
    return redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "fleet")


@login_not_required
@never_cache
def session(request: HttpRequest) -> JsonResponse:
    """A form asks this before it is sent, so that an ended sign-in does not lose what was typed."""
    if not request.user.is_authenticated:
        return JsonResponse({}, status=401)
    return JsonResponse({"csrf_token": get_token(request)})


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
