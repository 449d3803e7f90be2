"""The scope of the rules for subdivision and damage."""

from stability.naval.description.subdivision import Subdivision
from stability.naval.scope.exemptions import is_proof_tested
from stability.naval.scope.facts import Answer, Facts, Question

DESCRIBED = Answer(True, "171.017", "The vessel's bulkheads are described, though no rule calls for them.")


def _is_passenger_vessel(facts: Facts) -> bool:
    return facts.carries_over(6) or facts.is_a("passenger")


def type_iii(facts: Facts) -> Answer:
    if facts.vessel.subdivision and facts.vessel.subdivision.type_iii:
        return Answer(True, "170.135(a)", "The vessel's subdivision is Type III, under the former section.")
    return Answer(False, "170.135(a)", "The vessel's subdivision is not Type III, under the former section.")


def probabilistic(facts: Facts) -> Answer:
    if facts.trade.certificate == "solas":
        return Answer(
            True, "171.001(d)" if facts.carries_over(12) else "170.140", "The vessel holds a SOLAS certificate."
        )
    if facts.trade.international and facts.carries_over(12):
        why = (
            "The vessel carries over 12 passengers on an international voyage. "
            "Waive this if the vessel was built before 2009."
        )
        return Answer(True, "179.212(b)", why)
    return Answer(
        False, "170.140", "The vessel has no SOLAS certificate, and no international voyage with over 12 passengers."
    )


def subdivided(facts: Facts) -> Answer:
    """Whether she needs Type I or Type II subdivision, and with it 171.080."""
    trade = facts.trade
    if (third := type_iii(facts)).applies:
        return Answer(False, third.paragraph, third.why)
    if not _is_passenger_vessel(facts):
        if facts.is_a("research") and (facts.is_powered or facts.has_tons(300)):
            return Answer(True, "173.075", "The vessel is an oceanographic research vessel.")
        return Answer(False, "171.001", "The vessel is not a passenger vessel.")
    if trade.certificate == "solas":
        return Answer(False, "171.001(d)", "SOLAS takes its place.")
    if trade.questioned:
        return Answer(True, "171.001(a)", "The OCMI questions the vessel's stability.")
    if trade.wood_in_cold_water:
        return Answer(True, "179.212(a)(3)", "The vessel is a wooden boat that operates in cold water.")
    if trade.low_cockpit and not facts.goes_on("protected"):
        return Answer(True, "178.420(b)", "The cockpit or well deck is under 10 in above the water.")
    if facts.carries_over(most := 12 if trade.international else 49):
        return Answer(True, "179.212(a)", f"The vessel carries over {most} passengers.")
    if facts.is_longer(65, 19.8):
        return Answer(True, "179.212(a)(1)", "The vessel is over 65 ft (19.8 m).")
    if facts.has_tons(100):
        return Answer(True, "171.001(a)", "The vessel is of 100 gross tons or more.")
    why = (
        "The vessel is 65 ft (19.8 m) or less, has 49 passengers or fewer, "
        "and is not said to be a wooden boat in cold water."
    )
    return Answer(False, "179.212(a)", why)


def simplified_spacing(facts: Facts) -> Answer:
    """179.212(c). A vessel with a hull model chooses it by listing her bulkheads for the simplified test."""
    vessel = facts.vessel
    if not (is_proof_tested(facts) and facts.has_form("monohull")):
        return Answer(False, "179.212(c)", "It is only for a monohull that takes the simplified test.")
    if not (needed := subdivided(facts)).applies:
        return needed
    if vessel.hull and not (vessel.simplified and vessel.simplified.bulkheads):
        return Answer(False, "179.212(c)", "No bulkheads are listed for the simplified test, so Type II applies.")
    return Answer(True, "179.212(c)", f"{needed.why} This takes the place of Type II subdivision.")


def damage_stability(facts: Facts) -> Answer:
    if simplified_spacing(facts).applies:
        return Answer(False, "179.212(c)", "179.220 takes its place.")
    return subdivided(facts)


def _of_type(first: bool) -> Question:
    def question(facts: Facts) -> Answer:
        if not (needed := damage_stability(facts)).applies:
            return needed
        if _is_passenger_vessel(facts) and (
            (facts.trade.international and facts.has_tons(100)) or (facts.has_tons(150) and facts.works_in("ocean"))
        ):
            return Answer(
                first,
                "171.060(a)",
                "The vessel's subdivision is Type I: it is large, and in ocean or international service.",
            )
        return Answer(not first, needed.paragraph, f"{needed.why} The vessel's subdivision is Type II.")

    return question


def standard_of_flooding(facts: Facts) -> Answer:
    parts = facts.vessel.subdivision or Subdivision()
    has_more_than_peaks = len(parts.bulkheads) > (2 if parts.double_ended else 1) or parts.standard
    if has_more_than_peaks and parts.bulkheads and not parts.type_iii and not subdivided(facts).applies:
        return DESCRIBED
    return _of_type(first=False)(facts)


def collision_bulkhead(facts: Facts) -> Answer:
    if (needed := subdivided(facts)).applies:
        return Answer(True, "171.060(c)" if facts.vessel.gross_tons and facts.has_tons(100) else "179.210", needed.why)
    if not _is_passenger_vessel(facts) or facts.trade.certificate == "solas" or type_iii(facts).applies:
        return needed
    if facts.goes_on("exposed"):
        return Answer(True, "179.210(b)(2)", "The vessel carries passengers on exposed waters.")
    if facts.goes_on("partially-protected") and facts.is_longer(40, 12.2):
        return Answer(True, "179.210(b)(3)", "The vessel is over 40 ft (12.2 m), on partially protected waters.")
    return Answer(False, "179.210", "The vessel's length, passengers and route do not call for one.")


QUESTIONS: dict[str, Question] = {
    "SOLAS-II-1": probabilistic,
    "170.135": type_iii,
    "171.017": standard_of_flooding,
    "171.070": _of_type(first=False),
    "171.065": _of_type(first=True),
    "171.080": damage_stability,
    "171.085": collision_bulkhead,
    "179.220": simplified_spacing,
}
