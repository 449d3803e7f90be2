"""The administrator's pages: organizations, their people and their settings."""

from uuid import UUID

from axes.utils import reset as unlock
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from stability.naval.errors import StabilityError
from stability.web.accounts import services
from stability.web.accounts.access import administered_by, organization_for, require_superuser, signed_in
from stability.web.accounts.codes import forget_codes
from stability.web.accounts.forms import GrantForm, InviteForm, NewMemberForm
from stability.web.accounts.models import CLIENTS, Organization, Role, User
from stability.web.audit.trail import log
from stability.web.audit.views import events_page
from stability.web.letters import serials
from stability.web.letters.forms import KeyForm, LastSerialForm
from stability.web.letters.keys import own_key, set_key
from stability.web.letters.signing import outlook_for
from stability.web.pages.organization_form import OrganizationForm


@transaction.atomic
def _save(user: User, form: OrganizationForm) -> Organization:
    saved = form.save()
    if changes := [f"{name} to “{getattr(saved, name, 'another')}”" for name in form.changed_data]:
        log(saved, user, f"Set its {'; '.join(changes)}")
    return saved


def organizations(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if request.method == "POST":
        require_superuser(request)
    elif not user.is_superuser and not administered_by(user).exists():
        raise PermissionDenied("Only an administrator manages organizations.")
    form = OrganizationForm(user, request.POST or None, request.FILES or None)
    if form.is_valid():
        return redirect("organization", _save(user, form).pk)
    context: dict[str, object] = {"form": form, "organizations": (found := administered_by(user))}
    context["awaiting"] = list(filter(serials.awaits_last_serial, found))
    return render(request, "accounts/organizations.html", context)


def organization(request: HttpRequest, organization_id: UUID) -> HttpResponse:
    user, found, which = signed_in(request), organization_for(request, organization_id), request.POST.get("form")
    if which == "new":
        require_superuser(request)
    sent, uploads = {which: request.POST}, {which: request.FILES}
    details = OrganizationForm(
        user, sent.get("details"), uploads.get("details"), instance=Organization.objects.get(pk=found.pk)
    )
    new, invited = NewMemberForm(found, sent.get("new"), "new"), InviteForm(found, sent.get("invite"), "invite")
    existing = GrantForm(found, User.objects.all() if user.is_superuser else found.people(*Role), sent.get("existing"))
    key, link, is_saved = KeyForm(sent.get("key"), uploads.get("key"), prefix="key"), "", True
    serial = LastSerialForm(sent.get("serial"))
    if details.is_valid():
        _save(user, details)
    elif new.is_valid():
        services.give_roles(user, new.save(commit=False), found, new.cleaned_data["roles"], new.cleaned_data["vessels"])
    elif existing.is_valid():
        services.give_roles(user, organization=found, **existing.cleaned_data)
    elif invited.is_valid():
        link, is_saved = services.invite(user, found, **invited.cleaned_data), False
        invited = InviteForm(found, None, "invite")
    elif serial.is_valid():
        is_saved = _state_last_serial(user, found, serial)
    elif which == "retire-key":
        set_key(user, found, b"")
    else:
        is_saved = key.is_valid() and _set_key(user, found, key)
    if is_saved:
        messages.success(request, "Saved.")
        return redirect("organization", found.pk)
    members = found.memberships.select_related("user")
    given = Prefetch("user__given_vessels", found.vessels.all(), to_attr="vessels_here")
    context = {
        "organization": found,
        "members": members.prefetch_related(given).order_by("user__username", "role"),
        "clients": set(found.people(*CLIENTS)),
        "whole_fleet": {each.user for each in members.filter(whole_fleet=True)},
        "invitations": found.invitations.filter(expires__gt=timezone.now()).order_by("email"),
        "page": events_page(request, found.pk, 20),
        "sends_mail": settings.SENDS_MAIL,
    }
    forms = {"details": details, "new": new, "existing": existing, "invited": invited, "key": key, "serial": serial}
    return render(request, "accounts/organization.html", context | _of_its_letters(found) | forms | {"link": link})


def _of_its_letters(found: Organization) -> dict[str, object]:
    if not found.is_authority:
        return {}
    return {
        "own_key": own_key(found),
        "outlook": outlook_for(found),
        "last_number": serials.last_number(found),
        "awaits_last_serial": serials.awaits_last_serial(found),
        "unknown_since": serials.UNKNOWN_SINCE,
    }


def _state_last_serial(user: User, found: Organization, form: LastSerialForm) -> bool:
    try:
        serials.state_last_serial(user, found, form.cleaned_data["serial"])
    except StabilityError as error:
        form.add_error("serial", str(error))
    return not form.errors


def _set_key(user: User, found: Organization, form: KeyForm) -> bool:
    [content] = form.cleaned_data["file"].values()
    try:
        set_key(user, found, content, form.cleaned_data["password"])
    except StabilityError as error:
        form.add_error("file", str(error))
    return not form.errors


def _member(request: HttpRequest, found: Organization) -> User:
    return get_object_or_404(found.people(*Role), username=request.POST.get("username", ""))


@require_POST
def revoke(request: HttpRequest, organization_id: UUID) -> HttpResponse:
    """One `role` of a member, or with `all` every one; or an invitation."""
    user, found, role = signed_in(request), organization_for(request, organization_id), request.POST.get("role", "")
    if role == "all" or role in Role.values:
        services.take_roles(user, _member(request, found), found, "" if role == "all" else role)
    found.invitations.filter(email=request.POST.get("invitation", "")).delete()
    return redirect("organization", organization_id) if administered_by(user).filter(pk=found.pk) else redirect("fleet")


@require_POST
def recover(request: HttpRequest, organization_id: UUID) -> HttpResponse:
    """For someone who has lost their password or their codes. An account may serve several organizations."""
    require_superuser(request)
    found = organization_for(request, organization_id)
    member = _member(request, found)
    with transaction.atomic():
        forget_codes(member)
        unlock(username=member.username)
        log(found, signed_in(request), f"Made a recovery link for {member.username}, and cleared their one-time codes")
    return render(
        request, "accounts/recovery.html", {"member": member, "link": settings.URL + services.reset_path(member)}
    )
