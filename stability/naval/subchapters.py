"""A stated subchapter held against the rest of the description, and what a towing vessel's reviewer must see."""

from collections.abc import Collection, Iterable, Iterator

from stability.naval.description.service import AT_SEA, TANK_VESSELS
from stability.naval.description.vessel import Vessel
from stability.naval.persons import passengers_of
from stability.naval.rules.outcome import Cause
from stability.naval.scope.towing_vessels import NO_SUBCHAPTER, TAKEN_AS_NEW, standing

# A crew boat or a ferry for freight can be certificated for passengers too.
WITH_PASSENGERS = ("passenger", "offshore-supply", "cargo", "research", "sailing-school", "school-ship", "other")
TYPES = {
    **dict.fromkeys(("T", "K", "H"), ("passenger vessels", WITH_PASSENGERS)),
    **dict.fromkeys(("D", "O"), ("tank vessels", (*TANK_VESSELS, "cargo", "deck-barge", "offshore-supply", "other"))),
    "I-A": ("drilling units", ("drilling-unit", "other")),
    "L": ("offshore supply vessels", ("offshore-supply", "liftboat", "other")),
    "M": ("towing vessels", ("tug",)),
    "R": ("school vessels", ("school-ship", "sailing-school", "other")),
    "U": ("research vessels", ("research", "other")),
}
GENERAL_CRITERIA = ("170.170", "170.173", "170.173(e)", "174.145", "IS-2.2")


def _misfit(vessel: Vessel) -> str:
    trade, tons = vessel.trade, vessel.gross_tons
    kinds, types = TYPES.get(trade.subchapter or "", ("", ()))
    if kinds and trade.type and trade.type not in types:
        return f"is for {kinds}, and the vessel is of another type"
    if trade.subchapter == "M" and trade.self_propelled is False:
        return "is for towing vessels, and the vessel is not self-propelled"
    if trade.subchapter == "M" and trade.waters in AT_SEA and (tons or 0) >= 300:
        return "is not for a seagoing towing vessel of 300 gross tons or more, which is under Subchapter I (136.105)"
    if trade.subchapter in ("T", "K") and (tons or 0) >= 100:
        return "is for vessels under 100 gross tons"
    if trade.subchapter == "T" and passengers_of(vessel) > 150:
        return "is for vessels with up to 150 passengers"
    if trade.subchapter == "H" and tons and tons < 100:
        return "is for vessels of 100 gross tons or more"
    return ""


def subchapter_gaps(vessel: Vessel, rules_of_each: Iterable[Collection[str]]) -> Iterator[Cause]:
    """`rules_of_each` has the rules that each condition is held to."""
    trade = vessel.trade
    if misfit := _misfit(vessel):
        yield Cause(f"Subchapter {trade.subchapter} {misfit}. Check the subchapter.", "service.subchapter")
    if not trade.is_existing_towing_vessel:
        return
    if not trade.existing_basis:
        text = "Say what the existing vessel relies on: a stability document, its service, tests or an assessment"
        yield Cause(f"{text} (144.300).", "service.existing_basis")
    elif not trade.existing_reference:
        text = "Name the document or record that the existing vessel relies on (144.300)."
        yield Cause(text, "service.existing_reference")
    if trade.existing_basis == "service-record" and trade.questioned:
        text = "A record of service does not meet 144.300(b)(1), since the vessel's stability is questioned."
        yield Cause(text, "service.existing_basis")
    if any(set(rules).isdisjoint(GENERAL_CRITERIA) for rules in rules_of_each):
        text = (
            f"{standing(trade)} No loading is shown to pass, or is permitted, without a calculation. For one, add the "
            "criteria of the vessel's stability document, or those of 144.305 for its route."
        )
        yield Cause(text, "added")


def fishing_gaps(vessel: Vessel, applying: set[str], rules_of_each: Iterable[Collection[str]]) -> Iterator[Cause]:
    """Outside subpart E no general rule holds her, and one for her towline, her crane or her ice is not enough."""
    general = {*GENERAL_CRITERIA, "28.570"}
    if vessel.trade.type == "fishing" and general.isdisjoint(applying) and any(map(general.isdisjoint, rules_of_each)):
        text = (
            "The vessel is outside part 28 subpart E, so no general criterion of intact stability applies to it. No "
            "loading is shown to pass, or is permitted, without one. Add the criteria that it is to meet, such as "
            "28.570 and 28.575."
        )
        yield Cause(text, "added")


def doubts_about_towing(vessel: Vessel) -> Iterator[str]:
    trade, gear = vessel.trade, vessel.towing
    if trade.type == "tug" and trade.subchapter is None:
        yield NO_SUBCHAPTER
    elif trade.type == "tug" and trade.subchapter == "I":
        if (vessel.gross_tons or 300) < 300 or trade.waters not in (None, *AT_SEA):
            yield (
                "The vessel is held to 174.145, as under Subchapter I. A towing vessel is under Subchapter M unless "
                "it is seagoing and of 300 gross tons or more (136.105), so check the subchapter."
            )
    elif trade.is_existing_towing_vessel:
        yield f"{standing(trade)} Any result here is only for the criteria that it names."
    elif trade.is_new_towing_vessel and trade.new_vessel is None:
        yield TAKEN_AS_NEW
    if trade.towline is False and not gear and (trade.type == "tug" or trade.is_towing_vessel):
        yield "The vessel is stated not to be equipped to tow on a line, so it is not held to 173.095."
    if gear and gear.azimuthing and gear.rudder_fraction_source:
        yield (
            "The drives are azimuthing, and 173.095 defines s only for a rudder. The engineer gives "
            f"s = {gear.rudder_fraction:g}, from this source: {gear.rudder_fraction_source}"
        )
