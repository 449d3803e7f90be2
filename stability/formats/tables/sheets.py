"""A file's cells, before anything is made of them."""

import csv
import re
import warnings as python_warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, time, timedelta
from io import BytesIO, StringIO
from itertools import zip_longest
from typing import Any
from zipfile import ZipFile

from stability.formats import limits
from stability.formats.text import decode
from stability.naval.errors import InputError, Problem

Cell = str | float
NOTHING = {"", "-", "--", "—", "–", "n/a", "nan", "null"}
EXCEL_ROWS = 2**20
DATE = "a date or time"


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: list[tuple[int, list[Cell]]]  # those that are not empty, by their number; an empty cell is ""

    across: bool = False  # its rows are the file's columns

    def turned(self) -> "Sheet":
        grid = {number: cells for number, cells in self.rows if sum(cell != "" for cell in cells) > 2}
        titles = [(number, cells) for number, cells in self.rows if number not in grid]
        columns = zip_longest(*(grid.get(number, []) for number in range(1, max(grid, default=0) + 1)), fillvalue="")
        rows = [(number, list(cells)) for number, cells in enumerate(columns, 1) if any(cell != "" for cell in cells)]
        return Sheet(self.file, self.name, titles + rows, across=True)

    def where(self, row: int | None = None, column: int | None = None) -> str:
        if self.across:
            row, column = None if column is None else column + 1, row and row - 1
        letters = "" if column is None else (chr(64 + column // 26) if column > 25 else "") + chr(65 + column % 26)
        parts = [self.file, self.name and f'sheet "{self.name}"', row and f"row {row}", letters and f"column {letters}"]
        return ", ".join(part for part in parts if isinstance(part, str) and part)

    def error(self, cause: str, row: int | None = None, column: int | None = None) -> InputError:
        return InputError(Problem(cause, file=self.where(row, column)))


def is_numeric(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(re.match(r"[-+−]?[.,]?\d", cell))


def read_sheets(data: bytes, name: str, warnings: list[str]) -> list[Sheet]:
    limits.at_most(limits.TEXT_BYTES, len(data), "bytes for a table", name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(Problem("this is an old or locked Excel file: save it as XLSX or CSV", file=name))
    found = (
        _workbook(data, name)
        if data.startswith(b"PK\x03\x04")
        else [("", _delimited(decode(data, name, warnings), name))]
    )
    sheets, row_count, cell_count = [], 0, 0
    for title, lines in found:
        rows = []
        for number, values in lines:
            row_count, cell_count = row_count + 1, cell_count + len(values)
            limits.at_most(limits.ROWS, row_count, "rows", name)
            limits.at_most(limits.CELLS, cell_count, "cells", name)
            cells = [_cell(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            limits.at_most(limits.COLUMNS, len(cells), "columns", name)
            if cells:
                rows.append((number, cells))
        sheets.append(Sheet(name, title, rows))
    if not any(sheet.rows for sheet in sheets):
        raise InputError(Problem("the table is empty", file=name))
    return [sheet for sheet in sheets if sheet.rows]


def _cell(value: Any) -> Cell:
    if isinstance(value, date | time | timedelta):
        return DATE
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if abs(value) < 1e300 else str(value)
    text = " ".join(str("" if value is None else value).replace("\u200b", "").split())
    # The mark that keeps a spreadsheet from taking text for a formula.
    text = text[1:] if re.match(r"'[=+\-@]", text) else text
    return "" if text.lower() in NOTHING else text


def _workbook(data: bytes, name: str) -> Iterator[tuple[str, Iterable[tuple[int, Any]]]]:
    from openpyxl import load_workbook

    def rows(sheet: Any) -> Iterator[tuple[int, Any]]:
        try:
            # The size that a sheet declares may be wrong, or enormous.
            sheet.reset_dimensions()
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                limits.at_most(EXCEL_ROWS, number, "rows", name)
                if row:
                    yield number, row
        except InputError:
            raise
        except Exception as error:
            raise InputError(Problem(f'its sheet "{sheet.title}" is damaged', file=name)) from error

    try:
        size = sum(entry.file_size for entry in ZipFile(BytesIO(data)).infolist())
        limits.at_most(limits.UNPACKED_WORKBOOK, size, "bytes once unpacked", name)
        with python_warnings.catch_warnings(action="ignore"):
            book = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    except InputError:
        raise
    except Exception as error:
        raise InputError(Problem("this is not an XLSX workbook, or it is damaged", file=name)) from error
    limits.at_most(limits.SHEETS, len(book.worksheets), "sheets", name)
    return ((sheet.title, rows(sheet)) for sheet in book.worksheets if sheet.sheet_state == "visible")


def _delimited(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    limits.at_most(10 * limits.ROWS, text.count("\n"), "lines", name)
    declared = re.match(r'"?sep=(.)"?.*\n', text, re.IGNORECASE)
    text = text[declared.end() - 1 :] if declared else text
    separator = declared[1] if declared else _separator([line for line in text[:50_000].split("\n") if line.strip()])
    if separator is None:
        yield from _spaced(text, name)
        return
    try:
        reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
        for row in reader:
            if sum(cell.count("\n") for cell in row) > 3:
                raise csv.Error("a quotation mark is never closed")
            yield reader.line_num, row
    except (csv.Error, ValueError, TypeError) as error:
        raise InputError(Problem(f"this is not a readable table: {error}", file=name)) from error


def _spaced(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Columns with only spaces between them, as a program prints them. A blank cell would shift the rest of its row."""
    gap, width = " {2,}" if re.search(r"\S  +\S", text) else " ", None
    for number, line in enumerate(text.split("\n"), 1):
        cells = re.split(gap, line.strip())
        numeric = sum(map(is_numeric, cells)) > max(len(cells) / 2, 1)
        if numeric and (width := width or len(cells)) != len(cells):
            cause = "with only spaces between columns, each row needs every cell. Save it with tabs or commas"
            raise InputError(Problem(cause, file=f"{name}, row {number}"))
        yield number, cells


def _separator(lines: list[str]) -> str | None:
    """A comma may be a decimal mark too, so any other separator that most lines have wins over it."""
    bare = [re.sub(r'(^|(?<=[,;\t|]))\s*"[^"]*"', "", line) for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    common = [mark for mark, count in counts.items() if count and count >= 0.5 * max(counts.values())]
    return common[0] if common else None
