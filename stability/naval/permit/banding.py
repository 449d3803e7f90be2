"""Proposing the table of maximum KG: its bands of draft and trim, and the list and passengers that it allows for."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, radians, tan

import numpy as np

from stability.naval.description.base import Item
from stability.naval.description.service import FRESH
from stability.naval.description.vessel import FRESH_WATER, Condition
from stability.naval.floating.load import Load
from stability.naval.floating.loading import loading_of
from stability.naval.limits.ranges import waterlines
from stability.naval.permit import samples
from stability.naval.permit.corners import seatings
from stability.naval.permit.proof import SPARE, in_si, sides_of
from stability.naval.permit.proving import Proving, all_pass
from stability.naval.permit.results import (
    PermittedWater,
    Seating,
    Sheet,
    Stack,
)
from stability.naval.permit.rounding import down, up
from stability.naval.permit.sheet import sheet_of
from stability.naval.permit.table import ROUNDING, Terms, with_limits
from stability.naval.ship import Ship
from stability.naval.units import FOOT

LISTS = (1.0, 0.5, 0.25, 0.1)  # degrees, in her tenderest sample condition
CROWDED = (2 * FOOT**2, 0.25, 5 * FOOT**2)  # square meters to a person, in the rules that crowd them


def at_sea(ship: Ship) -> Ship:
    """174.015 asks more on a coastwise route, which hers may be until her waters are given."""
    if ship.vessel.trade.waters or ship.vessel.route != "partially-protected":
        return ship
    return ship.apart(service=ship.vessel.trade.model_copy(update={"waters": "coastwise"}))


def _without_empty_edges(sheet: Sheet) -> Sheet:
    rows, columns = np.nonzero([[cell.max_kg is not None for cell in row] for row in sheet.cells])
    top, bottom, left, right = rows.min(), rows.max() + 1, columns.min(), columns.max() + 1
    cells = tuple(row[left:right] for row in sheet.cells[top:bottom])
    return replace(sheet, drafts=sheet.drafts[top : bottom + 1], trims=sheet.trims[left : right + 1], cells=cells)


def worst_seatings(her: Proving, seating: Seating, rules: Sequence[str]) -> list[dict[str, int]]:
    """A crowd has its greatest moment where it fills half of its deck."""
    decks, parts = her.ship.vessel.decks, her.vessel.subdivision
    found = [seatings(her.vessel, seating, {deck.name: (deck.side_center or 0) + 1e-6 for deck in decks})]
    if {"171.052", "IS-3.1"} & set(rules) or (parts and parts.asymmetric_escape):
        areas = {deck.name: abs(np.diff(deck.area or [0] * 4)[::2].prod()) for deck in decks}
        found += [
            {name: min(most, ceil(areas[name] / room / 2) or most) for name, most in seating.decks.items()}
            for room in (1e-9, *CROWDED)
        ]
    return list({repr(each): {name: count for name, count in each.items() if count} for each in found}.values())


def _max_tcg(her: Proving, named: Sequence[Condition], rules: tuple[str, ...], water: float) -> float:
    """The most list with which her own conditions still pass; and no less than any of them has."""
    loads = [loading_of(her.ship, her.check.lightship, in_si(each, her.ship.units)).load for each in named]
    least = up(max(abs(load.center[1]) for load in loads) / her.meters) + 0.01
    gm = min(her.ship.engine.afloat(load).gm for load in loads) / her.meters
    widest = 0.01 * float(np.diff(her.ship.engine.extents(), axis=0)[0, 1]) / her.meters

    def listed(condition: Condition, load: Load, tcg: float) -> Condition:
        moment = load.weight / her.ship.units.tonnes * (tcg - load.center[1] / her.meters)
        couple = (Item(name="List", weight=way, lcg=0, tcg=way * moment / 2, vcg=0) for way in (1, -1))
        return condition.model_copy(update={"weights": (*condition.weights, *couple)})

    for tcg in dict.fromkeys(down(min(gm * tan(radians(angle)), widest)) for angle in LISTS):
        tried = [
            listed(*each, side * (tcg + ROUNDING))
            for each in zip(named, loads, strict=True)
            for side in sides_of(her.ship)
        ]
        if tcg > least and all_pass(her.run(her.plain, [her.task("", each, rules, water, SPARE) for each in tried])):
            return tcg
    return round(least, 2)


def _bands(her: Proving) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Across every loading that has been proved, and then a band to spare."""
    span, length = her.vessel.operating, her.vessel.length
    light = [line.draft / her.meters for line in waterlines(her.ship, her.check.lightship, ())]
    depth = float(np.diff(her.ship.engine.extents(), axis=0)[0, 2]) / her.meters
    drafts = [each.draft for each in her.proof if each.draft] + light
    trims = [each.trim for each in her.proof if each.trim is not None] + [-0.0025 * length, 0.0025 * length]
    trims += span.trims if span else ()
    low, high = down(min(*drafts, (span and span.least_draft) or np.inf) - 0.01 * depth), up(max(drafts) + 0.005)
    top = down(her.deepest) if her.deepest else up(high + 0.03 * depth)

    def even(low: float, high: float, step: float, most: int) -> list[float]:
        return np.linspace(low, high, min(ceil((high - low) / step), most) + 1).round(2).tolist()

    middle, more = min(high, top), round(0.005 * length, 2)
    inner = even(down(min(trims)), up(max(trims)), 0.012 * length, 4)
    return (
        tuple(dict.fromkeys([*even(low, middle, 0.05 * depth, 8), *even(middle, top, 0.05 * depth, 4)])),
        (round(inner[0] - more, 2), *inner, round(inner[-1] + more, 2)),
    )


def proved_sheet(
    her: Proving, named: Sequence[Condition], waters: Sequence[PermittedWater], seating: Seating, stack: Stack | None
) -> Sheet | None:
    rules = tuple(dict.fromkeys([*her.rules_for(named), *her.rules_with_a_deck_load(named[0])]))
    water = min(waters, key=lambda each: each.specific_gravity)
    if her.vessel.trade.waters in FRESH:
        water = replace(water, specific_gravity=FRESH_WATER, factor=round(her.vessel.density / FRESH_WATER, 3))
    drafts, trims = _bands(her)
    pad = 0.15 * max(map(abs, trims)) + 2 * ROUNDING
    sheet = sheet_of(her.ship, her.light, (max(drafts[0] - pad, 0.3 * drafts[0]), drafts[-1] + pad))
    if rules and len(sheet.levels) > 1 and len(drafts) > 1:
        max_tcg = _max_tcg(her, named, rules, water.specific_gravity)
        conditions = tuple(
            in_si(Condition(name="Limit", passengers=each, profile=samples.outline_of(stack)), her.ship.units)
            for each in worst_seatings(her, seating, rules)
        )
        usual = max(each.vcg for each in her.check.conditions if each.status == "pass")
        tcg, usual = (max_tcg + ROUNDING) * her.meters, float(min(usual, 1.3 * her.check.lightship.vcg))
        terms = Terms(rules, conditions, water.specific_gravity, tcg, usual)
        sheet = replace(sheet, drafts=drafts, trims=trims, max_tcg=max_tcg)
        sheet, proof = with_limits(
            at_sea(her.plain) if "174.015" in rules else her.plain, sheet, terms, water.factor, her.run
        )
        if any(cell.max_kg is not None for row in sheet.cells for cell in row):
            her.proof += proof
            return _without_empty_edges(sheet)
    her.remarks.append("No table of maximum KG could be proved, so the vessel has no worksheet.")
    return None
