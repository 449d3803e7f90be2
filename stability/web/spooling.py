"""Where the files of an upload wait for their view."""

from tempfile import SpooledTemporaryFile
from typing import Any

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler


class SmallFilesInMemory(FileUploadHandler):
    """Django's own handlers hold every file of a large upload open on disk, and a process may open as few as 256."""

    in_memory = 0

    def new_file(self, *args: Any, **options: Any) -> None:
        super().new_file(*args, **options)
        # A size of 0 would mean no limit.
        self.room = max(1, min(settings.FILE_UPLOAD_MAX_MEMORY_SIZE, settings.UPLOADS_IN_MEMORY - self.in_memory))
        self.file: Any = SpooledTemporaryFile(self.room)  # noqa: SIM115 - the request closes it

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.file.write(raw_data)

    def file_complete(self, file_size: int) -> UploadedFile:
        self.in_memory += file_size if file_size <= self.room else 0
        self.file.seek(0)
        return UploadedFile(self.file, self.file_name, self.content_type, file_size, self.charset)

    def upload_interrupted(self) -> None:
        if hasattr(self, "file"):
            self.file.close()
