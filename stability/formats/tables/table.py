"""A table as it was read, and the error that says why one was not."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stability.formats.tables.sheets import Sheet
from stability.formats.tables.understood import Point
from stability.naval.errors import InputError, Problem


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
