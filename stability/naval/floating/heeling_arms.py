"""Heeling arms, as `Curve.less` takes them."""

from typing import NamedTuple

import numpy as np

from stability.naval.arrays import Floats


class Lever(NamedTuple):
    """The sum of these times 1, cos, sin and cos² of the heel."""

    constant: float = 0.0
    cosine: float = 0.0
    sine: float = 0.0  # as from a rise of G
    cosine_squared: float = 0.0

    def __call__(self, heels: Floats) -> Floats:
        cos, sin = np.cos(np.radians(heels)), np.sin(np.radians(heels))
        return self.constant + self.cosine * cos + self.sine * sin + self.cosine_squared * cos**2


def constant(arm: float) -> Lever:
    return Lever(constant=arm)


def cosine(upright: float) -> Lever:
    return Lever(cosine=upright)


def cosine_squared(upright: float) -> Lever:
    return Lever(cosine_squared=upright)


def rise_of_g(rise: float) -> Lever:
    return Lever(sine=rise)
