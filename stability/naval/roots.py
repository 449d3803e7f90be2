"""Where a function of one figure is zero. SciPy's takes longer to import than most commands take to run."""

from collections.abc import Callable

from stability.naval.errors import ConvergenceError


def root_between(function: Callable[[float], float], a: float, b: float, within: float) -> float:
    """Its signs at `a` and `b` must differ. Chandrupatla's method, as in `kernel/roots.c`."""
    at_a, at_b = function(a), function(b)
    if not at_a or not at_b:
        return b if at_a else a
    share = min(max(at_a / (at_a - at_b), 0.01), 0.99)
    for _ in range(200 if (at_a > 0) != (at_b > 0) else 0):
        x = a + share * (b - a)
        if not (at_x := function(x)):
            return x
        if (at_x > 0) == (at_a > 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a = x, at_x
        if (least := (within / 2 + 4e-16 * abs(a)) / abs(b - a)) >= 0.5:
            return a + (b - a) * at_a / (at_a - at_b)
        place, value, share = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b), 0.5
        if value**2 < place and (1 - value) ** 2 < 1 - place:
            share = at_a / (at_b - at_a) * at_c / (at_b - at_c)
            share += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
        share = min(max(share, least), 1 - least)
    raise ConvergenceError("A search found no answer between its two ends.")
