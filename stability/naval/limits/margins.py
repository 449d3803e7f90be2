"""How far KG can rise in a condition before a rule is not met, and what would cure a failure."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from stability.naval.limits.heights import TOLERANCE, Heights
from stability.naval.limits.search import first_turn, verdict
from stability.naval.rules.case import Loaded
from stability.naval.rules.catalog import NOT_OF_KG, RULES
from stability.naval.rules.judge import judge_one
from stability.naval.rules.outcome import Outcome


def with_margins(loaded: Loaded, outcomes: Sequence[Outcome]) -> tuple[Outcome, ...]:
    kg, listed = float(loaded.load.center[2]), [outcome.id for outcome in outcomes]

    def loaded_at(height: float) -> Loaded:
        return loaded if height == kg else replace(loaded, load=loaded.load.shifted([0, 0, height - kg]), drawn=False)

    heights = Heights(loaded_at, listed, kg)
    span = float(loaded.engine.extents()[0][2]), kg + max(loaded.afloat.gm - TOLERANCE, 0.0)
    return tuple(_with_margin(heights, outcome, span) for outcome in outcomes)


def _with_margin(heights: Heights, outcome: Outcome, span: tuple[float, float]) -> Outcome:
    passes, kg = outcome.status == "pass", heights.about
    unmet = outcome.status == "fail" or any(check.status == "fail" for check in outcome.checks)
    if not RULES[outcome.id].calculate or outcome.id in NOT_OF_KG or not (passes or unmet):
        return outcome
    test, limit = heights.rough(outcome.id), None
    steps = np.linspace(kg, span[passes], 5 if passes else 13).tolist()
    for step in reversed(steps[1:] if passes else ()):  # what passes with G high need not all be worked again
        test(step)
    # Within a hair of its limit, the rough verdict can differ from the true one.
    if found := (kg, kg) if test(kg).passes != passes else first_turn(test, steps, TOLERANCE):
        limit = heights.settled(outcome.id, found[0], True, span)[0]
    elif not passes:
        limit = heights.afresh(outcome.id, steps[::-4])
    margin = None if limit is None else limit - kg
    if passes:
        return replace(outcome, kg_margin=margin)
    return replace(outcome, kg_margin=margin, cure=_cure(heights, outcome, margin, span[0]))


def _cure(heights: Heights, outcome: Outcome, margin: float | None, keel: float) -> str:
    loaded = heights.loaded_at(heights.about)
    units, tcg = loaded.vessel.system, loaded.load.center[1]
    if margin is not None:
        fall = max(ceil(-margin / units.meters * 100), 1) / 100
        cure = f"KG must fall {fall:.2f} {units.length}, at this displacement."
    else:
        left = [
            check.id
            for each in heights.rough(outcome.id)(keel).outcomes
            for check in each.checks
            if check.status != "pass"
        ]
        even_so = f": {', '.join(left[:4])} would still not be met" if left else ""
        cure = f"No lower KG cures it{even_so}. Check the load, freeboard, openings and windage."
    if abs(tcg) > 1e-4 and not loaded.condition.hook:
        upright = replace(loaded, load=loaded.load.shifted([0, -tcg, 0]), drawn=False)
        if verdict(lambda: [judge_one(outcome.id, heights.listed, upright.cases())]).passes:
            cure += " Correcting the list would cure it."
    return cure
