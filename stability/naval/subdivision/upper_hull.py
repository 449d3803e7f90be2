"""The part of her hull above the bulkhead deck, which her bulkheads do not reach."""

from itertools import pairwise

import numpy as np
import shapely

from stability.naval.arrays import Floats
from stability.naval.geometry.clipping import closed_below
from stability.naval.geometry.solid import Solid

CAMBER = 0.04  # of her beam: what rises no more than this over the deck at side is the deck's own crown
STRAIGHT = 0.002  # meters, within which the deck is taken as flat between two points


def upper_hull(hull: Solid, deck: Floats, is_own_deck: bool) -> Floats:
    """Its closed faces, for a deck that is given as (x, z) in order of x. There may be none.

    `is_own_deck` says that the bulkhead deck is described apart from her deck edge.
    """
    corners = hull.triangles.reshape(-1, 3)
    # At a step, the higher deck is the one that the hull is measured from.
    under = np.max([np.interp(corners[:, 0] + hair, *deck.T) for hair in (-1e-4, 1e-4)], axis=0)
    crown = CAMBER * (hull.high[1] - hull.low[1])
    if (corners[:, 2] - under).max() <= crown and not is_own_deck:
        return np.empty((0, 3, 3))
    ends = [(hull.low[0] - 1, deck[0, 1])], [(hull.high[0] + 1, deck[-1, 1])]
    line = np.array(shapely.LineString(np.vstack([ends[0], deck, ends[1]])).simplify(STRAIGHT).coords)
    top, pieces = closed_below(hull.triangles, (0, 0, -1), 1 - line[:, 1].min()), []
    for (x, z), (next_x, next_z) in pairwise(line):
        if next_x - x > 1e-9:
            slab = closed_below(closed_below(top, (1, 0, 0), next_x), (-1, 0, 0), -x)
            slope = (next_z - z) / (next_x - x)
            pieces.append(closed_below(slab, (slope, 0, -1), slope * x - z))
    return np.concatenate(pieces)
