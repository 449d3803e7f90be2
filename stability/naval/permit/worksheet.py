"""The worksheet of 170.110(f). Each figure is rounded as it is written down, so the sheet adds up as printed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import copysign

import numpy as np

from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition
from stability.naval.errors import InputError
from stability.naval.permit.results import Cell, Sheet, SheetTank
from stability.naval.permit.rounding import up


@dataclass(frozen=True)
class Entry:
    name: str
    weight: float
    centers: tuple[float, ...]  # LCG, TCG and VCG
    moments: tuple[float, ...]
    sounding: float | None = None
    count: int | None = None
    surface: float | None = None
    liquid: str = ""


@dataclass(frozen=True)
class Surface:
    liquid: str
    least: float | None
    moment: float


@dataclass(frozen=True, kw_only=True)
class Worked:
    entries: tuple[Entry, ...]
    surfaces: tuple[Surface, ...]
    weight: float
    moments: tuple[float, ...]
    surface: float
    lcg: float
    tcg: float
    solid_kg: float
    kg: float
    entered: float  # the displacement with which the hydrostatic table is read
    level: float | None = None  # None outside that table
    lcb: float = 0.0
    lcf: float = 0.0
    moment_to_trim: float = 0.0
    trim: float = 0.0
    draft: float = 0.0
    cell: Cell = field(default_factory=Cell)


def _column(tank: SheetTank, key: str) -> list[float]:
    own = [getattr(row, key) for row in tank.rows]
    return [own[0] if key.endswith("cg") else 0.0, *own]


def sounding_at(tank: SheetTank, fill: float) -> float:
    return float(np.interp(fill, _column(tank, "fill"), _column(tank, "sounding")))


def fill_at(tank: SheetTank, sounding: float, unit: str) -> float:
    if not 0 <= sounding <= (full := tank.rows[-1].sounding) + 0.0051:
        raise InputError(f"The table of {tank.name} runs from 0 to {full:.2f} {unit}. If it is full, give {full:.2f}.")
    return float(np.interp(sounding, _column(tank, "sounding"), _column(tank, "fill")))


def _entries(sheet: Sheet, loading: Condition) -> Iterator[Entry]:
    def entry(name: str, weight: float, *at: float) -> Entry:
        weight, centers = round(weight, sheet.digits), tuple(round(each, 2) for each in at)
        return Entry(name, weight, centers, tuple(round(weight * each, sheet.digits - 1) + 0.0 for each in centers))

    light = sheet.lightship
    yield entry(light.name, light.weight, light.lcg, light.tcg, light.vcg)
    for tank in sheet.tanks:
        fill, fills = loading.fills.get(tank.name, 0.0), _column(tank, "fill")
        figures = (float(np.interp(fill, fills, _column(tank, key))) for key in ("weight", "lcg", "tcg", "vcg"))
        surface, liquid = tank.moment * (0 < fill < 1), tank.liquid * (fill > 0)
        yield replace(entry(tank.name, *figures), sounding=sounding_at(tank, fill), surface=surface, liquid=liquid)
    for deck in sheet.decks:
        count = loading.passengers.get(deck.name, 0)
        yield replace(entry(deck.name, count * deck.weight, deck.lcg, 0.0, deck.vcg), count=count)
    yield from (entry(item.name, item.weight, item.lcg, item.tcg, item.vcg) for item in loading.weights)
    if ice := sheet.ice:
        yield entry(ice.name, ice.weight * bool(SHARES[loading.ice]), ice.lcg, ice.tcg, ice.vcg)


def _surfaces(sheet: Sheet, entries: Sequence[Entry]) -> Iterator[Surface]:
    for liquid, least in (*sheet.least_moments.items(), ("", None)):
        own = [each.surface for each in entries if each.liquid == liquid and each.surface is not None]
        yield Surface(liquid, least, round(max(sum(own), least or 0.0) * bool(own), sheet.digits - 1))


def _bands(edges: Sequence[float], at: float) -> list[int]:
    """On a line between two, either serves."""
    return [index for index, (low, high) in enumerate(pairwise(edges)) if low - 1e-9 <= at <= high + 1e-9]


def cell_at(sheet: Sheet, draft: float, trim: float) -> Cell:
    cells = [sheet.cells[row][column] for row in _bands(sheet.drafts, draft) for column in _bands(sheet.trims, trim)]
    return max(cells, key=lambda each: (each.max_kg is not None, each.max_kg or 0), default=Cell())


def read_level(sheet: Sheet, by: str, at: float) -> list[float] | None:
    """Displacement, draft, LCB, LCF and moment to trim, in proportion between two rows."""
    known = [getattr(row, by) for row in sheet.levels]
    if not known or not known[0] <= at <= known[-1]:
        return None
    keys = "displacement", "draft", "lcb", "lcf", "moment_to_trim"
    return [float(np.interp(at, known, [getattr(row, key) for row in sheet.levels])) for key in keys]


def sinkage(sheet: Sheet, trim: float, lcf: float) -> float:
    """Of her draft amidships, as she trims about her center of flotation."""
    return (trim - sheet.start) * (lcf - (sheet.aft + sheet.forward) / 2) / (sheet.forward - sheet.aft)


def draft_at(sheet: Sheet, found: Worked, x: float) -> float:
    return found.draft + found.trim * ((sheet.aft + sheet.forward) / 2 - x) / (sheet.forward - sheet.aft)


def trim_per_lever(sheet: Sheet, displacement: float, moment_to_trim: float) -> float:
    return copysign(displacement / (sheet.per * moment_to_trim), sheet.forward - sheet.aft)


def worked(sheet: Sheet, loading: Condition, factor: float = 1.0) -> Worked:
    """`factor` is that of the water that she is in."""
    entries = tuple(_entries(sheet, loading))
    surfaces, weight = tuple(_surfaces(sheet, entries)), round(sum(each.weight for each in entries), sheet.digits)
    if weight <= 0:
        raise InputError("The weights taken off come to more than the vessel weighs.")
    moments = tuple(round(sum(each.moments[axis] for each in entries), sheet.digits - 1) + 0.0 for axis in range(3))
    surface = round(sum(each.moment for each in surfaces), sheet.digits - 1)
    found = Worked(
        entries=entries,
        surfaces=surfaces,
        weight=weight,
        moments=moments,
        surface=surface,
        lcg=round(moments[0] / weight, 2),
        tcg=round(moments[1] / weight, 2) + 0.0,
        solid_kg=round(moments[2] / weight, 2),
        kg=up((moments[2] + surface + sheet.tcg_factor * abs(moments[1])) / weight),
        entered=round(weight * factor, sheet.digits),
    )
    if not (row := read_level(sheet, "displacement", found.entered)):
        return found
    level, lcb, lcf, moment = *(round(each, 2) for each in row[1:4]), round(row[4], sheet.digits)
    trim = round(sheet.start + (lcb - found.lcg) * trim_per_lever(sheet, found.entered, moment), 2) + 0.0
    draft = round(level + sinkage(sheet, trim, lcf), 2)
    cell = cell_at(sheet, draft, trim)
    return replace(found, level=level, lcb=lcb, lcf=lcf, moment_to_trim=moment, trim=trim, draft=draft, cell=cell)
