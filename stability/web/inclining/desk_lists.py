"""The sheet's sections but for the moves: lists of items, groups of fields, checklists and tanks."""

from collections.abc import Sequence
from dataclasses import replace
from uuid import uuid5

from stability.documents.checklists import CHECKLISTS
from stability.formats.results import Data
from stability.naval.units import Kind
from stability.web.editing.cells import Cell
from stability.web.inclining.claims import BY_TANK, flattened
from stability.web.inclining.desk_lines import Line, field_of
from stability.web.inclining.desk_sections import Section, Sitting, typed_in
from stability.web.inclining.disputes import COUNTED, NAMED_BY_MOVES
from stability.web.inclining.record import DETAILS
from stability.web.inclining.steps import STEPS

NAMING = {"freeboards": "x", "drafts": "mark"}
RARE_COLUMNS = {
    "drafts": ("Place a mark that is not described", ("x", "y", "z")),
    "pendulums": ("Give an instrument’s x, or reverse its batten", ("x", "grows_to")),
}
STATES = [("done", "Done"), ("departure", "Departure"), ("not-applicable", "Not applicable")]


def key_for(label: str | float) -> str:
    """As the tablet's `plannedKey`, so that both mean one item by one name."""
    return f"={label if isinstance(label, str) else repr(label).removesuffix('.0')}".lower()[:150]


class Listed(Section):
    def __init__(self, sitting: Sitting, key: str) -> None:
        step = STEPS[key]
        cells = [
            replace(cell, unit=sitting.doubts.small_weight)
            if (key, field_of(cell)) == ("people", "weight")
            else replace(cell, swings=field_of(cell) in ("port", "starboard"))
            for cell in step.cells(sitting.vessel, sitting.record)
        ]
        ends = "5' 1\" to 4' 11\"" if sitting.vessel["units"] == "us" else "1.55 to 1.50"
        swell = f" In a swell, type the high and the low, as {ends}." if key in NAMING else ""
        super().__init__(sitting, key, step.title, step.help + swell, cells, step.place)
        self.more, self.rare_columns = RARE_COLUMNS.get(key, ("", ()))
        self.keys: dict[Line, str] = {}  # of the lines that hold an item

    def rows(self, planned: Sequence[Data]) -> list[Data]:
        record = self.sitting.record
        if not record.items[self.step]:
            return [self.offer(flattened(self.step, each)) for each in planned]
        items = record.standing(self.step)
        return [{"key": item.key, **self.blank.texts_for(item.fields, typed_in(item))} for item in items]

    def read(self) -> None:
        standing, filled = {item.key: item for item in self.sitting.record.standing(self.step)}, self.filled()
        for line in self.lines:
            item = standing.pop(line.cleaned_data.get("key", ""), None)
            if line in filled:
                self.keys[line] = key = item.key if item else self._new_key(line)
                if self.state(line, key):
                    line.require([cell.name for cell in self.cells if cell.required])
                    self._check(line)
                if self.step == "remarks" and not item and not line.errors:
                    self.sitting.stated[-1].fields["about"] = f"{DETAILS}/{DETAILS}"
            elif item:
                self.sitting.strike(item)

    def _check(self, line: Line) -> None:
        if self.step == "pendulums" and line.text("kind") != "inclinometer":
            line.require(["length"])
        if self.step == "survey" and line.text("action") == "relocate":
            line.require(["to-0", "to-1", "to-2"])
        names = [other.text("name") for other in self.lines if other.text("name")]
        if self.step in NAMED_BY_MOVES and names.count(line.text("name")) > 1:
            line.add_error("name", "That name is in use.")

    def _new_key(self, line: Line) -> str:
        label = line.values().get(NAMING.get(self.step, "name"))
        planned = any(label == other.offer.get("name") for other in self.lines)
        if label is None or (self.step in COUNTED and not planned):
            return str(uuid5(self.sitting.batch, str(line.prefix)))
        key = key_for(label)
        while key in self.keys.values() or self.sitting.record.find(self.step, key):
            key += "+"
        return key


