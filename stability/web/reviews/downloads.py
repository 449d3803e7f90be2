"""A submission's files."""

from io import BytesIO
from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.utils.text import slugify
from django.views.decorators.cache import cache_control

from stability.documents.pictures import page_picture
from stability.formats.exporting import exported
from stability.web.reviews.access import submission_for
from stability.web.vessels import files
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import reader_of, ship_of


def document(request: HttpRequest, submission_id: UUID) -> FileResponse:
    submission = submission_for(request, submission_id)
    title = f"{submission.vessel_name} {submission.title} revision {submission.revision.number}"
    return files.pdf_response(submission.stamped or submission.draft, title if submission.stamped else f"{title} draft")


@cache_control(private=True, max_age=3600)
def picture(request: HttpRequest, submission_id: UUID, number: int) -> HttpResponse:
    submission = submission_for(request, submission_id)
    if not 1 <= number <= submission.page_count:
        raise Http404
    return HttpResponse(page_picture(files.read(submission.stamped or submission.draft), number), "image/png")


def vessel_file(request: HttpRequest, submission_id: UUID) -> FileResponse:
    """As she was submitted, never as she is now."""
    return zip_response(submission_for(request, submission_id).revision)


def zip_response(revision: Revision) -> FileResponse:
    content = exported(ship_of(revision), reader_of(revision.files), "zip", "vessel", [])
    name = slugify(f"{revision.data['name']} revision {revision.number}")
    return FileResponse(BytesIO(content), as_attachment=True, filename=f"{name}.zip")


def scan(request: HttpRequest, submission_id: UUID) -> FileResponse:
    submission = submission_for(request, submission_id)
    if not submission.scan:
        raise Http404
    content = files.read(submission.scan)
    ending = {b"\xff\xd8\xff": "jpg", b"\x89PN": "png"}.get(content[:3], "pdf")
    return FileResponse(
        BytesIO(content), as_attachment=True, filename=f"{slugify(submission.vessel_name)}-answer.{ending}"
    )
