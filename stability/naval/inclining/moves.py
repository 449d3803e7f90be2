"""The plot of tangent against heeling moment, and the straight line through it."""

from dataclasses import dataclass

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError
from stability.naval.units import Moment, Number


@dataclass(frozen=True)
class PlottedMove:
    number: int  # 0 is the zero reading
    moment: Moment
    tangents: tuple[Number, ...]  # one a device, from its first reading; NaN where it was not read
    tangent: Number
    fitted: Number


@dataclass(frozen=True)
class Plot:
    devices: tuple[str, ...]
    moves: tuple[PlottedMove, ...]
    intercept: Number
    moment_per_tangent: Moment
    by_device: tuple[Moment, ...]


def moments_of(test: InclineTest) -> Floats:
    weights = {weight.name: weight.weight for weight in test.weights}
    moments, running = [], 0.0
    for move in test.moves:
        running += sum(weights[name] * distance for name, distance in move.shift.items())
        running = running if move.moment is None else move.moment
        moments.append(running)
    return np.array(moments)


def tangents_of(test: InclineTest) -> Floats:
    """As (moves, devices)."""
    readings = np.array([move.readings for move in test.moves], dtype=float)
    tangents = readings - readings[0]
    for column, device in enumerate(test.pendulums):
        if np.isnan(readings[0, column]) and not np.isnan(readings[:, column]).all():
            raise InputError.at(("test", "moves", 0, "readings"), f'"{device.name}" has no zero reading')
        inclinometer = device.kind == "inclinometer"
        change = tangents[:, column]
        tangents[:, column] = np.tan(np.radians(change)) if inclinometer else change / (device.length or np.nan)
    tangents[[bool(move.excluded) for move in test.moves]] = np.nan
    return tangents


def _centered_sums(moments: Floats, tangents: Floats) -> tuple[float, float]:
    read = ~np.isnan(tangents)
    if not read.any():
        return 0.0, 0.0
    spread = moments[read] - moments[read].mean()
    return float(spread @ tangents[read]), float(spread @ spread)


def plot_moves(test: InclineTest) -> Plot:
    """Fit tan(heel) = a + b·M over every reading, with a free intercept."""
    if not test.pendulums:
        raise InputError.at(("test", "pendulums"), "there is no pendulum yet")
    if len(test.moves) < 2:
        raise InputError.at(("test", "moves"), "record the zero reading and at least one move")
    moments, tangents = moments_of(test), tangents_of(test)
    # A move that is excluded or was not read is not plotted, but its shift still counts in the later moments.
    numbers = np.flatnonzero(~np.isnan(tangents).all(axis=1))
    moments, tangents = moments[numbers], tangents[numbers]
    products, squares = np.array([_centered_sums(moments, column) for column in tangents.T]).T
    if squares.sum() == 0 or np.ptp(moments) == 0:
        raise InputError.at(("test", "moves"), "there is no reading yet with a weight moved")
    if (products[squares > 0] <= 0).any():
        wrong = [d.name for d, p, s in zip(test.pendulums, products, squares, strict=True) if s > 0 and p <= 0]
        cause = (
            f"by {', '.join(wrong)}, she does not heel toward the weights, which would mean a negative GM. "
            "Readings and shifts are both positive to starboard: check their signs"
        )
        raise InputError.at(("test", "moves"), cause)
    slope = products.sum() / squares.sum()
    means = np.nanmean(tangents, axis=1)
    intercept = float(np.nanmean(tangents - slope * moments[:, None]))
    moves = tuple(
        PlottedMove(int(number), moment, tuple(row), mean, intercept + slope * moment)
        for number, moment, row, mean in zip(numbers, moments, tangents, means, strict=True)
    )
    by_device = tuple(square / product if square else np.nan for product, square in zip(products, squares, strict=True))
    return Plot(tuple(device.name for device in test.pendulums), moves, intercept, 1 / slope, by_device)
