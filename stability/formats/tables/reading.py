"""From sheets to one table. What is not understood is said, never guessed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from stability.formats.quantities import QuantityError
from stability.formats.tables.columns import Heading
from stability.formats.tables.figures import read_figures
from stability.formats.tables.headers import Context, Header, Layout
from stability.formats.tables.notes import (
    Note,
    with_notes,
)
from stability.formats.tables.rows import keys_by_heading, read_rows
from stability.formats.tables.segments import Scan
from stability.formats.tables.sheets import Sheet
from stability.formats.tables.table import Row, Table, TableError
from stability.formats.tables.understood import Point
from stability.formats.tables.unread import check_sections
from stability.naval.errors import Problem

__all__ = ["Row", "Table", "TableError", "read_table"]

NOTES = re.compile(r"note|read ?me|legend|convention", re.IGNORECASE)
GM = re.compile(r"gm[ _]?[tl0]?\b", re.IGNORECASE)


def read_table(sheets: Sequence[Sheet], layout: Layout, context: Context) -> Table:
    """The rows of every sheet that holds this kind of table."""
    table, near, problems = Table(), list[Header](), list[Problem]()
    scans = [Scan(sheet, layout, context, near) for sheet in sheets]
    general = [note for scan in scans if not scan.segments and NOTES.search(scan.sheet.name) for note in scan.notes]
    notes = list(general)
    for scan in (scan for scan in scans if scan.segments):
        _read_sheet(scan, general, len(sheets) > 1, table, problems)
        notes += scan.notes
    if table.headings:
        read_figures(notes, layout, context, table)
        table.understood = list(dict.fromkeys([*table.understood, *(note.point() for note in notes)]))
        problems[:0] = {note.heading: note.problem() for note in reversed(notes) if note.question}.values()
    if not (table.rows or problems or table.headings) and not sheets[0].across:
        # Some programs print a column for each draft.
        turned = [sheet.turned() for sheet in sheets if sheet.rows[-1][0] < 200]
        try:
            if turned and layout.turns:
                return read_table(turned, layout, context)
        except TableError as error:
            if not error.absent:
                raise
    if problems:
        raise TableError(list(dict.fromkeys(problems))[:20], table.headings, points=table.understood)
    if not table.rows:
        best = max(near, key=lambda header: (len(header.keys), len(header.texts)), default=None)
        lacking = "; ".join(
            need.replace("|", " or ").replace(".*", "") for need in layout.lacks(best.keys if best else set())
        )
        headings = {} if not best else keys_by_heading(best)
        heights = [text for text, key in headings.items() if not key and GM.match(text)]
        unknown = ", ".join(f'"{text}"' for text, key in headings.items() if not key and text not in heights)
        cause = f"no {layout.title} was found" + (f". It needs columns for: {lacking}" if not table.headings else "")
        cause += f". Map any of these that is one of them: {unknown}" if unknown and not table.headings else ""
        if heights and "kmt" in lacking:
            cause += ". A GM is not a KM: print the table with KMt, or add a column of GMt plus the VCG that it is for"
        raise TableError([Problem(cause, file=sheets[0].file)], headings, absent=True)
    return table


def _read_sheet(scan: Scan, general: list[Note], among_others: bool, table: Table, problems: list[Problem]) -> None:
    sheet, context, notes = scan.sheet, scan.context, [*scan.notes, *general]
    if sheet.name:
        table.understood.append(Point("sheet", f'The sheet "{sheet.name}" is read.'))
    if scan.has_trim:
        try:
            scan.find_trims(among_others, general)
        except QuantityError as error:
            raise sheet.error(str(error)) from error
    first = len(table.rows)
    distinct = list({note.text: note for note in reversed(notes)}.values())[::-1]
    stated: dict[tuple[str, ...], dict[int, Heading]] = {}
    for header in {id(each.header): each.header for each in scan.segments}.values():
        if (texts := tuple(header.texts)) not in stated:
            stated[texts] = with_notes(header.headings, texts, distinct, context.reader)
            if changed := [texts[at] for at, each in stated[texts].items() if each != header.headings[at]]:
                context.warnings.append(
                    f"{sheet.where()}: the unit, datum or sign in its notes was taken for {', '.join(changed)}."
                )
        header.headings = dict(stated[texts])
        for at, each in header.headings.items():
            if each.column.key == "trim":
                header.headings[at] = replace(each, direction=each.direction or scan.way)
                table.trim_way = table.trim_way or header.headings[at].direction
    table.trim_way = table.trim_way or scan.way
    # Rows that only a note parts are read together, since each column is judged as a whole.
    for _, group in groupby(scan.segments, key=lambda each: (id(each.header), each.trim)):
        run = list(group)
        read_rows(scan, replace(run[0], rows=[row for each in run for row in each.rows]), table, problems)
    check_sections(scan, {row.number: row.values for row in table.rows[first:]})
    table.totals += scan.totals
    for number in scan.totals:
        table.leave_out(sheet.where(number), "this is a total, so it was left out")
