"""Simulated tests of a box whose lightweight is known: the interval holds it about 95 times in 100, and no more."""

from dataclasses import astuple

import numpy as np
import pytest

from stability.formats.validation import validated
from stability.naval.inclining.reduction import reduce_test
from stability.naval.ship import Ship
from tests.shapes import barge

BARGE = barge()
SD = {"reading": 0.0015, "freeboard": 0.004, "distance": 0.01, "specific_gravity": 0.001, "weight": 0.005}
WEIGHTS = {"A": -4, "B": -4, "C": 4, "D": 4}  # 5 t each, starting this far to starboard
SEQUENCE = [("A", 1), ("B", 1), ("A", -1), ("B", -1), ("C", -1), ("D", -1), ("C", 1), ("D", 1)]
GM, KG = 2.0, 1 + 100 / 24 - 2.0
TRUTH = np.array([780, 20, 0, (800 * KG - 20 * 5.5) / 780])


class SameHull:
    warnings = ()

    def hull(self):
        return BARGE.engine.solid


def simulated(chance, gust):
    def off(key):
        return chance.normal(0, SD[key])

    travel = {name: 8 + off("distance") for name in WEIGHTS}
    tangents = np.cumsum([0, *(5 * 8 * way for _, way in SEQUENCE)]) / (800 * GM) + chance.normal(0, gust, 9)
    shifts = [{}, *({name: way * travel[name]} for name, way in SEQUENCE)]
    test = {
        "specific_gravity": [1 + off("specific_gravity") for _ in range(3)],
        "freeboards": [
            {"x": x, "y": 5, "z": 5, "port": 3 + off("freeboard"), "starboard": 3 + off("freeboard")}
            for x in range(0, 41, 10)
        ],
        "pendulums": [{"name": name, "length": 4 + off("distance")} for name in "PQR"],
        "weights": [
            {"name": name, "weight": 5 * (1 + off("weight")), "lcg": 20, "tcg": y, "vcg": 5.5}
            for name, y in WEIGHTS.items()
        ],
        "moves": [
            {"shift": shift, "readings": [4 * tangent + off("reading") for _ in "PQR"]}
            for shift, tangent in zip(shifts, tangents, strict=True)
        ],
        "uncertainty": SD,
    }
    return reduce_test(Ship(validated(BARGE.described.as_data() | {"test": test}), SameHull()))


@pytest.mark.parametrize(("gust", "chief"), [(0, "Inclining weights"), (0.0008, "Scatter of the moves")])
def test_it_holds_the_truth_about_95_times_in_100(gust, chief, count=120):
    chance = np.random.default_rng(7)
    results = [simulated(chance, gust) for _ in range(count)]
    errors = np.array([astuple(result.lightship) for result in results]) - TRUTH
    widths = np.array([astuple(result.uncertainty)[:4] for result in results])
    # Three standard errors of a count that is right 95 times in 100.
    assert ((np.abs(errors) < widths).mean(axis=0) > 0.95 - 3 * np.sqrt(0.95 * 0.05 / count)).all()
    assert np.median(widths, axis=0) == pytest.approx(1.96 * errors.std(axis=0), rel=0.25)
    assert [result.uncertainty.contributions[0].source for result in results].count(chief) > count / 3
    assert gust or sum(bool(result.findings) for result in results) <= 0.03 * count