class Group(Section):
    template, spare = "inclining/desk_fields.html", 0

    def __init__(self, sitting: Sitting, key: str) -> None:
        step = STEPS[key]
        super().__init__(sitting, key, step.title, step.help, step.cells(sitting.vessel, sitting.record), step.place)

    def rows(self, planned: Sequence[Data]) -> list[Data]:
        item = self.sitting.record.groups[self.step]
        offer = self.offer(planned[0]) if planned and not item.fields else {}
        return [self.blank.texts_for(item.fields, typed_in(item)) | offer]

    def read(self) -> None:
        filled = self.filled()
        for line in self.lines[:1]:
            if line in filled or line.is_empty:
                self.state(line, self.step)


class Checklist(Section):
    spare = 0

    def __init__(self, sitting: Sitting, key: str) -> None:
        step, (self.section, self.paragraphs) = STEPS[key], CHECKLISTS[key]
        first = [cell for cell in step.cells(sitting.vessel, sitting.record) if cell.place[0] == "a"]
        cells = [Cell(("state",), "Answer", choices=STATES), *(replace(c, place=c.place[1:]) for c in first[1:])]
        super().__init__(sitting, key, step.title, step.help, cells, (*step.place, "a"))

    def bind(self, planned: Sequence[Data] = ()) -> None:
        super().bind()
        for line, (letter, text) in zip(self.lines, self.paragraphs.items(), strict=False):
            line.heading = f"{self.section}({letter}) {text}"

    def rows(self, planned: Sequence[Data]) -> list[Data]:
        answers = self.sitting.record.groups[self.step].value
        return [self.blank.texts_for(answers.get(letter, {}), {}) for letter in self.paragraphs]

    def read(self) -> None:
        for line, letter in zip(self.lines, self.paragraphs, strict=False):
            if self.state(line, self.step, f"{letter}/") and not line.is_empty:
                line.require(["state", "note"] if line.text("state") == "departure" else ["state"])


class Tanks(Section):
    """A line goes by the name of its tank, so a paste may come in any order."""

    def __init__(self, sitting: Sitting) -> None:
        cells = [
            Cell(("name",), "Tank", shape=str),
            Cell(("soundings",), "Sounding", shape=Kind.LENGTH),
            Cell(("fills",), "Or fill", shape=Kind.SHARE),
            Cell(("liquids",), "Specific gravity", "Where it was measured.", shape=Kind.NUMBER),
        ]
        help = "Give a sounding or a fill. A tank with neither is empty and dry."
        super().__init__(sitting, "tanks", "Tanks", help, cells, ())
        self.groups = {step: sitting.record.groups[step] for step in BY_TANK}
        described = [tank["name"] for tank in sitting.vessel["tanks"]]
        self.names = list(dict.fromkeys([*described, *(name for each in self.groups.values() for name in each.fields)]))

    def rows(self, planned: Sequence[Data]) -> list[Data]:
        return [
            self.blank.texts_for(
                {"name": name} | {step: item.fields.get(name) for step, item in self.groups.items()},
                {step: item.typed(name) for step, item in self.groups.items()},
            )
            for name in self.names
        ]

    def read(self) -> None:
        lines: dict[str, Line] = {}
        for line in (line for line in self.lines if any(map(line.text, BY_TANK))):
            known = (name for name in self.names if name.lower() == line.text("name").lower())
            name = line.text("name") if line.text("name") in self.names else next(known, None)
            if name is None:
                line.add_error("name", "No tank is described by this name. List it under Other tanks.")
            elif lines.setdefault(name, line) is not line:
                line.add_error("name", "This tank is listed twice.")
            elif line.text("soundings") and line.text("fills"):
                line.add_error("fills", "Give a sounding or a fill, but not both.")
        for step in BY_TANK:
            values = dict.fromkeys(self.names) | {name: line.values().get(step) for name, line in lines.items()}
            typed = {name: line.typed()[step] for name, line in lines.items() if step in line.typed()}
            self.sitting.state(step, step, values, typed)
            self.sitting.sources |= {(step, step, name): (line, step) for name, line in lines.items()}
