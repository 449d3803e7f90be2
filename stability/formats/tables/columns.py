"""The usual names of columns, and what a heading says of unit and datum."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from stability.formats.quantities import LENGTHS, UNITS, WEIGHTS, QuantityError, tidy, unit_size
from stability.naval.errors import InputError, suggestion
from stability.naval.units import Kind

IGNORE, NOTE = "ignore", "note"
# Words of a heading that change nothing.
IDLE = re.compile(
    r"\b(molded|moulded|mld|mean|in(?= \S)|of|the|above|abv|from|fr|off|to|at|re|about|base ?line|base|bl|abl?|cl|"
    r"zero|pt|intact|centerline|centreline|origin|sw|s w|salt water|sea ?water|total|net|stbd|starb|starboard)\b"
)
DATUMS = {"ap": "ap", "fp": "fp", "midships?|amidships?|midl?": "middle"}
HEIGHTS = {"vcg", "vcb", "kmt", "kml", "z", "to_z", "wind_center"}
ALONG = {"fwd": 1, "forward": 1, "head": 1, "bow": 1, "aft": -1, "stern": -1}
ACROSS = {"stbd": 1, "starboard": 1, "port": -1}
SIGN = r"(?<!\w)[-+](?:ve)?|(?<=\w)[-+](?!\w)|\b(?:pos|neg)(?:itive|ative)?\b"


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
    direction: int = 0  # +1 where it is said to be positive forward or to starboard, -1 the other way
    feet_and_inches: bool = False
    from_origin: bool = False  # it is said to be from the vessel's origin, and not only taken to be
    fault: str = ""
    mapped: bool = False  # the user has given its unit, datum or sign
    told: bool = False  # the user has given its datum or sign


def squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", tidy(text))


def is_unit(text: str) -> bool:
    name = re.sub(r"[ .·*×^()\[\]-]", "", tidy(text))
    return any(name in names for names in UNITS.values())


def fits(column: Column, unit: str) -> bool:
    with suppress(QuantityError):
        return bool(unit_size(column.kind or Kind.NUMBER, unit))
    return False


def with_usual_datums(text: str) -> str:
    text = re.sub(r"\b(aft(er)? perp(endicular)?|a\.p)\b\.?", "ap", text)
    text = re.sub(r"\b((forward|fwd|fore)\.? perp(endicular)?|f\.p)\b\.?", "fp", text)
    text = re.sub(r"\b(of|from|abaft) (ms\b|m\.s\b\.?)", r"\1 midships", text)
    return re.sub(r"\b(a?mid-?ships?|mid-?length|l(pp|bp)/2)\b", "midships", text)


def _as_mapped(text: str, column: Column, unit: str) -> Heading:
    """What the mapping leaves unsaid is taken from the heading."""
    told = qualified(column, unit, "") or Heading(column, fault=f'"{unit}" is not a unit for {column.key}')
    tails = (qualified(column, text[gap.start() :], "") for gap in re.finditer(r"[ (\[,]", text[:120]))
    own = next((each for each in chain([recognize(text, [column], {})], tails) if each and not each.fault), told)
    return replace(
        told,
        unit=told.unit or own.unit,
        datum=told.datum or ("" if told.from_origin else own.datum),
        from_origin=told.from_origin or own.from_origin,
        direction=told.direction or (0 if told.datum else own.direction),
        feet_and_inches=(told if told.unit else own).feet_and_inches,
        mapped=bool(unit),
        told=bool(told.datum or told.direction or told.from_origin),
    )


def with_unit_known(heading: Heading, text: str, unit: str) -> Heading:
    """A fault, where what stands in the unit's place is not understood and the mapping gives none."""
    column = heading.column
    if heading.mapped or heading.unit or column.kind in (None, Kind.NUMBER):
        return heading
    found = qualified(column, unit, "")
    return replace(heading, fault=found.fault if found else _not_understood(unit, text))


def _not_understood(words: str, text: str) -> str:
    return f'"{words.strip(" ()[]")}" is not understood in the heading "{text}": map the column, with its unit'


def _takes_in_a_unit(words: str, column: Column) -> bool:
    """As "TK m" would be TKM. Only a name such as "MCT 1 cm" holds a unit."""
    *before, last = re.findall(r"[^\W_]+", words)
    if not before:
        return words[0] in "([" and is_unit(last)
    if column.spellings[squeezed(words)] or last not in LENGTHS | WEIGHTS:
        return False
    # The t of "KM t" is no tonne, but that of "Displ t" is, and the m of "T m" is a meter.
    return "".join(before) not in column.spellings or column.kind in (Kind.WEIGHT, Kind.MOMENT) or fits(column, last)


def recognize(text: str, columns: Sequence[Column], mapped: Mapping[str, str]) -> Heading | None:
    """The longest known name that starts the heading, provided that all the rest of it is understood."""
    if (told := mapping_for(text, mapped)) is not None:
        key, _, unit = (part.strip() for part in told.partition(","))
        column = next((column for column in columns if column.key == key), None)
        if column is None:
            # A mapping serves all her tables, and this one may be meant for another.
            return None if key == IGNORE else recognize(text, columns, {})
        rest = re.split(r"[(\[,]", text, maxsplit=1)[1:]
        # A mapping of the name alone has not answered for what follows it.
        if rest and not unit and not any(tidy(each) == tidy(text) for each in mapped):
            return with_unit_known(_as_mapped(text, column, unit), text, rest[0])
        return _as_mapped(text, column, unit)
    words = re.sub(r"^((mean|molded|moulded|mld|sw)\.? )+", "", tidy(text[:120]).replace("_", " "))
    # A subscript, or an m before the real unit, stands for "mean".
    words = re.sub(r"^t m\b" if "_" in text[:2] else r"^t m\b(?= ?[(\[,]? ?(ft|feet|m)\b)", "tm", words)
    words = re.sub(r"^(?:mct|mt[1i]?|moment to trim)\b(.*?) ?(?:/|per )deg(?:ree)?", r"moment per degree\1", words)
    ends = [found.end() for found in re.finditer(r"[^\W_]+", words)]
    for end in reversed(ends):
        for column in columns:
            name = squeezed(words[:end])
            if name not in column.spellings or _takes_in_a_unit(words[:end], column):
                continue
            if found := qualified(column, words[end:], column.spellings[name]):
                return found
    name, *rest = re.split(r"[(\[,]", words, maxsplit=1)
    for column in columns if rest else ():
        if column.kind and squeezed(name) in column.spellings:
            return Heading(column, fault=_not_understood(rest[0], text))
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
        if (key := told.partition(",")[0].strip()) not in (*keys, IGNORE, NOTE):
            raise InputError.at(("columns", name), f'there is no column "{key}". {suggestion(key, keys)}')


