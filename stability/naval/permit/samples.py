"""What her sample conditions show of how she is loaded, and which of them may be permitted."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import floor

from stability.naval.description.base import Item
from stability.naval.description.fishing import COUNTED
from stability.naval.description.vessel import Condition, Vessel
from stability.naval.permit.results import DeckLoad, Seating, Stack
from stability.naval.permit.rounding import up
from stability.naval.rules.catalog import LIFTING, OF_PASSENGERS
from stability.naval.units import FOOT

CREW = re.compile(r"\b(crew|master|officers)\b", re.IGNORECASE)
PEOPLE = re.compile(r"^(people|persons|trainees|students)\b\D*$", re.IGNORECASE)
DIVING = re.compile(r"\b(div(e|ing|ers?)|scuba)\b", re.IGNORECASE)
OUTFIT = re.compile(
    r"\b(crew|effects|stores|provisions|supplies|gear|baggage|luggage|spares|hawsers?|ice|icing|scuba|ballast"
    r"|people|persons|trainees|students)\b",
    re.IGNORECASE,
)
CARGO = re.compile(
    r"\b(cargo|vehicles?|cars?|trucks?|containers?|freight|pots?|traps?|(fishing|crab|trawl) gear)\b", re.IGNORECASE
)
SMALL = 0.02  # of her lightship
USUAL_STACK = 8 * FOOT


def why_not(
    vessel: Vessel,
    condition: Condition,
    status: str,
    results: Mapping[str, str],
    states: Mapping[str, tuple[str, bool]],
) -> str:
    """`results` has the status of each rule in it; `states` has each rule's state, and whether it applies."""
    if status != "pass":
        return "it fails" if status == "fail" else "it has not been shown to pass"
    met = {rule for rule, found in results.items() if found == "pass"} | excused(states)
    if any(condition.passengers.values()) and not met & set(OF_PASSENGERS):
        return "its passengers were held to no rule"
    if condition.hook and "173.020" not in met:
        return "its hook load was held to no rule"
    applying = [rule for rule, (state, _) in states.items() if state in ("applies", "outstanding")]
    spared = {"170.105", "173.095", *(each.rule for each in vessel.waived)}
    spared |= {*(() if any(condition.passengers.values()) else OF_PASSENGERS), *(() if condition.hook else LIFTING)}
    lacking = sorted(set(applying if vessel.criteria is None else vessel.criteria) - spared - set(results))
    return f"it was not held to {' or '.join(lacking)}" if lacking else ""


def excused(states: Mapping[str, tuple[str, bool]]) -> set[str]:
    return {rule for rule, (state, applies) in states.items() if (state == "waived" if applies else rule == "173.020")}


def is_cargo(item: Item, lightship: float) -> bool:
    """Crew, stores, ice and small outfit are not. Gear by count is, as it catches the wind, but for a diver's."""
    if COUNTED.search(item.name) and not DIVING.search(item.name):
        return True
    return bool(CARGO.search(item.name) or (item.weight > SMALL * lightship and not OUTFIT.search(item.name)))


def heaviest_of_each(items: Iterable[Item]) -> tuple[Item, ...]:
    found: dict[str, Item] = {}
    for item in items:
        if item.weight > 0:
            kind = COUNTED.sub("", item.name)
            found[kind] = max(found.get(kind, item), item, key=lambda each: each.weight)
    return tuple(found.values())


def deck_load_of(items: Iterable[Item], deck: float | None, counts_stores: bool = False) -> DeckLoad:
    """For a letter's cap. However small an item is, it counts, or a load could pass in pieces."""
    above = [
        item
        for item in items
        if item.vcg > (deck or 0) and item.weight > 0
        if counts_stores or is_cargo(item, lightship=0.0)
    ]
    weight = sum(item.weight for item in above)
    return DeckLoad(weight, sum(item.weight * item.vcg for item in above) / weight) if above else DeckLoad()


def seating_of(vessel: Vessel, conditions: Sequence[Condition], may_move_down: bool = True) -> Seating:
    """Those who were judged on one deck may go to any that is no higher."""
    most = max((sum(each.passengers.values()) for each in conditions), default=0)

    def on(names: Collection[str]) -> int:
        return max((sum(each.passengers.get(name, 0) for name in names) for each in conditions), default=0)

    decks = {}
    for deck in vessel.decks:
        is_known = deck.side_center is not None and (deck.area or not any(each.area for each in vessel.decks))
        above = [each.name for each in vessel.decks if each.vcg >= deck.vcg]
        decks[deck.name] = on(above if may_move_down and is_known else [deck.name])
    return Seating(most, decks)


def is_crew(item: Item) -> bool:
    """With their effects, but no stores."""
    return bool(CREW.search(item.name)) and not OUTFIT.search(CREW.sub("", item.name).lower().replace("effects", ""))


def crew_of(vessel: Vessel, conditions: Sequence[Condition], person: float) -> int | None:
    """As stated; or as many as the weight that she was worked with allows for."""
    weights = [sum(item.weight for item in each.weights if CREW.search(item.name)) for each in conditions]
    plain = all(is_crew(item) for each in conditions for item in each.weights if CREW.search(item.name))
    counted = floor(max(weights, default=0) / person + 0.02) if plain else 0
    return counted or None if vessel.trade.crew is None else vessel.trade.crew


def stack_of(vessel: Vessel, conditions: Sequence[Condition], deck: float | None, lightship: float) -> Stack | None:
    """Around all that her conditions draw. Cargo that is not drawn stands twice as high as its center."""
    own, points = vessel.cargo_deck, [point for each in conditions for outline in each.profile for point in outline]
    deck = own.z if own else min((z for _, z in points), default=0.0) if deck is None else deck
    centers = [
        item.vcg for each in conditions for item in each.weights if is_cargo(item, lightship) and item.vcg > deck
    ]
    stated = vessel.trade.cargo_height
    if not (points or own or stated or (centers and deck)):
        return None
    along = [x for x, _ in points] + ([own.aft, own.forward] if own else [])
    along = along or [vessel.aft_perpendicular or 0.0, vessel.forward_perpendicular or 0.0]
    tops = [z for _, z in points] + ([deck + stated] if stated else [])
    if not tops:
        heights = [each - deck for each in centers] + list(own.heights if own else ())
        tops = [deck + 2 * max(heights, default=USUAL_STACK / 2 / vessel.system.meters)]
    aft, forward = (min(along), max(along))[:: vessel.forward]
    return Stack(aft, forward, deck, deck + up(max(*tops, *centers, deck) - deck))


def outline_of(stack: Stack | None) -> tuple[tuple[tuple[float, float], ...], ...]:
    """It starts under her deck, so that no gap is left where she has sheer."""
    if not stack:
        return ()
    low = 0.9 * stack.deck
    return (((stack.aft, low), (stack.forward, low), (stack.forward, stack.top), (stack.aft, stack.top)),)
