"""Sending a document for review."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import Exists, OuterRef

from stability.documents.letter.proved import why_no_letter
from stability.formats.results import Data
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.audit.trail import log
from stability.web.calculations.models import Booklet
from stability.web.errors import Refused
from stability.web.reviews import route
from stability.web.reviews.freezing import Frozen, basis_of
from stability.web.reviews.lead_ships import revoked_lead
from stability.web.reviews.models import Comment, Decision, Kind, State, Submission
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import lock

VERDICTS = {"fail": "fails", "incomplete": "has not been shown to pass"}


def concerns_of(booklet: Booklet) -> dict[str, str]:
    """What must be explained before it is sent. The key for staleness changes with every further edit."""
    check, current = booklet.results["check"], booklet.revision.vessel.current()
    found = {
        f"condition-{number}": " ".join(
            [f"“{each['name']}” {VERDICTS[each['status']]}.", *(cause["text"] for cause in each.get("causes", ())[:3])]
        )
        for number, each in enumerate(check["conditions"], 1)
        if each["status"] != "pass"
    }
    if check["status"] != "pass" and not found:
        found["overall"] = f"The vessel as a whole {VERDICTS[check['status']]}."
    if check["status"] == "pass" and (bars := check.get("bars_to_a_letter")):
        found["letter"] = " ".join(["No letter can be issued on it.", *(each["text"] for each in bars)])
    if revoked := revoked_lead(booklet.revision):
        found["lead-ship"] = revoked
    if current.fingerprint != booklet.revision.fingerprint:
        found[f"stale-{current.number}"] = (
            f"These results are out of date: they are of revision {booklet.revision.number}, and the vessel has "
            f"changed to revision {current.number}."
        )
    return found


def concerns_of_a_test(vessel: Data, results: Data) -> dict[str, str]:
    why = why_no_letter(vessel, results["simplified"]) if "simplified" in results else ""
    return {"overall": why} if why else {}


def obstacle(vessel: Vessel, kind: Kind) -> str:
    if vessel.submissions.filter(kind=kind, state=State.OPEN).exists():
        return f"A submission of the {kind.label.lower()} is already waiting for review. Withdraw it first."
    passed = Decision.objects.filter(submission=OuterRef("submission"), when__gte=OuterRef("created"))
    unanswered = Comment.objects.filter(submission__vessel=vessel, submission__kind=kind, answer="")
    unanswered = unanswered.exclude(Exists(passed), in_house=True)
    if labels := [comment.label.lower() for comment in unanswered]:
        return f"Answer each comment first. Still unanswered: {', '.join(labels)}."
    return ""


def _explained(paper: Frozen, explanations: Mapping[str, str]) -> list[Data]:
    concerns = (
        concerns_of(paper.booklet) if paper.booklet else concerns_of_a_test(paper.revision.data, paper.results or {})
    )
    if lacking := [text for key, text in concerns.items() if not explanations.get(key, "").strip()]:
        raise Refused(f"Explain this to the reviewer, or put it right: {' '.join(lacking)}")
    return [{"concern": text, "explanation": explanations[key]} for key, text in concerns.items()]


def _require_unused_letter(paper: Frozen) -> None:
    """Two different documents must not be abroad under one revision letter."""
    same = paper.revision.vessel.submissions.filter(kind=paper.kind, label=paper.label, reached__isnull=False)
    abroad = same.exclude(state=State.WITHDRAWN, authority=None, sendings=None).exclude(pages=paper.pages)
    if paper.label and abroad.exists():
        cure = "Generate the booklet again with another letter." if paper.booklet else "Choose another letter."
        raise Refused(f"Another document has already been issued as revision {paper.label}. {cure}")


def submit(
    user: User,
    paper: Frozen,
    authority: Organization | route.Outside,
    note: str = "",
    explanations: Mapping[str, str] | None = None,
) -> Submission:
    require_role(user, paper.revision.vessel.organization, Role.ENGINEER)
    # Marking is slow, so it is done before the lock is taken.
    marked = paper.for_approval() if isinstance(authority, route.Outside) else paper
    return _submit(user, marked, authority, note, explanations)


@transaction.atomic
def _submit(
    user: User, paper: Frozen, to: Organization | route.Outside, note: str, explanations: Mapping[str, str] | None
) -> Submission:
    revision, vessel = paper.revision, paper.revision.vessel
    authority = to if isinstance(to, Organization) else None
    lock(vessel)
    if authority and (not authority.is_authority or authority == vessel.organization):
        raise Refused("It goes to another organization, which is a reviewing authority.")
    if why := obstacle(vessel, paper.kind):
        raise Refused(why)
    _require_unused_letter(paper)
    basis = basis_of(paper.kind, vessel.current())
    if not paper.booklet and basis != basis_of(paper.kind, revision):
        raise Refused("The vessel has changed since you opened this page. Look at it again.")
    if vessel.submissions.filter(
        kind=paper.kind, basis=basis, booklet=paper.booklet, authority=authority, state=State.APPROVED, revocation=None
    ).exists():
        raise Refused(f"{to} has already approved this.")
    submission = Submission(
        **vars(paper),
        vessel=vessel,
        vessel_name=revision.data["name"],
        excused=bool(paper.booklet and revision.data.get("booklet", {}).get("excused")),
        basis=basis,
        authority=authority,
        note=note,
        explanations=_explained(paper, explanations or {}),
        submitted_by=user,
        route=route.route_of(vessel.organization, to),
    )
    route.place(submission, 0)
    submission.save()
    if (checks := sum(step["in_house"] for step in submission.route)) and checks > len(route.reviewers_of(submission)):
        raise Refused(
            f"Each in-house check of {vessel.organization} takes a different reviewer who had no hand in this work, "
            "and it has too few. Ask its administrator."
        )
    what = f"the {submission.title.lower()}, revision {submission.revision_label},"
    log(vessel, user, f"Submitted {what} to {to}" if authority else f"Prepared {what} for {to}", submission)
    route.hand_over(submission)
    return submission
