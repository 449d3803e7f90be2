"""Stored files. None has an address of its own: each is served by a view that has checked who asks."""

import logging
from contextlib import suppress
from hashlib import sha256
from io import BytesIO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils.text import slugify

from stability.web.errors import Refused, Unavailable
from stability.web.vessels.models import StoredFile

PICTURES = {b"\xff\xd8\xff": "jpg", b"\x89PN": "png"}
SAMPLE = 5

logger = logging.getLogger(__name__)


def save(digest: str, content: bytes) -> str:
    return save_as(f"{digest[:2]}/{digest}{'.pdf' * content.startswith(b'%PDF')}", content)


def save_as(name: str, content: bytes) -> str:
    try:
        return default_storage.save(name, ContentFile(content))
    except Exception as error:  # each kind of storage has errors of its own
        logger.exception("A file could not be stored")
        raise Unavailable(f"A file could not be stored ({_cause(error)}), so nothing was changed.") from error


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or type(error).__name__


def store(content: bytes) -> StoredFile:
    digest = sha256(content).hexdigest()
    known = StoredFile.objects.filter(pk=digest).first()
    if known and _is_there(str(known.file.name)):
        return known
    name = save(digest, content)
    if known:  # it was lost, and comes back now that its bytes are given again
        StoredFile.objects.filter(pk=digest).update(file=name)
    return StoredFile.objects.get_or_create(pk=digest, defaults={"file": name})[0]


def _is_there(name: str) -> bool:
    with suppress(Exception):  # saving it will then name the fault
        return default_storage.exists(name)
    return False


def require_sound_storage() -> None:
    """It holds what the database names, and takes a new file. One lost file is for `stability audit` to find."""
    names = StoredFile.objects.exclude(file="lost").order_by("pk").values_list("file", flat=True)[:SAMPLE]
    missing = sum(not default_storage.exists(name) for name in names)
    if missing > len(names) / 2:
        raise Unavailable(f"{missing} of the {len(names)} stored files that were looked for are missing.")
    probe = default_storage.save("probe", ContentFile(b"ready"))
    with suppress(Exception):  # no record is ever deleted, so a store may forbid it
        default_storage.delete(probe)


def read_named(name: str, digest: str) -> bytes:
    try:
        with default_storage.open(name) as file:
            content = file.read()
    except Exception as error:
        raise Unavailable(f"The stored file {digest[:12]} cannot be read: {_cause(error)}.") from error
    if sha256(content).hexdigest() != digest:
        raise Refused(f"The stored file {digest[:12]} has been damaged or altered.")
    return content


def read(stored: StoredFile) -> bytes:
    return read_named(str(stored.file.name), stored.sha256)


def shown_as_pdf(content: bytes, title: str) -> FileResponse:
    response = FileResponse(BytesIO(content), filename=f"{slugify(title)}.pdf", content_type="application/pdf")
    # The pages' own policy would stop some browsers' PDF viewers.
    response["Content-Security-Policy"] = "frame-ancestors 'none'"
    return response


def pdf_response(stored: StoredFile, title: str) -> FileResponse:
    """Another's document may be a picture of its page instead."""
    content = read(stored)
    if ending := PICTURES.get(content[:3]):
        return FileResponse(BytesIO(content), filename=f"{slugify(title)}.{ending}")
    return shown_as_pdf(content, title)
