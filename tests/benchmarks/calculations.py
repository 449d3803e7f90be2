"""The speed of the limits and of damage stability."""

import time
import tomllib

from stability.naval.assessment import assess
from stability.naval.limits.tables import limits
from stability.naval.units import FOOT
from tests.paths import CASES
from tests.shapes import ship_of


def case(name, **changes):
    data = tomllib.loads((CASES / name / "vessel.toml").read_text()) | changes
    return ship_of(data, {"hull.stl": (CASES / name / "hull.stl").read_bytes()})


def ten_compartments():
    """It floods in ones and twos, and passes, so that every stage is worked and each margin of KG is sought."""
    return case(
        "one-compartment",
        criteria=["171.017", "171.070", "171.080"],
        openings=[{"name": f"Vent {y}", "at": [60, y, 14]} for y in (-9, 9)],
        subdivision={"standard": 2, "bulkheads": [11.68 * count for count in range(1, 10)], "davit_moment": 0},
        conditions=[
            {"name": f"{w} LT", "weights": [{"name": "Load", "weight": w, "lcg": 55, "vcg": 9}]} for w in (1, 10, 20)
        ],
    )


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def speeds():
    tug = case("tug")
    low, high = (share * tug.vessel.depth for share in (0.55, 0.8))
    drafts = [low + (high - low) * step / 9 for step in range(10)]
    found, seconds = timed(lambda: limits(tug, drafts, [-FOOT, 0.0, FOOT]))
    yield f"Greatest KG of the tug, {len(found.rows)} waterlines: {seconds:.1f} s (under 5)", seconds < 5
    found, seconds = timed(lambda: assess(ten_compartments()))
    count = sum(len(rule.floodings) for condition in found.conditions for rule in condition.rules)
    yield f"Ten compartments in three conditions, {count} cases: {seconds:.1f} s (under 10)", seconds < 10