def _direction(column: Column, text: str) -> tuple[int | None, str]:
    """Which way a heading says is positive, or None where that is not clear; and the rest of its text."""
    ways = ACROSS if column.kind is Kind.Y else ALONG
    words = "|".join(ways)
    text = re.sub(r"\bby (the )?", "", text)
    if column.kind is Kind.Y and re.search(r"\bp ?[-+] ?[/,]? ?s ?[-+]|\bs ?[-+] ?[/,]? ?p ?[-+]", text):
        text = re.sub(r"\bp\b ?", "port", re.sub(r"\bs\b ?", "stbd", re.sub(r"(?<=[-+]) ?/", " ", text)))
    said = [ways[word] for word in re.findall(rf"\b({words})\b", text)]
    signs = re.findall(SIGN, text) if said else []
    rest = re.sub(SIGN, " ", re.sub(rf"\b({words})\b/?", " ", text)) if said else text
    if of := re.search(rf"\b({words}) of\b", text):
        # A dash between spaces is only a dash, but any other may be a minus sign.
        if len(said) > 1 or len(signs) > 1 or (signs == ["-"] and not text.startswith(" - ")):
            return None, rest
        return ways[of[1]] * (-1 if signs and signs[0].startswith(("n", "-ve")) else 1), rest
    if not signs:
        return (said[0] if len(set(said)) == 1 else 0), rest
    # Outside brackets, a dash between spaces may only be a dash.
    if len(signs) != len(said) or re.fullmatch(rf" - ({words})", text):
        return None, rest
    found = {way * (-1 if sign[0] in "-n" else 1) for way, sign in zip(said, signs, strict=True)}
    return (found.pop() if len(found) == 1 else None), rest


def _is_from_an_end(text: str) -> bool:
    """In "from the bow", the bow is a datum and no direction, and it need not be at a perpendicular."""
    ways = "|".join([*ALONG, *ACROSS])
    return bool(
        re.search(rf"\b(from|fr|about|off|at)\.? (the )?({ways})\b(?! of)", text)
        or (re.search(r"\b(bow|stern)\b", text) and not re.search(rf"{SIGN}|\b(ap|fp|midships)\b", text))
    )


def qualified(column: Column, rest: str, implied: str) -> Heading | None:
    """A column with the rest of its heading, if all of that is understood."""
    rest, heading = f" {with_usual_datums(tidy(rest))}".replace("ltsw", "lt"), Heading(column, implied)
    if column.kind in (Kind.X, Kind.Y) or column.key == "trim":
        at_an_end = column.key != "trim" and _is_from_an_end(rest)
        direction, rest = _direction(column, rest)
        unclear = 'its heading does not make clear which way is positive: write it as "(+ fwd)" or "(+ stbd)"'
        if at_an_end:
            direction, unclear = None, "it is measured from a place that is not known: use AP, FP, midships or CL"
        heading = replace(heading, direction=direction or 0, fault=unclear if direction is None else "")
        for pattern, datum in DATUMS.items() if column.kind is Kind.X else ():
            rest, count = re.subn(rf"\b({pattern})\b", " ", rest)
            if count and heading.datum:
                return None
            heading = replace(heading, datum=datum) if count else heading
        if column.kind is Kind.X and not heading.datum and re.search(r"\b(from|of) (the )?origin\b", rest):
            heading = replace(heading, from_origin=True)
    rest = " ".join(re.sub(r"[()\[\],.+:*=]", " ", rest).split())
    # With nothing after them, "fr" is a frame number and not "from", and "off" is a weight taken off.
    if column.kind and (rest in ("fr", "in fr") or (rest == "off" and column.kind is Kind.WEIGHT)):
        return None
    if re.fullmatch(
        r"(ft|feet)[ &-]+in\w*([ -]+(eighths?|8ths?))?", IDLE.sub("", rest.replace("in ", "inch ")).strip()
    ):
        return replace(heading, unit="ft", feet_and_inches=True)
    # "in" is a unit before it is an idle word, so the rest is tried both ways.
    for words in (rest, re.sub(r"\bin\b", "inch", rest)):
        if not (unit := " ".join(IDLE.sub(" ", words).split()).strip(" -")):
            return heading
        # A name such as MT1 says "per inch", and leaves only the moment's unit to be given.
        for whole in (unit, f"{unit}/{implied.partition('/')[2]}") if column.kind else ():
            with suppress(QuantityError):
                unit_size(column.kind or Kind.NUMBER, whole)
                return replace(heading, unit=whole)
    if column.kind and re.fullmatch(r"[\w/ -]*\btons?\b[\w/ -]*", unit) and not re.search("long|short|metric", unit):
        return heading if implied else replace(heading, fault='"ton" is ambiguous: write LT, ST or t in the heading')
    return None
