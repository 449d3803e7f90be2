"""A file's cells, before anything is made of them."""

import csv
import re
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from io import StringIO
from itertools import zip_longest
from typing import Any

from stability.formats import limits
from stability.formats.quantities import tidy
from stability.formats.storable import flaw_in, storable
from stability.formats.tables.pdf_pages import is_pdf, page_names, pdf_rows
from stability.formats.tables.printouts import is_printout, printed_rows
from stability.formats.tables.unseen import Unseen
from stability.formats.tables.workbooks import XLS, ZIP, Found, workbook_sheets
from stability.formats.text import decode
from stability.naval.errors import InputError, Problem, suggestion

Cell = str | float
NOTHING = {"", "-", "--", "—", "–", "n/a", "nan", "null"}
DATE = "a date or time"


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: list[tuple[int, list[Cell]]]  # those that are not empty, by their number; an empty cell is ""

    across: bool = False  # its rows are the file's columns
    unseen: Unseen = field(default_factory=Unseen)
    places: Mapping[int, str] = field(default_factory=dict)  # in a PDF, each row's page and line

    def turned(self) -> "Sheet":
        grid = {number: cells for number, cells in self.rows if sum(cell != "" for cell in cells) > 2}
        titles = [(number, cells) for number, cells in self.rows if number not in grid]
        columns = zip_longest(*(grid.get(number, []) for number in range(1, max(grid, default=0) + 1)), fillvalue="")
        rows = [(number, list(cells)) for number, cells in enumerate(columns, 1) if any(cell != "" for cell in cells)]
        return replace(self, rows=titles + rows, across=True)

    def where(self, row: int | None = None, column: int | None = None) -> str:
        if self.across:
            row, column = None if column is None else column + 1, row and row - 1
        if row and row in self.places:
            return f"{self.file}, {self.places[row]}" + ("" if column is None else f", column {column + 1}")
        letters = "" if column is None else _letters(column)
        parts = [self.file, self.name and f'sheet "{self.name}"', row and f"row {row}", letters and f"column {letters}"]
        return ", ".join(part for part in parts if isinstance(part, str) and part)

    def error(self, cause: str, row: int | None = None, column: int | None = None) -> InputError:
        return InputError(Problem(cause, file=self.where(row, column)))


