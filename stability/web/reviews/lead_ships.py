"""Whether the approval that a sister's lightship was taken from still stands."""

from math import isclose

from django.utils import timezone

from stability.documents.filters import long_date
from stability.formats.results import Data
from stability.web.reviews.models import Kind, State, Submission
from stability.web.vessels.models import Revision


def citation_of(approved: Submission) -> str:
    return f"{approved.authority_name} reference {approved.reference} of {long_date(approved.answered_on)}"


def _gave(approved: Submission, sister: Data) -> bool:
    """By its citation, or by its very figures where the citation has been reworded."""
    light = (approved.numbers.get("check") or approved.numbers.get("test") or {}).get("lightship") or {}
    is_same = all(isclose(light.get(key) or 0, sister[key], rel_tol=1e-9) for key in ("weight", "vcg"))
    return is_same or citation_of(approved) in sister["approval"]


def revoked_lead(revision: Revision) -> str:
    """What her engineer and her reviewer are told. The reason stays with the lead ship, whose authority may differ."""
    basis = revision.data.get("basis", {})
    if not (basis.get("kind", "").startswith("sister") and (sister := basis.get("sister"))):
        return ""
    approvals = Submission.objects.filter(vessel__organization=revision.vessel.organization, state=State.APPROVED)
    approvals = approvals.exclude(kind=Kind.PROCEDURE).exclude(vessel=revision.vessel)
    for revoked in approvals.filter(revocation__isnull=False).order_by("-revocation__when"):
        standing = approvals.filter(vessel=revoked.vessel, revocation=None)
        if revoked.kind == Kind.TEST:  # a booklet that was approved earlier rested on it
            standing = standing.filter(decided__gt=revoked.revocation.when)
        if _gave(revoked, sister) and not any(citation_of(each) in sister["approval"] for each in standing):
            return (
                f"This vessel's lightship is taken from {revoked.vessel_name}, whose approval ({citation_of(revoked)}) "
                f"was revoked on {long_date(timezone.localdate(revoked.revocation.when))}. The lightship needs an "
                "approval that stands, or a test of this vessel."
            )
    return ""
