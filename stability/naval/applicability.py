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
from stability.naval.rules.catalog import LIFTING, OF_PASSENGERS, RULES, WITHOUT_A_HULL
from stability.naval.rules.judge import ALTERNATIVES
from stability.naval.rules.outcome import Note
from stability.naval.scope.answers import answers
from stability.naval.scope.exemptions import needs_a_booklet
from stability.naval.scope.facts import Fact, Facts, answer
from stability.naval.scope.subdivision import DESCRIBED
from stability.naval.ship import Ship
from stability.naval.subchapters import doubts_about_towing
from stability.naval.units import Kind

State = Literal["applies", "added", "listed", "outstanding", "waived", "left-out", "cannot-tell", "does-not-apply"]
HELD: tuple[State, ...] = ("applies", "added", "listed", "outstanding")


@dataclass(frozen=True)
class Applicable:
    id: str
    title: str
    applies: bool  # where that cannot be told, whether it is worked meanwhile
    paragraph: str
    why: str
    state: State
    ruling: str = ""  # the engineer's reason
    notes: tuple[Note, ...] = ()
    needs: Fact | None = None  # what would settle whether it applies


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
    return f"The maximum hook moment, {moment}, is under 0.67·W·GM·F/B = {threshold}." if greatest < least else ""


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
    return Facts(ship.vessel, ship.geometry, small, exempt)


def has_own_list(vessel: Vessel) -> bool:
    """The engineer's `criteria` take the place of those that apply."""
    each_has_one = bool(vessel.conditions) and all(each.criteria is not None for each in vessel.conditions)
    return vessel.criteria is not None or each_has_one


def applicability(ship: Ship, light: Line | None = None, any_loading: bool = False) -> tuple[Applicable, ...]:
    """For `any_loading`, she has none of the exemptions that rest on how her conditions load her."""
    vessel, facts = ship.vessel, Facts(ship.vessel, ship.geometry) if any_loading else _facts(ship, light)
    added, waived = ({str(each.rule): each.reason for each in rulings} for rulings in (vessel.added, vessel.waived))
    listed = {*(vessel.criteria or ()), *(rule for each in vessel.conditions for rule in each.criteria or ())}
    chosen, reasons = has_own_list(vessel), added | waived

    def state(rule: str, applies: bool, is_known: bool) -> State:
        if rule in waived:
            return "waived"
        if not is_known and rule not in added and not (chosen and rule in listed):
            return "cannot-tell"
        if rule in added or rule in listed or (applies and not chosen):
            own: State = "added" if rule in added else "applies" if applies else "listed"
            return own if RULES[rule].calculate or rule in WITHOUT_A_HULL else "outstanding"
        return "left-out" if applies else "does-not-apply"

    booklet = answer(needs_a_booklet, facts)
    needed = booklet.applies or booklet.needs is not None
    return (
        Applicable(
            "170.105", "Booklet and letter", needed, booklet.paragraph, booklet.why,
            "applies" if needed else "does-not-apply",
        ),
        *(
            Applicable(
                rule, RULES[rule].title, found.applies, found.paragraph, found.why,
                state(rule, found.applies, not found.needs), reasons.get(rule, ""), RULES[rule].notes, found.needs,
            )
            for rule, found in answers(facts).items()
        ),
    )  # fmt: skip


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


def left_out(table: Sequence[Applicable]) -> list[str]:
    """The rules that are required of her, and that her own list omits with no reason and nothing in their place."""
    held = {each.id for each in table if each.state in HELD}
    bound_to_the_code = any(each.id == "IS-2.2" and each.applies for each in table)
    stood_in = {
        rule
        for pair in ALTERNATIVES
        for met, other in (pair, pair[::-1])
        if held.issuperset(met) and not (bound_to_the_code and "IS-2.2" in other)
        for rule in other
    }
    if not any(each.id == "170.173(e)" and each.applies for each in table):
        stood_in.discard("170.173")
    stood_in -= {each.id for each in table if each.applies and each.paragraph.startswith("144.305")}
    omitted = (each for each in table if each.state == "left-out" and each.why != DESCRIBED.why)
    return [each.id for each in omitted if each.id not in stood_in]


def doubts_about_rules(vessel: Vessel, table: Sequence[Applicable]) -> Iterator[str]:
    """What a reviewer must see of the choice of rules."""
    for each in table:
        if each.state == "waived":
            yield f"The engineer waives {each.id}: {each.ruling}"
        elif each.id == "178.330" and vessel.trade.simplified_test and "not open" in each.why:
            yield f"{each.why} The vessel is held to the intact criteria ({each.paragraph})."
    yield from doubts_about_towing(vessel)
    if left := left_out(table):
        yield (
            "These rules apply to the vessel, but its list of criteria leaves them out with no reason: "
            f"{', '.join(left)}."
        )
    if outstanding := [f"{each.id} ({each.title})" for each in table if each.state == "outstanding"]:
        yield f"Outstanding, since Plumbline does not calculate them: {'; '.join(outstanding)}."
