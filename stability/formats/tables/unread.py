"""What a table holds besides its figures is held against them, once they are read."""

import re
from bisect import bisect
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from stability.formats.tables.columns import IGNORE, Heading, mapping_for
from stability.formats.tables.doubts import doubt_of
from stability.formats.tables.headers import text_of
from stability.formats.tables.hints import hints_at_removal
from stability.formats.tables.remarks import name_doubt, remark_doubt
from stability.formats.tables.segments import Scan, Segment
from stability.formats.tables.sheets import Cell
from stability.formats.tables.sides import ONLY_A_WAY, is_against_end, is_against_side, side_in
from stability.formats.tables.statements import SIGNED
from stability.formats.tables.understood import Point
from stability.formats.tables.unknowns import hints_at_unknown_liquid, is_like_a_unit
from stability.naval.errors import Problem
from stability.naval.units import Kind

LIQUID = re.compile(r"product|contents?|liquid|fluid|cargo|medium|grade", re.IGNORECASE)
Values = Mapping[str, Any]


@dataclass
class Unread:
    """The columns of one run of rows that give it no figure."""

    scan: Scan
    segment: Segment
    headings: dict[int, Heading]
    columns: list[list[Cell]]
    rows: list[dict[str, Any]]

    def check(self, letters: set[int], points: list[Point], problems: list[Problem]) -> None:
        header, context, sheet = self.segment.header, self.scan.context, self.scan.sheet
        unused, wanted = [], {column.key for column in self.scan.layout.columns}
        for at, cells in enumerate(self.columns):
            is_name = at in self.headings and self.headings[at].column.key == "name"
            if (at in self.headings and not is_name) or at in letters or all(cell == "" for cell in cells):
                continue
            text, lines = (header.texts[at], header.lines[at]) if at < len(header.texts) else ("", ())
            name, doubt, number = text or sheet.where(None, at).rpartition(", ")[2], "", None
            if not any(mapping_for(each, context.mapped) for each in (name, *lines) if each):
                if text and not is_name:
                    unused.append(text)
                    doubt = doubt_of(text, cells, wanted, header.keys)
                if not (doubt or is_name) and (what := self._stands_for(at, text)):
                    cure = f'Put that into a heading or a note, and map "{name}" to "{IGNORE}"'
                    doubt = f'"{name}" may give {what}, and is not read. {cure}'
                if not doubt:
                    doubt, number = self._question(name, cells, is_name)
            if doubt:
                problems.append(Problem(doubt, file=sheet.where(number, at)))
                points.append(Point("column", f"{doubt}.", name, asked=True))
            elif not is_name and (text or mapping_for(name, context.mapped)):
                points.append(Point("column", f'"{name}" is not used.', name))
        if unused:
            context.warnings.append(f"{sheet.file}: these columns were not used: {'; '.join(unused)}.")

    def _stands_for(self, at: int, text: str) -> str:
        """A column that its place or its heading shows to hold units or liquids, whatever its words are."""
        layout, keys, before = self.scan.layout, self.segment.header.keys, self.headings.get(at - 1)
        cells = {text_of(cell) for cell in self.columns[at] if cell != ""}
        if not text and before and before.column.kind and not before.unit:
            return (
                "a unit"
                if all(len(cell.split()) == 1 and is_like_a_unit(cell, False, layout.columns) for cell in cells)
                else ""
            )
        if layout.liquid and LIQUID.search(text) and not ("volume" in keys and keys & {"weight", "inertia"}):
            return (
                "a liquid" if any(hints_at_unknown_liquid(cell, layout.tank, layout.liquid) for cell in cells) else ""
            )
        return ""

    def _question(self, name: str, cells: list[Cell], is_name: bool) -> tuple[str, int | None]:
        """Of the first row whose words could change it."""
        along = [(at, each) for at, each in self.headings.items() if each.column.kind is Kind.X]
        for index, (cell, values) in enumerate(zip(cells, self.rows, strict=True)):
            if not isinstance(cell, str) or not any(map(str.isalpha, cell)):
                continue
            typed = [(self.columns[at][index], each) for at, each in along if each.column.key in values]
            scan = self.scan
            what = name_doubt(cell, values) if is_name else remark_doubt(cell, values, typed, scan.layout, scan.context)
            if what:
                question = (
                    f'"{cell[:60]}" under "{name}" may give {what} that the row\'s figures do not. Put it into the '
                    f'figures; if they are right as they stand, map "{name}" to "{"name" if is_name else IGNORE}"'
                )
                return question, self.segment.rows[index][0]
        return "", None


def check_sections(scan: Scan, rows: Mapping[int, Values]) -> None:
    """A line such as "PORT SIDE" or "DEDUCT" is for the rows down to the next such line; or, at the foot, for all."""
    sided = [each for each in scan.notes if side_in(each.words) or ONLY_A_WAY.fullmatch(each.words.lower())]
    sided += [each for each in scan.notes if each.between and hints_at_removal(each.words)]
    starts = sorted({each.number for each in (*sided, *(note for note in scan.notes if note.between))})
    typed = {number: (cells, each.header) for each in scan.segments for number, cells in each.rows}
    numbers = sorted(rows)
    for note in (each for each in sided if not (each.effects or each.question or each.words != each.text)):
        later = starts[bisect(starts, note.number) :]
        under = numbers[bisect(numbers, note.number) : bisect(numbers, later[0]) if later else None]
        for number in under or ([] if later else numbers):
            cells, header = typed[number]
            is_added = rows[number].get("weight", 0) > 0 and not header.keys & {"action", "trim", "sounding", "draft"}
            if is_added and hints_at_removal(note.words):
                note.question = f"this note speaks of weights taken off, but that in row {number} would be added"
                break
            against = not side_in(note.words) and any(
                is_against_end(note.words, cells[at], rows[number][each.column.key], each, scan.context)
                for at, each in header.headings.items()
                if each.column.kind is Kind.X and each.column.key in rows[number]
            )
            # A note that says which side is positive puts no row on that side.
            if against or (is_against_side(note.words, rows[number]) and not SIGNED.search(note.words.lower())):
                note.question = f"this note gives a side or a direction that the figures in row {number} do not"
                break
