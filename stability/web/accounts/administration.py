"""The administrator's pages: organizations, accounts and roles."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stability.web.accounts.access import signed_in
from stability.web.accounts.forms import GrantForm, NewMemberForm, OrganizationForm
from stability.web.accounts.models import Organization
from stability.web.accounts.services import grant


def _require_administrator(request: HttpRequest) -> None:
    if not signed_in(request).is_superuser:
        raise PermissionDenied("Only an administrator manages organizations.")


def organizations(request: HttpRequest) -> HttpResponse:
    _require_administrator(request)
    form = OrganizationForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        return redirect("organization", form.save().pk)
    return render(request, "accounts/organizations.html", {"form": form, "organizations": Organization.objects.all()})


def organization(request: HttpRequest, organization_id: UUID) -> HttpResponse:
    _require_administrator(request)
    found = get_object_or_404(Organization, pk=organization_id)
    sent = {request.POST.get("form"): request.POST}
    details = OrganizationForm(
        sent.get("details"), request.FILES or None, instance=Organization.objects.get(pk=found.pk)
    )
    new, existing = NewMemberForm(sent.get("new"), prefix="new"), GrantForm(sent.get("existing"), prefix="existing")
    if details.is_valid():
        details.save()
    elif new.is_valid():
        grant(new.save(commit=False), found, new.cleaned_data["roles"])
    elif existing.is_valid():
        grant(existing.cleaned_data["user"], found, existing.cleaned_data["roles"])
    else:
        members = found.memberships.select_related("user").order_by("user__username", "role")
        context = {"organization": found, "members": members, "details": details, "new": new, "existing": existing}
        return render(request, "accounts/organization.html", context)
    messages.success(request, "Saved.")
    return redirect("organization", found.pk)


@require_POST
def revoke(request: HttpRequest, organization_id: UUID) -> HttpResponse:
    _require_administrator(request)
    held = get_object_or_404(Organization, pk=organization_id).memberships
    held.filter(user__username=request.POST.get("username"), role=request.POST.get("role", "")).delete()
    return redirect("organization", organization_id)
