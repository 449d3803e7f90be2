"""One cell as a number in the vessel's units, from the vessel's origin."""

import re
from dataclasses import replace

from stability.formats.quantities import QuantityError, Reader, is_by_frame, tidy
from stability.formats.tables.columns import Heading
from stability.formats.tables.headers import Context, text_of
from stability.formats.tables.sheets import DATE, Cell
from stability.formats.tables.titles import LEVEL
from stability.naval.units import Kind


def value_of(cell: Cell, heading: Heading, reader: Reader, context: Context) -> float | str:
    kind = heading.column.kind
    if kind is None:
        return text_of(cell)
    if cell == DATE:
        raise QuantityError("the spreadsheet has turned this into a date: format the column as text, and type it again")
    lettered = isinstance(cell, str) and bool(re.search(r"(^|[^a-z])(f|a|fwd|aft|forward)\b", cell.lower()))
    if heading.column.key == "trim":
        if isinstance(cell, str) and LEVEL.fullmatch(tidy(cell)):
            return 0.0
        trim = replace(reader.without_frames("this is a trim"), forward=-1).read(Kind.X, cell, heading.unit)
        return -trim + 0.0 if heading.direction > 0 and not lettered else trim
    # GHS marks each arm with its side, and these heels are all to starboard.
    if heading.column.key.startswith("heel ") and (arm := re.fullmatch(r"(\d*\.\d+)([sp])", text_of(cell))):
        cell = arm[1] if arm[2] == "s" else f"-{arm[1]}"
    if heading.feet_and_inches and isinstance(cell, str):
        cell = re.sub(r"^(\d+) ?- ?(\d[\d. /]*)$", r"\1' \2", cell)
    value = reader.read(kind, cell, heading.unit)
    if kind is Kind.Y:
        sided = isinstance(cell, str) and bool(re.search(r"(^|[^a-z])(p|s|port|stbd|starboard)\b", cell.lower()))
        return -value + 0.0 if heading.direction < 0 and not sided else value
    if is_by_frame(cell) or not (heading.datum or heading.direction):
        return value
    if context.ends is None or reader.forward is None:
        raise QuantityError("its heading gives a datum or a direction, which needs both perpendiculars")
    direction = heading.direction or {"ap": 1, "fp": -1}.get(heading.datum, reader.forward)
    start = {"ap": context.ends[0], "fp": context.ends[1], "middle": sum(context.ends) / 2}.get(heading.datum, 0.0)
    return start + value * (1 if lettered else direction * reader.forward)
