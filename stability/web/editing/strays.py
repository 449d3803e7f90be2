"""Values sent for fields that a page no longer has, because what they were about was renamed or removed meanwhile."""

import re
from collections.abc import Iterable

from django import forms
from django.http import QueryDict

from stability.web.errors import Refused


def refuse_strays(sent: QueryDict, form: forms.Form, others: Iterable[str] = ()) -> None:
    """`others` are the page's own inputs, where the form has no prefix to tell them from its fields."""
    start = f"{form.prefix}-" if form.prefix else ""
    known = {form.add_prefix(name) for name in form.fields} | set(others)
    strays = [
        f"{_spelled(key.removeprefix(start))}: {sent[key]}"
        for key in sent
        if key.startswith(start) and key not in known and sent[key]
    ]
    if strays:
        raise Refused(
            "Nothing was saved, because something that you entered a value for has been renamed or removed. "
            f"Enter it again where it belongs now. You had typed {'; '.join(strays)}."
        )


def _spelled(name: str) -> str:
    """Undo `Cell.name`."""
    return re.sub(r"\.([0-9a-f]{1,5})\.", lambda code: chr(int(code[1], 16)), name)[:150]
