"""Waterplanes, as seen from the vessel."""

import numpy as np
from numpy.typing import ArrayLike

from stability.naval.arrays import Floats

ALONG, ACROSS, UP = range(3)


def frames(heels: ArrayLike, pitches: ArrayLike) -> Floats:
    """The earth's axes in vessel coordinates, as (attitudes, [ALONG, ACROSS, UP], xyz).

    She heels about her own x axis, to starboard, then pitches about a horizontal one, raising her +x end. In radians.
    """
    sin_heel, cos_heel, sin_pitch, cos_pitch = np.sin(heels), np.cos(heels), np.sin(pitches), np.cos(pitches)
    axes = np.empty((max(np.size(sin_heel), np.size(sin_pitch)), 3, 3))
    axes[:, ALONG, 0], axes[:, ALONG, 1], axes[:, ALONG, 2] = cos_pitch, sin_pitch * sin_heel, -sin_pitch * cos_heel
    axes[:, ACROSS, 0], axes[:, ACROSS, 1], axes[:, ACROSS, 2] = 0.0, cos_heel, sin_heel
    axes[:, UP, 0], axes[:, UP, 1], axes[:, UP, 2] = sin_pitch, -cos_pitch * sin_heel, cos_pitch * cos_heel
    return axes


LEVEL = frames(0.0, 0.0)
