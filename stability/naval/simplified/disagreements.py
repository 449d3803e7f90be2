"""The record of a test, held against the rest of the description. What was measured outranks what was stated.

The tablet does the same in `deck/proof/disagreements.js`, and is tested against it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from stability.naval.description.simplified import ProofReadings, Simplified
from stability.naval.description.test import InclineTest
from stability.naval.description.vessel import Vessel
from stability.naval.rules.outcome import Cause
from stability.naval.simplified.judging import STATIONS
from stability.naval.simplified.terms import Terms

Freeboards = list[tuple[float, float]]  # from the bow, and the mean of the two sides


@dataclass(frozen=True)
class Compartment:
    fore: float
    aft: float
    freeboard: float  # the lower of its two bulkheads', which allows for sheer and steps


@dataclass(frozen=True)
class Bounds:
    """What the description lets a record show. A tablet is given it. None is a bound that does not apply."""

    compartments: tuple[Compartment, ...]
    bulkhead_slack: float
    well_deck: float | None  # its minimum height above the water
    wind_freeboard: float | None  # that the wind area assumes
    wind_slack: float
    weight_height: float
    has_fixed_ballast: bool


def bounds_of(vessel: Vessel, terms: Terms) -> Bounds:
    """For a vessel as described, in its own units."""
    own, printed = vessel.simplified or Simplified(), vessel.system.printed
    walls = sorted((each.from_bow, each.freeboard) for each in own.bulkheads if each.freeboard)
    is_from_outlines = terms.form not in ("cockpit", "open-boat", "pontoon") and not own.wind
    return Bounds(
        compartments=tuple(Compartment(fore, aft, min(one, other)) for (fore, one), (aft, other) in pairwise(walls)),
        bulkhead_slack=printed(1 / 12, 0.025),
        well_deck=printed(10 / 12, 0.255) if terms.form == "well-deck" and terms.route != "protected" else None,
        wind_freeboard=vessel.depth - own.draft if is_from_outlines and own.draft and vessel.depth else None,
        wind_slack=printed(0.5, 0.15),
        weight_height=printed(10, 3),
        has_fixed_ballast=bool(vessel.booklet and vessel.booklet.fixed_ballast),
    )


def _bulkheads(bounds: Bounds, terms: Terms, measured: Freeboards) -> Iterator[Cause]:
    """179.220 allows a spacing in step with the freeboard."""
    scale = terms.scale
    for each in bounds.compartments:
        for from_bow, freeboard in measured:
            if each.fore <= from_bow <= each.aft and round(each.freeboard - freeboard - bounds.bulkhead_slack, 9) > 0:
                text = (
                    f"The test found {scale.short(freeboard)} of freeboard {scale.long(from_bow)} from the bow, and "
                    f"the bulkheads there are given {scale.short(each.freeboard)} or more. Give their freeboards "
                    "at the deepest waterline."
                )
                yield Cause(text, "simplified.bulkheads")


def _waterline(bounds: Bounds, terms: Terms, least: float) -> Iterator[Cause]:
    scale, assumed = terms.scale, bounds.wind_freeboard
    if bounds.well_deck is not None and round(bounds.well_deck - least, 9) > 0:
        text = (
            f"The well deck was {scale.short(least)} above the water. Under 10 in (255 mm), the simplified test "
            "proves the vessel only for protected waters (178.430(d))."
        )
        yield Cause(text, "route")
    if assumed is not None and least > assumed + bounds.wind_slack:
        text = (
            f"The wind area is taken above a draft that leaves {scale.short(assumed)} of freeboard, and the test "
            f"found {scale.short(least)}. Give the draft as tested, or list the parts of the side view."
        )
        yield Cause(text, "simplified.draft")


def _slips(bounds: Bounds, test: InclineTest, terms: Terms) -> Iterator[Cause]:
    """Inches taken for feet, or millimeters for meters, in a figure that passes by being large."""
    scale, readings = terms.scale, test.proof or ProofReadings()
    if terms.form == "well-deck" and (readings.gunwale or 0) * terms.deck_length > 2 * terms.wind.area:
        text = "The gunwale is higher than the wind profile could contain. Check its unit."
        yield Cause(text, "test.proof.gunwale")
    if terms.form == "catamaran" and (readings.draft or 0) > terms.deck_length / 4:
        yield Cause("The draft is over a quarter of the deck's length. Check its unit.", "test.proof.draft")
    for each in test.proof_weights or ():
        if each.place != "load" and (height := each.height or 0) > bounds.weight_height:
            text = f"“{each.name}” is centered {scale.long(height)} above its deck. Check the unit."
            yield Cause(text, "test.proof_weights")


def disagreements(vessel: Vessel, terms: Terms) -> Iterator[Cause]:
    """For a vessel as described, in its own units."""
    bounds, test = bounds_of(vessel, terms), vessel.test or InclineTest()
    yield from _slips(bounds, test, terms)
    ballast = (test.proof_checks or {}).get("ballast")
    if ballast and ballast.state == "not-applicable" and bounds.has_fixed_ballast:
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
    yield from _bulkheads(bounds, terms, measured)
    yield from _waterline(bounds, terms, min(freeboard for _, freeboard in measured))
