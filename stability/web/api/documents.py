from typing import Any
from uuid import UUID

from django.conf import settings
from django.http import FileResponse, Http404, HttpRequest
from django.urls import reverse
from ninja import Router
from ninja.pagination import paginate

from stability.formats.results import Data
from stability.web.accounts.access import signed_in
from stability.web.api.paging import Paging
from stability.web.api.schemas import DocumentOut, SubmissionOut, SubmittedOut
from stability.web.calculations.models import Booklet
from stability.web.calculations.views import booklet_pdf
from stability.web.letters.standing import letters_for
from stability.web.letters.views import letter_pdf
from stability.web.reviews import downloads
from stability.web.reviews.access import submission_for, submissions_of
from stability.web.reviews.models import Submission
from stability.web.vessels.access import STAFF, vessels_of

router = Router()


@router.get("/vessels/{uuid:vessel_id}/documents", response=list[DocumentOut])
def list_documents(request: HttpRequest, vessel_id: UUID) -> list[Data]:
    """Those that this user may see, the latest of each kind first. An authority sees what was submitted to it."""

    def document(kind: str, revision: int, state: str, route: str, *keys: UUID) -> Data:
        url = settings.URL + reverse(f"api:{route}", args=keys)
        return {"id": keys[-1], "kind": kind, "revision": revision, "state": state, "url": url}

    user = signed_in(request)
    sent = {each.pk: each for each in submissions_of(user).filter(vessel=vessel_id).select_related("revision")}
    if not sent and not vessels_of(user).filter(pk=vessel_id).exists():
        raise Http404
    drafts = Booklet.objects.filter(
        revision__vessel=vessel_id, revision__vessel__organization__in=user.organizations(*STAFF)
    )
    letters = letters_for(user, next(iter(sent.values())).vessel) if sent else []
    return [
        *(
            document("letter", each.content["revision"], each.standing, "download_letter", each.pk)
            for each in letters
            if each.submission_id in sent
        ),
        *(
            document(each.kind, each.revision.number, each.state, "download_submission", each.pk)
            for each in sent.values()
        ),
        *(
            document("draft-booklet", number, "draft", "download_booklet", vessel_id, key)
            for key, number in drafts.values_list("pk", "revision__number")
        ),
    ]


@router.get("/vessels/{uuid:vessel_id}/booklets/{uuid:booklet_id}.pdf")
def download_booklet(request: HttpRequest, vessel_id: UUID, booklet_id: UUID) -> FileResponse:
    return booklet_pdf(request, vessel_id, booklet_id)


@router.get("/submissions", response=list[SubmissionOut])
@paginate(Paging)
def list_submissions(request: HttpRequest) -> Any:
    found = submissions_of(signed_in(request)).select_related("revision", "authority", "holder", "revocation")
    return found.prefetch_related("sendings").defer("results", "revision__data")


@router.get("/submissions/{uuid:submission_id}", response=SubmittedOut)
def get_submission(request: HttpRequest, submission_id: UUID) -> Submission:
    """With its frozen results."""
    return submission_for(request, submission_id)


@router.get("/submissions/{uuid:submission_id}/document.pdf")
def download_submission(request: HttpRequest, submission_id: UUID) -> FileResponse:
    return downloads.document(request, submission_id)


@router.get("/submissions/{uuid:submission_id}/vessel.zip")
def download_submitted_vessel(request: HttpRequest, submission_id: UUID) -> FileResponse:
    return downloads.vessel_file(request, submission_id)


@router.get("/letters/{uuid:letter_id}.pdf")
def download_letter(request: HttpRequest, letter_id: UUID) -> FileResponse:
    return letter_pdf(request, letter_id)
