"""Tables as CSV and XLSX. Users' text never becomes a formula."""

import csv
import re
from collections.abc import Sequence
from io import BytesIO, StringIO

Rows = Sequence[Sequence[str | float | None]]
CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_csv(rows: Rows) -> bytes:
    def cell(value: str | float | None) -> str:
        if isinstance(value, str):
            return f"'{value}" if re.match(r"\s*[=+\-@]|[\t\r]", value) else value
        return "" if value is None else f"{value:.10g}"

    output = StringIO()
    csv.writer(output).writerows(map(cell, row) for row in rows)
    # Excel takes a file for UTF-8 only if it has the mark.
    return output.getvalue().encode("utf-8-sig")


def as_xlsx(rows: Rows) -> bytes:
    from openpyxl import Workbook

    book, output = Workbook(), BytesIO()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, CONTROL.sub(" ", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type = "s"
    sheet.freeze_panes = "A2"
    book.save(output)
    return output.getvalue()


WRITERS = {"csv": as_csv, "xlsx": as_xlsx}
