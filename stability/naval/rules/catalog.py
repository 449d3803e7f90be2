"""Every rule that the product can name, and which of them a condition is held to."""

from collections.abc import Callable

from stability.naval.description.vessel import Condition, Vessel
from stability.naval.rules.case import Case
from stability.naval.rules.outcome import Outcome
from stability.naval.rules.righting_energy import righting_energy
from stability.naval.rules.weather import weather_criterion

TITLES = {
    "170.170": "Weather criterion",
    "170.173": "Righting energy",
    "170.173(e)": "Righting energy, sheltered routes",
    "171.017": "Standard of flooding",
    "171.050": "Passenger heel",
    "171.050-headcount": "Passenger heel, by head count",
    "171.052": "Pontoon vessels",
    "171.055": "Sailing monohulls",
    "171.057": "Sailing catamarans",
    "171.080": "Damage stability",
    "173.020": "Lifting",
    "173.025": "Loss of the hook load",
    "173.095": "Towline pull",
    "174.015": "Deck cargo barges",
    "174.145": "Tugs and towboats",
    "174.185": "Offshore supply vessels",
    "28.570": "Fishing vessels, righting energy",
    "28.575": "Fishing vessels, wind and roll",
    "IS-2.2": "IS Code, righting lever curve",
    "IS-2.3": "IS Code, severe wind and rolling",
    "IS-3.1": "IS Code, passenger ships",
}

CALCULATED: dict[str, Callable[[Case], Outcome]] = {"170.170": weather_criterion, "170.173": righting_energy}


def criteria_for(vessel: Vessel, condition: Condition) -> list[str]:
    """Those that the condition lists, or the vessel; else those that her equipment and her load call for."""
    listed = vessel.criteria if condition.criteria is None else condition.criteria
    if listed is not None:
        return list(dict.fromkeys(listed))
    rules = ["170.170", *(["173.095", "174.145"] if vessel.towing else ["170.173"])]
    if any(condition.passengers.values()):
        rules.append("171.050")
    if vessel.sailing:
        rules.append("171.055")
    if condition.hook:
        rules += ["173.020", *(["173.025"] if vessel.lifting and vessel.lifting.counterballasted else [])]
    if vessel.subdivision:
        rules.append("171.017")
    return rules
