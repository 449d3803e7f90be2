"""Passengers packed toward one side, end or corner of each deck."""

from math import cos, radians, sin

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.description.vessel import Condition, Vessel
from stability.naval.errors import MissingInput
from stability.naval.persons import person_weight
from stability.naval.roots import root_between

SQUARE = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])


def _beyond(toward: Floats, level: float) -> tuple[float, Floats]:
    """The area and moment of the part of the square where `toward · p > level`."""
    heights, corners = SQUARE @ toward - level, []
    for here, there, before, after in zip(SQUARE, np.roll(SQUARE, -1, 0), heights, np.roll(heights, -1), strict=True):
        corners += [here] * bool(before > 0)
        corners += [here + (there - here) * before / (before - after)] if (before > 0) != (after > 0) else []
    points = np.array(corners).reshape(-1, 2)
    following = np.roll(points, -1, axis=0)
    twice = points[:, 0] * following[:, 1] - points[:, 1] * following[:, 0]
    return twice.sum() / 2, twice @ (points + following) / 6


def _packed_center(share: float, toward: Floats) -> Floats:
    if share >= 1:
        return np.zeros(2)
    area, moment = _beyond(toward, root_between(lambda level: _beyond(toward, level)[0] - 4 * share, -2, 2, 1e-10))
    return moment / area


def crowding_moments(vessel: Vessel, condition: Condition, room: float, side: int, bearing: float = 0.0) -> Floats:
    """The change of moment along x, y and z, in tonne-meters, with `room` square meters to a person.

    `bearing` is in degrees from abeam toward +x, on a deck taken as square: 45° is the corner.
    """
    moments, toward = np.zeros(3), np.array([sin(radians(bearing)), side * cos(radians(bearing))])
    for deck in vessel.decks:
        if count := condition.passengers.get(deck.name):
            if not deck.area:
                raise MissingInput(
                    f'The deck "{deck.name}" has no `area`, within which its passengers can crowd.', "decks"
                )
            bounds = np.reshape(deck.area, (2, 2))
            half = np.ptp(bounds, axis=1) / 2
            center = bounds.mean(axis=1) + half * _packed_center(count * room / (4 * half.prod()), toward)
            moments[:2] += count * person_weight(vessel) * (center - [deck.lcg, 0.0])
    return moments
