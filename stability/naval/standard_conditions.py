"""The usual four conditions, as a start for the engineer's own."""

from stability.naval.description.vessel import Condition, Vessel

CONSUMABLES = {"Departure": 0.98, "Mid-voyage": 0.5, "Arrival": 0.1}
# Holding tanks fill as the others empty.
WASTE = ("sewage", "waste", "gray", "grey", "black", "sludge")


def standard_conditions(vessel: Vessel) -> list[Condition]:
    """Those that she has no condition named for. Cargo, passengers and stores are the engineer's to add."""
    found = []
    for (name, fill), waste in zip(CONSUMABLES.items(), reversed(CONSUMABLES.values()), strict=True):
        liquids = {tank.name: tank.consumable.lower() for tank in vessel.tanks if tank.consumable}
        fills = {tank: waste if any(word in liquid for word in WASTE) else fill for tank, liquid in liquids.items()}
        found.append(Condition(name=name, fills=fills))
    taken = {condition.name.lower() for condition in vessel.conditions}
    return [each for each in (*found, Condition(name="Lightship")) if each.name.lower() not in taken]
