"""Stored files. None has an address of its own: each is served by a view that has checked who asks."""

from hashlib import sha256
from io import BytesIO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils.text import slugify

from stability.web.errors import Refused
from stability.web.vessels.models import StoredFile


def store(content: bytes) -> StoredFile:
    digest = sha256(content).hexdigest()
    if known := StoredFile.objects.filter(pk=digest).first():
        return known
    name = default_storage.save(f"{digest[:2]}/{digest}", ContentFile(content))
    return StoredFile.objects.get_or_create(pk=digest, defaults={"file": name})[0]


def read(stored: StoredFile) -> bytes:
    try:
        with default_storage.open(str(stored.file.name)) as file:
            content = file.read()
    except OSError as error:
        raise Refused(f"The stored file {stored.sha256[:12]} cannot be read: {error.strerror}.") from error
    if sha256(content).hexdigest() != stored.sha256:
        raise Refused(f"The stored file {stored.sha256[:12]} has been damaged or altered.")
    return content


def pdf_response(stored: StoredFile, title: str) -> FileResponse:
    return FileResponse(BytesIO(read(stored)), filename=f"{slugify(title)}.pdf", content_type="application/pdf")
