"""What can be told part way through the moves. The tablet works out the same in `deck/running.js`."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError
from stability.naval.inclining.moves import Plot, moments_of, plot_moves, tangents_of
from stability.naval.inclining.plot_findings import OWN, of_the_line, of_the_sequence
from stability.naval.inclining.results import Finding
from stability.naval.units import Units

# Wider than for a stray move, since this line has fewer points and is carried past them.
SURPRISE_SHARE = 0.04


@dataclass(frozen=True)
class Running:
    plot: Plot
    alerts: tuple[Finding, ...]  # to act on before the weights are moved again
    outstanding: tuple[Finding, ...]  # what the finished test would be faulted for, if it ended here


def expected_tangent(test: InclineTest, number: int) -> float | None:
    """Where the line through the earlier moves puts this one."""
    try:
        plot = plot_moves(test.model_copy(update={"moves": test.moves[:number]}))
    except InputError:
        return None
    return float(plot.intercept + moments_of(test)[number] / plot.moment_per_tangent)


def _surprise(test: InclineTest, plot: Plot) -> Iterator[Finding]:
    last = plot.moves[-1].number
    if (expected := expected_tangent(test, last)) is None:
        return
    greatest = max(abs(expected), *(abs(move.tangent) for move in plot.moves[:-1]))
    misses = np.abs(tangents_of(test)[last] - expected) / greatest
    if off := [device.name for device, miss in zip(test.pendulums, misses, strict=True) if miss > SURPRISE_SHARE]:
        alone = len(off) < np.count_nonzero(~np.isnan(misses))
        cause = "a misread batten or a rubbing wire" if alone else "a wrong weight or distance, a gust or a tight line"
        message = (
            f"Move {last} is not as expected on {', '.join(off)}: off by {np.nanmax(misses):.0%} of the greatest heel"
        )
        yield Finding(
            "unexpected-move", f"{message} ({OWN}). Read it again before the next move, and look for {cause}."
        )


def running(units: Units, test: InclineTest) -> Running:
    plot = plot_moves(test)
    return Running(plot, (*_surprise(test, plot), *of_the_line(plot)), tuple(of_the_sequence(units, test, plot)))
