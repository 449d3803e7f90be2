"""The titles and footnotes of a sheet. What one states is obeyed; what it only seems to state is asked about."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from stability.formats.quantities import QuantityError, Reader, tidy, unit_size
from stability.formats.tables.columns import IGNORE, NOTE, Column, Heading
from stability.formats.tables.hints import (
    hints_at_other_liquid,
    hints_at_removal,
    hints_at_trim,
    hints_at_two_tanks,
    unclear_places,
    unclear_units,
)
from stability.formats.tables.statements import Statement, statements_in
from stability.formats.tables.titles import assumed_kg_in, density_in, is_heeled
from stability.formats.tables.understood import Point, described
from stability.formats.tables.unknowns import (
    hints_at_count,
    hints_at_density,
    hints_at_part_of_hull,
    hints_at_unknown_liquid,
    unknown_units,
)
from stability.naval.errors import Problem
from stability.naval.units import Kind

ASPECTS = ("unit", "datum", "from_origin", "direction")


@dataclass
class Note:
    where: str
    text: str
    words: str  # as it is to be read: the user may have reworded it, or had it ignored
    between: bool = False  # it has rows of the table both above and below it
    number: int = 0  # its row
    unit_of: str = ""  # the heading next to it, where it stands as that column's unit would
    effects: list[str] = field(default_factory=list)
    question: str = ""

    @classmethod
    def of(cls, where: str, text: str, mapped: Mapping[str, str]) -> "Note":
        note = cls(where, text, text)
        told = next((told for name, told in mapped.items() if tidy(name) == tidy(note.heading)), "")
        key, _, words = (part.strip() for part in told.partition(","))
        if key in (IGNORE, NOTE):
            note.words = words or ("" if key == IGNORE else text)
            note.effects += ["it is ignored, as you said"] if key == IGNORE else []
        return note

    @property
    def heading(self) -> str:
        return " ".join(self.text.replace('"', "'").split())[:100].strip()

    def problem(self) -> Problem:
        cure = f'Under `columns`, map "{self.heading}" to "{IGNORE}", or to "{NOTE}, " and the words to read instead'
        return Problem(f"{self.question}. {cure}", file=self.where)

    def point(self) -> Point:
        outcome = self.question or "; ".join(dict.fromkeys(self.effects)) or "nothing was taken from it"
        return Point("note", f'The note "{self.heading}": {outcome}.', self.heading, asked=bool(self.question))


def with_notes(
    headings: dict[int, Heading], texts: Sequence[str], notes: list[Note], reader: Reader
) -> dict[int, Heading]:
    """Give each column the unit, datum and sign that the notes state and its own heading does not."""
    changed, places = dict(headings), {each.column.key: at for at, each in headings.items()}
    columns = [each.column for each in headings.values()]
    found = [(note, each) for note in notes for each in statements_in(note.words, columns)]
    found += [(note, Statement(each, None, True)) for note in notes for each in unclear_places(note.words, columns)]
    by_name: dict[tuple[int, str], bool] = {}
    # What is said of a column by name comes before what is said of all.
    for note, statement in sorted(found, key=lambda pair: not pair[1].named):
        at = places[statement.column.key]
        if statement.heading is None:
            if not headings[at].told and not (headings[at].unit and re.search(r"\btons?\b", note.words.lower())):
                note.question = (
                    f'this note seems to give a unit, a datum or a sign for "{texts[at]}", and is not understood. '
                    'Words such as "LCG in ft from midships, positive aft" are'
                )
            continue
        for aspect in (aspect for aspect in ASPECTS if getattr(statement.heading, aspect)):
            stated, present = getattr(statement.heading, aspect), getattr(changed[at], aspect)
            if not present and note.between:
                note.question = "this note stands among the rows, so it is not clear which of them it is for"
            elif not present:
                changed[at], by_name[at, aspect] = replace(changed[at], **{aspect: stated}), statement.named
                note.effects.append(f'"{texts[at]}" is read {described(Heading(statement.column, **{aspect: stated}))}')
            elif not _alike(statement.column, aspect, stated, present):
                by_note = (at, aspect) in by_name
                if statement.named == by_name.get((at, aspect), True) and (by_note or not headings[at].mapped):
                    other = "another note" if by_note else "the heading"
                    note.question = f'this note and {other} disagree on the {aspect} of "{texts[at]}"'
    defaults = (reader.units.weight, reader.units.length)
    for note in (note for note in notes if not note.question):
        own = list(changed.values())
        if column := next(unknown_units(note.words, own), None):
            note.question = (
                f'this note may give the unit of "{texts[places[column.key]]}", and is not understood. '
                'Words such as "Weights in lb" are'
            )
        elif note.unit_of and note.words == note.text and not note.effects:
            note.question = f'this note stands where the unit of "{note.unit_of}" would, and is not understood as one'
        elif column := next(unclear_units(note.words, own, defaults), None):
            note.question = (
                f'this note names a unit, which may be that of "{texts[places[column.key]]}". '
                'Words such as "Weights in lb" are understood'
            )
    return changed


def _alike(column: Column, aspect: str, first: str, second: str) -> bool:
    kind = column.kind or Kind.NUMBER
    return unit_size(kind, first) == unit_size(kind, second) if aspect == "unit" else first == second


def stated_figure(notes: list[Note], what: str, reader: Reader) -> float | None:
    """The one specific gravity, or assumed KG, that the notes give."""
    first = None
    for note in notes:
        try:
            figure = density_in(note.words) if what == "specific gravity" else assumed_kg_in(note.words, reader)
        except QuantityError as error:
            note.question = str(error)
            continue
        if figure is not None:
            first = figure if first is None else first
            note.effects.append(f"it gives the {what} as {figure:g}")
            if abs(figure - first) > 0.002:
                note.question = f"this note gives the {what} as {figure:g}, and another gives {first:g}"
    return first


def check_trim_is_read(notes: list[Note]) -> None:
    for note in notes:
        if hints_at_trim(note.words):
            note.question = 'this note seems to give a trim, and is not understood. "Trim 0.5 m aft" is'


def check_density_is_read(notes: list[Note]) -> None:
    for note in notes:
        is_read = note.question or any("specific gravity" in each for each in note.effects)
        if not is_read and any(map(hints_at_density, re.split(r"(?i)[;,] (?!(?:inc|llc|ltd)\b)", note.words))):
            note.question = 'this note may give a density, and is not understood. "Specific gravity = 1.025" is'


def check_no_count(notes: list[Note]) -> None:
    for note in notes:
        if hints_at_count(note.words):
            note.question = "this note may give a quantity or a factor, but each weight would be counted as it stands"


def check_liquid(notes: list[Note], gravity: float, tank: str) -> None:
    for note in notes:
        unknown = not note.question and hints_at_unknown_liquid(note.words, tank, gravity)
        if unknown or hints_at_other_liquid(note.words, gravity):
            note.question = (
                f"the table may be for another liquid than the tank's, whose specific gravity is {gravity:g}. "
                'Words such as "Specific gravity = 0.85" are understood'
            )


def check_one_tank(notes: list[Note]) -> None:
    for note in notes:
        if hints_at_two_tanks(note.words):
            note.question = "this note speaks of two tanks, and the table's figures must be those of one"


def check_whole_hull(notes: list[Note]) -> None:
    for note in notes:
        if hints_at_part_of_hull(note.words):
            note.question = "this note speaks of a part of the hull, and the table's figures must be those of the whole"


def check_none_removed(notes: list[Note]) -> None:
    for note in notes:
        if hints_at_removal(note.words):
            note.question = "this note speaks of weights taken off, but every weight is positive and would be added"


def check_upright(notes: list[Note]) -> None:
    for note in notes:
        if is_heeled(note.words):
            note.question = "this note gives a heel, and the table must be for the upright vessel"
