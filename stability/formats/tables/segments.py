"""Sorting a sheet's rows into headings, figures, trim labels, notes and totals."""

import re
from dataclasses import dataclass, field

from stability.formats.quantities import QuantityError, tidy
from stability.formats.tables.doubts import SIDES
from stability.formats.tables.headers import TOTAL, Context, Header, Layout, fixed, header_at, text_of
from stability.formats.tables.hints import SIDED
from stability.formats.tables.notes import Note
from stability.formats.tables.sheets import Cell, Sheet, is_numeric
from stability.formats.tables.statements import speaks
from stability.formats.tables.titles import BY_THE_HEAD, BY_THE_STERN, FRESH, GRAVITY, KG, trim_in, trim_way
from stability.formats.tables.unknowns import is_like_a_unit


@dataclass
class Segment:
    """A run of rows under one heading and one trim."""

    header: Header
    rows: list[tuple[int, list[Cell]]] = field(default_factory=list)
    above: list[Note] = field(default_factory=list)
    trim: float | None = None


class Scan:
    """`near` gathers what came close to being a heading."""

    def __init__(self, sheet: Sheet, layout: Layout, context: Context, near: list[Header]) -> None:
        self.sheet, self.layout, self.context = sheet, layout, context
        self.has_trim = any(each.key == "trim" for each in layout.columns)
        self.segments: list[Segment] = []
        self.notes: list[Note] = []
        self.totals: list[int] = []
        self.way = 0  # +1 where it says that trim by the head is positive, -1 where it says which way otherwise
        self._below: list[Note] = []  # the notes since the last row of figures
        header: Header | None = None
        index, beside = 0, list[tuple[int, bool, Header]]()
        while index < len(sheet.rows) and (header or index < 60):
            number, cells = sheet.rows[index]
            filled = [cell for cell in cells if cell != ""]
            is_data = (
                header is not None
                and len(filled) > 2
                and any(is_numeric(cells[at]) for at in fixed(header) if at < len(cells))
            )
            if not is_data and (len(filled) == 1 or not all(map(is_numeric, filled))):
                candidate, height = header_at(sheet, index, layout, context)
                if not layout.lacks(candidate.keys):
                    beside += [(at, at > index, candidate) for at in (index - 1, index + height)]
                    header, index = candidate, index + height
                    self.segments.append(Segment(header))
                    for text in header.passed:
                        self._note(number, text)
                    continue
                near.append(candidate)
            self._sort(number, cells, header)
            index += 1
        self._mark_between()
        self._notes_among_headings()
        by_row = {note.number: note for note in self.notes}
        for at, under, header in beside:
            if 0 <= at < len(sheet.rows) and (note := by_row.get(sheet.rows[at][0])):
                note.unit_of = self._unit_of(sheet.rows[at][1], under, header)

    def _notes_among_headings(self) -> None:
        """Over a column that holds no figures and no side letters, words such as "Weights in lb" are a note."""
        for segment in (each for each in self.segments if each.rows):
            for at, text in enumerate(segment.header.texts):
                if at in segment.header.headings or not (
                    speaks(text) or SIDED.search(tidy(text)) or re.search(r"\ball\b", tidy(text))
                ):
                    continue
                cells = [row[at] for _, row in segment.rows if at < len(row) and row[at] != ""]
                if not any(is_numeric(cell) or SIDES.fullmatch(tidy(text_of(cell))) for cell in cells):
                    self.notes.append(Note.of(self.sheet.where(None, at), text, self.context.mapped))

    def _unit_of(self, cells: list[Cell], under: bool, header: Header) -> str:
        """The first heading whose unit this line may give, where all of the line stands by columns of figures."""
        filled = {at: text_of(cell) for at, cell in enumerate(cells) if cell != ""}
        if not filled.keys() <= header.headings.keys() or not all(header.headings[at].column.kind for at in filled):
            return ""
        # A comma splits a title into cells that only happen to stand over columns.
        if not under and filled.get(0, "")[:1].isupper() and len(filled) < len(fixed(header)):
            return ""
        bare = (at for at in filled if not header.headings[at].unit)
        sure = under or (len(filled) > 2 and len(filled) == len(fixed(header)))
        return next((header.texts[at] for at in bare if is_like_a_unit(filled[at], sure, self.layout.columns)), "")

    def _note(self, number: int, text: str) -> None:
        self.notes.append(note := Note.of(self.sheet.where(number), text, self.context.mapped))
        note.number = number
        self._below.append(note)

    def _sort(self, number: int, cells: list[Cell], header: Header | None) -> None:
        filled = [cell for cell in cells if cell != ""]
        text = " ".join(map(text_of, filled))
        if header and any(isinstance(cell, str) and TOTAL.fullmatch(cell) for cell in cells):
            self.totals.append(number)
        elif header is None or self._is_note(filled, text):
            # A comma in a note splits it into cells; a label and its figure are two cells as well.
            if sum(map(is_numeric, filled)) <= max(len(filled) / 2, 1):
                self._note(number, re.sub(r", (?=[-+]?\.?\d)", " ", ", ".join(map(text_of, filled))))
            if header and not (self.has_trim and "trim" in text.lower()):
                self.context.warnings.append(f'{self.sheet.where(number)}: "{text[:60]}" was taken as a note.')
        else:
            if self._below and self.segments[-1].rows:
                self.segments.append(Segment(header))
            self.segments[-1].above += self._below
            self._below = []
            self.segments[-1].rows.append((number, cells))
            for cell in cells[len(header.texts) :]:
                if isinstance(cell, str) and len(cell.split()) > 1 and self._speaks(cell):
                    self.notes.append(Note.of(self.sheet.where(number), cell, self.context.mapped))

    def _speaks(self, text: str) -> bool:
        figures = rf"trim|even keel|дифферент|(salt|sea) ?water|{GRAVITY}|{FRESH}|{KG}"
        return speaks(text) or bool((self.has_trim or self.layout.afloat) and re.search(figures, tidy(text)))

    def _is_note(self, filled: list[Cell], text: str) -> bool:
        if len(filled) == 1:
            return not is_numeric(filled[0]) or len(re.findall(r"[^\W\d]{3,}", text)) > 1
        figures = sum(map(is_numeric, filled))
        if self.has_trim:
            return figures <= min(len(filled) / 2, 2) and not is_numeric(filled[0]) and self._speaks(text)
        return not figures and self._speaks(text)

    def _mark_between(self) -> None:
        runs = [each for each in self.segments if each.rows]
        inner = [note for each in runs[1:] for note in each.above]
        outer = {note.text for note in (*(runs[0].above if runs else ()), *self._below)}
        for note in inner:
            note.between = note.words == note.text and note.text not in outer

    def find_trims(self, among_others: bool, others: list[Note]) -> None:
        """A label is for the rows under it; or, if it is the only one and is at the foot, for those above."""
        ways = [(note, way) for note in (*self.notes, *others) if (way := trim_way(note.words))]
        for note, way in ways:
            self.way = self.way or way
            note.effects.append(f"trim by the {'head' if way > 0 else 'stern'} is positive")
            if way != self.way:
                note.question = "this note and another disagree on which way trim is positive"
        stated = self.way
        trim = self._trim(self.sheet.name, stated, bare=among_others or not self.sheet.name.isdigit())
        for segment in self.segments:
            labels = self._labels(segment.above, stated)
            if len({label for _, label in labels}) > 1:
                labels[-1][0].question = "this note gives a trim, and the one before it gives another"
            segment.trim = trim = labels[-1][1] if labels else trim
        placed = {id(note) for segment in self.segments for note in segment.above}
        for note, label in self._labels([note for note in self.notes if id(note) not in placed], stated):
            if all(each.trim is None for each in self.segments):
                for segment in self.segments:
                    segment.trim = trim = label
            elif label != trim or any(each.trim is None for each in self.segments if each.rows):
                note.question = "this note gives a trim, but no rows follow it: put each trim over its own rows"

    def _trim(self, text: str, way: int, bare: bool = False) -> float | None:
        ends = self.context.ends
        trim = trim_in(text, self.context.reader, ends and abs(ends[1] - ends[0]), bare, way)
        if trim and (BY_THE_HEAD.search(tidy(text)) or BY_THE_STERN.search(tidy(text))):
            self.way = self.way or -1
        return trim

    def _labels(self, notes: list[Note], way: int) -> list[tuple[Note, float]]:
        found = []
        for note in notes:
            try:
                if (trim := self._trim(note.words, way)) is not None:
                    found.append((note, trim + 0.0))
                    note.effects.append(
                        f"it gives the trim as {trim + 0.0:g} {self.context.reader.units.length} by the stern"
                    )
            except QuantityError as error:
                note.question = str(error)
        return found
