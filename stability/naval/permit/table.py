"""The master's table of maximum KG: one figure for each band of draft and trim, worked with the list that she may have.

Each point is the very weight and LCG that the worksheet takes to that draft and trim, so the worksheet's own
approximations cost nothing. A band is worked at its corners, the middles of its sides and its center.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise, product

import numpy as np

from stability.naval.description.vessel import Condition
from stability.naval.errors import MissingInput
from stability.naval.floating.engine import Sinks
from stability.naval.floating.load import Load
from stability.naval.limits.search import Test, Verdict, first_turn, passing_bands
from stability.naval.permit.proof import SPARE, proved, sides_of, verdict_of
from stability.naval.permit.results import Cell, Proved, Sheet
from stability.naval.permit.rounding import down, up
from stability.naval.permit.worksheet import read_level, sinkage, trim_per_lever
from stability.naval.rules.case import Loaded
from stability.naval.rules.catalog import FLOODING
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, Task

PART = "table"
WITHIN = 0.004  # meters
ROUNDING = 0.01  # in her own unit: by which the worksheet may put her draft, trim or TCG less than it is


@dataclass(frozen=True)
class Terms:
    """What every point of the table is held to, in SI."""

    rules: tuple[str, ...]
    conditions: tuple[Condition, ...]  # which give her windage, and each seating that may heel her most
    water: float
    tcg: float
    usual_kg: float


@dataclass(frozen=True)
class Point:
    max_kg: float | None = None
    min_kg: float | None = None
    proof: Proved | None = None


class _Heights:
    """One weight and LCG, upright and listed each way, with G at any height."""

    def __init__(self, ship: Ship, terms: Terms, weight: float, lcg: float) -> None:
        def loaded(kg: float, tcg: float, seating: int) -> Loaded:
            load = Load(weight, np.array([lcg, tcg, kg]), water=terms.water)
            return Loaded(ship.vessel, terms.conditions[seating], ship.engine, load)

        self.loaded = cache(loaded)
        self._listed = list(product([side * terms.tcg for side in sides_of(ship)], range(len(terms.conditions))))
        self.nearest: dict[float, list[tuple[Verdict, Loaded]]] = {}

    def test(self, rules: Sequence[str], about: float | None = None) -> Test:
        """Rough, with `about`. A list can move the greatest righting arm outward, so she is judged upright too."""
        upright = [] if rules[0] in FLOODING else [(0.0, seating) for _, seating in self._listed]

        @cache
        def test(kg: float) -> Verdict:
            found, floated = [], kg if about is None else about
            for way in dict.fromkeys([*self._listed, *upright]):
                loaded = self.loaded(floated, *way)
                found.append((verdict_of(loaded, rules, kg - floated, about is not None), loaded))
                if not found[-1][0].passes:
                    return found[-1][0]
            if about is None:
                self.nearest.setdefault(kg, []).extend(found)
            return Verdict("pass", outcomes=[outcome for each, _ in found for outcome in each.outcomes])

        return test


def _drawn_in(test: Test, top: float, low: float) -> float | None:
    if test(top).passes:
        return top
    found = first_turn(test, np.maximum(top - WITHIN * np.array([0, 1, 8, 64, 512, np.inf]), low).tolist(), WITHIN)
    return found and found[0]


def _search(heights: _Heights, terms: Terms, keel: float, ceiling: float | None) -> tuple[float, float] | None:
    """The range of KG that passes. The intact rules are sought first, since flooding costs the most to judge."""
    groups = [[rule for rule in terms.rules if (rule in FLOODING) == floods] for floods in (False, True)]
    about = min(terms.usual_kg, ceiling or np.inf)
    low, top = keel, ceiling or about + heights.loaded(about, 0.0, 0).afloat.gm - WITHIN
    if groups[0]:
        steps = np.linspace(low, top, 3 if ceiling else 6).tolist()
        if not (bands := passing_bands(heights.test(groups[0], about), steps, WITHIN)):
            return None
        low, top = next((band for band in bands if band[1] >= about), bands[-1])
    if groups[1] and not heights.test(groups[1])(top).passes:
        found = first_turn(heights.test(groups[1], top), [top, (low + top) / 2, low], WITHIN)
        if not found and not heights.test(groups[1], top)(top).passes:
            return None
        top = found[0] if found else top
    tests = [heights.test(rules) for rules in groups if rules]
    settled = _drawn_in(lambda kg: next((test(kg) for test in tests if not test(kg).passes), Verdict("pass")), top, low)
    return None if settled is None else (low, settled)


def point_limit(ship: Ship, terms: Terms, name: str, weight: float, lcg: float, ceiling: float | None) -> Point:
    heights, keel = _Heights(ship, terms, weight, lcg), float(ship.engine.extents()[0][2])
    try:
        found = _search(heights, terms, keel, ceiling)
    except (Sinks, MissingInput):
        found = None
    if not found:
        return Point()
    low, top = found

    def row(each: tuple[Verdict, Loaded]) -> Proved:
        kg, tcg = (ship.units.show(figure, digits=2) for figure in (top, each[1].load.center[1]))
        return proved(PART, f"{name}, KG {kg}, TCG {tcg}", *each)

    return Point(top, low if low > keel else None, min(map(row, heights.nearest[top]), key=lambda each: each.spare))


def load_for(sheet: Sheet, draft: float, trim: float) -> tuple[float, float] | None:
    """The displacement and LCG that the worksheet takes to that draft and trim."""
    level, ends = draft, (sheet.levels[0].draft, sheet.levels[-1].draft)
    for _ in range(4):
        if not (row := read_level(sheet, "draft", float(np.clip(level, *ends)))):
            return None
        level = draft - sinkage(sheet, trim, row[3])
    if not (row := read_level(sheet, "draft", level)):
        return None
    return row[0], row[2] - (trim - sheet.start) / trim_per_lever(sheet, row[0], row[4])


def halved(edges: Sequence[float]) -> list[float]:
    return [edges[0], *(at for low, high in pairwise(edges) for at in ((low + high) / 2, high))]


def with_limits(ship: Ship, sheet: Sheet, terms: Terms, factor: float, run: Runner) -> tuple[Sheet, list[Proved]]:
    """`factor` is that of the water of `terms`, which is her lightest."""
    drafts, trims, units = halved(sheet.drafts), halved(sheet.trims), ship.units
    points: dict[tuple[int, int], Point] = {}

    def work(places: Sequence[tuple[int, int]], ceiling: Callable[[int, int], float | None]) -> None:
        tasks = {}
        for row, column in places:
            draft, trim = drafts[row], trims[column]
            if load := load_for(sheet, draft + ROUNDING * bool(row), trim + ROUNDING * np.sign(trim)):
                name = f"Draft {draft:.2f} {units.length}, trim {trim:z.2f} {units.length}"
                arguments = float(load[0] / factor * units.tonnes), float(load[1] * units.meters), ceiling(row, column)
                tasks[row, column] = Task(name, point_limit, (terms, name, *arguments))
        points.update(zip(tasks, run(ship, list(tasks.values())), strict=True))

    def least_of(places: Iterator[tuple[int, int]]) -> Point:
        return min((points.get(each, Point()) for each in places), key=lambda each: each.max_kg or -np.inf)

    def of_band(row: int, column: int, step: int = 1) -> Iterator[tuple[int, int]]:
        return product(range(2 * row, 2 * row + 3, step), range(2 * column, 2 * column + 3, step))

    def cell(row: int, column: int) -> Cell:
        least = least_of(of_band(row, column))
        if least.max_kg is None or not least.proof:
            return Cell()
        floors = [kg for each in of_band(row, column) if (kg := points[each].min_kg) is not None]
        top, floor = down((least.max_kg - SPARE) / units.meters), up((max(floors, default=0) + SPARE) / units.meters)
        return Cell(top, floor if floors else None, least.proof.check) if top > floor else Cell()

    work(list(product(range(0, len(drafts), 2), range(0, len(trims), 2))), lambda *_: None)
    bands = list(product(range(len(sheet.drafts) - 1), range(len(sheet.trims) - 1)))
    ceilings: dict[tuple[int, int], float] = {}
    for band in bands:
        if (kg := least_of(of_band(*band, 2)).max_kg) is not None:
            ceilings |= {each: max(kg, ceilings.get(each, kg)) for each in of_band(*band) if each not in points}
    work(sorted(ceilings), lambda *place: ceilings[place])
    cells = tuple(
        tuple(cell(row, column) for column in range(len(sheet.trims) - 1)) for row in range(len(sheet.drafts) - 1)
    )
    return replace(sheet, cells=cells), [each.proof for _, each in sorted(points.items()) if each.proof]
