"""Finding the headings in a sheet, among its titles, trim labels, notes and totals."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import isclose

from stability.formats.quantities import QuantityError, Reader, tidy, unit_size
from stability.formats.tables.columns import Column, Heading, recognize
from stability.formats.tables.sheets import Cell, Sheet
from stability.naval.units import Kind

TOTAL = re.compile(r"(grand |sub[ -]?)?totals?( weights?| deadweight)?:?|sum:?|итого:?|всего:?", re.IGNORECASE)
LEVEL = re.compile(r"\b(even[ _]?keel|level([ _]trim)?|no trim|zero trim)\b")
TRIM_LABEL = re.compile(r"(?:trim|дифферент)[ _:=]*(?:of )?(?=[-+]?[.,]?\d)([^()\[\]]*)")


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

    def lacks(self, keys: set[str]) -> list[str]:
        return [need for need in self.needs if not any(re.fullmatch(need, key) for key in keys)]


def is_numeric(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.match(r"[-+−]?[.,]?\d", cell))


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


def _header_at(sheet: Sheet, index: int, layout: Layout, context: Context) -> tuple[Header, int]:
    cells, below = sheet.rows[index][1], sheet.rows[index + 1][1] if index + 1 < len(sheet.rows) else []
    alone = Header(cells, [], layout, context)
    if not below or any(map(is_numeric, below)) or _trim_in(" ".join(map(text_of, below)), context) is not None:
        return alone, 1
    if sum(cell != "" for cell in cells) < 2 or not Header(below, [], layout, context).keys < alone.keys | {
        "draft",
        "displacement",
        "kn",
    }:
        return alone, 1
    return Header(cells, below, layout, context), 2


def _trim_in(text: str, context: Context, bare: bool = False) -> float | None:
    """The trim that a label or a sheet's name states. By the stern is positive."""
    text = tidy(text[:200])
    found = TRIM_LABEL.search(text) or (re.fullmatch(r"([-+]?[.,]?\d.*?)( trim)?", text) if bare else None)
    if not found:
        return 0.0 if LEVEL.search(text) and ("trim" in text or "keel" in text or text == "level") else None
    amount = re.sub(r"[ _]*(by )?(the )?stern.*", " a", re.sub(r"[ _]*(by )?(the )?(head|bow).*", " f", found[1]))
    with suppress(QuantityError):
        return replace(context.reader, forward=-1).read(Kind.X, amount.replace("_", " ").strip(" ,;"))
    if bare and not TRIM_LABEL.search(text):
        return None
    raise QuantityError(f'the trim in "{text}" cannot be read: write it as "Trim 0.5 m aft"')


def segments(
    sheet: Sheet, layout: Layout, context: Context, near: list[Header]
) -> Iterator[tuple[Header, float | None, list]]:
    """Each run of rows under one heading and one trim. `near` gathers what came close to being a heading."""
    header: Header | None = None
    rows: list[tuple[int, list[Cell]]] = []
    index = 0
    by_trim = any(column.key == "trim" for column in layout.columns)
    trim = _trim_in(sheet.name, context, bare=True) if by_trim else None
    while index < len(sheet.rows) and (header or index < 60):
        number, cells = sheet.rows[index]
        filled = [cell for cell in cells if cell != ""]
        wordy = not all(map(is_numeric, filled))
        label = _trim_in(" ".join(map(text_of, filled)), context) if by_trim and wordy and len(filled) <= 4 else None
        is_data = header is not None and any(is_numeric(cells[at]) for at in _fixed(header) if at < len(cells))
        if wordy and not is_data and label is None:
            candidate, height = _header_at(sheet, index, layout, context)
            if not layout.lacks(candidate.keys):
                if header:
                    yield header, trim, rows
                header, rows, index = candidate, [], index + height
                continue
            near.append(candidate)
        if label is not None:
            if header:
                yield header, trim, rows
            trim, rows = label, []
        elif header and not any(isinstance(cell, str) and TOTAL.fullmatch(cell) for cell in cells):
            if is_data or len(filled) > 1:
                rows.append((number, cells))
            else:
                context.warnings.append(f'{sheet.where(number)}: "{text_of(filled[0])[:60]}" was taken as a note.')
        index += 1
    if header:
        yield header, trim, rows


def _fixed(header: Header) -> list[int]:
    """The columns of numbers whose headings are not themselves numbers."""
    return [at for at, each in header.headings.items() if each.column.kind and not is_numeric(header.texts[at])]
