"""How figures are spelled, in the terminal, on pages and in PDFs alike."""

from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

UNKNOWN = "–"


class Column(NamedTuple):
    key: str
    head: str
    kind: str
    digits: int

    def head_in(self, units: str) -> str:
        return "TPC" if self.head == "TPI" and units != "us" else self.head


FORM_COLUMNS = [
    Column("draft", "Draft", "length", 2),
    Column("volume", "Volume", "volume", 1),
    Column("displacement", "Displ.", "weight", 2),
    Column("lcb", "LCB", "length", 3),
    Column("vcb", "VCB", "length", 3),
    Column("waterplane_area", "Awp", "area", 1),
    Column("lcf", "LCF", "length", 3),
    Column("kmt", "KMt", "length", 3),
    Column("kml", "KMl", "length", 2),
    Column("weight_to_immerse", "TPI", "immersion", 3),
    Column("moment_to_trim", "MT1", "trim_moment", 2),
    Column("block_coefficient", "Cb", "number", 3),
]


def figure(value: object, digits: int = 3) -> str:
    return f"{value:z,.{digits}f}" if isinstance(value, int | float) else UNKNOWN


def trimmed(value: float, digits: int = 4) -> str:
    """With no zeros at its end."""
    return figure(value, digits).rstrip("0").rstrip(".")


def is_in_sixteenths(feet: float) -> bool:
    return abs(feet * 192 - round(feet * 192)) < 8e-4  # which is where four decimals of an inch could not tell


def on_a_batten(length: float, units: str, fractions: bool = True) -> str:
    """In millimeters, or in inches: as a fraction where that is exact, and else as a decimal."""
    if units != "us":
        return f"{trimmed(length * 1000, 3)} mm"
    if not (fractions and is_in_sixteenths(length)):
        return f"{trimmed(length * 12)} in"
    sixteenths = round(length * 192)
    whole, part = divmod(Fraction(abs(sixteenths), 16), 1)
    return f"{'-' if sixteenths < 0 else ''}{' '.join(str(each) for each in (whole, part) if each) or 0} in"


def on_a_tape(length: float, units: str) -> str:
    """In feet and inches where that is exact."""
    if units == "us" and length >= 0 and is_in_sixteenths(length):
        feet, sixteenths = divmod(round(length * 192), 192)
        return f"{feet} ft {on_a_batten(sixteenths / 192, units)}"
    return f"{trimmed(length)} {'ft' if units == 'us' else 'm'}"


def on_a_scale(weight: float, units: str) -> str:
    return f"{trimmed(weight * 2240, 1)} lb" if units == "us" else f"{trimmed(weight * 1000, 1)} kg"


def at_most(limit: float | None, digits: int = 2) -> str:
    """A greatest value, rounded down."""
    return figure(limit and floor(round(limit * 10**digits, 6)) / 10**digits, digits)


def at_least(limit: float | None, digits: int = 2) -> str:
    return figure(limit and ceil(round(limit * 10**digits, 6)) / 10**digits, digits)


def feet_and_inches(feet: float, upward: bool = False) -> str:
    """To the quarter inch, as draft marks are read. A limit is rounded toward its safe side."""
    quarters = ceil(feet * 48 - 1e-6) if upward else floor(feet * 48 + 1e-6)
    whole, rest = divmod(abs(quarters), 48)
    return f"{'-' if quarters < 0 else ''}{whole} ft {rest // 4 or '0' * (not rest)}{['', '¼', '½', '¾'][rest % 4]} in"


def as_read(length: float, units: str) -> str:
    """A limit, rounded down, as it is read on her marks."""
    return feet_and_inches(length) if units == "us" else f"{at_most(length)} m"


def trim_in_words(trim: float, units: str) -> str:
    size, end = as_read(abs(trim), units), "stern" if trim > 0 else "head"
    return "an even keel" if size == as_read(0.0, units) else f"{size.removeprefix('0 ft ')} by the {end}"
