"""Whether her two sides are alike, and which tanks mirror each other."""

from collections.abc import Sequence

import numpy as np

from stability.naval.description.vessel import Tank, Vessel
from stability.naval.floating.engine import Engine
from stability.naval.ship import Ship


def _are_mirrored(boxes: Sequence[Sequence[float]]) -> bool:
    """Each is `[x, x, y, y, ...]`."""

    def seen_from(side: int) -> list[list[float]]:
        flipped = (np.reshape(box, (-1, 2)) * [[1], [side], [1]][: len(box) // 2] for box in boxes)
        return sorted(np.sort(box).round(3).ravel().tolist() for box in flipped)

    return seen_from(1) == seen_from(-1)


def is_symmetrical(vessel: Vessel, engine: Engine) -> bool:
    """Her hull, deck edge, openings, spaces and passenger decks."""
    spaces = [space.box for space in vessel.subdivision.spaces] if vessel.subdivision else []
    decks = all(_are_mirrored([deck.area]) for deck in vessel.decks if deck.area)
    return engine.is_symmetrical and decks and _are_mirrored(spaces)


def are_a_pair(ship: Ship, first: Tank, second: Tank) -> bool:
    """As they are named, or as wing tanks lie: on opposite sides, each near the other's mirror image."""
    if first.name == second.pair or second.name == first.pair:
        return True
    one, other = ship.tank(first.name), ship.tank(second.name)
    here, there = one.level(1).center, other.level(1).center
    apart = np.linalg.norm(here - there * [1, -1, 1])
    # Sounding tables that give no TCG put both of a pair at one point on the centerline.
    return bool(apart < 0.01 or (here[1] * there[1] < -1e-4 and apart < np.cbrt(max(one.capacity, other.capacity))))
