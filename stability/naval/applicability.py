"""The rules that she is held to: those that apply, with the engineer's own list, additions and waivers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from stability.naval.description.vessel import Condition, Vessel
from stability.naval.errors import StabilityError
from stability.naval.floating.engine import Sinks
from stability.naval.floating.loading import Line, loading_of
from stability.naval.lightweight import lightweight_of
from stability.naval.rules import deck_barges
from stability.naval.rules.case import Case, Loaded
from stability.naval.rules.catalog import LIFTING, RULES
from stability.naval.rules.judge import ALTERNATIVES
from stability.naval.rules.outcome import Note
from stability.naval.rules.scope import Facts, needs_a_booklet, scopes
from stability.naval.ship import Ship
from stability.naval.units import Kind

OF_PASSENGERS = ("171.050", "171.050-headcount", "171.052", "IS-3.1")
State = Literal["applies", "added", "listed", "outstanding", "waived", "left-out", "does-not-apply"]
HELD: tuple[State, ...] = ("applies", "added", "listed", "outstanding")


@dataclass(frozen=True)
class Applicable:
    id: str
    title: str
    applies: bool
    paragraph: str
    why: str
    state: State
    ruling: str = ""  # the engineer's reason
    notes: tuple[Note, ...] = ()


def _cases(ship: Ship, light: Line, condition: Condition) -> list[Case]:
    return Loaded(ship.vessel, condition, ship.engine, loading_of(ship, light, condition).load).cases()


def _small_lifts(ship: Ship, light: Line) -> str:
    """173.005: the subpart applies from a hook moment of 0.67·W·GM·F/B. A crane with a load chart is not excused."""
    lifts, lifting = [condition for condition in ship.vessel.conditions if condition.hook], ship.vessel.lifting
    if not lifts or (lifting and lifting.reaches):
        return ""
    greatest = max(each.hook.weight * abs(each.hook.at[1]) for each in lifts if each.hook)
    least = min(
        0.67 * case.weight * max(case.afloat.gm, 0) * freeboard / (case.particular("beam") * ship.units.meters)
        for case in (_cases(ship, light, condition)[0] for condition in lifts)
        for freeboard in [case.afloat.freeboard_at(ship.engine.perpendiculars.middle)]
    )
    moment, threshold = (ship.units.show(each, Kind.MOMENT, 1) for each in (greatest, least))
    return f"Her greatest hook moment, {moment}, is under 0.67·W·GM·F/B = {threshold}." if greatest < least else ""


def _exempt_barge(ship: Ship, light: Line) -> bool:
    if ship.vessel.trade.type != "deck-barge" or not ship.vessel.conditions:
        return False
    return all(
        deck_barges.claims_exemption(case) and all(check.status == "pass" for check in deck_barges.exemption(case))
        for case in (_cases(ship, light, condition)[0] for condition in ship.vessel.conditions)
    )


def _facts(ship: Ship, light: Line | None) -> Facts:
    small, exempt = "", False
    if ship.vessel.trade.type == "deck-barge" or any(condition.hook for condition in ship.vessel.conditions):
        with suppress(StabilityError, Sinks):
            small = _small_lifts(ship, light or lightweight_of(ship).line)
        with suppress(StabilityError, Sinks):
            exempt = _exempt_barge(ship, light or lightweight_of(ship).line)
    return Facts(small, exempt)


def applicability(ship: Ship, light: Line | None = None) -> tuple[Applicable, ...]:
    vessel, facts = ship.vessel, _facts(ship, light)
    added, waived = ({str(each.rule): each.reason for each in rulings} for rulings in (vessel.added, vessel.waived))
    listed = {*(vessel.criteria or ()), *(rule for each in vessel.conditions for rule in each.criteria or ())}
    chosen = vessel.criteria is not None or (
        bool(vessel.conditions) and all(each.criteria is not None for each in vessel.conditions)
    )

    def state(rule: str, applies: bool) -> State:
        if rule in waived:
            return "waived"
        if rule in added or rule in listed or (applies and not chosen):
            own: State = "added" if rule in added else "applies" if applies else "listed"
            return own if RULES[rule].calculate else "outstanding"
        return "left-out" if applies else "does-not-apply"

    reasons = added | waived
    booklet = needs_a_booklet(vessel, facts)
    return (
        Applicable("170.105", "Booklet and letter", *booklet[1:], "applies" if booklet.applies else "does-not-apply"),
        *(
            Applicable(
                rule,
                RULES[rule].title,
                applies,
                paragraph,
                why,
                state(rule, applies),
                reasons.get(rule, ""),
                RULES[rule].notes,
            )
            for rule, applies, paragraph, why in scopes(vessel, facts)
        ),
    )


def criteria_for(vessel: Vessel, condition: Condition, table: Sequence[Applicable]) -> tuple[str, ...]:
    """Those that the condition lists, or the vessel; else those that apply to her with this load."""

    def concerns(rule: str) -> bool:
        return bool(
            any(condition.passengers.values()) if rule in OF_PASSENGERS else condition.hook or rule not in LIFTING
        )

    listed = vessel.criteria if condition.criteria is None else condition.criteria
    rules = (
        [each.id for each in table if each.applies and each.id in RULES and concerns(each.id)]
        if listed is None
        else [*listed]
    )
    rules += [each.rule for each in vessel.added if concerns(each.rule)]
    return tuple(rule for rule in dict.fromkeys(rules) if all(rule != each.rule for each in vessel.waived))


def doubts_about_rules(vessel: Vessel, table: Sequence[Applicable]) -> Iterator[str]:
    """What a reviewer must see of the choice of rules."""
    held = {each.id for each in table if each.state in HELD}
    stood_in = {
        rule for pair in ALTERNATIVES for met, other in (pair, pair[::-1]) if held.issuperset(met) for rule in other
    }
    for each in table:
        if each.state == "waived":
            yield f"The engineer waives {each.id}: {each.ruling}"
    if left := [each.id for each in table if each.state == "left-out" and each.id not in stood_in]:
        yield f"These rules apply to her, but her list of criteria leaves them out with no reason: {', '.join(left)}."
    if outstanding := [f"{each.id} ({each.title})" for each in table if each.state == "outstanding"]:
        yield f"Outstanding, since Plumbline does not calculate them: {'; '.join(outstanding)}."
    stated = vessel.trade.passengers or 0
    if vessel.conditions and stated > (most := max(sum(each.passengers.values()) for each in vessel.conditions)):
        yield f"She is to carry {stated} passengers, but no condition has more than {most}."
