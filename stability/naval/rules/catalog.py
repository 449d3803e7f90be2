"""Every rule that the product can name: how it is calculated, and what is unsure about its source."""

from collections.abc import Callable
from dataclasses import dataclass

from stability.naval.rules import fishing, is_code, lifting, passenger_heel, righting_energy, sailing
from stability.naval.rules.case import Case
from stability.naval.rules.collision_bulkhead import collision_bulkhead
from stability.naval.rules.damage import damage_stability
from stability.naval.rules.deck_barges import deck_barges
from stability.naval.rules.flooding_standards import bulkhead_spacing, standard_of_flooding, supplied_limits
from stability.naval.rules.outcome import Note, Outcome
from stability.naval.rules.pontoons import pontoon_vessels
from stability.naval.rules.supply_vessels import supply_vessels
from stability.naval.rules.towline import towline_pull
from stability.naval.rules.tugs import tugs_and_towboats
from stability.naval.rules.weather import weather_criterion


@dataclass(frozen=True)
class Rule:
    title: str
    calculate: Callable[[Case], Outcome] | None = None  # None for one that is outstanding wherever it applies
    reading: str = ""  # where the text is silent
    unverified: str = ""  # not checked against the official print
    secondary: str = ""  # not from the legal text

    @property
    def notes(self) -> tuple[Note, ...]:
        found = Note("unverified", self.unverified), Note("secondary", self.secondary), Note("reading", self.reading)
        return tuple(note for note in found if note.text)


FROM_THE_LIST = "The area starts at the angle of list."
IS_CODE = "The figures come from summaries and two implementations of the Code, not from its own text."

