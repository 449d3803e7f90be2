"""The usual four conditions, as a start for the engineer's own."""

from dataclasses import dataclass
from math import ceil, floor

from stability.naval.description.base import Item
from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition, Deck, Vessel
from stability.naval.permit.samples import CREW
from stability.naval.persons import ASSUMED_POUNDS
from stability.naval.units import FOOT, POUND

CONSUMABLES = {"Departure": 0.98, "Mid-voyage": 0.5, "Arrival": 0.1}
# Holding tanks fill as the others empty.
WASTE = ("sewage", "waste", "gray", "grey", "black", "sludge")
AREA_EACH = 10 * FOOT**2  # the deck area criterion of 46 CFR 176.113(b)
STANDING = 1.0  # meters from a deck to a person's center


@dataclass(frozen=True)
class Aboard:
    passengers: dict[str, int]
    crew: tuple[Item, ...]
    assumed: str


def _room_on(vessel: Vessel, deck: Deck, everyone: int) -> int:
    """Fixed seats can hold more than the area does, so a count that the engineer has already used stands."""
    if not (area := deck.area):
        return everyone
    size = abs((area[1] - area[0]) * (area[3] - area[2])) * vessel.system.meters**2
    return max([1, floor(size / AREA_EACH + 1e-9), *(each.passengers.get(deck.name, 0) for each in vessel.conditions)])


def _seating(vessel: Vessel) -> tuple[dict[str, int], str]:
    """The highest decks are filled first."""
    if not (everyone := vessel.trade.passengers):
        return {}, "They carry no passengers, because the service gives no number." if vessel.decks else ""
    if not vessel.decks:
        return {}, f"The {everyone} passengers are left out, because no passenger deck is described."
    decks = sorted(vessel.decks, key=lambda deck: -deck.vcg)
    room = {deck.name: _room_on(vessel, deck, everyone) for deck in decks}
    crowding, seated = max(everyone / sum(room.values()), 1), dict[str, int]()
    for name, most in room.items():
        if count := min(ceil(most * crowding), everyone - sum(seated.values())):
            seated[name] = count
    listed = ", ".join(f"{count} on {name}" for name, count in seated.items())
    said = [f"They carry {everyone} passengers, with the highest deck filled first: {listed}."]
    if any(deck.area for deck in decks):
        said.append("A deck is taken to hold one person to each 10 ft², or as many as another condition puts on it.")
    if crowding > 1:
        said.append(f"That is room for only {sum(room.values())}, so the rest are shared in proportion.")
    said += [f"{deck.name} has no area, so it has no limit." for deck in decks if not deck.area and deck.name in seated]
    return seated, " ".join([*said, "The stability letter will permit no higher seating than the conditions show."])


def _crew(vessel: Vessel) -> tuple[tuple[Item, ...], str]:
    if any(CREW.search(item.name) for item in vessel.common or ()) or not (count := vessel.trade.crew):
        return (), ""
    if top := max(vessel.decks, key=lambda deck: deck.vcg, default=None):
        lcg, vcg, where = top.lcg, top.vcg, f"on {top.name}"
    elif vessel.depth and vessel.length:
        lcg = ((vessel.aft_perpendicular or 0) + (vessel.forward_perpendicular or 0)) / 2
        vcg, where = round(vessel.depth + STANDING / vessel.system.meters, 2), "on the main deck, amidships"
    else:
        return (), "The crew are left out, because the particulars are not complete."
    weight = count * (vessel.person_weight or ASSUMED_POUNDS * POUND / vessel.system.tonnes)
    item = Item(name=f"Crew ({count})", weight=float(f"{weight:.13g}"), lcg=lcg, vcg=vcg)
    return (item,), f"The crew of {count} is placed {where}."


def aboard(vessel: Vessel) -> Aboard:
    """Who is aboard in the three loaded conditions, and what was assumed in placing them."""
    (passengers, seating), (crew, placing) = _seating(vessel), _crew(vessel)
    loads = "the consumables and the common loads" if vessel.common else "the consumables"
    lacking = "Add any other loads." if vessel.common else f"Add {'' if crew else 'crew, '}stores and cargo."
    said = [f"The new loaded conditions carry {loads}.", seating, placing, lacking]
    return Aboard(passengers, crew, " ".join(filter(None, said)))


def standard_conditions(vessel: Vessel) -> list[Condition]:
    """Those that she has no condition named for. Cargo and stores are the engineer's to add."""
    found, people, empty = [], aboard(vessel), Condition(name="Lightship", common=False)
    for (name, fill), waste in zip(CONSUMABLES.items(), reversed(CONSUMABLES.values()), strict=True):
        liquids = {tank.name: tank.consumable.lower() for tank in vessel.tanks if tank.consumable}
        fills = {tank: waste if any(word in liquid for word in WASTE) else fill for tank, liquid in liquids.items()}
        found.append(Condition(name=name, fills=fills, passengers=people.passengers, weights=people.crew))
    if vessel.icing and SHARES[vessel.icing.waters]:
        found = [each.model_copy(update={"ice": vessel.icing.waters}) for each in found]
        empty = empty.model_copy(update={"ice": vessel.icing.waters})
    taken = {condition.name.lower() for condition in vessel.conditions}
    return [each for each in (*found, empty) if each.name.lower() not in taken]


def what_was_assumed(vessel: Vessel) -> str:
    """To tell the engineer. `vessel` is as it was before the standard conditions were added."""
    added = [each.name for each in standard_conditions(vessel)]
    if not added:
        return "The vessel already has the four standard conditions, so nothing was changed."
    return f"Added {', '.join(added)}. {aboard(vessel).assumed if added != ['Lightship'] else ''}".strip()
