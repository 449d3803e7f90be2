"""What a workbook's values do not show: hidden rows and columns, and formulas that were never calculated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from struct import unpack_from
from typing import IO, Any

from stability.formats import limits

BEGIN, END, SHEET, ROW, COLUMNS, FORMULA, LOCKED = 0x809, 0x0A, 0x85, 0x208, 0x7D, 0x06, 0x2F  # records of an XLS
NUMBER_OR_ERROR = 0x205


@dataclass
class Unseen:
    """Rows count from 1, and columns from 0."""

    rows: list[range] = field(default_factory=list)
    columns: list[range] = field(default_factory=list)
    uncalculated: tuple[int, int] | None = None  # the first such formula
    errors: set[tuple[int, int]] = field(default_factory=set)  # such as #REF!, where the reader gives an empty cell


def _elements(source: IO[bytes], *tags: str) -> Iterator[tuple[str, dict[str, str], Any]]:
    """Each as it ends, with its name and attributes free of their namespaces."""
    from defusedxml.ElementTree import iterparse

    for _, element in iterparse(source):
        if (tag := element.tag.rpartition("}")[2]) in tags:
            yield tag, {key.rpartition("}")[2]: value for key, value in element.items()}, element
            element.clear()


def unseen_in_xlsx(xml: bytes, stale: bool) -> Unseen:
    """A `stale` workbook asks to be calculated when it is opened. Its writer may have put 0 for each formula."""
    from openpyxl.utils.cell import coordinate_to_tuple

    found, row, column, zero, worked = Unseen(), 0, 0, None, False
    if not re.search(rb"""[<:]f[ >/]|hidden=["'][1t]|\b(ht|width)=["']0["']""", xml):
        return found
    for tag, keys, element in _elements(BytesIO(xml), "c", "row", "col"):
        hidden = keys.get("hidden") in ("1", "true") or "0" in (keys.get("ht"), keys.get("width"))
        if tag == "col":
            if hidden:
                found.columns.append(range(int(keys["min"]) - 1, int(keys["max"])))
        elif tag == "row":
            row, column = int(keys.get("r", row + 1)), 0
            if hidden:
                found.rows.append(range(row, row + 1))
        else:
            own_row, column = coordinate_to_tuple(keys["r"]) if "r" in keys else (row + 1, column + 1)
            if element.find("{*}f") is not None:
                value, place = element.findtext("{*}v"), (own_row, column - 1)
                is_text = keys.get("t") == "inlineStr" or (keys.get("t") == "str" and value is not None)
                if not (value or is_text):
                    found.uncalculated = found.uncalculated or place
                zero, worked = zero or (place if value == "0" else None), worked or value not in ("0", "")
    found.uncalculated = found.uncalculated or (zero if stale and not worked else None)
    return found


def unseen_in_ods(content: IO[bytes], name: str) -> list[Unseen]:
    sheets, found, row, column, width, cells = [], Unseen(), 1, 0, 0, 0
    declared = 0
    for tag, keys, element in _elements(
        content, "table", "table-row", "table-column", "table-cell", "covered-table-cell"
    ):
        count = int(keys.get("number-rows-repeated") or keys.get("number-columns-repeated") or 1)
        hidden = keys.get("visibility", "visible") != "visible"
        if tag == "table":
            sheets.append(found)
            found, row, declared = Unseen(), 1, 0
        elif tag == "table-column":
            if hidden:
                found.columns.append(range(declared, declared + count))
            declared += count
        elif tag == "table-row":
            if hidden:
                found.rows.append(range(row, row + count))
            row, cells, column, width = row + count, cells + count * width, 0, 0
            limits.at_most(limits.CELLS, cells, "cells", name)
        else:
            text = "".join(element.itertext())
            valued = any(key.endswith("value") for key in keys) or keys.get("value-type") == "string"
            if keys.get("value-type") == "error" or ("formula" in keys and text.startswith(("#", "Err:"))):
                found.errors.add((row, column))
            elif "formula" in keys and not valued and (text or not len(element)):
                found.uncalculated = found.uncalculated or (row, column)
            column += count
            width = column if valued else width
    return sheets


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Of the part of an XLS that begins here, less any charts within it."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, at)
        depth += (kind == BEGIN) - (kind == END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def unseen_in_xls(data: bytes) -> list[Unseen]:
    from olefile import OleFileIO

    container = OleFileIO(BytesIO(data))
    stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    starts = [unpack_from("<I", body)[0] for kind, body in _records(stream, 0) if kind == SHEET]
    if any(kind == LOCKED for kind, _ in _records(stream, 0)) or len(set(starts)) < len(starts):
        raise ValueError("it is locked or damaged")
    sheets, worked = [Unseen() for _ in starts], False
    for found, start in zip(sheets, starts[: limits.SHEETS], strict=False):
        for kind, body in _records(stream, start):
            if kind not in (ROW, COLUMNS, FORMULA, NUMBER_OR_ERROR):
                continue
            first, second = unpack_from("<HH", body)
            result = body[6] if kind == FORMULA and body[12:14] == b"\xff\xff" else None
            if kind == ROW and body[12] & 0x20:
                found.rows.append(range(first + 1, first + 2))
            elif kind == COLUMNS and body[8] & 1:
                found.columns.append(range(first, second + 1))
            elif result == 2 or (kind == NUMBER_OR_ERROR and body[7]):
                found.errors.add((first + 1, second))
            # An empty result looks the same as none, so it is doubted only where no formula has any other.
            if result == 3:
                found.uncalculated = found.uncalculated or (first + 1, second)
            worked |= kind == FORMULA and result != 3
    for found in sheets if worked else ():
        found.uncalculated = None
    return sheets
