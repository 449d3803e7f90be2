"""The limit curve about a condition that is being tried: for its own rules, passengers, windage and trim."""

from dataclasses import dataclass
from math import isnan

import numpy as np

from stability.naval.limits.max_kg import limit_row
from stability.naval.limits.ranges import round_steps
from stability.naval.limits.results import LimitRow
from stability.naval.limits.tables import plain
from stability.naval.persons import passengers_of
from stability.naval.rules.catalog import CALCULATED, LIFTING, NOT_OF_KG
from stability.naval.trial import OnBench, Trial
from stability.naval.units import FOOT, Length

MOST_ROWS_KEPT = 500
NOTABLE_LIST = 0.5  # degrees


@dataclass(frozen=True)
class TrialLimit:
    rows: tuple[LimitRow, ...] = ()
    trim: Length | None = None
    kg: Length | None = None  # hers, with free surface
    deepest: Length | None = None
    remark: str = ""  # why there is no curve, or why it does not tell what the rules do


def limit_about(ship: OnBench, index: int, trial: Trial, calculate: bool = True) -> TrialLimit | None:
    """Rows are kept, at round drafts and trims. Unless it may `calculate`, it gives None where one is not known yet."""
    vessel, found = ship.vessel, trial.condition
    condition, listed = vessel.conditions[index], {each.id for each in found.rules}
    listed |= {each.id for each in trial.pending}
    rules = tuple(rule for rule in CALCULATED if rule in listed and rule not in (*NOT_OF_KG, *LIFTING))
    if condition.hook:
        return TrialLimit(remark="The limit curve does not apply with a hook load. Go by each rule's margin.")
    if isnan(found.draft) or found.draft <= 0:
        return TrialLimit(remark="There is no limit curve without a waterline.")
    step = ship.units.printed(FOOT / 4, 0.1) * max(round(vessel.length / 30), 1)
    trim = float(np.clip(round(found.trim / step) * step, *ship.engine.trims()))
    rows, kept, bare = [], ship.bench.limit_rows, plain(ship)
    if len(kept) > MOST_ROWS_KEPT:
        kept.clear()
    for draft in round_steps(ship, 0.9 * found.draft, 1.06 * found.draft, 5):
        key = (
            round(draft, 6),
            trim,
            rules,
            tuple(condition.passengers.items()),
            condition.profile,
            passengers_of(vessel),
        )
        if not (row := kept.get(key)):
            if not calculate:
                return None
            row = kept[key] = limit_row(bare, draft, trim, rules, condition.passengers, (condition.profile,))
        rows.append(row)
    kg = found.vcg + found.free_surface_correction
    load_line = vessel.subdivision.draft if vessel.subdivision else None
    stated = load_line, vessel.operating.greatest_draft if vessel.operating else None
    deepest = min(filter(None, stated), default=None)
    return TrialLimit(tuple(rows), trim, kg, deepest, _remark(rows, kg, deepest, trial))


def _remark(rows: list[LimitRow], kg: float, deepest: float | None, trial: Trial) -> str:
    draft, drafts = trial.condition.draft, [row.draft for row in rows]
    top = np.interp(draft, drafts, [np.nan if row.max_kg is None else row.max_kg for row in rows])
    if isnan(top):
        unknown = min((row for row in rows if row.max_kg is None), key=lambda row: abs(row.draft - draft))
        return f"No maximum KG is known near this draft. {unknown.remark}"
    if deepest and draft > deepest:
        return "This draft is deeper than the vessel's maximum draft."
    if trial.status == "pending" or (kg <= top) == (trial.status == "pass"):
        is_listing = bool(abs(trial.condition.list) >= NOTABLE_LIST)
        return "The curve is for an upright vessel. With this list, go by each rule's margin." if is_listing else ""
    if trial.status == "incomplete":
        return "The point is under the curve, but an input is missing, so this is not a pass."
    if trial.status == "fail":
        return (
            "The point is under the curve, but the condition fails. The curve is for an upright vessel at a rounded "
            "trim, and leaves out the rules on bulkhead positions. The rules decide."
        )
    return "The point is above the curve, which is for an upright vessel at a rounded trim. The rules decide."
