"""Getting in: signing in, the first start, an invitation and a forgotten password."""

from datetime import timedelta
from typing import Any

from axes.utils import reset as unlock
from django import forms
from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, PasswordResetConfirmView
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from stability.web.accounts.access import signed_in
from stability.web.accounts.forms import AccountForm, SetupForm
from stability.web.accounts.models import Invitation, Role, User
from stability.web.accounts.services import accept, create_administrator, digest, reset_path
from stability.web.errors import Refused
from stability.web.notices.models import Notice
from stability.web.notices.services import write_to

RESET = "Set a new Plumbline password"
BY_PASSWORD = "django.contrib.auth.backends.ModelBackend"


def onward(path: str) -> HttpResponse:
    return redirect(path if path.startswith("/") and url_has_allowed_host_and_scheme(path, None) else "fleet")


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        present = set(User.objects.filter(is_demo=True).values_list("username", flat=True)) if settings.DEMO else set()
        return super().get_context_data(**kwargs) | {"roles": [each for each in Role.choices if each[0] in present]}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().get(request, *args, **kwargs) if User.objects.exists() else redirect("setup")


@login_not_required
@require_POST
def demo_sign_in(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    login(request, get_object_or_404(User, is_demo=True, username=request.POST.get("role")), BY_PASSWORD)
    return onward(request.POST.get("next", ""))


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
            login(request, user, BY_PASSWORD)
            return redirect("fleet")
    return render(request, "accounts/setup.html", {"form": form})


@login_not_required
@never_cache
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    found = Invitation.objects.filter(digest=digest(secret), expires__gt=timezone.now()).first()
    if not found:
        raise Refused("This invitation has expired, or has been used. Ask for another.")
    form = AccountForm(request.POST or None, initial={"email": found.email})
    if request.user.is_authenticated and request.method == "POST":
        accept(found, signed_in(request))
    elif form.is_valid():
        accept(found, user := form.save(commit=False))
        login(request, user, BY_PASSWORD)
    else:
        return render(request, "accounts/invitation.html", {"form": form, "invitation": found})
    return redirect("fleet")


class ForgotForm(forms.Form):
    email = forms.EmailField(max_length=254)


@login_not_required
def forgot(request: HttpRequest) -> HttpResponse:
    """It answers alike whether or not the address is known."""
    form = ForgotForm(request.POST or None)
    if is_sent := form.is_valid():
        address, lately = form.cleaned_data["email"], timezone.now() - timedelta(minutes=5)
        if not Notice.objects.filter(user=None, address__iexact=address, subject=RESET, created__gt=lately).exists():
            for user in User.objects.filter(email__iexact=address, is_active=True):
                text = f"For the account {user.username}. The link is good for a day. If you did not ask, ignore this."
                write_to(user.email, RESET, reset_path(user), text)
    return render(
        request, "accounts/forgot.html", {"form": form, "is_sent": is_sent, "sends_mail": settings.SENDS_MAIL}
    )


class ResetPassword(PasswordResetConfirmView):
    template_name, success_url = "accounts/reset.html", reverse_lazy("sign-in")

    def form_valid(self, form: Any) -> HttpResponse:
        """Whoever had the old password may have made a token with it."""
        unlock(username=form.user.username)
        form.user.tokens.all().delete()
        return super().form_valid(form)
