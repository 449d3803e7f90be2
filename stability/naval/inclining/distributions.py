"""Statistics that need SciPy, which is imported only when a test is reduced."""

from typing import Any


def student_95(freedom: Any) -> Any:
    """The half-width of a 95% interval, in standard errors."""
    from scipy.special import stdtrit

    return stdtrit(freedom, 0.975)
