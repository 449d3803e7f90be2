from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stability.web.accounts.access import signed_in
from stability.web.errors import Refused
from stability.web.letters.models import Letter
from stability.web.letters.services import draft_terms, issue_letter
from stability.web.reviews.access import submission_for, submissions_of
from stability.web.vessels.files import pdf_response


def issue(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    try:
        if request.method == "POST":
            messages.success(request, f"Letter {issue_letter(user, submission).serial} is issued.")
        elif not hasattr(submission, "letter"):
            symbols = submission.booklet.revision.description.system.symbols
            context = {"submission": submission, "terms": draft_terms(user, submission), "u": symbols}
            return render(request, "letters/issue.html", context)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("review", submission_id)


def letter_pdf(request: HttpRequest, letter_id: UUID) -> FileResponse:
    letter = get_object_or_404(Letter, pk=letter_id, submission__in=submissions_of(signed_in(request)))
    return pdf_response(letter.file, f"{letter.content['name']} stability letter {letter.serial}")
