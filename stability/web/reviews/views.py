from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stability.documents.checklists import checklist_rows
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Organization, Role
from stability.web.calculations.models import Booklet
from stability.web.errors import Refused
from stability.web.reviews import services
from stability.web.reviews.access import submission_for
from stability.web.vessels.access import vessel_for, vessel_page
from stability.web.vessels.files import pdf_response


def _prose(label: str, help_text: str) -> forms.CharField:
    widget = forms.Textarea({"rows": 3})
    return forms.CharField(label=label, help_text=help_text, widget=widget, required=False, max_length=10_000)


class SubmitForm(forms.Form):
    def __init__(self, sender: Organization, *args: Any) -> None:
        super().__init__(*args)
        self.authorities = Organization.objects.filter(is_authority=True).exclude(pk=sender.pk)
        self.fields["authority"] = forms.ModelChoiceField(self.authorities, label="Send to", empty_label=None)
        self.fields["note"] = _prose("Note to the reviewer", "Needed where a condition does not pass.")


class AnswerForm(forms.Form):
    comment = _prose("Comment", "Needed to return the booklet.")
    answer = forms.ChoiceField(choices=[("approve", ""), ("return", "")])


def submit(request: HttpRequest, vessel_id: UUID, booklet_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    booklet = get_object_or_404(Booklet, pk=booklet_id, revision__vessel=vessel)
    form = SubmitForm(vessel.organization, request.POST or None)
    if form.is_valid():
        try:
            services.submit(signed_in(request), booklet, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"Submitted to {form.cleaned_data['authority']}.")
            return redirect("booklets", vessel_id)
    context = {"form": form, "booklet": booklet, "check": booklet.results["check"]}
    return vessel_page(request, "reviews/submit.html", vessel.current(), "booklets", **context)


def review(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    form = AnswerForm(request.POST or None)
    if form.is_valid():
        answer = services.approve if form.cleaned_data["answer"] == "approve" else services.send_back
        try:
            answer(user, submission, form.cleaned_data["comment"])
        except Refused as refusal:
            form.add_error("comment", str(refusal))
        else:
            return redirect("review", submission_id)
    revision, roles = submission.booklet.revision, user.roles_in(submission.authority)
    context = {
        "submission": submission,
        "form": form,
        "vessel": revision.data,
        "units": revision.data["units"],
        "u": revision.description.system.symbols,
        "checklist": checklist_rows(revision.data.get("test", {})),
        "is_current": revision.is_current(),
        "is_reviewer": Role.REVIEWER in roles,
        "is_issuer": Role.ISSUER in roles,
        "is_sender": Role.ENGINEER in user.roles_in(submission.vessel.organization),
        "is_author": services.had_a_hand_in(user, submission),
        "earlier": submission.vessel.submissions.filter(
            authority=submission.authority, submitted__lt=submission.submitted
        ).exclude(comment=""),
    }
    return render(request, "reviews/review.html", context | submission.booklet.results)


@require_POST
def withdraw(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    try:
        services.withdraw(signed_in(request), submission_for(request, submission_id))
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("review", submission_id)


def booklet_pdf(request: HttpRequest, submission_id: UUID) -> FileResponse:
    submission = submission_for(request, submission_id)
    booklet = submission.booklet
    title = f"{submission.vessel_name} booklet revision {booklet.revision.number}"
    return pdf_response(submission.stamped or booklet.draft, title if submission.stamped else f"{title} draft")
