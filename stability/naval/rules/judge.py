"""Run a condition's rules on each side that is judged, and weigh them together."""

from collections.abc import Sequence
from dataclasses import replace

from stability.naval.errors import MissingInput
from stability.naval.floating.engine import SIDE_NAMES
from stability.naval.rules.case import Case
from stability.naval.rules.catalog import CALCULATED, TITLES
from stability.naval.rules.outcome import SEVERITY, Check, Outcome, Status, worst
from stability.naval.rules.weather import with_further_calculation

ALTERNATIVES = [("170.173", "170.173(e)")]


def judge(rules: Sequence[str], sides: Sequence[Case]) -> tuple[Outcome, ...]:
    by_side = [{rule: _run(rule, case) for rule in rules} for case in sides]
    for case, found in zip(sides, by_side, strict=True):
        if "170.170" in found:
            found["170.170"] = with_further_calculation(case.vessel, found["170.170"], found)
    outcomes = {rule: _worse_side([found[rule] for found in by_side]) for rule in rules}
    for pair in ALTERNATIVES:
        for passed, other in (pair, pair[::-1]):
            if {passed, other} <= outcomes.keys() and outcomes[passed].status == "pass" != outcomes[other].status:
                reason = f"{outcomes[other].reason} It does not count, since {passed} is met."
                outcomes[other] = replace(outcomes[other], counts=False, reason=reason.strip())
    return tuple(outcomes.values())


def all_with(rules: Sequence[str], status: Status, reason: str) -> tuple[Outcome, ...]:
    return tuple(Outcome(rule, status, reason, title=TITLES[rule]) for rule in rules)


def overall(outcomes: Sequence[Outcome]) -> Status:
    return worst(outcome.status for outcome in outcomes if outcome.counts)


def _run(rule: str, case: Case) -> Outcome:
    if rule not in CALCULATED:
        return Outcome(rule, "incomplete", "Plumbline does not calculate this rule. It is outstanding.")
    if case.vessel.basis and case.vessel.basis.kind == "tank-vessel" and rule != "170.170":
        return Outcome(rule, "incomplete", "The estimated KG of 170.200 may not be used for this rule.")
    try:
        outcome = CALCULATED[rule](case)
    except MissingInput as missing:
        return Outcome(rule, "incomplete", str(missing))
    return replace(outcome, checks=tuple(replace(check, side=SIDE_NAMES[case.side]) for check in outcome.checks))


def _worse_side(outcomes: Sequence[Outcome]) -> Outcome:
    checks: dict[str, Check] = {}
    for check in (check for outcome in outcomes for check in outcome.checks):
        checks[check.id] = max(checks.get(check.id, check), check, key=_badness)
    worse = max(outcomes, key=lambda outcome: (SEVERITY.index(outcome.status), bool(outcome.reason)))
    return replace(worse, checks=tuple(checks.values()), title=TITLES[worse.id])


def _badness(check: Check) -> tuple[int, float]:
    return SEVERITY.index(check.status), -(check.margin or 0.0)
