"""Why a test has no result, in sentences."""

from collections.abc import Callable, Iterator
from functools import partial

from stability.naval.errors import InputError, Problem, StabilityError
from stability.naval.floating.engine import Sinks
from stability.naval.inclining.moves import plot_moves
from stability.naval.inclining.shifts import moments_of
from stability.naval.inclining.survey import measured_density
from stability.naval.inclining.waterline import fit_waterline
from stability.naval.lightweight import has_own_test
from stability.naval.ship import Ship
from stability.naval.simplified.proving import takes_simplified_test


def _said(problem: Problem) -> str:
    """A cause within the test stands alone, unless it begins by pointing at its key."""
    if problem.place == ("test",) and "missing" in problem.cause:
        return "nothing has been recorded"
    return problem.cause if problem.place[:1] == ("test",) and not problem.cause.startswith("this") else str(problem)


def _causes(error: Exception) -> list[str]:
    return [_said(problem) for problem in error.problems] if isinstance(error, InputError) else [str(error)]


def _stages(ship: Ship) -> Iterator[Callable[[], object]]:
    if not (test := ship.vessel.test) or takes_simplified_test(ship.vessel):
        return
    if has_own_test(ship):
        yield lambda: plot_moves(test, moments_of(test, ship))
    if not test.as_inclined:
        yield partial(measured_density, test)
        if ship.vessel.hull and ship.vessel.aft_perpendicular is not None and ship.vessel.length:
            yield partial(fit_waterline, ship, test)


def lacks_of(ship: Ship, error: Exception) -> list[str]:
    """The reduction stopped at `error`. Each of its stages is tried alone, so that all that is lacking is told."""
    causes = _causes(error)
    for stage in _stages(ship):
        try:
            stage()
        except (StabilityError, Sinks) as other:
            causes += _causes(other)
    return [f"{cause[:1].upper()}{cause[1:].removesuffix('.')}.".replace("?.", "?") for cause in dict.fromkeys(causes)]
