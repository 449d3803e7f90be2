"""The quick search for a limit, held to a plain one that floats and judges her afresh at each height."""

from dataclasses import replace

import numpy as np
import pytest

from stability.naval.assessment import assess
from stability.naval.description.vessel import Condition
from stability.naval.floating.loading import loading_of
from stability.naval.lightweight import lightweight_of
from stability.naval.limits.max_kg import load_at
from stability.naval.limits.search import verdict, verdict_on
from stability.naval.limits.tables import limits
from stability.naval.rules.case import Loaded
from stability.naval.rules.judge import judge_one
from tests.random_vessels import seeds, vessel
from tests.shapes import ship_of

WITHIN = 0.001  # meters


def plain_limit(passes, low, high):
    """The first height that fails, by even steps and then by halving."""
    steps = np.linspace(low, high, 25)
    at = next((index for index, kg in enumerate(steps) if not passes(kg)), None)
    assert at != 0
    if at is None:
        return high
    good, bad = steps[at - 1], steps[at]
    while bad - good > WITHIN / 10:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if passes(middle) else (good, middle)
    return good


@pytest.mark.parametrize("seed", sorted({*seeds(8), 14, 20}))  # in these two, a lower G saves her margin line
def test_the_greatest_kg_at_a_waterline(seed):
    ship = ship_of(vessel(seed, ("passenger", "tug", "passenger", "cargo")[seed % 4]), {})
    found = limits(ship, [share * ship.vessel.depth for share in (0.3, 0.45)], [0.004 * ship.vessel.length])
    condition = Condition(name="Limit", passengers=found.passenger_load)
    for row in found.rows:
        form = ship.engine.form(row.draft, row.trim)

        def passes(kg, form=form):
            loaded = Loaded(ship.vessel, condition, ship.engine, load_at(ship, form, kg))
            return verdict_on(loaded, found.envelope).passes

        if row.status == "pass":
            low = (row.min_kg or 0) + WITHIN
            assert row.max_kg == pytest.approx(plain_limit(passes, low, row.kmt + 0.5), abs=WITHIN)
        else:
            assert not any(map(passes, np.linspace(0, row.kmt, 12)))


@pytest.mark.parametrize("seed", seeds(8))
def test_each_margin_of_kg_in_a_condition(seed):
    ship = ship_of(vessel(seed) | {"free_surface": "170.285"}, {})
    result, condition = assess(ship).conditions[0], ship.vessel.conditions[0]
    loaded = Loaded(ship.vessel, condition, ship.engine, loading_of(ship, lightweight_of(ship).line, condition).load)
    listed = [rule.id for rule in result.rules]
    for rule in (each for each in result.rules if each.kg_margin is not None):

        def passes(rise, rule=rule):
            raised = replace(loaded, load=loaded.load.shifted([0, 0, rise]))
            return verdict(lambda: [judge_one(rule.id, listed, raised.cases())]).passes

        start = min(0, rule.kg_margin - 0.05)
        assert rule.kg_margin == pytest.approx(plain_limit(passes, start, max(result.gm, 0)), abs=WITHIN), rule.id
