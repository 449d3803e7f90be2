"""The record of a test, held against the rest of the description. What was measured outranks what was stated."""

from collections.abc import Iterator
from itertools import pairwise

from stability.naval.description.simplified import ProofReadings, Simplified
from stability.naval.description.test import InclineTest
from stability.naval.description.vessel import Vessel
from stability.naval.rules.outcome import Cause
from stability.naval.simplified.judging import STATIONS
from stability.naval.simplified.terms import Terms

Freeboards = list[tuple[float, float]]  # from the bow, and the mean of the two sides


def _bulkheads(vessel: Vessel, own: Simplified, terms: Terms, measured: Freeboards) -> Iterator[Cause]:
    """179.220 allows a spacing in step with the freeboard. The lower of two bulkheads allows for sheer and steps."""
    scale, inch = terms.scale, vessel.system.printed(1 / 12, 0.025)
    walls = sorted((each.from_bow, each.freeboard) for each in own.bulkheads if each.freeboard)
    for (fore, first), (aft, second) in pairwise(walls):
        for from_bow, freeboard in measured:
            if fore <= from_bow <= aft and round(min(first, second) - freeboard - inch, 9) > 0:
                text = (
                    f"The test found {scale.short(freeboard)} of freeboard {scale.long(from_bow)} from the bow, and "
                    f"the bulkheads there are given {scale.short(min(first, second))} or more. Give their freeboards "
                    "at the deepest waterline."
                )
                yield Cause(text, "simplified.bulkheads")


def _waterline(vessel: Vessel, own: Simplified, terms: Terms, least: float) -> Iterator[Cause]:
    scale, printed = terms.scale, vessel.system.printed
    if terms.form == "well-deck" and terms.route != "protected" and round(printed(10 / 12, 0.255) - least, 9) > 0:
        text = (
            f"The well deck was {scale.short(least)} above the water. Under 10 in (255 mm), the simplified test "
            "proves the vessel only for protected waters (178.430(d))."
        )
        yield Cause(text, "route")
    is_to_the_deck = terms.form not in ("cockpit", "open-boat", "pontoon")
    if is_to_the_deck and not own.wind and own.draft and vessel.depth:
        assumed = vessel.depth - own.draft
        if least > assumed + printed(0.5, 0.15):
            text = (
                f"The wind area is taken above a draft that leaves {scale.short(assumed)} of freeboard, and the test "
                f"found {scale.short(least)}. Give the draft as tested, or list the parts of the side view."
            )
            yield Cause(text, "simplified.draft")


def _slips(vessel: Vessel, test: InclineTest, terms: Terms) -> Iterator[Cause]:
    """Inches taken for feet, or millimeters for meters, in a figure that passes by being large."""
    scale, readings = terms.scale, test.proof or ProofReadings()
    if terms.form == "well-deck" and (readings.gunwale or 0) * terms.deck_length > 2 * terms.wind.area:
        text = "The gunwale is higher than the wind profile could contain. Check its unit."
        yield Cause(text, "test.proof.gunwale")
    if terms.form == "catamaran" and (readings.draft or 0) > terms.deck_length / 4:
        yield Cause("The draft is over a quarter of the deck's length. Check its unit.", "test.proof.draft")
    for each in test.proof_weights or ():
        if each.place != "load" and (height := each.height or 0) > vessel.system.printed(10, 3):
            text = f"“{each.name}” is centered {scale.long(height)} above its deck. Check the unit."
            yield Cause(text, "test.proof_weights")


def disagreements(vessel: Vessel, terms: Terms) -> Iterator[Cause]:
    """For a vessel as described, in its own units."""
    own, test = vessel.simplified or Simplified(), vessel.test or InclineTest()
    yield from _slips(vessel, test, terms)
    ballast = (test.proof_checks or {}).get("ballast")
    if ballast and ballast.state == "not-applicable" and vessel.booklet and vessel.booklet.fixed_ballast:
        yield Cause("The vessel has fixed ballast, and the test's record says that it has none.", "test.proof_checks")
    measured = [
        (each.from_bow, (each.port + each.starboard) / 2)
        for each in test.proof_stations or ()
        if each.port is not None and each.starboard is not None
    ]
    if not measured:
        return
    if len(measured) == 1 and measured[0][0] < terms.deck_length / 3:
        text = "One station near the bow does not show where the freeboard is at its minimum. Add one further aft."
        yield Cause(text, STATIONS)
    yield from _bulkheads(vessel, own, terms, measured)
    yield from _waterline(vessel, own, terms, min(freeboard for _, freeboard in measured))
