"""Who sees a submission: the authority that it was sent to, and the office that sent it."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role, User
from stability.web.reviews.models import State, Submission
from stability.web.vessels.access import STAFF


def submitted_to(user: User) -> QuerySet[Submission]:
    found = Submission.objects.filter(authority__in=user.organizations(Role.REVIEWER, Role.ISSUER))
    return found.select_related("vessel__organization", "booklet__revision", "letter")


def submissions_of(user: User) -> QuerySet[Submission]:
    return Submission.objects.filter(
        Q(authority__in=user.organizations(Role.REVIEWER, Role.ISSUER))
        | Q(vessel__organization__in=user.organizations(*STAFF))
        | Q(vessel__organization__in=user.organizations(Role.MASTER), state=State.APPROVED)
    )


def submission_for(request: HttpRequest, submission_id: UUID) -> Submission:
    return get_object_or_404(submissions_of(signed_in(request)), pk=submission_id)
