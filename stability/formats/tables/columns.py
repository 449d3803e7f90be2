"""The usual names of columns, and what a heading says of unit and datum."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from stability.formats.quantities import QuantityError, tidy, unit_size
from stability.naval.errors import InputError, suggestion
from stability.naval.units import Kind

IGNORE = "ignore"
# Words of a heading that change nothing.
IDLE = re.compile(
    r"\b(molded|moulded|mld|mean|in(?= \S)|of|the|above|abv|from|fr|off|to|at|re|about|base ?line|base|bl|ab|cl|"
    r"centerline|centreline|origin|sw|s w|salt water|sea ?water|total|net|positive|pos|stbd|starboard)\b"
)
DATUMS = {"ap": "ap", "fp": "fp", "midships?|amidships?|midl?": "middle"}
DIRECTIONS = {"fwd|forward|by head|by bow": 1, "aft|by stern": -1}


@dataclass(frozen=True)
class Column:
    key: str
    kind: Kind | None  # None for text
    names: str = ""  # with | between; a name that implies a unit has it after =

    @cached_property
    def spellings(self) -> dict[str, str]:
        pairs = (name.partition("=") for name in f"{self.key}|{self.names}".split("|") if name)
        return {squeezed(name): unit for name, _, unit in pairs}


@dataclass(frozen=True)
class Heading:
    column: Column
    unit: str = ""
    datum: str = ""  # of a longitudinal position, where it is not the origin
    direction: int = 0  # +1 where it is said to be positive forward, -1 aft
    fault: str = ""


def squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", tidy(text))


def recognize(text: str, columns: Sequence[Column], mapped: Mapping[str, str]) -> Heading | None:
    """The longest known name that starts the heading, provided that all the rest of it is understood."""
    if (told := mapping_for(text, mapped)) is not None:
        key, _, unit = (part.strip() for part in told.partition(","))
        column = next((column for column in columns if column.key == key), None)
        if column is None:
            # A mapping serves all her tables, and this one may be meant for another.
            return None if key == IGNORE else recognize(text, columns, {})
        stated = re.search(r"[(\[,]\s*([^()\[\],]+)[)\]]?\s*$", text)
        return (stated and not unit and _qualified(column, stated[1], "")) or _qualified(column, unit, "")
    words = tidy(text[:120]).replace("_", " ")
    ends = [found.end() for found in re.finditer(r"[^\W_]+", words)]
    for end in reversed(ends):
        for column in columns:
            name = squeezed(words[:end])
            if name in column.spellings and (found := _qualified(column, words[end:], column.spellings[name])):
                return found
    name, *rest = re.split(r"[(\[,]", words, maxsplit=1)
    for column in columns if rest else ():
        if column.kind and squeezed(name) in column.spellings:
            cause = f'"{rest[0].strip(" )]")}" is not understood in the heading "{text}": map the column, with its unit'
            return Heading(column, fault=cause)
    # Two languages, as in "Осадка/Draft".
    halves = words.split("/")
    return recognize(halves[1], columns, {}) if len(halves) == 2 and not halves[0].isascii() else None


def mapping_for(text: str, mapped: Mapping[str, str]) -> str | None:
    """By the whole heading, or by its name without the unit."""
    for wanted in (text, re.split(r"[(\[,]", text)[0]):
        for name, key in mapped.items():
            if tidy(name) == tidy(wanted):
                return key
    return None


def check_mapping(mapped: Mapping[str, str], keys: Sequence[str]) -> None:
    for name, told in mapped.items():
        if (key := told.partition(",")[0].strip()) not in (*keys, IGNORE):
            raise InputError.at(("columns", name), f'there is no column "{key}". {suggestion(key, keys)}')


def _qualified(column: Column, rest: str, implied: str) -> Heading | None:
    rest, heading = re.sub(r"[()\[\],.+:*=]", " ", tidy(rest)), Heading(column, implied)
    if column.kind is Kind.X or column.key == "trim":
        for pattern, datum in DATUMS.items():
            rest, count = re.subn(rf"\b({pattern})\b", " ", rest)
            heading = replace(heading, datum=datum) if count else heading
        for pattern, direction in DIRECTIONS.items():
            rest, count = re.subn(rf"\b({pattern})\b", " ", rest.replace("by the", "by"))
            heading = replace(heading, direction=direction) if count else heading
    # "in" is a unit before it is an idle word, so the rest is tried both ways.
    for unit in (IDLE.sub(" ", " ".join(rest.split())), re.sub(r"\bin\b", " inch ", rest), rest):
        unit = " ".join(IDLE.sub(" ", unit).split()).strip(" -")
        if not unit or re.fullmatch(r"(ft|feet)[ -]+in\w*([ -]+(eighths?|8ths?))?", unit):
            return replace(heading, unit="ft") if unit else heading
        if column.kind:
            with suppress(QuantityError):
                unit_size(column.kind, unit)
                return replace(heading, unit=unit)
    if column.kind and re.fullmatch(r"[\w/ -]*\btons?\b[\w/ -]*", unit):
        return heading if implied else replace(heading, fault='"ton" is ambiguous: write LT, ST or t in the heading')
    return None
