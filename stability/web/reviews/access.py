"""Who sees a submission: the office that sent it, and the authority once it has reached them."""

from uuid import UUID

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role, User
from stability.web.reviews.models import SETS_LIMITS, Comment, State, Submission
from stability.web.vessels.access import STAFF, given_to

DECIDERS = (Role.REVIEWER, Role.ISSUER)


def submitted_to(user: User) -> QuerySet[Submission]:
    """As an authority, or for an in-house check."""
    return Submission.objects.filter(
        Q(authority__in=user.organizations(*DECIDERS), reached__isnull=False)
        | Q(holder__in=user.organizations(Role.REVIEWER))
    )


def submissions_of(user: User) -> QuerySet[Submission]:
    return Submission.objects.filter(
        Q(authority__in=user.organizations(*DECIDERS), reached__isnull=False)
        | Q(vessel__organization__in=user.organizations(*STAFF))
        | Q(SETS_LIMITS, vessel__in=given_to(user), state=State.APPROVED)
    )


def submission_for(request: HttpRequest, submission_id: UUID) -> Submission:
    found = submissions_of(signed_in(request)).select_related("vessel__organization", "authority", "holder")
    return get_object_or_404(found, pk=submission_id)


def is_of_the_office(user: User, submission: Submission) -> bool:
    return bool(user.roles_in(submission.vessel.organization).intersection(STAFF))


def thread_of(submission: Submission) -> QuerySet[Submission]:
    """Every submission of this document for this vessel."""
    return submission.vessel.submissions.filter(kind=submission.kind)


def comments_for(user: User, submission: Submission) -> QuerySet[Comment]:
    """Its own, and those on the submissions before it."""
    so_far = thread_of(submission).filter(submitted__lte=submission.submitted)
    found = Comment.objects.filter(submission__in=so_far).select_related("author", "answered_by")
    if is_of_the_office(user, submission):
        return found
    return found.filter(in_house=False, submission__authority=submission.authority)
