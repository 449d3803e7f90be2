"""46 CFR 170.170, the weather criterion."""

from math import radians, tan

from stability.naval.description.base import Outline
from stability.naval.description.vessel import Route, Vessel
from stability.naval.errors import MissingInput
from stability.naval.rules.case import Case
from stability.naval.rules.least_gm import awash, limiting_heel, with_validity
from stability.naval.rules.outcome import Outcome, at_least
from stability.naval.units import Units

# LT/ft², then t/m²
BASE_PRESSURES = {"exposed": (0.005, 0.055), "partially-protected": (0.0033, 0.036), "protected": (0.0025, 0.028)}
GM_TITLE = "GM against beam wind"


def wind_pressure(units: Units, route: Route, length: float) -> float:
    """170.170(a): P in LT/ft² or t/m², for an LBP in feet or meters."""
    return units.printed(*BASE_PRESSURES[route]) + (length / units.printed(14200, 1309)) ** 2


def required_gm(pressure: float, area: float, lever: float, displacement: float, heel: float) -> float:
    """170.170(a): P·A·H / (W·tan T), with T in degrees."""
    return pressure * area * lever / (displacement * tan(radians(heel)))


def _storm_sails(vessel: Vessel) -> tuple[Outline, ...]:
    """170.170(c): bare poles, unless she has no engine."""
    if not vessel.sailing or vessel.sailing.auxiliary:
        return ()
    if vessel.sailing.storm_sails is None:
        raise MissingInput(
            "With no engine, the vessel is judged under storm sails, and none is given.", "sailing.storm_sails"
        )
    return vessel.sailing.storm_sails


def further_calculations(vessel: Vessel) -> tuple[str, ...]:
    """170.170(d): where (a) is met but is not valid, any of these that she is held to decides."""
    if vessel.trade.is_towing_vessel and vessel.route != "exposed" and not vessel.trade.has_load_line:
        return ("170.173(e)", "170.173", "174.145")
    is_tug = vessel.trade.is_towing_vessel or vessel.trade.type == "tug" or (vessel.towing and not vessel.trade.type)
    return ("174.145",) if is_tug else ("170.173", "170.173(e)", "174.185")


def weather_criterion(case: Case) -> Outcome:
    """170.170(a), with the test of (d) that the criterion is valid for her."""
    units, vessel = case.units, case.vessel
    heel, why = limiting_heel(case, half_freeboard=not vessel.sailing or vessel.sailing.auxiliary)
    if heel <= 0:
        return awash(case, "170.170", "170.170(a)", GM_TITLE)
    pressure = wind_pressure(units, case.route, case.length)
    wind = case.afloat.windage([*case.condition.profile, *_storm_sails(vessel)])
    area, lever = wind.area / units.meters**2, wind.lever / units.meters
    least = required_gm(pressure, area, lever, case.displacement, heel)
    working = (
        f"P·A·H / (W·tan T) = {pressure:.6f} × {area:,.1f} × {lever:.3f} / "
        f"({case.displacement:,.2f} × tan {heel:.2f}°); {why}"
    )
    gm = at_least("170.170(a)", GM_TITLE, units.length, least, case.gm, working)
    return with_validity(
        case, "170.170", gm, "170.170(d)", heel, f"The vessel must also meet {further_calculations(vessel)[0]}."
    )
