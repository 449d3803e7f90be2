"""A master's account of what is aboard, held against each line of the letter. Weights are in pounds or kilograms."""

from dataclasses import dataclass

from stability.naval.simplified.limits import Proved, reasons_against


@dataclass(frozen=True)
class Aboard:
    route: str
    passengers: int
    crew: int
    upper_passengers: int = 0
    loads: tuple[float, ...] = ()  # one for each that was tested
    vehicles: float = 0.0  # they are among the loads
    other: float = 0.0
    persons_weight: float | None = None
    freeboard: float | None = None


def faults_of(proved: Proved, aboard: Aboard) -> list[str]:
    """Each load was tested where it is stowed, so one cannot take up what another leaves."""
    scale = proved.scale
    faults = reasons_against(
        proved,
        aboard.passengers,
        aboard.upper_passengers,
        aboard.crew,
        persons_weight=aboard.persons_weight,
        route=aboard.route,
    )
    limits = [(f"“{each.name}”", each.weight) for each in proved.loads]
    limits += [("The weight of vehicles", vehicles_permitted(proved)), ("The other load", 0.0)]
    for (what, most), weight in zip(limits, (*aboard.loads, aboard.vehicles, aboard.other), strict=True):
        if round(weight - most, 3) > 0:
            permitted = f"no more than {scale.weighs(most)}" if most else "none"
            faults.append(f"{what} is {scale.weighs(weight)}, and {permitted} is permitted.")
    if round(aboard.vehicles - sum(aboard.loads), 3) > 0:
        faults.append("The vehicles weigh more than the loads that they are part of.")
    if aboard.freeboard is not None and round(proved.freeboard - aboard.freeboard, 6) > 0:
        actual, least = scale.short(aboard.freeboard), scale.short(proved.freeboard)
        faults.append(f"The freeboard is {actual}, and the minimum is {least}.")
    return faults


def vehicles_permitted(proved: Proved) -> float:
    """A ferry's trial tests the deck edge and not the heel, so vehicles must be among the tested loads too."""
    return min(proved.vehicles or 0.0, sum(each.weight for each in proved.loads))
