"""Judging one loading with its G at any height."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from stability.naval.limits.search import Test, Verdict, first_turn, verdict
from stability.naval.rules.case import Loaded
from stability.naval.rules.judge import judge_one

TOLERANCE = 0.0003  # meters
NEAR = 0.01


class Heights:
    """A search raises G virtually, which leaves out its small effect on trim. What it finds is then floated anew."""

    def __init__(self, loaded_at: Callable[[float], Loaded], listed: Sequence[str], about: float) -> None:
        self.loaded_at, self.listed, self.about = cache(loaded_at), listed, about
        self._verdicts: dict[tuple[str, float, float, bool], Verdict] = {}

    def _test(self, rule: str, about: float, rough: bool) -> Test:
        def test(kg: float) -> Verdict:
            if (key := (rule, about, kg, rough)) not in self._verdicts:
                loaded = self.loaded_at(about)
                self._verdicts[key] = verdict(lambda: [judge_one(rule, self.listed, loaded.cases(kg - about, rough))])
            return self._verdicts[key]

        return test

    def rough(self, rule: str) -> Test:
        return self._test(rule, self.about, True)

    def exact(self, rule: str, kg: float) -> Verdict:
        return self._test(rule, kg, False)(kg)

    def afresh(self, rule: str, steps: Sequence[float]) -> float | None:
        """For a rule that no virtual rise meets. A lower G also trims her less when flooded, which can be enough."""
        test = partial(self.exact, rule)
        found = first_turn(test, steps, TOLERANCE) if test(steps[0]).passes else None
        return found[0] if found else None

    def settled(self, rule: str, kg: float, upward: bool, span: tuple[float, float]) -> tuple[float | None, str]:
        """The true limit near a rough one, past which she fails `upward` or downward; and the check that sets it."""
        check, step = "", abs(kg - self.about)
        for _ in range(5):
            test = self._test(rule, about := kg, False)
            way = 1 if test(kg).passes == upward else -1
            steps = (kg + way * TOLERANCE * np.array([0, *4.0 ** np.arange(10)])).clip(*span)
            if not (found := first_turn(test, steps.tolist(), TOLERANCE)):
                return (float(steps[-1]) if test(kg).passes else None), ""
            kg, before, after = found[0], test(found[0]).checks, test(found[1]).checks
            unmet = [name for name, status in after.items() if status != "pass"]
            check = next((name for name in unmet if before.get(name, "pass") == "pass"), next(iter(unmet), ""))
            # Each floating shrinks the error by about the ratio of this step to the last.
            if abs(kg - about) < NEAR or (kg - about) ** 2 < TOLERANCE * step:
                break
            step = abs(kg - about)
        return kg, check
