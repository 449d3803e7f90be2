from io import BytesIO
from uuid import UUID

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from stability.documents.boxes import warning_of
from stability.documents.letter.pages import certificate_text
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role, signed_in
from stability.web.accounts.confirming import ConfirmForm
from stability.web.accounts.models import Role, User
from stability.web.audit.digests import digest_of
from stability.web.editing.cells import sentence
from stability.web.errors import Refused
from stability.web.letters import filing, formulas, serials, services
from stability.web.letters.forms import DraftForm, FilingForm, LimitsForm, RevokeForm
from stability.web.letters.models import Letter
from stability.web.letters.signing import outlook_for
from stability.web.letters.standing import letters_for, standing_of
from stability.web.reviews.access import submission_for, submissions_of
from stability.web.reviews.answering import require_revoker
from stability.web.reviews.lead_ships import revoked_lead
from stability.web.reviews.showing import cautions_of
from stability.web.vessels.files import pdf_response, shown_as_pdf

MAIN_LIMITS = ("Route", "Passengers", "Draft", "Deck cargo", "Towing", "Sails", "Weight of persons", "Freeboard")


def letter_for(user: User, letter_id: UUID) -> Letter:
    letter = get_object_or_404(Letter, pk=letter_id, submission__in=submissions_of(user))
    if letter not in letters_for(user, letter.submission.vessel):
        raise Http404
    return letter


def issue(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    require_role(user, authority := services.authority_of(submission), Role.ISSUER)
    form, seen = ConfirmForm(request, request.POST or None), request.POST.get("seen", "")
    try:
        # A second click comes with a one-time code that the first has used.
        if (seen and submission.letters.filter(drafted=seen).exists()) or form.is_valid():
            if ticked := request.POST.getlist("confirmed"):
                formulas.confirm(user, authority, services.draft_of(submission)["terms"]["unverified"], ticked)
            letter = services.issue_letter(user, submission, seen)
            messages.success(request, f"Letter {letter.serial} is issued.")
        else:
            services.require_issuer(user, submission)
            draft = services.draft_of(submission)
            context = {"submission": submission, "form": form, "seen": digest_of(draft), **draft}
            context |= {"u": submission.revision.description.system.symbols, "site": settings.URL}
            context |= {
                "outlook": outlook_for(authority),
                "awaits_last_serial": serials.awaits_last_serial(authority),
                "is_local": services.is_local(settings.URL),
                "unconfirmed": formulas.unconfirmed(authority, draft["terms"]["unverified"]),
                "confirmations": authority.confirmations.filter(rule__in=draft["terms"]["unverified"]),
                "is_unproved": "permit" not in submission.numbers and not submission.is_simplified_test,
            }
            context["cautions"] = cautions_of(submission.revision.data, submission.numbers)
            context["cautions"] += filter(None, [revoked_lead(submission.revision)])
            return render(request, "letters/issue.html", context)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("review", submission_id)


def _show(error: InputError, form: forms.Form) -> None:
    for problem in error.problems:
        form.add_error(str(problem.place[0]) if problem.place else None, sentence(problem.cause))


def file_letter(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    filing.require_filer(user, submission)
    sent, vessel = request.POST if request.method == "POST" else None, submission.revision.data
    last = submission.letters.first()
    form = FilingForm(sent, request.FILES or None, initial=filing.as_filed(last) if last else None)
    if not submission.letters.filter(revoked__isnull=False).exists():
        del form.fields["reinstated"]
    has_limits = filing.has_limits(submission)
    limits = (
        LimitsForm(vessel, submission.numbers, sent, initial=last and last.content.get("edits")) if has_limits else None
    )
    if form.is_valid() & (not limits or limits.is_valid()):
        try:
            filing.file_letter(user, submission, filing.Filed(**form.cleaned_data), limits.edits() if limits else {})
        except InputError as error:
            _show(error, limits or form)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("vessel", submission.vessel_id)
    context = {"submission": submission, "form": form, "limits": limits, "vessel": vessel}
    return render(request, "letters/file.html", context)


def edit(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    services.require_issuer(user, submission)
    sent, edits = request.POST if request.method == "POST" else None, services.edits_of(submission)
    form = DraftForm(submission.revision.data, submission.numbers, sent, initial=edits)
    if form.is_valid():
        try:
            services.edit_draft(user, submission, form.edits())
        except InputError as error:
            _show(error, form)
        else:
            return redirect("issue-letter", submission_id)
    context = {"submission": submission, "form": form, "vessel": submission.revision.data}
    return render(request, "letters/edit.html", context)


def draft_pdf(request: HttpRequest, submission_id: UUID) -> FileResponse:
    submission = submission_for(request, submission_id)
    services.require_issuer(signed_in(request), submission)
    pages = services.pages_of(submission, services.draft_of(submission))
    if boxes := warning_of(pages):
        messages.warning(request, f"The letter cannot be issued as it is drafted. {boxes}")
    return shown_as_pdf(pages, f"{submission.vessel_name} stability letter draft")


def certificate(request: HttpRequest, submission_id: UUID) -> HttpResponseBase:
    """The limits as text, for whoever writes her Certificate of Inspection or Load Line Certificate."""
    submission = submission_for(request, submission_id)
    require_role(signed_in(request), services.authority_of(submission), Role.REVIEWER, Role.ISSUER)
    services.require_approved(submission)
    text = certificate_text(services.draft_of(submission) | {"revision": submission.revision_label})
    if "download" in request.GET:
        return FileResponse(BytesIO(text.encode()), as_attachment=True, filename="stability-limits.txt")
    return render(request, "letters/certificate.html", {"submission": submission, "text": text})


def revoke(request: HttpRequest, letter_id: UUID) -> HttpResponse:
    user = signed_in(request)
    letter = letter_for(user, letter_id)
    require_revoker(user, letter.submission)
    form, confirm = RevokeForm(request.POST or None), ConfirmForm(request, request.POST or None)
    if form.is_valid() and confirm.is_valid():
        services.revoke_letter(user, letter, form.cleaned_data["why"])
        return redirect("review", letter.submission_id)
    return render(request, "letters/revoke.html", {"letter": letter, "form": form, "confirm": confirm})


def letter_pdf(request: HttpRequest, letter_id: UUID) -> FileResponse:
    letter = letter_for(signed_in(request), letter_id)
    return pdf_response(letter.file, f"{letter.content['name']} stability letter {letter.serial}")


@login_not_required
@never_cache
def verify(request: HttpRequest, token: str) -> HttpResponse:
    """Where a letter's QR code leads. It repeats the main limits, so that a code copied onto another letter shows."""
    letter = Letter.objects.filter(token=token, authority__isnull=False).first()
    context = {}
    if letter:
        main = [each for each in letter.content["terms"]["instructions"] if each["heading"] in MAIN_LIMITS]
        context = {
            key: letter.content.get(key)
            for key in ("serial", "name", "official_number", "authority", "date", "expires")
        }
        context |= {"standing": standing_of(letter), "limits": main}
    response = render(request, "letters/verify.html", context, status=200 if letter else 404)
    response["X-Robots-Tag"] = "noindex"
    return response
