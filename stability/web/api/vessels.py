from typing import Annotated, Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import File, Query, Router, Status, UploadedFile
from ninja.pagination import paginate

from stability.formats.results import Data
from stability.formats.storable import require_storable
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role, signed_in
from stability.web.accounts.models import Role, User
from stability.web.api.paging import Paging
from stability.web.api.schemas import WITHOUT_NUL, JobIn, JobOut, ResultOut, RevisionIn, RevisionOut, UserOut, VesselOut
from stability.web.calculations import services as jobs
from stability.web.calculations.models import Job
from stability.web.errors import Refused
from stability.web.importing.new_views import vessel_from
from stability.web.reviews.downloads import zip_response
from stability.web.vessels.access import STAFF, vessel_for, vessels_of
from stability.web.vessels.models import Revision
from stability.web.vessels.services import revise
from stability.web.vessels.uploads import UploadField

router = Router()


@router.get("/me", response=UserOut)
def me(request: HttpRequest) -> User:
    """Whose token this is, and their roles."""
    return signed_in(request)


@router.get("/vessels", response=list[VesselOut])
@paginate(Paging)
def list_vessels(request: HttpRequest, name: Annotated[str, Query(pattern=WITHOUT_NUL)] = "") -> Any:
    return vessels_of(signed_in(request)).filter(name__icontains=name)


@router.post("/organizations/{uuid:organization_id}/vessels", response={201: RevisionOut})
def upload_vessel(request: HttpRequest, organization_id: UUID, files: File[list[UploadedFile]]) -> Any:
    """A vessel file with its parts, or a zip of them."""
    user = signed_in(request)
    owner = get_object_or_404(user.organizations(), pk=organization_id)
    require_role(user, owner, Role.ENGINEER)
    try:
        vessel, warnings = vessel_from(user, owner, UploadField().clean(files))
    except ValidationError as error:
        raise InputError(*error.messages) from error
    revision = vessel.current()
    vars(revision)["warnings"] = warnings
    return Status(201, revision)


@router.get("/vessels/{uuid:vessel_id}", response=RevisionOut)
def get_vessel(request: HttpRequest, vessel_id: UUID) -> Revision:
    """The vessel's latest revision."""
    return vessel_for(request, vessel_id, *STAFF).current()


@router.post("/vessels/{uuid:vessel_id}/revisions", response=RevisionOut)
def revise_vessel(request: HttpRequest, vessel_id: UUID, edit: RevisionIn) -> Revision:
    """Replace the vessel's description. The units and the test cannot be changed this way."""
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    require_storable(edit.description | {"test": None})

    def change(data: Data) -> None:
        if (current := vessel.current()).fingerprint != edit.fingerprint:
            raise Refused("The vessel has changed since that revision. Fetch it again.")
        for key in ("units", "test"):
            if edit.description.get(key) != current.data.get(key):
                raise InputError.at((key,), "this cannot be changed through the API. Send it as it was fetched")
        test = data.get("test")
        data.clear()
        data |= edit.description | {"test": test}
        # It is always given out, but one that comes back unchanged has not been stated.
        if "specific_gravity" not in current.data and data.get("specific_gravity") == current.description.density:
            del data["specific_gravity"]

    return revise(signed_in(request), vessel, change, edit.note)


@router.get("/vessels/{uuid:vessel_id}/vessel.zip")
def download_vessel(request: HttpRequest, vessel_id: UUID) -> FileResponse:
    return zip_response(vessel_for(request, vessel_id, *STAFF).current())


@router.post("/vessels/{uuid:vessel_id}/jobs", response={202: JobOut})
def start_job(request: HttpRequest, vessel_id: UUID, job: JobIn) -> Any:
    return Status(202, jobs.start_job(signed_in(request), vessel_for(request, vessel_id, Role.ENGINEER), job.kind))


def _job(request: HttpRequest, vessel_id: UUID, job_id: UUID, *roles: Role) -> Job:
    vessel = vessel_for(request, vessel_id, *roles)
    return get_object_or_404(Job.objects.exclude(kind__startswith="recheck"), pk=job_id, revision__vessel=vessel)


@router.get("/vessels/{uuid:vessel_id}/jobs/{uuid:job_id}", response=JobOut)
def get_job(request: HttpRequest, vessel_id: UUID, job_id: UUID) -> Job:
    return _job(request, vessel_id, job_id, *STAFF)


@router.get("/vessels/{uuid:vessel_id}/jobs/{uuid:job_id}/result", response=ResultOut)
def get_result(request: HttpRequest, vessel_id: UUID, job_id: UUID) -> Job:
    if (job := _job(request, vessel_id, job_id, *STAFF)).state != Job.State.DONE:
        raise Refused(f"The job has no result: it is {job.state}. {job.message}".strip())
    return job


@router.post("/vessels/{uuid:vessel_id}/jobs/{uuid:job_id}/cancel", response=JobOut)
def cancel_job(request: HttpRequest, vessel_id: UUID, job_id: UUID) -> Job:
    jobs.cancel_job(signed_in(request), job := _job(request, vessel_id, job_id, Role.ENGINEER))
    job.refresh_from_db()
    return job
