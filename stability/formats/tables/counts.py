"""A count among the words of a row whose weight is that of only one."""

import re
from collections.abc import Mapping
from typing import Any

from stability.formats.tables.columns import is_unit

MANY = r"(?:[2-9]|[1-9]\d+|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|twenty|dozen)"
# Sizes, and numbers that only name a thing.
NO_COUNT = re.compile(
    r"\d[\d.]* ?(ft|in|mm|m|['\"])? ?[x×] ?\d[\d.]*|\d+([./-]\d+)+|"
    r"(#|\b(no|frames?|fr|notes?|dwg|drawing|rev|type|model|tank|deck|hold|item)\b\.?) ?\d+"
)
MARKED = re.compile(
    rf"(?:\bx|×|\b(?:qty|quantity|(?:set|lot|pack)s? of))[.:= ]*{MANY}\b|\b{MANY} ?(?:x\b|×|@)|\({MANY}\)|"
    rf"\b{MANY} ?(?:off|ea|each|nos?|pcs?|req\w*|total|aboard|on ?board|per side)\b|, ?{MANY}$|\b(?:pair|both)\b"
)
COUNTED = re.compile(rf"\b{MANY} (?=([a-z]+)((?: [a-z]+){{0,2}}))")
PLURAL = re.compile(r"\b(\w+[^\Ws]s|\w*men|people|crew|pax)\b")


def has_uncounted(words: str, values: Mapping[str, Any]) -> bool:
    """The 3 of "3 pallets" is a count, and the 55 of "55 gal drums" is a size."""
    if "unit_weight" not in values or "weight" in values or values.get("quantity", "1") != "1":
        return False
    words = NO_COUNT.sub(" ", words)
    counted = (first + rest for first, rest in COUNTED.findall(words) if not is_unit(first))
    return bool(MARKED.search(words)) or any(map(PLURAL.search, counted))
