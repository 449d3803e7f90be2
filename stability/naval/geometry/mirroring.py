"""Whether points on one side of the centerline have their like on the other."""

import numpy as np

from stability.naval.arrays import Floats


def is_mirrored(points: Floats, within: float) -> bool:
    """Each is looked for only among those at nearly the same x."""
    points = points[points[:, 0].argsort()]
    first, last = (points[:, 0].searchsorted(points[:, 0] + reach) for reach in (-within, within))
    images, matched = points * [1, -1, 1], np.zeros(len(points), dtype=bool)
    for step in range(int((last - first).max(initial=0))):
        matched |= np.linalg.norm(points[np.minimum(first + step, last - 1)] - images, axis=1) < within
    return bool(matched.all())
