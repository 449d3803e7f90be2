"""Heeling arms, as `Curve.less` takes them: from heels in degrees, to the arm and its slope per degree."""

import numpy as np

from stability.naval.floating.curve import Solver

DEGREE = np.pi / 180


def constant(arm: float) -> Solver:
    return lambda heels: (np.full(len(heels), arm), np.zeros(len(heels)))


def cosine(upright: float) -> Solver:
    return lambda heels: (upright * np.cos(DEGREE * heels), -DEGREE * upright * np.sin(DEGREE * heels))


def cosine_squared(upright: float) -> Solver:
    return lambda heels: (upright * np.cos(DEGREE * heels) ** 2, -DEGREE * upright * np.sin(2 * DEGREE * heels))


def rise_of_g(rise: float) -> Solver:
    return lambda heels: (rise * np.sin(DEGREE * heels), DEGREE * rise * np.cos(DEGREE * heels))
