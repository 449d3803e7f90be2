"""Whether an approved permit still holds, once her lightship, windage or openings have changed.

The loadings on which it was proved are judged again. A master would go on using the lightship that his worksheet
prints, so each point of its table is judged with the true lightship in place of that one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from stability.naval.assessment import assess
from stability.naval.description.service import FRESH
from stability.naval.description.vessel import FRESH_WATER, Condition
from stability.naval.floating.load import Load
from stability.naval.permit import samples
from stability.naval.permit.banding import at_sea, worst_seatings
from stability.naval.permit.corners import DIRECTIONS, EXTREMES, but_for_mirrors, corners
from stability.naval.permit.icing import worksheet_ice
from stability.naval.permit.lift_tables import bases_of, proved_lifts
from stability.naval.permit.proof import SPARE, in_si, proved, sides_of, verdict_of
from stability.naval.permit.proving import Proving
from stability.naval.permit.results import Lifts, LiftTable, Permit, Proved, Ranges, Sheet
from stability.naval.permit.table import ROUNDING, Terms, halved, load_for
from stability.naval.permit.worksheet import cell_at
from stability.naval.rules.case import Loaded
from stability.naval.rules.outcome import Cause
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, Task, in_turn


@dataclass(frozen=True)
class Part:
    name: str
    status: str
    judged: int
    faults: tuple[Proved, ...]


@dataclass(frozen=True)
class Holding:
    status: str  # "pass" only where every loading was judged and passes, and nothing is lacking
    parts: tuple[Part, ...] = ()
    lacks: tuple[str, ...] = ()


def _status(found: Sequence[str]) -> str:
    return "fail" if "fail" in found else "pass" if set(found) == {"pass"} else "incomplete"


def _part(name: str, proof: Sequence[Proved]) -> Part:
    faults = sorted((each for each in proof if each.status != "pass"), key=lambda each: each.spare)
    return Part(name, _status([each.status for each in proof]), len(proof), tuple(faults))


def _within_her_draft(her: Proving, proof: Sequence[Proved]) -> list[Proved]:
    too_deep = "It is deeper than the maximum draft."
    return [
        Proved(each.part, each.name, "fail", title=too_deep) if her.is_too_deep(each.draft) else each for each in proof
    ]


def _named(her: Proving, permit: Permit) -> Iterator[Proved]:
    named = [each.condition for each in permit.named]
    for result in (her.results[each.name] for each in named):
        why = " ".join(cause.text for cause in result.causes[:1])
        yield Proved("named", result.name, result.status, title=why, draft=result.draft / her.meters)
    for water in permit.waters:
        for each in her.as_named(named, water.specific_gravity):
            if each.name not in her.results:
                yield replace(each, draft=None)


def _everyday(her: Proving, permit: Permit, ranges: Ranges, rules: tuple[str, ...]) -> Iterator[Proved]:
    lightest, heaviest = (pick(each.specific_gravity for each in permit.waters) for pick in (min, max))
    for water, directions in ((lightest, DIRECTIONS), (heaviest, EXTREMES[1:3] * (heaviest > lightest))):
        worst = corners(her.ship, her.light, ranges, directions, (1, -1))
        worst = but_for_mirrors(her.ship, her.check.lightship, worst)
        yield from her.run(her.plain, [her.task("everyday", each, rules, water, 2 * SPARE) for each in worst])


def table_point(ship: Ship, terms: Terms, name: str, weight: float, center: tuple[float, ...], share: float) -> Proved:
    """`share` is of the weight that the worksheet knows, which is what may be listed."""
    rows = []
    for side, condition in product((*((1, -1) if center[1] else sides_of(ship)), 0), terms.conditions):
        load = Load(weight, np.add(center, [0, side * share * terms.tcg, 0]), water=terms.water)
        loaded = Loaded(ship.vessel, condition, ship.engine, load)
        rows.append(proved("table", name, verdict_of(loaded, terms.rules), loaded))
        if rows[-1].status != "pass":
            break
    return rows[-1]


def _table(her: Proving, permit: Permit, sheet: Sheet, unladen: Sequence[Condition]) -> list[Proved]:
    rules = tuple(dict.fromkeys([*her.rules_for(unladen), *her.rules_with_a_deck_load(unladen[0])]))
    units, lightest = her.ship.units, min(each.specific_gravity for each in permit.waters)
    water = FRESH_WATER if her.vessel.trade.waters in FRESH else lightest
    conditions = tuple(
        in_si(Condition(name="Limit", passengers=each, profile=samples.outline_of(permit.stack)), units)
        for each in worst_seatings(her, permit.seating, rules)
    )
    terms = Terms(rules, conditions, water, (sheet.max_tcg + ROUNDING) * her.meters, 0.0)
    now, was = (each.weight * np.array([1, each.lcg, each.tcg, each.vcg]) for each in (her.light, sheet.lightship))
    tasks = []
    for draft, trim in product(halved(sheet.drafts), halved(sheet.trims)):
        cell = cell_at(sheet, draft, trim)
        found = load_for(sheet, draft + ROUNDING * (draft > sheet.drafts[0]), trim + ROUNDING * np.sign(trim))
        for kg, way in ((cell.max_kg, 1), (cell.min_kg, -1)):
            if found and kg is not None:
                known = found[0] / round(her.vessel.density / water, 3)
                weight, *moments = known * np.array([1, found[1], 0, kg + way * SPARE / her.meters]) + now - was
                center = tuple(round(float(each / weight * her.meters), 9) for each in moments)
                name = f"Draft {draft:.2f}, trim {trim:z.2f} and KG {kg:.2f} {units.length} on the worksheet"
                arguments = terms, name, float(weight * units.tonnes), center, float(known / weight)
                tasks.append(Task("Judging the table of maximum KG", table_point, arguments))
    return her.run(at_sea(her.plain) if "174.015" in rules else her.plain, tasks)


def _ice(her: Proving, permit: Permit, sheet: Sheet) -> Iterator[Proved]:
    """More windage takes more ice than the worksheet prints. A change of draft alone moves it by under 1%."""
    if (was := sheet.ice) and permit.ice and permit.ice.amount:
        now = worksheet_ice(her, sheet, permit.ice.amount, permit.stack)
        if now.weight * now.vcg > 1.01 * was.weight * was.vcg:
            yield Proved("table", "The line of ice", "fail", title="The vessel now takes more ice than it allows for.")


def _covers(now: LiftTable, was: LiftTable) -> bool:
    return replace(now.loading, draft=0.0, trims=(0.0, 0.0)) == replace(was.loading, draft=0.0, trims=(0.0, 0.0))


def _lifts(her: Proving, permit: Permit, lifts: Lifts) -> Iterator[Proved]:
    """Each hook load is found again, and must be no less than the approved one."""
    names = {table.name for table in lifts.tables}
    bases = [
        each for each in bases_of(her, [each for each in her.vessel.conditions if each.hook]) if each.name in names
    ]
    again = proved_lifts(her, bases, permit.waters)
    for table in lifts.tables:
        rows = [row for each in (again.tables if again else ()) if _covers(each, table) for row in each.rows]
        for was in table.rows:
            holds = any(
                (now.radius, now.height, now.counterballasted) == (was.radius, was.height, was.counterballasted)
                and now.abeam >= was.abeam
                and now.any_slew >= was.any_slew
                for now in rows
            )
            name = f"{table.name}, at a radius of {was.radius:g} {her.ship.units.length}"
            yield Proved("lifting", name, "pass" if holds else "fail", title="The hook load can no longer be proved.")


def holding(ship: Ship, permit: Permit, gaps: Sequence[Cause] = (), run: Runner = in_turn) -> Holding:
    """`ship` is as she was approved, but for the changes. `gaps` are what those leave unknown."""
    her = Proving(ship, assess(ship, run), run)
    unladen = [each.condition for each in permit.named if not each.condition.hook]
    unladen = unladen or bases_of(her, [each for each in her.vessel.conditions if each.hook])
    parts = []
    if permit.named:
        parts.append(_part("The named conditions", _within_her_draft(her, list(_named(her, permit)))))
    if permit.everyday:
        proof = list(_everyday(her, permit, permit.everyday, her.rules_for(unladen)))
        parts.append(_part("The loadings that need no worksheet", _within_her_draft(her, proof)))
    if permit.sheet:
        proof = [*_table(her, permit, permit.sheet, unladen), *_ice(her, permit, permit.sheet)]
        parts.append(_part("The worksheet and its maximum KG", proof))
    if permit.lifts:
        parts.append(_part("The lifting tables", list(_lifts(her, permit, permit.lifts))))
    status = _status([each.status for each in parts] + ["incomplete"] * len(gaps))
    return Holding(status, tuple(parts), tuple(each.text for each in gaps))
