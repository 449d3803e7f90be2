"""Files as they arrive from a browser."""

from typing import Any

from django import forms

from stability.formats.limits import FILE_BYTES


class ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class UploadField(forms.FileField):
    """Cleans to each file's name and bytes."""

    widget = forms.FileInput

    def clean(self, data: Any, initial: Any = None) -> dict[str, bytes]:
        uploads = {}
        for item in (data or [None]) if isinstance(data, list) else [data]:
            if file := super().clean(item, initial):
                if file.size > FILE_BYTES:
                    raise forms.ValidationError(f"{file.name} is over the limit of {FILE_BYTES // 10**6} MB.")
                uploads[file.name] = file.read()
        return uploads
