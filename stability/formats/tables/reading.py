"""From a sheet's cells to rows of numbers in the vessel's units. What is not understood is said, never guessed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from stability.formats.quantities import QuantityError, comma_use, tidy
from stability.formats.tables.columns import IGNORE, Heading, mapping_for
from stability.formats.tables.headers import Context, Header, Layout, text_of
from stability.formats.tables.notes import (
    Note,
    check_density_is_read,
    check_liquid,
    check_no_count,
    check_none_removed,
    check_one_tank,
    check_trim_is_read,
    check_upright,
    check_whole_hull,
    stated_figure,
    with_notes,
)
from stability.formats.tables.segments import Scan, Segment
from stability.formats.tables.sheets import Sheet, is_numeric
from stability.formats.tables.sides import origin_question
from stability.formats.tables.titles import GRAVITY
from stability.formats.tables.understood import Point, column_point
from stability.formats.tables.unread import Unread, check_sections
from stability.formats.tables.values import value_of
from stability.naval.errors import InputError, Problem
from stability.naval.units import Kind

NOTES = re.compile(r"note|read ?me|legend|convention", re.IGNORECASE)
SALT = re.compile(r"(\b|lt)s\.? ?w\b|(salt|sea) ?water", re.IGNORECASE)
GM = re.compile(r"gm[ _]?[tl0]?\b", re.IGNORECASE)
SIDE_LETTER = re.compile(r"[fapsc]|fwd|aft|port|stbd|cl", re.IGNORECASE)


@dataclass
class Row:
    sheet: Sheet
    number: int
    values: dict[str, Any]
    positions: Mapping[str, int]

    def where(self, key: str = "") -> str:
        return self.sheet.where(self.number, self.positions.get(key))


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)  # each heading's text, to its key or ""
    understood: list[Point] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)  # the rows of totals, by number
    density: float | None = None  # the specific gravity that its notes give
    assumed_kg: float | None = None  # as its notes give it
    trim_way: int = 0  # +1 where it says that trim by the head is positive, -1 where it says which way otherwise

    def leave_out(self, where: str, why: str) -> str:
        self.understood.append(Point("rows", sentence := f"{where}: {why}."))
        return sentence


class TableError(InputError):
    """It carries the headings that were seen, so that a user can be asked to map them."""

    def __init__(
        self, problems: list[Problem], headings: dict[str, str], absent: bool = False, points: Sequence[Point] = ()
    ) -> None:
        super().__init__(*problems)
        self.absent = absent
        self.headings = headings
        self.understood = list(points)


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
        _read_figures(notes, layout, context, table)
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
        headings = {} if not best else _named(best)
        heights = [text for text, key in headings.items() if not key and GM.match(text)]
        unknown = ", ".join(f'"{text}"' for text, key in headings.items() if not key and text not in heights)
        cause = f"no {layout.title} was found" + (f". It needs columns for: {lacking}" if not table.headings else "")
        cause += f". Map any of these that is one of them: {unknown}" if unknown and not table.headings else ""
        if heights and "kmt" in lacking:
            cause += ". A GM is not a KM: print the table with KMt, or add a column of GMt plus the VCG that it is for"
        raise TableError([Problem(cause, file=sheets[0].file)], headings, absent=True)
    return table


def _named(header: Header) -> dict[str, str]:
    return {
        text: header.headings[at].column.key if at in header.headings else ""
        for at, text in enumerate(header.texts)
        if text
    }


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
        _read_rows(scan, replace(run[0], rows=[row for each in run for row in each.rows]), table, problems)
    check_sections(scan, {row.number: row.values for row in table.rows[first:]})
    table.totals += scan.totals
    for number in scan.totals:
        table.leave_out(sheet.where(number), "this is a total, so it was left out")


def _read_figures(notes: list[Note], layout: Layout, context: Context, table: Table) -> None:
    """The water, the trim and the assumed KG, in the tables that depend on them."""
    keys = {column.key for column in layout.columns}
    for note in notes if layout.afloat else ():
        if re.search(GRAVITY, tidy(note.words)):
            note.question = "this note gives a density, which is not read from here: give it as the test's own"
    if "unit_weight" in keys and "action" not in keys:
        signed = (row.values.get(key, 0) for row in table.rows for key in ("weight", "unit_weight", "quantity"))
        if not any(str(each).startswith("-") for each in signed):
            check_none_removed(notes)
    if "unit_weight" in keys and "quantity" not in table.headings.values():
        check_no_count(notes)
    if "sounding" in keys:
        check_one_tank(notes)
    elif "displacement" in keys:
        check_whole_hull(notes)
    if "trim" not in keys:
        return
    table.density = stated_figure(notes, "specific gravity", context.reader)
    check_trim_is_read(notes)
    if "sounding" in keys and table.density is None:
        weighed = (text for text, key in table.headings.items() if key in ("weight", "free_surface_moment"))
        table.density = 1.025 if any(map(SALT.search, weighed)) else None
    # Beside volumes, weights show the liquid themselves, and inertias do not depend on it.
    read = set(table.headings.values())
    if layout.liquid and table.density is None and not ("volume" in read and read & {"weight", "inertia"}):
        check_density_is_read(notes)
        check_liquid(notes, layout.liquid, layout.tank)
    elif "sounding" not in keys and "displacement" in read and "volume" not in read:
        check_density_is_read(notes)
    if table.density is not None or "sounding" not in keys:
        water = f"a specific gravity of {table.density:g}, by its note" if table.density else "sea water"
        unless = "" if "sounding" in keys else ", unless its volumes or the hull's specific gravity say otherwise"
        key = "specific_gravity" if unless else ""
        table.understood.append(Point("density", f"Its weights are for {water}{unless}.", hull_key=key))
    trims = ", ".join(f"{trim:g}" for trim in sorted({row.values.get("trim", 0.0) for row in table.rows}))
    if trims:
        table.understood.append(Point("trim", f"Its trim by the stern is {trims} {context.reader.units.length}."))
    if "kn" in keys:
        table.assumed_kg = stated_figure(notes, "assumed KG", context.reader)
        sentence = "Its arms are KN, unless the hull has an assumed KG."
        table.understood.append(Point("assumed_kg", sentence, hull_key="assumed_kg"))
    else:
        check_upright(notes)


def _read_rows(scan: Scan, segment: Segment, table: Table, problems: list[Problem]) -> None:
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
    table.headings |= {text: key for text, key in _named(header).items() if header.texts.index(text) not in letters}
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
