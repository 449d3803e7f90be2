"""Where a master can measure her: her deck edge, her ends and her draft marks. In her own units."""

import numpy as np

from stability.naval.geometry.sections import along
from stability.naval.permit.results import Gauge
from stability.naval.ship import Ship


def deck_height(ship: Ship, x: float | None = None) -> float | None:
    """At side; amidships, unless `x` is given."""
    edge = ship.geometry.deck_edge if ship.geometry else np.array(ship.vessel.deck_edge)
    if not len(edge):
        return ship.described.depth if x is None else None
    at = ship.engine.perpendiculars.middle if x is None else x * ship.units.meters
    return round(float(along(edge, at)[:, 2].min()) / ship.units.meters, 4)


def ends_of(ship: Ship) -> tuple[float, float]:
    stern, bow = [round(float(each[0]) / ship.units.meters, 2) for each in ship.engine.extents()][
        :: ship.vessel.forward
    ]
    return stern, bow


def gauge_of(ship: Ship) -> Gauge | None:
    vessel = ship.described
    marks = sorted(vessel.marks, key=lambda mark: mark.x * vessel.forward)
    if marks and (span := abs(marks[-1].x - marks[0].x) / vessel.length) > 0.3:
        aft, forward = ((mark.name, mark.x, mark.z) for mark in (marks[0], marks[-1]))
        return Gauge(True, aft, forward, span)
    stern, bow = ends_of(ship)
    low, high = deck_height(ship, stern), deck_height(ship, bow)
    if low is None or high is None:
        return None
    return Gauge(False, ("stern", stern, low), ("bow", bow, high), abs(bow - stern) / vessel.length)
