"""The scope of the rules that go by what she does: parts 172 to 174, sailing, and fishing."""

from stability.naval.description.service import AT_SEA, TANK_VESSELS
from stability.naval.scope import fishing
from stability.naval.scope.exemptions import is_proof_tested
from stability.naval.scope.facts import Answer, Facts, Question


def _either(applies: bool, paragraph: str, what: str) -> Answer:
    return Answer(applies, paragraph, f"The vessel is {what}." if applies else f"The vessel is not {what}.")


def _by_type(kind: str, paragraph: str, what: str) -> Question:
    return lambda facts: _either(facts.is_a(kind), paragraph, what)


def _sails(facts: Facts) -> bool:
    return facts.vessel.sailing is not None or facts.is_a("sailing-school")


def sailing_monohull(facts: Facts) -> Answer:
    if _sails(facts) and is_proof_tested(facts):
        return Answer(False, "178.310(c)", "The simplified test of 178.325 and 178.330 takes its place.")
    return _either(_sails(facts) and facts.has_form("monohull"), "171.055(a)", "a sailing monohull")


def sailing_catamaran(facts: Facts) -> Answer:
    return _either(_sails(facts) and not facts.has_form("monohull"), "171.057", "a sailing catamaran")


def lifting(facts: Facts) -> Answer:
    vessel = facts.vessel
    if facts.small_lifts:
        return Answer(False, "173.005", facts.small_lifts)
    if vessel.lifting is None and not any(condition.hook for condition in vessel.conditions):
        return Answer(False, "173.005", "The vessel is not equipped to lift.")
    return Answer(True, "173.005", "The vessel is equipped to lift, and its hook moments are not shown to be small.")


def counterballast(facts: Facts) -> Answer:
    if not (lifts := lifting(facts)).applies:
        return lifts
    return _either(
        bool(facts.vessel.lifting and facts.vessel.lifting.counterballasted), "173.025(a)", "counterballasted"
    )


def towing(facts: Facts) -> Answer:
    if facts.trade.towline is False and facts.vessel.towing is None:
        return Answer(False, "173.090", "The vessel is stated not to be equipped to tow on a line.")
    if facts.trade.towline:
        return Answer(True, "173.090", "The vessel is equipped to tow.")
    return _either(facts.vessel.towing is not None or facts.is_a("tug"), "173.090", "equipped to tow")


def deck_barge(facts: Facts) -> Answer:
    """Any barge with cargo above her weather deck, whatever her type."""
    vessel = facts.vessel
    on_deck = vessel.cargo_deck is not None or any(
        item.weight > 0 and item.vcg > (vessel.depth or 0.0) for each in vessel.conditions for item in each.weights
    )
    is_one = facts.is_a("deck-barge") or (
        on_deck and not vessel.sailing and not facts.is_powered and not facts.is_a("drilling-unit")
    )
    return _either(is_one, "174.010", "a barge that carries cargo on deck")


def bulk_cargo(facts: Facts) -> Answer:
    if facts.trade.tank_cargo or facts.is_a(*TANK_VESSELS):
        return Answer(True, "172.005", "The vessel carries liquid cargo in bulk.")
    if facts.trade.bulk_grain and facts.works_in(*AT_SEA):
        return Answer(True, "172.010", "The vessel carries grain in bulk at sea.")
    if facts.is_a("cargo") and facts.works_in("great-lakes") and facts.has_tons(1600):
        why = (
            "The vessel is a Great Lakes cargo vessel of 1,600 gross tons or more. "
            "Waive this if it carries no dry bulk."
        )
        return Answer(True, "172.215", why)
    return Answer(False, "172.005", "The vessel carries no bulk cargo that part 172 covers.")


def dry_cargo(facts: Facts) -> Answer:
    names = (item.name.lower() for each in facts.vessel.conditions for item in each.weights)
    has_cargo = facts.vessel.cargo_deck is not None or any("cargo" in name for name in names)
    if not (facts.is_a("cargo", *(["other"] if has_cargo else [])) and facts.is_powered):
        return Answer(False, "174.350", "The vessel is not a dry cargo ship.")
    if not facts.has_convention_tons(500):
        return Answer(False, "174.350", "The vessel is under 500 gross tons (ITC).")
    if not facts.works_in(*AT_SEA):
        return Answer(False, "174.005(e)", "The vessel is not oceangoing.")
    why = (
        "The vessel is an oceangoing dry cargo ship of 500 gross tons or more. "
        "Waive this if it is not new under 174.355."
    )
    return Answer(True, "174.350", why)


QUESTIONS: dict[str, Question] = {
    "171.055": sailing_monohull,
    "171.057": sailing_catamaran,
    "173.020": lifting,
    "173.025": counterballast,
    "173.095": towing,
    "174.015": deck_barge,
    "174.145": _by_type("tug", "174.140", "a tug or a towboat"),
    "174.185": _by_type("offshore-supply", "174.180", "an offshore supply vessel"),
    "174.200": _by_type("offshore-supply", "174.180", "an offshore supply vessel"),
    "173.051": _by_type("school-ship", "173.050", "a nautical school ship"),
    "173.063": _by_type("sailing-school", "173.050", "a sailing school vessel"),
    "174.030": _by_type("drilling-unit", "174.030", "a drilling unit"),
    "174.250": _by_type("liftboat", "174.240", "a liftboat"),
    "174.310": _by_type("hopper-dredge", "174.300", "a hopper dredge"),
    "174.360": dry_cargo,
    "172": bulk_cargo,
    **fishing.QUESTIONS,
}