def _letters(column: int) -> str:
    return (chr(64 + column // 26) if column > 25 else "") + chr(65 + column % 26)


def is_numeric(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.match(r"[-+−]?[.,]?\d", cell))


def sheet_names(content: bytes, name: str) -> list[str]:
    """What may be chosen as a table's sheet: a workbook's sheets, or a PDF's pages. Plain text has none."""
    if is_pdf(content):
        return page_names(content, name)
    return [sheet.name for sheet in every_sheet(content, name, [])] if content.startswith((ZIP, XLS)) else []


def chosen(sheets: list[Sheet], name: str | None, warnings: list[str]) -> list[Sheet]:
    """The sheet of this name, or else all; with what is hidden in them told."""
    if name:
        names, file = [sheet.name for sheet in sheets], sheets[0].file
        same = [sheet for sheet in sheets if sheet.name == name]
        if not (sheets := same or [sheet for sheet in sheets if tidy(sheet.name) == tidy(name)]):
            raise InputError(Problem(f'it has no sheet "{name}". {suggestion(name, names)}', file=file))
    for sheet in sheets:
        if place := sheet.unseen.uncalculated:
            cause = "this formula has no value. Open the workbook in a spreadsheet program, recalculate it, and save it"
            raise sheet.error(cause, *place)
        warnings += [warning for warning in _hidden(sheet) if warning not in warnings]
    return sheets


def _hidden(sheet: Sheet) -> Iterator[str]:
    starts = [each.start for each in sheet.unseen.rows]
    rows = [
        str(number)
        for number, _ in sheet.rows
        if (at := bisect(starts, number)) and number in sheet.unseen.rows[at - 1]
    ]
    filled = (
        {at for _, cells in sheet.rows for at, cell in enumerate(cells) if cell != ""} if sheet.unseen.columns else ()
    )
    columns = [_letters(at) for at in sorted(filled) if any(at in each for each in sheet.unseen.columns)]
    for word, found in (("row", rows), ("column", columns)):
        listed = ", ".join(found[:20]) + (f" and {len(found) - 20} more" if len(found) > 20 else "")
        if len(found) == 1:
            yield f"{sheet.where()}: {word} {listed} is hidden, and was read like the rest."
        elif found:
            yield f"{sheet.where()}: {word}s {listed} are hidden, and were read like the rest."


def every_sheet(data: bytes, name: str, warnings: list[str], pages: str | None = None) -> list[Sheet]:
    """They are to go through `chosen`. The pages of a PDF make one sheet, since a table may run over them."""
    places: dict[int, str] = {}
    found: Found
    if is_pdf(data):
        lines, places = pdf_rows(data, name, pages, warnings)
        found = [(pages or "", lines, Unseen())]
    else:
        limits.at_most(limits.TEXT_BYTES, len(data), "bytes for a table", name)
        is_workbook = data.startswith((ZIP, XLS))
        found = (
            workbook_sheets(data, name)
            if is_workbook
            else [("", _delimited(decode(data, name, warnings), name), Unseen())]
        )
    sheets, row_count, cell_count = [], 0, 0
    for title, given, unseen in found:
        rows = []
        for number, values in given:
            row_count, cell_count = row_count + 1, cell_count + len(values)
            limits.at_most(limits.ROWS, row_count, "rows", name)
            limits.at_most(limits.CELLS, cell_count, "cells", name)
            cells = [_cell("#ERROR" if (number, at) in unseen.errors else value) for at, value in enumerate(values)]
            while cells and cells[-1] == "":
                cells.pop()
            limits.at_most(limits.COLUMNS, len(cells), "columns", name)
            if cells:
                rows.append((number, cells))
        if rows or unseen.uncalculated:
            sheets.append(_mended(Sheet(name, storable(title), rows, unseen=unseen, places=places), warnings))
    if not sheets:
        raise InputError(Problem("the table is empty", file=name))
    return sheets


def _mended(sheet: Sheet, warnings: list[str]) -> Sheet:
    """A workbook or a PDF is not refused for such text, since a stored revision reads its tables again."""
    found = []
    for number, cells in sheet.rows:
        for at, cell in enumerate(cells):
            if isinstance(cell, str) and (flaw := flaw_in(cell)):
                cells[at] = storable(cell)
                found.append(f'{sheet.where(number, at)}: this holds {flaw}, which was read as "\ufffd".')
    warnings += [warning for warning in found[:20] if warning not in warnings]
    return sheet


def _cell(value: Any) -> Cell:
    if isinstance(value, date | time | timedelta):
        return DATE
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if abs(value) < 1e300 else str(value)
    text = " ".join(str("" if value is None else value).replace("\u200b", "").split())
    # The mark that keeps a spreadsheet from taking text for a formula.
    text = text[1:] if re.match(r"'[=+\-@]", text) else text
    return "" if text.lower() in NOTHING else text


def _delimited(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    limits.at_most(10 * limits.ROWS, text.count("\n"), "lines", name)
    declared = re.match(r'"?sep=(.)"?.*\n', text, re.IGNORECASE)
    text = text[declared.end() - 1 :] if declared else text
    separator = declared[1] if declared else _separator([line for line in text[:50_000].split("\n") if line.strip()])
    if separator is None:
        yield from printed_rows(text, name)
        return
    try:
        reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
        for row in reader:
            if sum(cell.count("\n") for cell in row) > 3:
                raise csv.Error("a quotation mark is never closed")
            yield reader.line_num, row
    except (csv.Error, ValueError, TypeError) as error:
        raise InputError(Problem(f"this is not a readable table: {error}", file=name)) from error


def _separator(lines: list[str]) -> str | None:
    """A comma may be a decimal mark too, so any other separator that most lines have wins over it."""
    bare = [re.sub(r'(^|(?<=[,;\t|]))\s*"[^"]*"', "", line) for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    common = [mark for mark, count in counts.items() if count and count >= 0.5 * max(counts.values())]
    return common[0] if common and not is_printout(lines, common[0]) else None
