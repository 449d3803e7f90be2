"""Finding where a verdict turns, as one figure is varied."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from stability.naval.errors import MissingInput
from stability.naval.floating.engine import Sinks
from stability.naval.roots import root_between
from stability.naval.rules.case import Loaded
from stability.naval.rules.judge import judge, overall
from stability.naval.rules.outcome import Outcome, Status


@dataclass(frozen=True)
class Verdict:
    status: Status
    reason: str = ""
    outcomes: Sequence[Outcome] = ()

    @property
    def passes(self) -> bool:
        return self.status == "pass"

    @property
    def reserve(self) -> float:
        """Signed as the verdict is. Near a turn it is the margin of the check that turns, which guides the search."""
        margins = [
            abs(check.margin) / (abs(check.required or 0) or 1)
            for outcome in self.outcomes
            for check in outcome.checks
            if check.margin is not None and (check.status == "pass") == self.passes
        ]
        return (min(margins, default=1.0) + 1e-12) * (1 if self.passes else -1)

    @property
    def checks(self) -> dict[str, Status]:
        return {check.id: check.status for outcome in self.outcomes for check in outcome.checks}

    @property
    def unneeded(self) -> set[str]:
        """The checks that are not met, where she passes without them."""
        return {name for name, status in self.checks.items() if status != "pass"}

    @property
    def unmet(self) -> list[str]:
        return [each.id for each in self.outcomes if each.counts and each.status in ("fail", "incomplete")]


Test = Callable[[float], Verdict]


def verdict(judged: Callable[[], Sequence[Outcome]]) -> Verdict:
    try:
        outcomes = judged()
    except Sinks as fate:
        return Verdict("fail", str(fate))
    except MissingInput as missing:
        return Verdict("incomplete", str(missing))
    status = overall(outcomes)
    return Verdict(
        status, next((each.reason for each in outcomes if each.counts and each.status == status), ""), outcomes
    )


def verdict_on(loaded: Loaded, rules: Sequence[str]) -> Verdict:
    return verdict(lambda: judge(rules, loaded.cases()))


def turn(test: Test, good: float, bad: float, tolerance: float) -> tuple[float, float]:
    """Close in from a figure that passes and one that does not, until they are within the tolerance."""
    ends = {True: good, False: bad}

    def reserve(at: float) -> float:
        found = test(at)
        ends[found.passes] = at
        return found.reserve

    if abs(good - bad) > tolerance:
        root_between(reserve, good, bad, tolerance)
    return ends[True], ends[False]


def first_turn(test: Test, steps: Iterable[float], tolerance: float) -> tuple[float, float] | None:
    """Walk on from the first step until the verdict changes. Gives the passing side first."""
    walk = iter(steps)
    passes = test(last := next(walk)).passes
    for step in walk:
        if test(step).passes != passes:
            return turn(test, *((last, step) if passes else (step, last)), tolerance)
        last = step
    return None


def passing_bands(test: Test, steps: Sequence[float], tolerance: float) -> list[tuple[float, float]]:
    """Each range that passes. `test` is asked more than once for a figure, so it should remember.

    Two steps that pass by different checks may have a failure between them, as where 170.173(c) gives way to (b).
    """
    tried = list(steps)
    for step in reversed(tried):  # what passes with G high need not all be worked again with it lower
        test(step)
    at = 0
    while at < len(tried) - 1:
        low, high = (test(each) for each in tried[at : at + 2])
        width = tried[at + 1] - tried[at]
        if low.passes and high.passes and low.unneeded != high.unneeded and width > 10 * tolerance:
            tried.insert(at + 1, tried[at] + width / 2)
        elif low.passes != high.passes and width > 2 * tolerance:
            good, bad = tried[at : at + 2] if low.passes else tried[at : at + 2][::-1]
            tried[at + 1 : at + 1] = sorted(set(turn(test, good, bad, tolerance)) - {good, bad})
        else:
            at += 1
    runs = (list(run) for passes, run in groupby(tried, lambda each: test(each).passes) if passes)
    return [(run[0], run[-1]) for run in runs]
