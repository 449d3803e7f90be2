"""46 CFR 173.095, the towline pull criterion."""

from dataclasses import replace

from stability.naval.description.vessel import NOT_AUTOMATIC
from stability.naval.errors import MissingInput
from stability.naval.floating.heeling_arms import cosine
from stability.naval.floating.rest import balance
from stability.naval.rules.case import Case
from stability.naval.rules.checks import dry_to, end_of_energy, where_known
from stability.naval.rules.graphs import drawn, graph_of, usual_marks
from stability.naval.rules.outcome import Check, Graph, Outcome, Shade, any_of, at_least

GM_TITLE, REST_TITLE = "GM against towline pull", "Equilibrium before downflooding"


def _pull(case: Case) -> tuple[float, str]:
    """N·(P·D)^(2/3)·s·h / (K·Δ), in feet or meters, which (b) and (d) both hold."""
    if not (gear := case.vessel.towing):
        cure = " If the vessel only pushes, state that it is not equipped to tow on a line."
        raise MissingInput(
            "The towing particulars are not given." + cure * case.vessel.trade.is_towing_vessel, "towing"
        )
    if gear.azimuthing and not gear.rudder_fraction_source:
        cause = "The drives are azimuthing, and 173.095 defines s only for a rudder. Give the source of s."
        raise MissingInput(cause, "towing.rudder_fraction_source")
    units, factor = case.units, case.units.printed(38, 13.93)
    power, diameter = gear.shaft_power / units.kilowatts, gear.propeller_diameter / units.meters
    height = gear.bitt_height / units.meters
    arm = gear.propellers * (power * diameter) ** (2 / 3) * gear.rudder_fraction * height / (factor * case.displacement)
    above = f"{gear.propellers} × ({power:,.0f} × {diameter:.2f})^⅔ × {gear.rudder_fraction:.2f} × {height:.2f}"
    return arm, f"{above} / ({factor} × {case.displacement:,.2f})"


def _paragraph_b(case: Case, arm: float, figures: str) -> list[Check]:
    freeboard, beam = case.afloat.freeboard / case.units.meters, case.particular("beam")
    if freeboard <= 0:
        return [
            Check(
                "173.095(b)", GM_TITLE, case.units.length, "fail", None, case.gm, None, "The vessel has no freeboard."
            )
        ]
    working = f"N·(P·D)^⅔·s·h / (K·Δ·(f/B)) = {figures} / ({freeboard:.3f} / {beam:.2f})"
    return [at_least("173.095(b)", GM_TITLE, case.units.length, arm / (freeboard / beam), case.gm, working)]


def _paragraph_c(case: Case, arm: float, figures: str) -> list[Check]:
    residual = case.curve.less(cosine(2 * arm * case.units.meters))
    working = f"HA = 2·N·(P·D)^⅔·s·h·cos θ / (K·Δ) = 2 × {figures} × cos θ = {2 * arm:.3f} cos θ"
    if (heel := balance(residual, case.lowest_heel)) is None:
        return [Check("173.095(c)(1)", REST_TITLE, "deg", "fail", working=f"{working}, which capsizes the vessel")]
    end, where = end_of_energy(case, NOT_AUTOMATIC)
    area, least = residual.area(heel, end) / case.units.meters, case.units.printed(2, 0.61)
    return [
        replace(dry_to(case, "173.095(c)(1)", heel, NOT_AUTOMATIC), title=REST_TITLE, working=working),
        at_least(
            "173.095(c)(2)", "Residual righting energy", case.area_unit, least, area, f"from {heel:.2f}° to {where}"
        ),
    ]


def towline_pull(case: Case) -> Outcome:
    """173.095(a): either (b) or (c)."""
    case, (arm, figures) = case.at_chosen_trim, _pull(case)

    def draw() -> Graph:
        pull = cosine(2 * arm * case.units.meters)
        heel, end = balance(case.curve.less(pull), case.lowest_heel), end_of_energy(case, NOT_AUTOMATIC)[0]
        shades = [] if heel is None else [Shade("Residual energy", heel, end, 0, 1)]
        marks = {"Equilibrium": heel} | usual_marks(case, NOT_AUTOMATIC)
        return graph_of(case, {"GZ": case.curve, "Towline arm": pull}, shades, marks)

    ways = {
        "(b)": where_known("173.095(b)", GM_TITLE, lambda: _paragraph_b(case, arm, figures)),
        "(c)": where_known("173.095(c)(1)", REST_TITLE, lambda: _paragraph_c(case, arm, figures)),
    }
    found, gear = any_of("173.095", ways, drawn(case, draw)), case.vessel.towing
    if gear and gear.azimuthing:
        source = f"For azimuthing drives, s = {gear.rudder_fraction:g} is from: {gear.rudder_fraction_source}"
        return replace(found, reason=f"{found.reason} {source.rstrip('.')}.".strip())
    return found
