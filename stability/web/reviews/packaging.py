"""The package for an outside authority. It is made once, and kept as it was sent."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from io import BytesIO
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import transaction
from django.utils.text import slugify

from stability.documents.correspondence import Submittal, render_proposed_letter, render_response, render_transmittal
from stability.documents.filters import long_date
from stability.formats.exporting import exported
from stability.naval.errors import InputError
from stability.web.calculations.imprints import imprint_of
from stability.web.errors import Refused
from stability.web.reviews.access import thread_of
from stability.web.reviews.correspondence import enclose
from stability.web.reviews.models import Enclosure, State, Submission
from stability.web.reviews.showing import changes_since
from stability.web.vessels import files
from stability.web.vessels.services import lock
from stability.web.vessels.ships import reader_of, ship_of

MOST_CHANGES = 40


class Part(NamedTuple):
    name: str
    what: str
    content: bytes


def stem_of(submission: Submission) -> str:
    return slugify(f"{submission.vessel_name[:60]} {submission.title} rev {submission.revision_label}")


def _answered_before(submission: Submission) -> Submission | None:
    earlier = thread_of(submission).filter(submitted__lt=submission.submitted, authority=None, reached__isnull=False)
    return earlier.exclude(state=State.WITHDRAWN).first()


def _submittal(submission: Submission, last: Submission | None) -> Submittal:
    earlier = last and (
        f"revision {last.revision_label}, {last.get_state_display().lower()} on {long_date(last.answered_on)} "
        f"under your reference {last.reference}"
    )
    plan = submission.numbers.get("simplified_plan") or submission.numbers.get("simplified", {}).get("plan")
    return Submittal(
        imprint=imprint_of(submission.revision, submission.kind, submission.revision_label),
        vessel=submission.revision.data,
        title=submission.title,
        to=submission.authority_name,
        to_address=(submission.outside or {}).get("address", ""),
        sender=str(submission.submitted_by),
        note=submission.note,
        earlier=earlier or "",
        simplified_rule=plan["terms"]["rule"] if plan else "",
    )


def _response(submission: Submission, last: Submission, submittal: Submittal) -> bytes:
    comments = list(last.comments.filter(in_house=False).order_by("number").values("number", "text", "answer"))
    found = changes_since(last, submission)
    changes = [asdict(each) for each in (*found["inputs"], *found["results"]) if each.matters]
    if (more := len(changes) - MOST_CHANGES) > 0:
        changes[MOST_CHANGES:] = [{"what": f"And {more} more, as the enclosures show", "was": "", "now": ""}]
    return render_response(submittal, [dict(each) for each in comments], changes)


def _enclosed(submission: Submission, submittal: Submittal, last: Submission | None) -> Iterator[Part]:
    stem, revision = stem_of(submission), submission.revision
    ship, read = ship_of(revision), reader_of(revision.files)
    yield Part(f"{stem}.pdf", f"{submission.title}, for approval", files.read(submission.draft))
    if last:
        yield Part(f"{stem}-response.pdf", "Response to your comments", _response(submission, last, submittal))
    # Where no letter is possible, or she has no hull model, the page and the transmittal show what is enclosed.
    if submission.sets_limits and not submission.numbers.get("check", {}).get("bars_to_a_letter"):
        with suppress(InputError):
            letter = render_proposed_letter(revision.data, submission.numbers, submittal.imprint, submittal.to)
            yield Part(f"{stem}-proposed-letter.pdf", "Proposed stability letter", letter)
    with suppress(InputError):
        warnings: list[str] = []
        model = exported(ship, read, "gf", None, warnings)
        yield Part(f"{stem}.gf", " ".join(["Hull model, as a GHS geometry file.", *warnings]).rstrip("."), model)
    yield Part(f"{stem}-vessel.zip", "Plumbline vessel file, with its parts", exported(ship, read, "zip", "vessel", []))


def package_of(submission: Submission) -> list[Enclosure]:
    made = submission.enclosures.filter(is_received=False)
    if not submission.outside or submission.is_in_house:
        raise Refused("A package is made for an outside authority, once the in-house checks are passed.")
    if not made.exists():
        submittal = _submittal(submission, last := _answered_before(submission))
        parts = list(_enclosed(submission, submittal, last))
        cover = render_transmittal(submittal, [part[:2] for part in parts], submission.explanations)
        stored = {f"{stem_of(submission)}-transmittal.pdf": files.store(cover)}
        stored |= {part.name: files.store(part.content) for part in parts}
        with transaction.atomic():
            lock(submission.vessel)
            if not made.exists():
                enclose(submission.submitted_by, submission, stored, is_received=False)
    return list(made)


def zipped_package(submission: Submission) -> bytes:
    with ZipFile(content := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for enclosure in package_of(submission):
            archive.writestr(enclosure.name, files.read(enclosure.file))
    return content.getvalue()
