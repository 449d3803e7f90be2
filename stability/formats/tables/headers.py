"""Finding the headings in a sheet, among its titles, trim labels, notes and totals."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import isclose

from stability.formats.quantities import QuantityError, Reader, unit_size
from stability.formats.tables.columns import Column, Heading, recognize
from stability.formats.tables.sheets import Cell, Sheet, is_numeric
from stability.formats.tables.titles import trim_in, with_title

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

    def lacks(self, keys: set[str]) -> list[str]:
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
            first = heading(top)
            if not (low and first and first.unit and (kind := first.column.kind)):
                return heading(top, low) or (heading(low) if low else None)
            # Both rows may give the unit, and then they must agree.
            with suppress(QuantityError):
                if not isclose(unit_size(kind, text_of(low).strip("()[]")), unit_size(kind, first.unit)):
                    return replace(first, fault=f'"{top}" and "{low}" give two different units')
                return first
            return heading(top, low)

        width = max(len(cells), len(below))
        above, under = ([*row, *[""] * (width - len(row))] for row in (cells, below))
        self.texts = [" ".join(filter(None, map(text_of, pair))) for pair in zip(above, under, strict=True)]
        found = [stacked(top, low) for top, low in zip(above, under, strict=True)]
        # Beside "Displacement (SW)", a "Displacement (FW)" is just a column that is not used.
        sound = {each.column.key for each in found if each and not each.fault}
        self.headings = {
            at: each for at, each in enumerate(found) if each and not (each.fault and each.column.key in sound)
        }
        self.keys = {each.column.key for each in self.headings.values()}
        self.title = ""
        # Of two columns for one thing in different units, such as gallons and cubic feet, the first is read.
        units: dict[str, str] = {}
        for at, each in list(self.headings.items()):
            if each.unit and (units.setdefault(each.column.key, each.unit) or each.unit) != each.unit:
                del self.headings[at]

    def under(self, title: str, where: str, context: Context) -> "Header":
        stated, self.title = with_title(self.headings, title), title
        if changed := [self.texts[at] for at in stated if stated[at] != self.headings[at]]:
            context.warnings.append(f"{where}: the unit or datum in its title was taken for {', '.join(changed)}.")
        self.headings = stated
        return self


def _header_at(sheet: Sheet, index: int, layout: Layout, context: Context) -> tuple[Header, int]:
    """With as many of the next two rows as are part of it, and the number of rows that makes."""
    cells = sheet.rows[index][1]
    best, height = Header(cells, [], layout, context), 1
    below: list[Cell] = []
    over_heels = bool(re.search("heel|angle", " ".join(map(text_of, cells)).lower()))
    for _, more in sheet.rows[index + 1 : index + 3] if sum(cell != "" for cell in cells) > 1 else ():
        filled = [at for at, cell in enumerate(more) if cell != ""]
        heels = over_heels and not is_numeric(more[0]) and any(map(layout.other, more))
        is_note = len(filled) == 1 and (filled[0] not in _fixed(best) or len(text_of(more[filled[0]])) > 8)
        is_note &= len(layout.lacks(Header(cells, more, layout, context).keys)) >= len(layout.lacks(best.keys))
        if (
            is_note
            or (any(map(is_numeric, more)) and not heels)
            or not layout.lacks(Header(more, [], layout, context).keys)
        ):
            break
        below = [" ".join(filter(None, map(text_of, pair))) for pair in zip_longest(below, more, fillvalue="")]
        best, height = Header(cells, below, layout, context), height + 1
    return best, height


def segments(
    sheet: Sheet, layout: Layout, context: Context, near: list[Header], among_others: bool
) -> Iterator[tuple[Header, float | None, list]]:
    """Each run of rows under one heading and one trim. `near` gathers what came close to being a heading."""

    def trim_of(text: str, bare: bool = False) -> float | None:
        length = context.ends and abs(context.ends[1] - context.ends[0])
        return (
            trim_in(text, context.reader, length, bare) if any(each.key == "trim" for each in layout.columns) else None
        )

    header: Header | None = None
    rows: list[tuple[int, list[Cell]]] = []
    unread: Exception | None = None
    index, title, trim = 0, "", trim_of(sheet.name, bare=among_others or not sheet.name.isdigit())
    while index < len(sheet.rows) and (header or index < 60):
        number, cells = sheet.rows[index]
        filled = [cell for cell in cells if cell != ""]
        text, label = " ".join(map(text_of, filled)), None
        is_data = (
            header is not None
            and len(filled) > 2
            and any(is_numeric(cells[at]) for at in _fixed(header) if at < len(cells))
        )
        if not is_data and (len(filled) == 1 or not all(map(is_numeric, filled))):
            candidate, height = _header_at(sheet, index, layout, context)
            if not layout.lacks(candidate.keys):
                if header:
                    yield header, trim, rows
                header, rows, index = candidate.under(title, sheet.where(), context), [], index + height
                continue
            near.append(candidate)
            try:
                label = trim_of(text) if len(filled) <= 4 and len(candidate.keys) < 3 else None
            except QuantityError as error:
                # It matters only if a table of this kind follows: the sheet may hold another.
                unread = sheet.error(str(error), number)
            title += f"{text}; " if not header else ""
        if label is not None:
            if header:
                yield header, trim, rows
            trim, rows = label, []
        elif header and not any(isinstance(cell, str) and TOTAL.fullmatch(cell) for cell in cells):
            if unread:
                raise unread
            if len(filled) > 1 or is_numeric(filled[0]):
                rows.append((number, cells))
            else:
                context.warnings.append(f'{sheet.where(number)}: "{text[:60]}" was taken as a note.')
        index += 1
    if header:
        yield header, trim, rows


def _fixed(header: Header) -> list[int]:
    """The columns of numbers whose headings are not themselves numbers."""
    return [at for at, each in header.headings.items() if each.column.kind and not is_numeric(header.texts[at])]
