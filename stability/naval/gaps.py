"""What leaves the whole vessel incomplete, however her conditions fare under the rules that were run."""

import re
from collections.abc import Iterator, Sequence

from stability.naval.applicability import HELD, Applicable, criteria_for, has_own_list, left_out
from stability.naval.description.vessel import Vessel
from stability.naval.rules.catalog import LIFTING, OF_PASSENGERS, RULES
from stability.naval.rules.outcome import Cause
from stability.naval.scope.facts import Fact, waters_open_to
from stability.naval.ship import Ship
from stability.naval.subdivision.standards import ferry_standard, required_standard

MOST_NAMED = 5
# "149 passengers", but not "passengers' baggage" or "passenger vehicles".
NAMES_PASSENGERS = re.compile(r"\b(passengers|pax)\b(?!['’]|\s+(bag|lug|eff))", re.IGNORECASE)


def _named(rules: Sequence[str]) -> str:
    if len(rules) > MOST_NAMED:
        return f"{', '.join(rules[:MOST_NAMED])} and {len(rules) - MOST_NAMED} more rules"
    return f"{', '.join(rules[:-1])} and {rules[-1]}" if len(rules) > 1 else rules[0]


def _undecided(table: Sequence[Applicable]) -> Iterator[Cause]:
    needs: dict[Fact, list[str]] = {}
    for each in table:
        if each.state == "cannot-tell" and each.needs:
            needs.setdefault(each.needs, []).append(each.id)
    for fact, rules in needs.items():
        verb = "apply" if len(rules) > 1 else "applies"
        yield Cause(
            f"Give her {fact.name}: without that, it cannot be told whether {_named(rules)} {verb}.", fact.field
        )


def _never_run(vessel: Vessel, table: Sequence[Applicable]) -> Iterator[Cause]:
    run = {
        rule
        for condition in vessel.conditions
        for rule in criteria_for(vessel, condition, table)
        if condition.hook or rule not in LIFTING
        if any(condition.passengers.values()) or rule not in OF_PASSENGERS
    }
    for each in table:
        wanted = each.state == "added" or (each.state in HELD and each.applies and not has_own_list(vessel))
        if wanted and each.id in RULES and each.id not in run:
            lacking = (
                "a hook load" if each.id in LIFTING else "passengers on a deck" if each.id in OF_PASSENGERS else ""
            )
            cure = f" Add a condition with {lacking}." if lacking else ""
            field = "decks" if each.id in OF_PASSENGERS and not vessel.decks else "conditions"
            yield Cause(f"{each.id} ({each.title}) applies, but no condition was held to it.{cure}", field)


def _contradictions(vessel: Vessel) -> Iterator[Cause]:
    stated, most = (
        vessel.trade.passengers or 0,
        max((sum(each.passengers.values()) for each in vessel.conditions), default=0),
    )
    if stated > most:
        yield Cause(f"She is to carry {stated} passengers, but no condition has more than {most}.", "conditions")
    if vessel.trade.waters and vessel.trade.waters not in waters_open_to(vessel.route):
        route = str(vessel.route).replace("-", " ")
        yield Cause(f"Her route is given as {route}, which {vessel.trade.waters} service is not (170.050).", "route")


def _passengers_as_weights(vessel: Vessel) -> Iterator[Cause]:
    for number, condition in enumerate(vessel.conditions, 1):
        for item in condition.weights:
            if NAMES_PASSENGERS.search(item.name) and not any(condition.passengers.values()):
                text = (
                    f"“{item.name}” is a weight, which the passenger rules do not see. Enter them as a count on a deck."
                )
                yield Cause(text, f"conditions.{number}")
                return


def _perhaps_a_ferry(ship: Ship, table: Sequence[Applicable]) -> Iterator[Cause]:
    vessel, parts = ship.vessel, ship.vessel.subdivision
    if not ship.geometry or vessel.trade.ferry is not None or not parts or parts.standard == 2 or has_own_list(vessel):
        return
    if vessel.trade.type != "research" and any(each.id == "171.070" and each.state == "applies" for each in table):
        own = required_standard(vessel, ship.engine, sorted(parts.bulkheads)[:: vessel.forward])
        if not ferry_standard(vessel, ship.engine, len(parts.bulkheads)).pairs <= own.pairs:
            text = "Say whether she is a ferry: at her length, a ferry needs a two-compartment standard (171.070(b))."
            yield Cause(text, "service.ferry")


def gaps_of(ship: Ship, table: Sequence[Applicable]) -> list[Cause]:
    """With her own list of criteria, she is held to that list, whatever else may apply."""
    vessel = ship.vessel
    undecided = () if has_own_list(vessel) else (*_undecided(table), *_passengers_as_weights(vessel))
    return [*undecided, *_never_run(vessel, table), *_contradictions(vessel), *_perhaps_a_ferry(ship, table)]


def bars_to_a_letter(table: Sequence[Applicable]) -> list[Cause]:
    """A list of criteria may narrow a check, but not what a letter rests on."""
    bars = list(_undecided(table))
    if left := left_out(table):
        text = f"Her list of criteria leaves out {', '.join(left)}. List each, or waive it with a reason."
        bars.append(Cause(text, "criteria"))
    return bars
