"""A document as it is submitted, and whether the vessel still is as it describes her."""

from dataclasses import dataclass, replace

from django.conf import settings
from django.utils import timezone

from stability.documents import pdf
from stability.documents.plan_results import plan_results
from stability.documents.procedure import render_procedure
from stability.documents.report import lightweight_results, render_report
from stability.formats.results import Data
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.audit.digests import digest_of
from stability.web.calculations.imprints import imprint_of, next_label
from stability.web.calculations.models import Booklet
from stability.web.calculations.pieces import code_hash
from stability.web.reviews.models import Kind, Submission
from stability.web.vessels import files
from stability.web.vessels.models import Revision, StoredFile
from stability.web.vessels.ships import HULL_KEYS, ship_of

RESTS_ON = {
    Kind.PROCEDURE: {"name", "official_number", "plan", *HULL_KEYS} - {"columns", "deck_edge"},
    Kind.TEST: {"name", "official_number", "gross_tons", "test", "basis", "lightship", "marks", *HULL_KEYS}
    - {"deck_edge"},
}


@dataclass(frozen=True)
class Frozen:
    kind: Kind
    revision: Revision
    pages: StoredFile
    draft: StoredFile
    page_count: int
    booklet: Booklet | None = None
    results: Data | None = None
    label: str = ""

    @classmethod
    def of_booklet(cls, booklet: Booklet) -> "Frozen":
        stored = booklet.pages, booklet.draft, booklet.page_count
        return cls(Kind.BOOKLET, booklet.revision, *stored, booklet, label=booklet.label)

    def for_approval(self) -> "Frozen":
        return replace(self, draft=files.store(pdf.for_approval(files.read(self.pages))))


def results_of(kind: Kind, revision: Revision) -> Data:
    ship = ship_of(revision)
    results = plan_results(ship) if kind == Kind.PROCEDURE else lightweight_results(ship)
    return results | {"worked_with": code_hash()} if "simplified" in results else results


def freeze(kind: Kind, revision: Revision, label: str = "") -> Frozen:
    """The procedure or the test results. A booklet is frozen by the job that makes it."""
    ship, results, day = ship_of(revision), results_of(kind, revision), timezone.localdate()
    imprint = imprint_of(revision, kind, label or next_label(revision.vessel, kind))
    if kind == Kind.PROCEDURE:
        pages = render_procedure(ship, day, settings.DEMO, imprint)
    else:
        pages = render_report(ship, results, day, settings.DEMO, imprint)
    stored = files.store(pages), files.store(pdf.as_draft(pages))
    return Frozen(kind, revision, *stored, pdf.page_count(pages), results=results, label=imprint.revision)


def _is_simplified(revision: Revision) -> bool:
    return "simplified" in revision.data and takes_simplified_test(revision.description)


def _rests_on_all(kind: str, revision: Revision) -> bool:
    """A letter may follow from it, and any part of the description can bear on that."""
    return kind == Kind.BOOKLET or (kind == Kind.TEST and _is_simplified(revision))


def inputs_of(kind: str, revision: Revision) -> Data:
    """The part of her description that a document rests on. New conditions leave her test as it was."""
    data = revision.data
    if kind == Kind.PROCEDURE and _is_simplified(revision):
        data = {key: value for key, value in data.items() if key != "test"}
    elif not _rests_on_all(kind, revision):
        record = data.get("plan" if kind == Kind.PROCEDURE else "test", {})
        filled = {*record.get("fills", ()), *record.get("soundings", ())}
        tanks = [tank for tank in data["tanks"] if tank["name"] in filled]
        data = {key: value for key, value in data.items() if key in RESTS_ON[Kind(kind)]} | {"tanks": tanks}
    names = set(_texts(data))
    return data | {"files": {name: sha[:16] for name, sha in revision.files.items() if name in names}}


def _texts(value: object) -> list[str]:
    if isinstance(value, dict | list):
        return [text for each in (value.values() if isinstance(value, dict) else value) for text in _texts(each)]
    return [value] if isinstance(value, str) else []


def basis_of(kind: str, revision: Revision) -> str:
    return revision.fingerprint if _rests_on_all(kind, revision) else digest_of(inputs_of(kind, revision))


def is_current(submission: Submission) -> bool:
    """A booklet that was sent stale, with a reason, stays good until she is edited again."""
    now = basis_of(submission.kind, submission.vessel.current())
    return now == submission.basis or now == basis_of(submission.kind, submission.revision)
