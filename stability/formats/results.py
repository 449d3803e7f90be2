"""Results as plain data in the vessel's units: the command's JSON, what jobs store, and what documents print."""

from typing import Any

from stability.naval.measures import express
from stability.naval.ship import Ship

Data = dict[str, Any]


def as_data(ship: Ship, result: Any) -> Data:
    return {"name": ship.vessel.name, "units": ship.units.name, "warnings": ship.warnings} | express(result, ship.units)
