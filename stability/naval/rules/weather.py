"""46 CFR 170.170, the weather criterion."""

from collections.abc import Mapping
from dataclasses import replace
from math import radians, sin, tan

from stability.naval.description.base import Outline
from stability.naval.description.vessel import Route, Vessel
from stability.naval.errors import MissingInput
from stability.naval.rules.case import Case, check
from stability.naval.rules.outcome import Check, Outcome, at_least, reasons_for
from stability.naval.units import Units

GREATEST_HEEL = 14.0
# LT/ft², then t/m²
BASE_PRESSURES = {"exposed": (0.005, 0.055), "partially-protected": (0.0033, 0.036), "protected": (0.0025, 0.028)}
GM_TITLE = "GM against beam wind"


def wind_pressure(units: Units, route: Route, length: float) -> float:
    """170.170(a): P in LT/ft² or t/m², for an LBP in feet or meters."""
    return units.printed(*BASE_PRESSURES[route]) + (length / units.printed(14200, 1309)) ** 2


def required_gm(pressure: float, area: float, lever: float, displacement: float, heel: float) -> float:
    """170.170(a): P·A·H / (W·tan T), with T in degrees."""
    return pressure * area * lever / (displacement * tan(radians(heel)))


def _under_sail_alone(vessel: Vessel) -> bool:
    return vessel.sailing is not None and not vessel.sailing.auxiliary


def _storm_sails(vessel: Vessel) -> tuple[Outline, ...]:
    """170.170(c): bare poles, unless she has no engine."""
    if not vessel.sailing or vessel.sailing.auxiliary:
        return ()
    if vessel.sailing.storm_sails is None:
        raise MissingInput("With no engine, she is judged under storm sails, and `storm_sails` is not given.")
    return vessel.sailing.storm_sails


def _limiting_heel(case: Case) -> tuple[float, str]:
    if _under_sail_alone(case.vessel):
        angle, where = case.afloat.deck_edge_angle(case.side), "the deck edge immerses"
    else:
        angle, where = case.afloat.half_freeboard_angle(case.side), "half the freeboard immerses"
    if angle is None or angle >= GREATEST_HEEL:
        return GREATEST_HEEL, "T is at its limit of 14°"
    return angle, f"T is where {where}"


def weather_criterion(case: Case) -> Outcome:
    """170.170(a), with the test of (d) that the criterion is valid for her."""
    units, vessel = case.units, case.vessel
    heel, why = _limiting_heel(case)
    if heel <= 0:
        reason = "The deck edge is under water with no heel, so no GM is enough."
        awash = Check("170.170(a)", GM_TITLE, units.length, "fail", actual=case.gm, working=reason)
        return Outcome("170.170", "fail", reason, (awash,))

    length = abs((vessel.forward_perpendicular or 0) - (vessel.aft_perpendicular or 0)) / units.meters
    pressure = wind_pressure(units, case.route, length)
    wind = case.afloat.windage([*case.condition.profile, *_storm_sails(vessel)])
    area, lever = wind.area / units.meters**2, wind.lever / units.meters
    least = required_gm(pressure, area, lever, case.displacement, heel)
    working = (
        f"P·A·H / (W·tan T) = {pressure:.6f} × {area:,.1f} × {lever:.3f} / "
        f"({case.displacement:,.2f} × tan {heel:.2f}°); {why}"
    )
    gm = at_least("170.170(a)", GM_TITLE, units.length, least, case.gm, working)
    validity = check(
        "170.170(d)",
        "Righting arm at T",
        units.length,
        least * sin(radians(heel)),
        lambda: (case.gz(heel), f"GM required × sin T = {least:.3f} × sin {heel:.2f}°"),
    )
    if gm.status == "fail":
        return Outcome("170.170", "fail", reasons_for([gm]), (gm, validity))
    if validity.status == "fail":
        further = "174.145" if vessel.towing else "170.173"
        reason = f"(a) is met, but (d) shows that it is not valid for her form. She must also meet {further}."
        return Outcome("170.170", "incomplete", reason, (gm, validity))
    return Outcome("170.170", validity.status, reasons_for([validity]), (gm, validity))


def with_further_calculation(vessel: Vessel, weather: Outcome, others: Mapping[str, Outcome]) -> Outcome:
    """170.170(d): where (a) is met but is not valid, the righting energy rule decides."""
    if [check.status for check in weather.checks] != ["pass", "fail"]:
        return weather
    for rule in ("174.145",) if vessel.towing else ("170.173", "170.173(e)"):
        if rule in others and others[rule].status == "pass":
            return replace(weather, status="pass", reason=f"(d) calls for further calculation, and {rule} is met.")
    return weather
