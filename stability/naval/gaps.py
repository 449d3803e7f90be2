"""What leaves the whole vessel incomplete, however her conditions fare under the rules that were run."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from stability.naval.applicability import HELD, Applicable, criteria_for, has_own_list, left_out
from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition, Vessel
from stability.naval.floating.ice import NO_AREAS, areas_are_known
from stability.naval.geometry.sections import sections
from stability.naval.rules.catalog import LIFTING, OF_PASSENGERS, RULES
from stability.naval.rules.outcome import Cause
from stability.naval.scope.facts import Fact, waters_open_to
from stability.naval.ship import Ship
from stability.naval.subchapters import fishing_gaps, subchapter_gaps
from stability.naval.subdivision.standards import ferry_standard, required_standard

MOST_NAMED = 5
# "149 passengers" or "60 persons", but not "passengers' baggage", "passenger vehicles" or "crew, 4 persons".
NAMES_PASSENGERS = re.compile(
    r"\b(passengers|pax|passenger (load|weight))\b(?!['’]|\s+(bag|lug|eff))|^(?!.*crew).*\b\d{2,} (persons|people)\b",
    re.IGNORECASE,
)
WING_MOMENT = 0.001  # of her hull's volume times her beam: flooding that would list her by about a degree
ABOVE_THE_HULL = 0.05  # meters, for a deck that is typed in round figures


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
            f"Give the {fact.name}: without that, it cannot be told whether {_named(rules)} {verb}.",
            fact.field,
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
        yield Cause(f"The vessel is to carry {stated} passengers, but no condition has more than {most}.", "conditions")
    if vessel.trade.towline is False and vessel.towing:
        text = "The vessel is stated not to be equipped to tow on a line, but its towing particulars are given."
        yield Cause(text, "service.towline")
    if vessel.trade.waters and vessel.trade.waters not in waters_open_to(vessel.route):
        route = str(vessel.route).replace("-", " ")
        yield Cause(
            f"The vessel's route is given as {route}, which {vessel.trade.waters} service is not (170.050).", "route"
        )


def _passengers_as_weights(vessel: Vessel) -> Iterator[Cause]:
    for number, condition in enumerate(vessel.conditions, 1):
        for item in condition.weights:
            if NAMES_PASSENGERS.search(item.name) and not any(condition.passengers.values()):
                text = (
                    f"“{item.name}” is a weight, which the passenger rules do not see. Enter them as a count on a deck."
                )
                yield Cause(text, f"conditions.{number}")
                return


def _decks_in_the_air(ship: Ship) -> Iterator[Cause]:
    """The top of a bulwark, typed for the deck, would lend her freeboard that she does not have."""
    vessel = ship.vessel
    own = vessel.subdivision.bulkhead_deck if vessel.subdivision else ()
    for name, field, points in (
        ("deck edge", "deck_edge", vessel.deck_edge),
        ("bulkhead deck", "subdivision.bulkhead_deck", own),
    ):
        if not ship.geometry or not points:
            continue
        along, _, heights = np.array(points).T
        tops = [each[:, :, 1].max() if len(each) else np.inf for each in sections(ship.geometry.solid, along)]
        if (over := float((heights - tops).max())) > ABOVE_THE_HULL:
            yield Cause(
                f"The {name} is given up to {ship.units.show(over, digits=2)} above the top of the hull.", field
            )


def _shapeless_wing_tanks(ship: Ship, table: Sequence[Applicable]) -> Iterator[Cause]:
    """A tank that is not a box floods with its whole compartment, which would hide the list that it gives her."""
    parts = ship.vessel.subdivision
    if not (parts and ship.geometry and any(each.id == "171.080" and each.state in HELD for each in table)):
        return
    hull, boxes = ship.geometry.solid, [np.sort(np.reshape(space.box, (3, 2))) for space in parts.spaces]
    for tank in (tank for tank in ship.vessel.tanks if not tank.box):
        shape = ship.tank(tank.name)
        center = shape.level(1).center
        is_listed = any(((box[:, 0] <= center) & (center <= box[:, 1])).all() for box in boxes)
        if not is_listed and abs(center[1]) * shape.capacity > WING_MOMENT * hull.volume * (hull.high - hull.low)[1]:
            text = f"“{tank.name}” is a wing tank, and not a box. List it as a space, so that it can be damaged alone."
            yield Cause(text, "subdivision.spaces")


def _perhaps_a_ferry(ship: Ship, table: Sequence[Applicable]) -> Iterator[Cause]:
    vessel, parts = ship.vessel, ship.vessel.subdivision
    if not ship.geometry or vessel.trade.ferry is not None or not parts or parts.standard == 2 or has_own_list(vessel):
        return
    if vessel.trade.type != "research" and any(each.id == "171.070" and each.state == "applies" for each in table):
        own = required_standard(vessel, ship.engine, sorted(parts.bulkheads)[:: vessel.forward])
        if not ferry_standard(vessel, ship.engine, len(parts.bulkheads)).pairs <= own.pairs:
            text = (
                "Say whether the vessel is a ferry: one of this length needs a two-compartment standard (171.070(b))."
            )
            yield Cause(text, "service.ferry")


def _ice(vessel: Vessel, table: Sequence[Applicable]) -> Iterator[Cause]:
    is_iced = any(SHARES[each.ice] for each in vessel.conditions)
    if is_iced and not areas_are_known(vessel):
        yield Cause(NO_AREAS, "icing.surfaces")
    is_held = any(each.id == "28.550" and each.state in HELD for each in table)
    if is_held and vessel.icing and SHARES[vessel.icing.waters] and not is_iced:
        yield Cause("The vessel operates in the icing area and season, but no condition carries ice.", "conditions")


def gaps_of(ship: Ship, table: Sequence[Applicable]) -> list[Cause]:
    """With her own list of criteria, she is held to that list, whatever else may apply."""
    vessel = ship.vessel
    undecided = () if has_own_list(vessel) else (*_undecided(table), *_passengers_as_weights(vessel))
    rules_of_each = [criteria_for(vessel, each, table) for each in (*vessel.conditions, Condition(name="Any other"))]
    return [
        *undecided,
        *_never_run(vessel, table),
        *_contradictions(vessel),
        *_ice(vessel, table),
        *subchapter_gaps(vessel, rules_of_each),
        *fishing_gaps(vessel, {each.id for each in table if each.applies}, rules_of_each),
        *_decks_in_the_air(ship),
        *_shapeless_wing_tanks(ship, table),
        *_perhaps_a_ferry(ship, table),
    ]


def bars_to_a_letter(vessel: Vessel, table: Sequence[Applicable]) -> list[Cause]:
    """A list of criteria may narrow a check, but not what a letter rests on."""
    bars = [*_undecided(table), *_passengers_as_weights(vessel)]
    if left := left_out(table):
        text = f"The list of criteria leaves out {', '.join(left)}. List each, or waive it with a reason."
        bars.append(Cause(text, "criteria"))
    return bars
