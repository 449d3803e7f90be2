"""Text that cannot be stored: PostgreSQL holds no NUL, and UTF-8 no half of a surrogate pair.

It is refused as it arrives, and not by the description itself, so that what SQLite already holds still opens.
"""

import re
from collections import deque
from collections.abc import Iterator

from stability.naval.errors import InputError, Place, Problem

UNSTORABLE = re.compile("[\0\ud800-\udfff]")
MOST_PROBLEMS = 25


def storable(text: str) -> str:
    """With the replacement character for each that cannot be stored."""
    return UNSTORABLE.sub("\ufffd", text)


def flaw_in(text: str) -> str:
    """What the text holds that cannot be stored, if anything."""
    if not (found := UNSTORABLE.search(text)):
        return ""
    return f"{'a NUL character' if found[0] == chr(0) else 'half of a surrogate pair'} (U+{ord(found[0]):04X})"


def require_storable(data: object) -> None:
    """Refuses plain data with such text in any key or value."""
    problems = [
        Problem(f"this holds {flaw}, which cannot be stored. Remove it, or type the text again", place)
        for place, text in _texts(data)
        if (flaw := flaw_in(text))
    ]
    if problems:
        raise InputError(*problems[:MOST_PROBLEMS])


def _texts(data: object) -> Iterator[tuple[Place, str]]:
    # With no recursion, since JSON may be nested as deeply as the stack allows.
    waiting = deque[tuple[Place, object]]([((), data)])
    while waiting:
        place, value = waiting.popleft()
        if isinstance(value, str):
            yield place, value
        elif isinstance(value, list):
            waiting.extend(((*place, index), each) for index, each in enumerate(value))
        elif isinstance(value, dict):
            waiting.extend(((*place, storable(key)), each) for key in value for each in (key, value[key]))
