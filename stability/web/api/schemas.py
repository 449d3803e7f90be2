"""What the API takes and gives. A key here is a promise: add to them, and never take away."""

from datetime import date, datetime
from typing import Any, Literal
from uuid import UUID

from ninja import Field, Schema

from stability.web.vessels.models import Revision

WITHOUT_NUL = r"^[^\x00]*$"


class InvalidOut(Schema):
    type: str
    loc: list[str | int]
    msg: str
    ctx: dict[str, Any] = {}


class ProblemOut(Schema):
    msg: str
    loc: list[str | int] = Field(description="The keys that lead to it, with lists counted from 0. It may be empty.")
    file: str | None
    line: int | None


class RefusalOut(Schema):
    error: str = Field(description="The whole reason, to show to a person.")
    problems: list[ProblemOut] = Field(min_length=1, description="Each fault, with its place where it has one.")
    detail: str | list[InvalidOut] = Field(description="A list if the request does not fit this schema; else text.")


class OrganizationOut(Schema):
    id: UUID
    name: str


class RoleOut(Schema):
    organization: OrganizationOut
    role: str


class UserOut(Schema):
    username: str
    roles: list[RoleOut] = Field(validation_alias="memberships")


class VesselOut(Schema):
    id: UUID
    name: str
    organization: OrganizationOut


class RevisionOut(Schema):
    vessel: VesselOut
    revision: int = Field(validation_alias="number")
    fingerprint: str
    description: dict[str, Any] = Field(description="The keys of the vessel file.")
    warnings: list[str] = []

    @staticmethod
    def resolve_description(revision: Revision) -> dict[str, Any]:
        return {"specific_gravity": revision.description.density} | revision.data


class RevisionIn(Schema):
    fingerprint: str = Field(
        description="That of the revision that was edited. If the vessel has changed since, it is refused."
    )
    description: dict[str, Any]
    note: str = Field("Through the API", max_length=200, pattern=WITHOUT_NUL)


class JobIn(Schema):
    kind: Literal["criteria", "limits", "booklet"]


class JobOut(Schema):
    id: UUID
    kind: str
    state: Literal["waiting", "running", "done", "failed", "canceled"]
    percent: int
    message: str
    revision: int = Field(validation_alias="revision.number")
    is_current: bool = Field(validation_alias="revision.is_current", description="False once the vessel has changed.")
    requested: datetime


class ResultOut(JobOut):
    result: dict[str, Any] = Field(description="As `stability check --json` gives, or `stability limits --json`.")


class SubmissionOut(Schema):
    id: UUID
    vessel_id: UUID
    vessel_name: str
    kind: str
    revision: int = Field(validation_alias="revision.number")
    state: str
    outcome: str
    authority: OrganizationOut
    holder: OrganizationOut
    submitted: datetime
    due: date
    label: str = Field(validation_alias="revision_label")

    @staticmethod
    def resolve_authority(submission: Any) -> Any:
        """An outside authority has the nil id."""
        return submission.authority or {"id": UUID(int=0), "name": submission.authority_name}

    @staticmethod
    def resolve_holder(submission: Any) -> Any:
        return submission.holder or SubmissionOut.resolve_authority(submission)


class SubmittedOut(SubmissionOut):
    results: dict[str, Any] = Field(validation_alias="numbers")
    explanations: list[dict[str, str]]


class DocumentOut(Schema):
    id: UUID
    kind: Literal["draft-booklet", "procedure", "test", "booklet", "letter"]
    revision: int
    state: str
    url: str