RULES = {
    "170.135": Rule(
        "Type III subdivision, A.265",
        supplied_limits,
        "The engineer supplies these limits, and they are read straight between their drafts.",
        "That these limits are what Regulation 8(b) of IMO A.265 asks for has not been checked against its print.",
    ),
    "170.170": Rule(
        "Weather criterion",
        weather_criterion,
        "Freeboard is the minimum along the hull. An auxiliary has T at half the freeboard. Where (a) is met and (d) "
        "is not, 170.173 decides: 174.145 for a tug, or 174.185 for a supply vessel. Under Subchapter M, 170.173(e) "
        "decides on a sheltered route with no load line.",
    ),
    "170.173": Rule(
        "Righting energy",
        righting_energy.righting_energy,
        "Areas run from upright. That to 30° is not cut at downflooding.",
    ),
    "170.173(e)": Rule(
        "Righting energy, sheltered routes",
        righting_energy.sheltered_routes,
        "The area runs from upright. No metric areas are printed, so they are converted.",
    ),
    "171.017": Rule(
        "Standard of flooding",
        standard_of_flooding,
        "Buoyancy is lost at the permeabilities given, or else those of 171.072. The margin line is never less than "
        "3 in (7.6 cm) under the deck, and the table of 171.015 is carried on for reverse sheer.",
    ),
    "171.050": Rule(
        "Passenger heel", passenger_heel.passenger_heel, "W·b is summed over the decks. Required crew are not counted."
    ),
    "171.050-headcount": Rule(
        "Passenger heel, by head count",
        passenger_heel.by_head_count,
        "This is the form before 2011, which allows 140 lb a person. N·b is summed over the decks.",
    ),
    "171.052": Rule(
        "Pontoon vessels",
        pontoon_vessels,
        "Passengers stay on their own deck, and are packed toward each side, end and corner of its area, in 16 "
        "directions. No metric areas are printed, so they are converted.",
    ),
    "171.055": Rule(
        "Sailing monohulls",
        sailing.sailing_monohulls,
        "HZA is GZ / cos² at deck immersion. Negative arms before 90° are taken off the area for HZC.",
        "The inequalities 1000·W·HZ / (A·H) ≥ X, Y and Z, and the cut of the curve flat at GZ(35°), are printed as "
        "images, and have not been checked against the official print.",
        "The formula of (g) is printed as an image. It is as GHS's published macro has it.",
    ),
    "171.057": Rule(
        "Sailing catamarans",
        sailing.sailing_catamarans,
        "Each sail counts in full. The deck is at the molded depth.",
        "The formula 0.1·W·B / (As·Hc) is printed as an image, and has not been checked against the official print.",
    ),
    "171.065": Rule("Type I subdivision"),
    "171.070": Rule(
        "Spacing of bulkheads",
        bulkhead_spacing,
        "The foremost bulkhead is the collision bulkhead, and the aftmost the aft peak bulkhead. A stepped or "
        "recessed one is given as its equivalent plane.",
    ),
    "171.080": Rule(
        "Damage stability",
        damage_stability,
        "Arms count to 45°, or 25° during flooding, and never past downflooding. Every opening counts, even one into "
        "a flooded space. The stages hold 25, 50 and 75% of the water taken on upright, as added weight. A "
        "tank's liquid stays aboard. The metric limits of (f) are converted.",
        secondary="The minimum arm, C·(HM/Δ + 0.04), is printed as an image. It is as GHS's published macro has it.",
    ),
    "171.085": Rule(
        "Collision bulkhead",
        collision_bulkhead,
        "The foremost bulkhead is the collision bulkhead, and is taken as a plane. Up to 150 passengers and under 100 "
        "gross tons, 179.310 places it. Neither a bulb nor the allowance for a steam vessel is counted.",
    ),
    "172": Rule("Bulk cargoes: part 172"),
    "173.020": Rule(
        "Lifting",
        lifting.lifting,
        f"The hook load acts at the crane head, at its true TCG. {FROM_THE_LIST} It applies with counterballast too.",
    ),
    "173.025": Rule(
        "Loss of the hook load",
        lifting.loss_of_hook_load,
        "Area I starts at the heel under the load. Area II ends at downflooding on the "
        "far side, or where the arms cross again.",
    ),
    "173.051": Rule("Nautical school ships"),
    "173.063": Rule("Sailing school vessels, intact and damaged"),
    "173.095": Rule(
        "Towline pull",
        towline_pull,
        "The residual energy is that of GZ less the heeling arm, from equilibrium. The maximum arm is that of GZ.",
        "GM ≥ N·(P·D)^⅔·s·h / (K·Δ·f/B) in (b), and HA = 2·N·(P·D)^⅔·s·h·cos θ / (K·Δ) in (d), are printed as images, "
        "and have not been checked against the official print.",
    ),
    "174.015": Rule(
        "Deck cargo barges",
        deck_barges,
        f"{FROM_THE_LIST} Exposed, ocean and coastwise routes need the greater area; all others the lesser.",
    ),
    "174.030": Rule("Drilling units"),
    "174.145": Rule("Tugs and towboats", tugs_and_towboats, "The area of (b) starts at the angle of list."),
    "174.185": Rule(
        "Offshore supply vessels",
        supply_vessels,
        "The freeboard of (e) is a minimum, at the aft end of the deck edge.",
    ),
    "174.200": Rule("Supply vessels, damage stability"),
    "174.250": Rule("Liftboats"),
    "174.310": Rule("Hopper dredges, with the free surface of their spoil"),
    "174.360": Rule("Dry cargo ships, probabilistic damage stability"),
    "178.330": Rule("Simplified stability proof test"),
    "178.340": Rule("Simplified stability proof test for pontoon vessels"),
    "179.220": Rule(
        "Spacing of bulkheads, simplified",
        None,
        "The transom counts as the last bulkhead. The space ahead of the collision bulkhead is left to 179.310.",
        "The formula d = F·f·L / D of 179.220 is printed as an image, and has not been checked against the official "
        "print.",
    ),
    # It stands for those five sections, in stored vessels and results.
    "28.500": Rule("Fishing vessels: free surface, lifting gear, icing, water on deck and flooding"),
    "28.540": Rule("Fishing vessels, free surface"),
    "28.545": Rule("Fishing vessels, lifting gear"),
    "28.550": Rule(
        "Fishing vessels, icing",
        fishing.icing,
        "Ice lies on the whole deck, on the tops of houses and deck loads as well, and on both sides down to the "
        "even-keel waterline. Faces that look fore or aft count only where they are listed. The 15% is added to every "
        "area. A condition with no ice is permitted only outside the icing area and season.",
    ),
    "28.565": Rule("Fishing vessels, water on deck"),
    "28.570": Rule(
        "Fishing vessels, righting energy",
        fishing.fishing_energy,
        "An opening floods unless it can be closed watertight, which is stricter than 28.510. Under (c), "
        "the area to the maximum arm stops at 30°.",
    ),
    "28.575": Rule(
        "Fishing vessels, wind and roll",
        fishing.wind_and_roll,
        "Lw already holds the gust. The profile is taken in 40 layers, or whole from tables. "
        "The block coefficient printed as 0.93 is taken as 0.65.",
    ),
    "28.580": Rule("Fishing vessels, unintentional flooding"),
    "IS-2.2": Rule("IS Code, righting lever curve", is_code.righting_levers, secondary=IS_CODE),
    "IS-2.3": Rule("IS Code, severe wind and rolling", is_code.severe_wind_and_rolling, secondary=IS_CODE),
    "IS-3.1": Rule(
        "IS Code, passenger ships",
        is_code.passenger_ships,
        "Passengers stay on their own deck, and are packed along its side.",
        "The turning moment, and crowding at 4 persons a m², have not been checked against the Code.",
        IS_CODE,
    ),
    "SOLAS-II-1": Rule("Probabilistic damage stability"),
}
CALCULATED = [name for name, rule in RULES.items() if rule.calculate]
PROOF_TESTS = ("178.330", "178.340")
WITHOUT_A_HULL = (*PROOF_TESTS, "179.220")  # worked in naval.simplified, and not from a loading
OF_BULKHEADS = ("171.070", "171.085")  # no loading changes these
NOT_OF_KG = (*OF_BULKHEADS, "28.550")  # these set no limit on weight or center
FLOODING = ("171.017", "171.080", *OF_BULKHEADS)  # each is judged once, whichever side she lists to
LIFTING = ("173.020", "173.025")
OF_PASSENGERS = ("171.050", "171.050-headcount", "171.052", "IS-3.1")
