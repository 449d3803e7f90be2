"""A large fleet, copied quickly from one vessel that has her letter. Django must be set up first."""

from copy import copy
from uuid import uuid4

from stability.web.letters.models import Letter, new_token


def _copied(row, **changes):
    twin = copy(row)
    twin.pk = None if isinstance(row.pk, int) else uuid4()
    for name, value in changes.items():
        setattr(twin, name, value)
    return twin


def add_sisters(letter, count):
    """Each has a revision, a job, a booklet and a submission. One in ten is in review, and the rest have letters."""
    sent, first, rows = letter.submission, Letter.objects.count() + 1, []
    booklet, revision, vessel = sent.booklet, sent.revision, sent.vessel
    job = booklet.job
    for number in range(first, first + count):
        name = f"Sister {number}"
        rows.append(_copied(vessel, name=name))
        rows[-1].save(force_insert=True)
        her = _copied(revision, vessel=rows[-1])
        her.save(force_insert=True)
        (run := _copied(job, revision=her)).save(force_insert=True)
        (book := _copied(booklet, job=run, revision=her)).save(force_insert=True)
        state = "approved" if number % 10 else "open"
        submission = _copied(sent, vessel=rows[-1], vessel_name=name, revision=her, booklet=book, state=state)
        submission.save(force_insert=True)
        if state == "approved":
            _copied(letter, submission=submission, number=10 * first + number, token=new_token()).save(
                force_insert=True
            )
    return rows
