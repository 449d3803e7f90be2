"""46 CFR 28.550, 28.570 and 28.575, for fishing vessels."""

from math import degrees, inf, log, sqrt

from stability.naval.errors import MissingInput
from stability.naval.floating.heeling_arms import constant
from stability.naval.floating.ice import NO_AREAS, areas_are_known, loads_of
from stability.naval.floating.rest import balance
from stability.naval.rules import checks
from stability.naval.rules.case import Case
from stability.naval.rules.graphs import areas_graph
from stability.naval.rules.outcome import Outcome, all_of, any_of, at_least
from stability.naval.rules.righting_energy import paragraph_c
from stability.naval.rules.rolling import energy_balance, heel_under, hull_of, roll_angle
from stability.naval.units import POUND

NEWTONS = 9806.65  # in a tonne's weight


def icing(case: Case) -> Outcome:
    """28.550(e). The ice is a weight of the condition, so every other rule judges her with it."""
    required, carried = case.vessel.icing and case.vessel.icing.waters, case.condition.ice
    if not required:
        raise MissingInput("Say whether the vessel operates in the icing area and season.", "icing.waters")
    if required == "none" or carried == "none":
        return Outcome("28.550", "not-applicable", "This condition is only for outside the icing area and season.")
    if not carried:
        why = "This condition carries no ice. Add it, or say that the condition is not for the icing area and season."
        return Outcome("28.550", "incomplete", why)
    if not areas_are_known(case.vessel):
        raise MissingInput(NO_AREAS, "icing.surfaces")
    unit, paragraph = "lb/ft²" if case.units.name == "us" else "kg/m²", "(b)" if required == "full" else "(c)"
    least, assumed = loads_of(required, case.units), loads_of(carried, case.units)
    found = (
        at_least(f"28.550{paragraph}({key})", f"Ice on {key} surfaces", unit, least[key], assumed[key]) for key in least
    )
    return all_of("28.550", list(found))


def fishing_energy(case: Case) -> Outcome:
    """28.570: (a), with the shorter range of (b) where her hatches allow it; or else (c)."""
    printed, hatches = case.units.printed, case.vessel.trade.hatches_flooded
    own = [
        checks.initial_gm(case, "28.570(a)(1)", printed(1.15, 0.35)),
        checks.arm_past_30(case, "28.570(a)(2)", printed(0.66, 0.2)),
        checks.angle_of_maximum(case, "28.570(a)(3)", 25),
        checks.area_to_40(case, "28.570(a)(4)", 0.0, printed(16.9, degrees(0.090))),
        checks.area_to_30(case, "28.570(a)(5)", printed(10.3, degrees(0.055))),
        checks.area_to_40(case, "28.570(a)(6)", 30.0, printed(5.6, degrees(0.030))),
        checks.positive_range(case, *(("28.570(b)(3)", 50) if hatches else ("28.570(a)(7)", 60))),
    ]
    ways = {"(a)": own}
    if any(check.status != "pass" for check in own):
        other = checks.where_known("170.173(c)", "Righting energy", lambda: paragraph_c(case))
        ways["(c)"] = [*other, checks.positive_range(case, "28.570(c)", 50)]
    return any_of("28.570", ways, areas_graph(case, vanishing=True))


def gust_arm(case: Case) -> tuple[float, str]:
    """Lw = K·Σ(Vn²·An·Zn) / W, in feet or meters. It already holds the gust."""
    units, printed = case.units, case.units.printed
    wind = printed(64, 19.5) if case.route == "protected" else printed(85.3, 26)
    total = 0.0
    for layer in case.afloat.wind_layers(case.condition.profile):
        # The English formula turns its height into meters too.
        speed = wind * max(printed(0.124, 0.127) * log(max(layer.height, 1e-9)) + 0.772, 0.0)
        total += speed**2 * layer.area * layer.lever / units.meters**3
    factor, weight = printed(0.00216, 1.113), case.weight * printed(1 / POUND, NEWTONS)
    arm = factor * total / weight
    return arm, f"Lw = K·Σ(Vn²·An·Zn) / W = {factor} × {total:,.0f} / {weight:,.0f} = {arm:.3f}"


def wind_and_roll(case: Case) -> Outcome:
    """28.575. She rolls from her equilibrium under the gust."""
    units, hull, (arm, working) = case.units, hull_of(case, at_waterline=False), gust_arm(case)
    heel = balance(case.curve.less(constant(arm * units.meters)), case.lowest_heel)
    steady = heel_under("28.575(heel)", "Heel under the gust", heel, 14, working)
    if heel is None:
        return all_of("28.575", [steady])
    c = 0.373 + 0.023 * hull.beam / hull.draft - units.printed(0.000131, 0.00043) * case.length
    period = units.printed(1.108, 2.0) * hull.beam / units.meters * c / sqrt(case.gm) if case.gm > 0 else inf
    roll, how = roll_angle(case, hull, period)
    areas, graphs = energy_balance(
        case, "28.575(areas)", arm * units.meters, heel - roll, case.downflooding_angle(), how
    )
    return all_of("28.575", [steady, areas], graphs)
