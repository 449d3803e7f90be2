"""What the lines over a table say of it: its trim, its units, its datum, its assumed KG."""

import math
import re
from contextlib import suppress
from dataclasses import replace

from stability.formats.quantities import QuantityError, Reader, tidy, unit_size
from stability.formats.tables.columns import Heading, qualified, recognize
from stability.naval.units import Kind

LEVEL = re.compile(r"\b(even keel|level trim|no trim|zero trim|trim:? (zero|level))\b|^level$")
NO_LABEL = re.compile(r"trim (and|&) stab|to (change |alter )?trim|free trim|trim free")
TRIM_WORDS = re.compile(
    r"\b(trim(med)?|дифферент|by|the|of|at|for|with|initial|fixed|hydrostatics?|tables?|cross curves|kn)\b|[:=()\[\]]"
)
BY_THE_HEAD, BY_THE_STERN = (
    re.compile(r"\b(head|bow|fwd|forward)\b|(?<=[\d ])f$"),
    re.compile(r"\b(stern|aft)\b|(?<=[\d ])a$"),
)
DATUM = re.compile(r"\b((?:aft|fwd|forward) of|from) (?:the )?(ap|fp|a?midships?)\b.*")
IN_UNIT = re.compile(r"(?:(\w+?)(?:s|ies)? (?:are |is )?)?\bin (?:us )?((?:long |short |metric |cubic )?\w+)")
ASSUMED_KG = re.compile(r"\b(?:kg|vcg|pole height|pole) ?(?:[:=]|of|at)? ?(\d[\d.,]*\d|\d) ?(ft|feet|m|')?")


def trim_in(text: str, reader: Reader, length: float | None, bare: bool = False) -> float | None:
    """The trim by the stern that a label states. With `bare`, as for a sheet's name, a number alone will do."""
    text = tidy(text[:300]).replace("_", " ")
    clause = next((part for part in re.split(r"[;,] | - ", text) if re.search("trim|дифферент", part)), None)
    if LEVEL.search(text):
        return 0.0
    if NO_LABEL.search(clause or text) or not re.search(r"\d", clause or (text if bare else "")):
        return None
    words = " ".join(TRIM_WORDS.sub(" ", clause or text).split())
    sign = -1 if BY_THE_HEAD.search(words) else 1
    amount = BY_THE_STERN.sub("", BY_THE_HEAD.sub("", words)).strip()
    amount = re.sub(r"^([a-z]+) (.*\d)$", r"\2 \1", amount)
    with suppress(QuantityError):
        if amount != words and amount.startswith("-"):
            raise QuantityError
        # GHS gives trim over a length, or as an angle.
        if over := re.fullmatch(r"(\d+\.\d*)/(\d+\.\d*)", amount):
            return sign * float(over[1]) * (length / float(over[2]) if length and float(over[2]) else 1)
        if length and re.search("deg|°", amount):
            return sign * length * math.tan(math.radians(reader.read(Kind.ANGLE, amount)))
        return sign * reader.read(Kind.LENGTH, amount)
    if clause is None:
        return None
    raise QuantityError(f'the trim in "{clause}" cannot be read: write it as "Trim 0.5 m aft"')


def with_title(headings: dict[int, Heading], title: str) -> dict[int, Heading]:
    """Give each column that has no unit or datum of its own the one that the title states."""
    title, changed = tidy(title), dict(headings)
    columns = [each.column for each in headings.values()]
    for subject, unit in IN_UNIT.findall(title):
        named = recognize(subject, columns, {}) if subject else None
        for at, each in changed.items():
            if each.column.kind and not each.unit and (not named or named.column is each.column):
                with suppress(QuantityError):
                    unit_size(each.column.kind, unit)
                    changed[at] = replace(each, unit=unit)
    if datum := DATUM.search(title):
        for at, each in changed.items():
            if each.column.kind is Kind.X and not (each.datum or each.direction):
                stated = qualified(each.column, datum[0], "") or qualified(each.column, f"{datum[1]} {datum[2]}", "")
                changed[at] = replace(stated, unit=each.unit) if stated else each
    return changed


def assumed_kg_in(title: str, reader: Reader) -> float | None:
    with suppress(QuantityError):
        if found := ASSUMED_KG.search(tidy(title)):
            return reader.read(Kind.LENGTH, f"{found[1]} {found[2] or ''}")
    return None
