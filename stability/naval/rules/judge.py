"""Run a condition's rules on each side that is judged, and weigh them together."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import inf

from stability.naval.description.vessel import Vessel
from stability.naval.errors import MissingInput
from stability.naval.floating.engine import SIDE_NAMES
from stability.naval.rules.case import Case
from stability.naval.rules.catalog import FLOODING, RULES, WITHOUT_A_HULL
from stability.naval.rules.outcome import SEVERITY, Outcome, Status, badness, worst, worst_of_each
from stability.naval.rules.weather import further_calculations
from stability.naval.scope.towing_vessels import needs_sheltered_criteria

OUTSTANDING = (
    "Plumbline does not calculate this rule. It is outstanding until it is waived, with a reference to where it is met."
)
BY_THE_TEST = (
    "This rule is met by the vessel's simplified test, and not by a calculation of its loading. Describe and record "
    "the test, or waive the rule with a reference to where it is met."
)
Group = tuple[str, ...]
ALTERNATIVES: list[tuple[Group, Group]] = [
    (("170.173",), ("170.173(e)",)),
    (("171.050",), ("IS-3.1", "IS-2.2", "IS-2.3")),
]


def alternatives(vessel: Vessel, rules: Collection[str]) -> list[tuple[Group, Group]]:
    """Each group that, once it is met, excuses another.

    Nothing excuses the IS Code where a certificate binds her, nor 170.173(e) where 144.305 requires it.
    """
    pairs = [pair for pair in ALTERNATIVES if all(rule in rules for group in pair for rule in group)]
    pairs += [(second, first) for first, second in pairs]
    required = {"IS-2.2": bool(vessel.trade.certificate), "170.173(e)": needs_sheltered_criteria(vessel)}
    return [(met, excused) for met, excused in pairs if not any(required.get(rule) for rule in excused)]


def judge(rules: Sequence[str], sides: Sequence[Case]) -> tuple[Outcome, ...]:
    outcomes = {rule: judge_one(rule, rules, sides) for rule in rules}
    for met, excused in alternatives(sides[0].vessel, rules):
        if all(outcomes[rule].status == "pass" for rule in met):
            for other in (outcomes[rule] for rule in excused if outcomes[rule].status != "pass"):
                reason = f"{other.reason} It does not count, since {met[0]} is met."
                outcomes[other.id] = replace(other, counts=False, reason=reason.strip())
    return tuple(outcomes.values())


def judge_one(rule: str, listed: Collection[str], sides: Sequence[Case]) -> Outcome:
    """`listed` holds every rule that she is held to, since one can call for another."""
    judged = sides[:1] if rule in FLOODING else sides
    outcomes = [_with_further_calculation(_run(rule, case), listed, case) for case in judged]
    found = _worse_side(outcomes)
    field = found.field or next((check.field for check in found.checks if check.field), "")
    return replace(found, title=RULES[rule].title, notes=RULES[rule].notes, field=field)


def all_with(rules: Sequence[str], status: Status, reason: str) -> tuple[Outcome, ...]:
    return tuple(Outcome(rule, status, reason, title=RULES[rule].title, notes=RULES[rule].notes) for rule in rules)


def overall(outcomes: Sequence[Outcome]) -> Status:
    return worst(outcome.status for outcome in outcomes if outcome.counts)


def governing(vessel: Vessel, outcomes: Sequence[Outcome]) -> str | None:
    """The rule that is worst off. Of two alternatives that both pass or both fail, she need meet only the easier."""
    ranks = {each.id: _rank(each) for each in outcomes}
    spare: set[str] = set()
    for met, excused in alternatives(vessel, ranks):
        easier, harder = (min(ranks[rule] for rule in group) for group in (met, excused))
        if easier[0] == harder[0] and easier > harder:
            spare.update(excused)
    counted = (each.id for each in outcomes if each.counts and each.status != "not-applicable")
    return min((rule for rule in counted if rule not in spare), key=ranks.__getitem__, default=None)


def _rank(outcome: Outcome) -> tuple[int, float]:
    """Least is worst: by status, then by margin of KG."""
    unlimited = inf if outcome.status == "pass" else -inf
    # 170.170 can end just where the rule that it calls for does.
    margin = unlimited if outcome.kg_margin is None else outcome.kg_margin + 0.001 * (outcome.id == "170.170")
    return -SEVERITY.index(outcome.status), margin


def _run(rule: str, case: Case) -> Outcome:
    if rule in WITHOUT_A_HULL:
        return Outcome(rule, "incomplete", BY_THE_TEST, field="simplified")
    if not (calculate := RULES[rule].calculate):
        return Outcome(rule, "incomplete", OUTSTANDING, field="waived")
    if case.vessel.basis and case.vessel.basis.origin == "tank-vessel" and rule != "170.170":
        return Outcome(rule, "incomplete", "The estimated KG of 170.200 may not be used for this rule.", field="basis")
    if rule not in case.judged:
        try:
            outcome = calculate(case)
        except MissingInput as missing:
            outcome = Outcome(rule, "incomplete", str(missing), field=missing.field)
        if case.loaded.drawn and rule not in FLOODING:
            checks = tuple(replace(check, side=check.side or SIDE_NAMES[case.side]) for check in outcome.checks)
            outcome = replace(outcome, checks=checks)
        case.judged[rule] = outcome
    return case.judged[rule]


def _with_further_calculation(outcome: Outcome, listed: Collection[str], case: Case) -> Outcome:
    """170.170(d): where (a) is met but is not valid, the righting energy rule decides."""
    if outcome.id == "170.170" and [check.status for check in outcome.checks] == ["pass", "fail"]:
        for rule in further_calculations(case.vessel):
            if rule in listed and _run(rule, case).status == "pass":
                return replace(outcome, status="pass", reason=f"(d) calls for further calculation, and {rule} is met.")
    return outcome


def _worse_side(outcomes: Sequence[Outcome]) -> Outcome:
    """Each check from its own worse side; the status and the graphs from the side that is worse as a whole."""
    if len(outcomes) == 1:
        return outcomes[0]
    checks = {each.id: each for each in worst_of_each(check for outcome in outcomes for check in outcome.checks)}

    def as_a_whole(outcome: Outcome) -> tuple[int, bool, int]:
        clearly_worse = sum(badness(each) >= badness(checks[each.id]) for each in outcome.checks)
        return SEVERITY.index(outcome.status), bool(outcome.reason), clearly_worse

    return replace(max(outcomes, key=as_a_whole), checks=tuple(checks.values()))
