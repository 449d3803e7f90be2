"""The scope of 46 CFR part 28, subpart E, and of each of its sections."""

from typing import get_args

from stability.naval.description.fishing import Fishing, Ice
from stability.naval.scope.facts import Answer, Fact, Facts, Question

ICING = Fact("icing.waters", "icing area and season that the vessel operates in, if any")


def _own(facts: Facts) -> Fishing:
    return facts.vessel.fishing or Fishing()


def subpart(facts: Facts) -> Answer:
    own = _own(facts)
    if not facts.is_a("fishing"):
        return Answer(False, "28.500", "The vessel is not a fishing vessel.")
    if facts.trade.load_line:
        return Answer(False, "28.500", "The vessel must have a load line, so Subchapter S applies instead.")
    if own.built == "existing":
        why = "The vessel was built before September 15, 1991, and has not been substantially altered since."
        return Answer(False, "28.500", why)
    if not facts.is_longer(79, 24, or_equal=True):
        return Answer(False, "28.500", "The vessel is not a fishing vessel of 79 ft (24 m) or more.")
    why = "The vessel is a fishing vessel of 79 ft (24 m) or more that needs no load line."
    if own.built == "altered":
        return Answer(True, "28.500(c)", f"{why} It was altered: waive this if its instructions meet 28.501 instead.")
    return Answer(
        True, "28.500", why + (" It is taken as built on or after September 15, 1991." if not own.built else "")
    )


def _section(question: Question) -> Question:
    return lambda facts: question(facts) if (whole := subpart(facts)).applies else whole


def lifting_gear(facts: Facts) -> Answer:
    vessel = facts.vessel
    if _own(facts).lifting_gear is False and not vessel.lifting and not any(each.hook for each in vessel.conditions):
        return Answer(False, "28.545(a)", "The vessel lifts nothing over the side, and has no gear that heels it.")
    why = "The vessel may lift or use gear that heels it. Waive this if that moment is at most 0.67·W·GM·F/B."
    return Answer(True, "28.545(a)", why)


def icing(facts: Facts) -> Answer:
    stated = facts.vessel.icing and facts.vessel.icing.waters
    if facts.one_of(ICING, [stated] if stated else get_args(Ice)) == "none":
        return Answer(False, "28.550(a)", "The vessel does not operate in the icing area and season.")
    return Answer(True, "28.550(a)", "The vessel operates in the icing area and season.")


def water_on_deck(facts: Facts) -> Answer:
    if (bulwarks := _own(facts).bulwarks) is False:
        return Answer(False, "28.565(a)", "The vessel has no bulwarks.")
    if facts.vessel.route == "protected":
        return Answer(False, "28.565(b)", "The vessel operates on protected waters.")
    return Answer(True, "28.565(a)", f"The vessel {'has' if bulwarks else 'is taken to have'} bulwarks.")


def flooding(facts: Facts) -> Answer:
    if _own(facts).built == "altered":
        return Answer(False, "28.580(a)", "The vessel was built before September 15, 1991.")
    if _own(facts).open_boat and facts.vessel.route == "protected":
        return Answer(False, "28.580(a)", "The vessel is an open boat on protected waters.")
    why = "The vessel is not an open boat on protected waters. A Load Line Certificate may stand in for (c) to (g)."
    return Answer(True, "28.580(a)", why)


QUESTIONS: dict[str, Question] = {
    "28.540": subpart,
    "28.545": _section(lifting_gear),
    "28.550": _section(icing),
    "28.565": _section(water_on_deck),
    "28.570": subpart,
    "28.575": subpart,
    "28.580": _section(flooding),
}
