"""The headings of a table, on one line or on several."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import isclose

from stability.formats.quantities import QuantityError, Reader, unit_size
from stability.formats.tables.columns import Column, Heading, is_unit, mapping_for, recognize, with_unit_known
from stability.formats.tables.sheets import Cell, Sheet, is_numeric

TOTAL = re.compile(r"(grand |sub[ -]?)?totals?( weights?| deadweight)?:?|sum:?|итого:?|всего:?", re.IGNORECASE)


@dataclass(frozen=True)
class Context:
    """What a table is read against."""

    reader: Reader
    ends: tuple[float, float] | None  # the aft and forward perpendiculars, in her units
    mapped: Mapping[str, str]
    warnings: list[str]


@dataclass(frozen=True)
class Layout:
    """What makes a row the heading of one kind of table."""

    title: str
    columns: Sequence[Column]
    needs: Sequence[str]  # keys, of which each entry gives alternatives with | between
    other: Callable[[Cell], Heading | None] = lambda cell: None  # a heading that is no fixed name, such as a heel
    turns: bool = False  # it may run across the sheet
    afloat: bool = False  # a list whose figures depend on the water
    liquid: float | None = None  # the specific gravity in the tank that it is for
    tank: str = ""  # and that tank's name

    def lacks(self, keys: set[str]) -> list[str]:
        keys = keys | {key.removeprefix("unit_") for key in keys}
        return [need for need in self.needs if not any(re.fullmatch(need, key) for key in keys)]


def text_of(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else cell


class Header:
    """A heading row, with the row of units or names under it if there is one."""

    def __init__(self, cells: list[Cell], below: list[Cell], layout: Layout, context: Context) -> None:
        def heading(*parts: Cell) -> Heading | None:
            text = " ".join(filter(None, map(text_of, parts)))
            return recognize(text, layout.columns, context.mapped) or layout.other(text) if text else None

        def stacked(top: Cell, low: Cell) -> Heading | None:
            first, upper, lower = heading(top), text_of(top), text_of(low)
            if mapping_for(f"{upper} {lower}".strip(), context.mapped) is not None:
                return heading(top, low)
            # A unit is no name, though "m" is also a symbol for displacement and "t" for draft.
            only_unit = is_unit(lower) and (of_units or not lower.isupper())
            for name, rest in ((upper, lower), ("" if only_unit else lower, upper)):
                if name and rest and (told := mapping_for(name, context.mapped)) is not None:
                    found = recognize(whole := f"{name} {rest}", layout.columns, {whole: told})
                    return with_unit_known(found, whole, rest) if found and any_unit and rest == lower else found
            if only_unit and not first:
                joined = heading(top, low)
                return joined if joined and joined.unit else None
            if not (low and first and first.unit and (kind := first.column.kind)):
                if not low or (both := heading(top, low) or heading(low, top)):
                    return both if low else first
                if (alone := heading(low)) and top:
                    self.passed.append(f"{lower} {upper}")
                if first and not alone and any_unit:
                    return with_unit_known(first, f"{upper} {lower}", lower) if first.column.kind else first
                return alone
            # Both rows may give the unit, and then they must agree.
            with suppress(QuantityError):
                if not isclose(unit_size(kind, text_of(low).strip("()[]")), unit_size(kind, first.unit)):
                    return replace(first, fault=f'"{top}" and "{low}" give two different units')
                return first
            return heading(top, low)

        self.passed: list[str] = []  # words over a heading that are no part of its name
        of_units = sum(is_unit(text_of(cell)) for cell in below) > sum(cell != "" for cell in below) / 2
        any_unit = any(is_unit(text_of(cell)) for cell in below) and not any(map(is_numeric, below))
        width = max(len(cells), len(below))
        above, under = ([*row, *[""] * (width - len(row))] for row in (cells, below))
        self.texts = [" ".join(filter(None, map(text_of, pair))) for pair in zip(above, under, strict=True)]
        self.lines = [(text_of(top), text_of(low)) for top, low in zip(above, under, strict=True)]
        found = [stacked(top, low) for top, low in zip(above, under, strict=True)]
        # Beside "Displacement (SW)", a "Displacement (FW)" is just a column that is not used.
        sound = {each.column.key for each in found if each and not each.fault}
        self.headings = {
            at: each for at, each in enumerate(found) if each and not (each.fault and each.column.key in sound)
        }
        self.keys = {each.column.key for each in self.headings.values()}
        # Of two columns for one thing in different units, such as gallons and cubic feet, the first is read.
        units: dict[str, str] = {}
        for at, each in list(self.headings.items()):
            if each.unit and (units.setdefault(each.column.key, each.unit) or each.unit) != each.unit:
                del self.headings[at]


def header_at(sheet: Sheet, index: int, layout: Layout, context: Context) -> tuple[Header, int]:
    """With as many of the next two rows as are part of it, and the number of rows that makes."""
    cells = sheet.rows[index][1]
    best, height = Header(cells, [], layout, context), 1
    below: list[Cell] = []
    over_heels = bool(re.search("heel|angle", " ".join(map(text_of, cells)).lower()))
    for _, more in sheet.rows[index + 1 : index + 3] if sum(cell != "" for cell in cells) > 1 else ():
        filled = [at for at, cell in enumerate(more) if cell != ""]
        heels = over_heels and not is_numeric(more[0]) and any(map(layout.other, more))
        is_note = len(filled) == 1 and (filled[0] not in fixed(best) or len(text_of(more[filled[0]])) > 8)
        is_note &= len(layout.lacks(Header(cells, more, layout, context).keys)) >= len(layout.lacks(best.keys))
        if is_note or (any(map(is_numeric, more)) and not heels):
            break
        below = [" ".join(filter(None, map(text_of, pair))) for pair in zip_longest(below, more, fillvalue="")]
        joined, alone = Header(cells, below, layout, context), Header(more, [], layout, context)
        if layout.lacks(joined.keys) and not layout.lacks(best.keys):
            break
        # Over a line that would do by itself, this one is a title unless each of its words goes with the one below.
        if not layout.lacks(alone.keys) and (height > 1 or not _goes_with(joined, alone, layout)):
            break
        best, height = joined, height + 1
    return best, height


def _goes_with(joined: Header, alone: Header, layout: Layout) -> bool:
    sound = not (joined.passed or layout.lacks(joined.keys) or any(each.fault for each in joined.headings.values()))
    return sound and joined.headings.keys() >= alone.headings.keys() and len(joined.texts) == len(alone.texts)


def fixed(header: Header) -> list[int]:
    """The columns of numbers whose headings are not themselves numbers."""
    return [at for at, each in header.headings.items() if each.column.kind and not is_numeric(header.texts[at])]
