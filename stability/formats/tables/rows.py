"""From the cells under one header to rows of numbers in the vessel's units."""

import re
from dataclasses import replace

from stability.formats.quantities import QuantityError, comma_use
from stability.formats.tables.columns import IGNORE, mapping_for
from stability.formats.tables.headers import Header, text_of
from stability.formats.tables.segments import Scan, Segment
from stability.formats.tables.sheets import is_numeric
from stability.formats.tables.sides import origin_question
from stability.formats.tables.table import Row, Table
from stability.formats.tables.understood import Point, column_point
from stability.formats.tables.unread import Unread
from stability.formats.tables.values import value_of
from stability.naval.errors import Problem
from stability.naval.units import Kind

SIDE_LETTER = re.compile(r"[fapsc]|fwd|aft|port|stbd|cl", re.IGNORECASE)


def keys_by_heading(header: Header) -> dict[str, str]:
    return {
        text: header.headings[at].column.key if at in header.headings else ""
        for at, text in enumerate(header.texts)
        if text
    }


def read_rows(scan: Scan, segment: Segment, table: Table, problems: list[Problem]) -> None:
    sheet, context, header, trim, rows = scan.sheet, scan.context, segment.header, segment.trim, segment.rows
    width = max((len(cells) for _, cells in rows), default=0)
    columns = [
        [cells[at] if at < len(cells) else "" for _, cells in rows] for at in range(max(width, len(header.texts)) + 1)
    ]
    letters = {
        at + 1
        for at, each in header.headings.items()
        if (each.column.kind in (Kind.X, Kind.Y, Kind.MOMENT) or each.column.key == "trim")
        and any(columns[at + 1])
        and not (at + 1 < len(header.texts) and mapping_for(header.texts[at + 1], context.mapped) == IGNORE)
        and all(cell == "" or SIDE_LETTER.fullmatch(text_of(cell)) for cell in columns[at + 1])
    }
    headings = {at: each for at, each in header.headings.items() if at not in letters}
    table.headings |= {
        text: key for text, key in keys_by_heading(header).items() if header.texts.index(text) not in letters
    }
    table.understood += [
        column_point(header.texts[at], each, context.reader.units, context.reader.forward)
        for at, each in headings.items()
    ]
    positions: dict[str, int] = {}
    for at, each in headings.items():
        if each.fault or positions.setdefault(each.column.key, at) != at:
            twice = f'"{header.texts[at]}" is a second column for {each.column.key}: map one of them to "{IGNORE}"'
            problems.append(Problem(each.fault or twice, file=sheet.where(None, at)))
            return
    for at in sorted(set(range(width)) - headings.keys() - letters):
        if (
            (at >= len(header.texts) or not header.texts[at])
            and any(map(is_numeric, columns[at]))
            and at > min(headings)
        ):
            number = next(number for (number, _), cell in zip(rows, columns[at], strict=True) if is_numeric(cell))
            cause = "this number has no heading. Is a decimal comma splitting a cell?"
            problems.append(Problem(cause, file=sheet.where(number, at)))
            return

    commas = {
        at: comma_use(cell for cell in columns[at] if isinstance(cell, str))
        for at in headings
        if headings[at].column.kind
    }
    in_file = comma_use(cell for at in commas for cell in columns[at] if isinstance(cell, str))
    read = [Row(sheet, number, {} if trim is None else {"trim": trim}, positions) for number, _ in rows]
    for at, heading in headings.items():
        reader, placed = replace(context.reader, comma=commas.get(at) or in_file), []
        for index, cell in enumerate(columns[at]):
            if cell != "" and len(problems) < 20:
                typed = f"{text_of(cell)} {columns[at + 1][index]}" if at + 1 in letters else cell
                try:
                    read[index].values[heading.column.key] = value = value_of(typed, heading, reader, context)
                    placed += [(text_of(typed), float(value))] if heading.column.kind is Kind.X else []
                except QuantityError as error:
                    problems.append(Problem(str(error), file=read[index].where(heading.column.key)))
        over = "".join(header.texts[at + 1 : at + 2]) if at + 1 in letters else ""
        if placed and (asked := origin_question(header.texts[at], heading, placed, over, context)):
            problems.append(Problem(asked, file=sheet.where(None, at)))
            table.understood.append(Point("column", f"{asked}.", header.texts[at], asked=True))
    unread = Unread(scan, segment, headings, columns, [row.values for row in read])
    unread.check(letters, table.understood, problems)
    table.rows += read
