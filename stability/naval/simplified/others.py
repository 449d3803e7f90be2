"""The rules that hold her besides the simplified test. Each must pass, or be waived, before anything is proved."""

from collections.abc import Sequence

from stability.naval.applicability import HELD, Applicable
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.rules.catalog import RULES
from stability.naval.rules.judge import OUTSTANDING
from stability.naval.rules.outcome import SEVERITY, Outcome
from stability.naval.scope.subdivision import DESCRIBED
from stability.naval.ship import Ship
from stability.naval.simplified.bulkheads import by_tape, is_by_tape
from stability.naval.simplified.conditions import on_upper_decks
from stability.naval.simplified.terms import Terms

NO_FULL_LOAD = "Add a condition with all the passengers, crew and variable loads of the simplified test."
NEEDS_A_HULL = "This rule needs a hull and a loading condition that is held to it, or a waiver with a reason."


def _has_a_full_load(ship: Ship, terms: Terms) -> bool:
    """One of her conditions carries all that the test would permit."""
    total = terms.crew * terms.person + sum(load.weight for load in terms.loads)
    return any(
        sum(each.passengers.values()) >= terms.passengers
        and on_upper_decks(ship, each) >= terms.upper_passengers
        and sum(item.weight for item in each.weights) * terms.scale.per_ton >= 0.99 * total
        for each in ship.described.conditions
    )


def _calculated(ship: Ship, terms: Terms, rules: Sequence[str]) -> dict[str, Outcome]:
    """Each at its worst among her conditions. A pass counts only where those conditions pass as a whole."""
    if not (rules and ship.vessel.hull and ship.vessel.conditions):
        return {}
    try:
        check = assess(ship)
    except InputError as error:
        return {rule: Outcome(rule, "incomplete", str(error), title=RULES[rule].title) for rule in rules}
    outcomes = (rule for each in check.conditions for rule in each.rules if rule.counts)
    found = {each.id: each for each in sorted(outcomes, key=lambda each: SEVERITY.index(each.status))}
    reason = "" if _has_a_full_load(ship, terms) else NO_FULL_LOAD
    if check.status != "pass":
        reason = "It is met, but the loading conditions in which it was calculated have not all passed."
    for rule, each in found.items():
        if each.status == "pass" and reason:
            found[rule] = Outcome(rule, "incomplete", reason, title=each.title, field="conditions")
    return found


def others_of(ship: Ship, table: Sequence[Applicable], terms: Terms) -> tuple[Outcome, ...]:
    vessel = ship.described
    rows = [
        each
        for each in table
        if each.state != "does-not-apply" and each.id not in ("170.105", terms.rule)
        if each.why != DESCRIBED.why or each.state in ("added", "waived")
    ]
    held = [each.id for each in rows if each.state in HELD and RULES[each.id].calculate]
    calculated = _calculated(ship, terms, [rule for rule in held if not is_by_tape(vessel, rule)])

    def outcome(row: Applicable) -> Outcome:
        def without_figures(reason: str, field: str) -> Outcome:
            return Outcome(row.id, "incomplete", reason, title=row.title, field=field)

        if row.state == "waived":
            return Outcome(row.id, "not-applicable", f"Waived: {row.ruling}", title=row.title)
        if row.state == "cannot-tell" and row.needs:
            return without_figures(row.why, row.needs.field)
        if row.state == "left-out":
            return without_figures("It applies, but the list of criteria leaves it out with no reason.", "criteria")
        if row.state == "outstanding":
            return without_figures(f"{row.why} {OUTSTANDING}", "waived")
        if is_by_tape(vessel, row.id):
            return by_tape(vessel, row.id)
        return calculated.get(row.id) or without_figures(f"{row.why} {NEEDS_A_HULL}", "waived")

    return tuple(map(outcome, rows))
