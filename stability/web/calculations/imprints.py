"""What a booklet says of its own making: who prepared it, and the booklets before it."""

from django.conf import settings
from django.utils import timezone
from django.utils.text import Truncator

from stability.documents.booklet.pages import Imprint
from stability.web.vessels import files
from stability.web.vessels.models import Revision, StoredFile


def logo_of(sha256: str) -> bytes:
    return files.read(StoredFile.objects.get(pk=sha256)) if sha256 else b""


def imprint_of(revision: Revision) -> Imprint:
    vessel, office = revision.vessel, revision.vessel.organization
    earlier = vessel.submissions.filter(kind="booklet", revision__number__lt=revision.number, reached__isnull=False)
    answered = list(earlier.exclude(state__in=["open", "withdrawn"]).order_by("submitted"))
    history = tuple(
        (str(each.revision.number), each.answered_on, f"{each.outcome}: {each.authority}.") for each in answered
    )
    changes = ""
    if answered:
        since = vessel.revisions.filter(number__gt=answered[-1].revision.number, number__lte=revision.number)
        notes = dict.fromkeys(since.order_by("number").values_list("note", flat=True))
        changes = Truncator(f"Changed since: {'; '.join(notes)}.").chars(400)
    return Imprint(
        timezone.localdate(),
        office.name,
        str(revision.number),
        revision.fingerprint,
        settings.DEMO,
        logo_of(office.logo),
        history,
        changes,
    )
