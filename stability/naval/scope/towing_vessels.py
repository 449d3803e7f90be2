"""Subchapter M: the rules that 46 CFR 144.300 to 144.310 choose for a towing vessel."""

from dataclasses import replace

from stability.naval.description.service import Service
from stability.naval.description.vessel import Vessel
from stability.naval.scope.facts import Answer, Facts, Question

EXISTING_BASES = {
    "stability-document": ("144.300(a)", "its stability document"),
    "service-record": ("144.300(b)(1)", "its record of satisfactory service"),
    "trials": ("144.300(b)(2)", "operational tests"),
    "assessment": ("144.300(b)(3)", "a stability assessment"),
}
NO_SUBCHAPTER = (
    "The vessel's subchapter is not given, so it is held to 174.145, as under Subchapter I. Most towing vessels are "
    "under Subchapter M, where 144.305 chooses the criteria by route."
)
TAKEN_AS_NEW = (
    "Whether the vessel is new or existing (136.110) is not given, so it is held to the criteria for a new one."
)


def needs_sheltered_criteria(vessel: Vessel) -> bool:
    """144.305(a) and (b) require 170.173(e) itself, so nothing stands in for it."""
    return vessel.trade.is_new_towing_vessel and vessel.route != "exposed"


def standing(trade: Service) -> str:
    """What a Subchapter M vessel's stability rests on, for her letter and her reviewer. Blank for any other."""
    if trade.is_new_towing_vessel:
        return "The vessel is judged as a new towing vessel under Subchapter M, whose criteria are in 46 CFR 144.305."
    if not trade.is_existing_towing_vessel:
        return ""
    if not trade.existing_basis:
        return "The vessel is an existing towing vessel, for which 46 CFR 144.300 sets no criteria."
    paragraph, basis = EXISTING_BASES[trade.existing_basis]
    reference = f" ({trade.existing_reference.rstrip('.')})" if trade.existing_reference else ""
    return (
        f"The vessel is an existing towing vessel, and under 46 CFR {paragraph} it relies on {basis}{reference}. "
        "Plumbline has not calculated or checked that."
    )


def _new(facts: Facts, applies: bool, paragraph: str, why: str) -> Answer:
    return Answer(applies, paragraph, f"{why} {TAKEN_AS_NEW}" if applies and facts.trade.new_vessel is None else why)


def _weather(facts: Facts) -> Answer:
    route = facts.vessel.route
    if facts.trade.has_load_line or route == "exposed":
        return _exposed(facts)
    if route == "partially-protected":
        return _sheltered(facts)
    return _new(facts, True, "144.305", "A new towing vessel meets what applies of part 170, on any route.")


def _sheltered(facts: Facts) -> Answer:
    if facts.goes_on("exposed"):
        return Answer(False, "144.305(c)", "It is for sheltered routes only.")
    row, waters = ("a", "protected") if facts.goes_on("protected") else ("b", "partially protected")
    return _new(facts, True, f"144.305({row})", f"It is required of a new towing vessel on {waters} waters.")


def _exposed(facts: Facts) -> Answer:
    if facts.trade.has_load_line:
        return _new(facts, True, "144.305(c)", "It is required of a new towing vessel with a load line.")
    if facts.goes_on("exposed"):
        return _new(facts, True, "144.305(c)", "It is required of a new towing vessel on exposed waters.")
    return Answer(False, "144.305(c)", "The vessel does not operate on exposed waters, and no load line is declared.")


def _subchapter_i(facts: Facts, found: Answer) -> Answer:
    if found.applies and facts.trade.subchapter is None:
        return replace(found, why=f"{found.why} {NO_SUBCHAPTER}")
    return found


BY_ROUTE = {"170.170": _weather, "170.173(e)": _sheltered, "174.145": _exposed}
BY_EQUIPMENT = {"173.095": "144.305", "173.020": "144.310", "173.025": "144.310"}
# A lift stays with its rules, since one that no rule applies to is taken to be too small to matter.
NOT_FOR_EXISTING = (*BY_ROUTE, "170.173", "173.095")


def under_part_144(rule: str, general: Question) -> Question:
    """The `general` question of a rule's scope, as part 144 changes it."""

    def question(facts: Facts) -> Answer:
        trade = facts.trade
        if trade.is_existing_towing_vessel and rule in NOT_FOR_EXISTING:
            return Answer(False, "144.300", standing(trade))
        if trade.is_new_towing_vessel and rule in BY_ROUTE:
            return BY_ROUTE[rule](facts)
        found = general(facts)
        if trade.is_new_towing_vessel and rule in BY_EQUIPMENT and found.applies:
            return replace(found, paragraph=BY_EQUIPMENT[rule])
        return _subchapter_i(facts, found) if rule == "174.145" else found

    return question
