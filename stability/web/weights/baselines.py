"""What a vessel's approvals give her weight log to count from."""

from dataclasses import dataclass, field, replace
from datetime import date

from django.utils import timezone

from stability.formats.results import Data
from stability.naval.description.history import ApprovedLightship, LoggedChange
from stability.naval.description.test import InclineTest
from stability.naval.inclining.results import Centers
from stability.naval.reworked import made_after
from stability.naval.weight_history import Baseline
from stability.web.reviews.lead_ships import citation_of
from stability.web.reviews.models import Kind, State, Submission
from stability.web.vessels.models import Vessel

KEYS = ("weight", "lcg", "tcg", "vcg")


@dataclass
class Approvals:
    baseline: Baseline | None = None
    lightship: Centers | None = None  # of her latest booklet, on which her limits rest; with none, her latest
    booklets: list[Submission] = field(default_factory=list)  # oldest first
    proof_test: date | None = None  # of her simplified test, where that is her latest approval
    surveyed: dict[date | None, list[LoggedChange]] = field(default_factory=dict)  # by the survey before theirs
    unsurveyed: list[LoggedChange] = field(default_factory=list)  # approved since the last survey

    @property
    def settled(self) -> tuple[LoggedChange, ...]:
        return tuple(change for changes in self.surveyed.values() for change in changes)

    @property
    def listed(self) -> tuple[LoggedChange, ...]:
        return (*self.settled, *self.unsurveyed)


def _figures(lightship: Data) -> Data:
    return {key: lightship[key] for key in KEYS}


def _after_changes(found: Approvals, approval: Submission, start: ApprovedLightship) -> Baseline:
    """Only a survey that bears out the reworked figures moves the baseline on."""
    description, result = approval.revision.description, approval.numbers["basis"]
    changes, test = (description.basis and description.basis.changes) or (), description.test or InclineTest()
    known = found.baseline if found.baseline and found.baseline.start.tested == start.tested else None
    if not result["survey"] or not test.date or result["due"] == "test":
        found.unsurveyed = list(changes)
        is_known = known and _figures(dict(known.start)) == _figures(dict(start))
        before = known if known and is_known else Baseline(start, description.length, held_before=start.surveyed)
        if not is_known:
            found.surveyed.clear()
        return replace(before, must_incline=result["due"] == "test")
    found.surveyed[start.surveyed] = [each for each in changes if not made_after(test, each)]
    found.unsurveyed = [each for each in changes if made_after(test, each)]
    news = {
        "surveyed": test.date,
        "approval": citation_of(approval),
        "changed": (known.start if known else start).changed,
    }
    moved_on = start.model_copy(update=_figures(result["survey"]["lightship"]) | news)
    return Baseline(moved_on, description.length, found.settled, known.held_before if known else None)


def _on_another_basis(found: Approvals, approval: Submission, source: Data) -> Baseline:
    description, numbers = approval.revision.description, approval.numbers
    test, before = description.test or InclineTest(), found.baseline
    kind = source.get("lightship_basis") or source.get("basis") or "test"
    own = _figures(source["lightship"]) | {"source": kind, "approval": citation_of(approval)}
    found.unsurveyed = []
    if kind == "test" and "test" in numbers:
        found.surveyed = {}
        start = ApprovedLightship(**own, tested=test.date, place=test.place)
        return Baseline(start, description.length)
    kept = before.start.model_dump(include={"tested", "surveyed", "changed"}) if before else {}
    held_before = before.held_before if before else None
    if numbers.get("basis", {}).get("survey") and test.date:
        kept["surveyed"] = held_before = test.date
    return Baseline(ApprovedLightship(**own, **kept), description.length, found.settled, held_before=held_before)


def approvals_of(vessel: Vessel) -> Approvals:
    found = Approvals()
    for each in vessel.submissions.filter(state=State.APPROVED).exclude(kind=Kind.PROCEDURE).order_by("decided"):
        numbers, description = each.numbers, each.revision.description
        if "simplified" in numbers:
            day = description.test and description.test.date
            found = Approvals(proof_test=day or timezone.localdate(each.revision.created))
            continue
        source = numbers.get("check") or numbers.get("test") or numbers["basis"]
        if source["lightship"]["lcg"] is None:
            continue
        if description.basis and description.basis.kind == "history" and description.basis.approved:
            found.baseline = _after_changes(found, each, description.basis.approved)
        else:
            found.baseline = _on_another_basis(found, each, source)
        if each.kind == Kind.BOOKLET:
            found.booklets.append(each)
        if each.kind == Kind.BOOKLET or not found.booklets:
            found.lightship = Centers(**_figures(source["lightship"]))
        found.proof_test = None
    return found
