"""The records of a GHS geometry file."""

import re
from dataclasses import dataclass, field

import numpy as np

from stability.formats import limits
from stability.formats.meshes.lofting import Section
from stability.naval.errors import InputError, Problem

DISPLACER, TANK, WINDAGE = 1, 4, 10
MARKERS = ("*", "**", "***", "*CRT", "****")


@dataclass(frozen=True)
class Component:
    name: str
    side: int
    effectiveness: float
    shift: tuple[float, ...]
    sections: list[Section]


@dataclass(frozen=True)
class Part:
    name: str
    fluid: str
    kind: int
    specific_gravity: float
    components: list[Component]


@dataclass
class Geometry:
    parts: list[Part] = field(default_factory=list)
    critical_points: list[tuple[str, list[float]]] = field(default_factory=list)


class _Record:
    """The lines between two markers."""

    def __init__(self, file: str, number: int, lines: list[tuple[int, str]]) -> None:
        self.file, self.number, self.lines = file, number, lines[::-1]

    def error(self, cause: str) -> InputError:
        return InputError(Problem(cause, file=self.file, line=self.number))

    def text(self, what: str) -> str:
        if not self.lines:
            raise self.error(f"the record ends before its {what}")
        self.number, line = self.lines.pop()
        return line

    def numbers(self, count: int, what: str) -> list[float]:
        line = self.text(what)
        words = re.split(r"\s*,\s*|\s+", line)
        try:
            values = [float(word) for word in words[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e6 for value in values):
            raise self.error(f'"{line[:40]}" should be the {what}')
        return values

    def count(self, value: float, least: int, most: int, what: str) -> int:
        if value != int(value) or not least <= value <= most:
            raise self.error(f"the {what} must be a whole number from {least} to {most:,}")
        return int(value)


def _shape(record: _Record) -> list[Section]:
    sections: list[Section] = []
    for _ in range(record.count(record.numbers(1, "number of sections")[0], 2, limits.SECTIONS, "number of sections")):
        station, count = record.numbers(2, "section's position and number of points")
        count = record.count(count, 1, limits.SECTION_POINTS, "number of points")
        if sections and station <= sections[-1][0]:
            raise record.error("sections must run from bow to stern. Has the one before more points than it says?")
        sections.append((station, np.array([record.numbers(2, "point's T and V") for _ in range(count)])))
    if record.lines and record.lines[-1][1].count(",") == 1 and not record.lines[-1][1].upper().startswith("PROP"):
        raise record.error("the last section has more points than it says")
    return sections


def parse(text: str, file: str, warnings: list[str]) -> Geometry:
    records: list[tuple[str, int, list[tuple[int, str]]]] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.upper() in MARKERS or (records and re.fullmatch(r"\*+[A-Za-z]\w*", line)):
            records.append((line.upper(), number, []))
        elif records and (line or (records[-1][0] == "***" and len(records[-1][2]) == 1)):
            records[-1][2].append((number, line))
    if "****" not in [marker for marker, _, _ in records]:
        raise InputError(Problem("this is not a GHS geometry file, or it is cut short: it has no **** line", file=file))
    geometry, shapes, components = Geometry(), dict[str, list[Section]](), dict[str, Component]()
    for marker, number, lines in records:
        record = _Record(file, number, lines)
        if marker == "****":
            break
        if marker not in MARKERS:
            warnings.append(f"{file}, line {number}: the record {marker} is unknown, and was left out.")
        elif marker == "*":
            name = record.text("name").upper()
            shapes[name] = _shape(record)
        elif marker == "**":
            component = _component(record, shapes, warnings)
            components[component.name.upper()] = component
        elif marker == "***":
            geometry.parts.append(_part(record, components, warnings))
        else:
            number_text, _, description = record.text("description").partition(",")
            name = description.strip() or f"Critical point {number_text}"
            geometry.critical_points.append((name, record.numbers(3, "point's L, T and V")))
    used = [component for part in geometry.parts for component in part.components]
    limits.at_most(limits.BODIES, len(used), "components", file)
    limits.at_most(limits.FACES // 4, sum(len(points) for each in used for _, points in each.sections), "points", file)
    return geometry


def _component(record: _Record, shapes: dict[str, list[Section]], warnings: list[str]) -> Component:
    name, side = record.text("name"), record.count(record.numbers(1, "side")[0], -1, 1, "side")
    effectiveness, shift = record.numbers(1, "effectiveness")[0], record.numbers(3, "origin shift")
    if abs(effectiveness) > 1:
        raise record.error(f"the effectiveness of {name} must be from -1 to 1")
    if (shape := record.text("shape").upper()) not in shapes:
        raise record.error(f'no shape "{shape}" comes before this component')
    if side == -1 and shift[1]:
        warnings.append(
            f"{record.file}: {name} was mirrored to port first, and then shifted. Check that it is where GHS has it."
        )
    return Component(name, side, effectiveness, tuple(shift), shapes[shape])


def _part(record: _Record, components: dict[str, Component], warnings: list[str]) -> Part:
    name, fluid = record.text("name").split("\\")[0].strip(), record.text("fluid")
    kind, gravity = int(record.numbers(1, "type")[0]), record.numbers(1, "specific gravity")[0]
    record.numbers(3, "reference point")
    own = []
    for _ in range(
        record.count(record.numbers(1, "number of components")[0], 1, limits.BODIES, "number of components")
    ):
        if (component := record.text("components").upper()) not in components:
            raise record.error(f'no component "{component}" comes before this part')
        own.append(components[component])
    if kind not in (DISPLACER, TANK, WINDAGE):
        warnings.append(f"{record.file}: the part {name} is of type {kind}, which is unknown, and was left out.")
    return Part(name, fluid, kind, gravity, own)
