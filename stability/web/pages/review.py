"""The review page, and what is done on it."""

from uuid import UUID, uuid4

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from stability.documents.checklists import checklist_rows
from stability.formats.results import Data
from stability.web.accounts.access import require_role, signed_in
from stability.web.accounts.models import Role, User
from stability.web.errors import Refused
from stability.web.letters.models import Letter
from stability.web.letters.reworking import lapses_of
from stability.web.letters.standing import letters_for
from stability.web.reviews import answering, showing
from stability.web.reviews.access import (
    DECIDERS,
    comments_for,
    is_of_the_office,
    submission_for,
    submissions_of,
    submitted_to,
)
from stability.web.reviews.comments import add_comment, answer_comment, resubmissions_of
from stability.web.reviews.forms import AnswerForm, CommentForm, ReplyForm
from stability.web.reviews.freezing import is_current
from stability.web.reviews.lead_ships import revoked_lead
from stability.web.reviews.models import SETS_LIMITS, State, Submission


def inbox(request: HttpRequest) -> Data:
    """For the first page of a reviewer or an issuer."""
    user, sought = signed_in(request), request.GET.get("name", "")
    rows = (
        submitted_to(user).filter(vessel_name__icontains=sought).select_related("vessel__organization").defer("results")
    )
    rows = rows.annotate(has_letter=Exists(Letter.objects.filter(submission=OuterRef("pk"))))
    waiting = Paginator(rows.filter(state=State.OPEN).order_by("due", "submitted"), 50).get_page(
        request.GET.get("page")
    )
    answered = Paginator(rows.exclude(state=State.OPEN).order_by("-decided"), 20).get_page(request.GET.get("answered"))
    later = Submission.objects.filter(SETS_LIMITS, vessel=OuterRef("vessel"), submitted__gt=OuterRef("submitted"))
    ready = rows.filter(
        SETS_LIMITS, ~Exists(later.filter(reached__isnull=False)), state=State.APPROVED, has_letter=False
    )
    mine = ready.filter(authority__in=user.organizations(Role.ISSUER)).order_by("-decided")[:50]
    to_issue = [each for each in mine if not each.why_no_letter]
    return {"waiting": waiting, "answered": answered, "to_issue": to_issue}


def _comment_form(submission: Submission, sent: object = None) -> CommentForm:
    return CommentForm([title for title, _ in showing.sections(submission.pages)], sent)


def _page(request: HttpRequest, submission: Submission, **forms: object) -> HttpResponse:
    user, revision = signed_in(request), submission.revision
    roles, is_open = user.roles_in(submission.holder) if submission.holder else set(), submission.state == State.OPEN
    is_reviewer = is_open and Role.REVIEWER in roles
    visible = submissions_of(user).filter(vessel=submission.vessel)
    context = submission.numbers | {
        "submission": submission,
        "vessel": revision.data,
        "units": revision.data["units"],
        "u": revision.description.system.symbols,
        "forbidden": submission.numbers.get("forbidden")
        or (submission.numbers.get("operating") or {}).get("forbidden"),
        "checklist": checklist_rows(revision.data.get("test", {})),
        "cautions": [*showing.boxes_of(submission), *showing.cautions_of(revision.data, submission.numbers)],
        "steps": showing.steps_of(user, submission),
        "sections": showing.sections(submission.pages),
        "page_numbers": range(1, submission.page_count + 1),
        "comments": comments_for(user, submission),
        "others": visible.exclude(pk=submission.pk).select_related("revision").defer("results", "revision__data")[:12],
        "letters": [each for each in letters_for(user, submission.vessel) if each.submission_id == submission.pk],
        "lapses": lapses_of(submission),
        "revoked_lead": revoked_lead(revision),
        "is_current": is_current(submission),
        "is_latest": not resubmissions_of(submission).exists(),
        "is_reviewer": is_reviewer,
        "why_not": is_reviewer and answering.why_not_reviewer(user, submission),
        "is_last_step": submission.step + 1 == len(submission.route),
        "is_issuer": submission.authority and Role.ISSUER in user.roles_in(submission.authority),
        "is_sender": Role.ENGINEER in user.roles_in(submission.vessel.organization),
        "may_recalculate": bool(roles.intersection(DECIDERS)),
        "is_staff": (is_staff := _is_staff(user, submission)),
        "enclosures": is_of_the_office(user, submission) and list(submission.enclosures.all()),
        "changes": is_staff and showing.changes_of(user, submission),
        "recheck": showing.recheck_of(submission),
        "form": AnswerForm(initial={"step": submission.step}),
        "comment_form": _comment_form(submission),
    }
    return render(request, "reviews/review.html", context | forms)


def _is_staff(user: User, submission: Submission) -> bool:
    """A master sees what was approved, and nothing that went before it."""
    roles = user.roles_in(submission.authority) if submission.authority else set()
    return is_of_the_office(user, submission) or bool(roles.intersection(DECIDERS))


def review(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    if request.method != "POST":
        return _page(request, submission)
    form = AnswerForm(request.POST)
    if form.is_valid():
        answer, comment = form.cleaned_data["answer"], form.cleaned_data["comment"]
        try:
            if form.cleaned_data["step"] not in (None, submission.step):
                raise Refused("This has already been answered or withdrawn.")
            if answer == "approve":
                answering.approve(user, submission, comment)
            else:
                answering.turn_down(
                    user, submission, State.RETURNED if answer == "return" else State.DISAPPROVED, comment
                )
        except Refused as refusal:
            form.add_error("comment", str(refusal))
        else:
            return redirect("review", submission_id)
    return _page(request, submission, form=form)


@require_POST
def comment(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    require_role(user, answering.holder_of(submission), Role.REVIEWER)
    form = _comment_form(submission, request.POST)
    if form.is_valid():
        try:
            add_comment(user, submission, *(form.cleaned_data[key] for key in ("id", "section", "text")))
        except Refused as refusal:
            form = _comment_form(submission, request.POST.dict() | {"new-id": uuid4()})
            form.add_error("text", str(refusal))
        else:
            return redirect(f"{reverse('review', args=[submission_id])}#comments")
    return _page(request, submission, comment_form=form)


@require_POST
def reply(request: HttpRequest, submission_id: UUID, comment_id: UUID) -> HttpResponse:
    user, submission = signed_in(request), submission_for(request, submission_id)
    require_role(user, submission.vessel.organization, Role.ENGINEER)
    found, form = get_object_or_404(submission.comments, pk=comment_id), ReplyForm(request.POST)
    try:
        if not form.is_valid():
            raise Refused(str(form.errors["answer"][0]))
        answer_comment(user, found, form.cleaned_data["answer"])
    except Refused as refusal:
        messages.warning(request, f"Your answer was not saved. {refusal}")
        return _page(request, submission, unsaved={"comment": found, "text": request.POST.get("answer", "")})
    return redirect(f"{reverse('review', args=[submission_id])}#comments")


def recalculation(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    submission = submission_for(request, submission_id)
    if request.method == "POST":
        answering.recalculate(signed_in(request), submission)
        return redirect(f"{reverse('review', args=[submission_id])}#recheck")
    return render(
        request, "reviews/recheck.html", {"submission": submission, "recheck": showing.recheck_of(submission)}
    )
