"""Choosing which vessels a master or an owner sees."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stability.web.accounts.access import organization_for, signed_in
from stability.web.accounts.clients import give_vessels, set_vessels, take_vessels
from stability.web.accounts.forms import VesselsField
from stability.web.accounts.models import CLIENTS, Role
from stability.web.vessels.access import vessel_for, vessel_page


def member_vessels(request: HttpRequest, organization_id: UUID, member_id: int) -> HttpResponse:
    """For an administrator, who sees the vessels' names and opens none."""
    organization = organization_for(request, organization_id)
    member = get_object_or_404(organization.people(*CLIENTS), pk=member_id)
    form = forms.Form(request.POST if request.method == "POST" else None)
    form.fields["vessels"] = VesselsField(organization, initial=member.given_vessels.all())
    if form.is_valid():
        set_vessels(signed_in(request), member, organization, form.cleaned_data["vessels"])
        messages.success(request, "Saved.")
        return redirect("organization", organization.pk)
    whole_fleet = organization.memberships.filter(user=member, whole_fleet=True).exists()
    context = {"organization": organization, "member": member, "form": form, "whole_fleet": whole_fleet}
    return render(request, "accounts/member_vessels.html", context)


def vessel_clients(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    """For an engineer."""
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    organization = vessel.organization
    clients = organization.people(*CLIENTS).order_by("username")
    if request.method == "POST":
        member = get_object_or_404(clients, username=request.POST.get("username", ""))
        change = take_vessels if "remove" in request.POST else give_vessels
        change(signed_in(request), member, organization, [vessel.pk])
        return redirect("vessel-clients", vessel.pk)
    context = {
        "clients": clients,
        "given": set(vessel.given_to.all()),
        "whole_fleet": {each.user for each in organization.memberships.filter(whole_fleet=True)},
    }
    return vessel_page(request, "accounts/vessel_clients.html", vessel.current(), "vessel", **context)
