"""Bulkheads as a tape finds them: the spacing of 179.220, and the collision bulkhead of 179.310."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from stability.naval.description.simplified import Bulkhead, Simplified
from stability.naval.description.vessel import Vessel
from stability.naval.errors import MissingInput
from stability.naval.rules.catalog import RULES
from stability.naval.rules.outcome import Check, Outcome, all_of, at_least, at_most

BULKHEADS = "simplified.bulkheads"
# Table 179.220(a), from 15% to 90% of the length by fives. It is level beyond each end.
FACTORS = (0.33, 0.34, 0.36, 0.38, 0.43, 0.48, 0.54, 0.61, 0.63, 0.58, 0.53, 0.48, 0.44, 0.40, 0.37, 0.34)
AT_THE_END = 0.02  # of the deck's length


def _walls(own: Simplified) -> list[Bulkhead]:
    if not own.bulkheads:
        raise MissingInput("The vessel needs watertight bulkheads, and none is given.", BULKHEADS)
    return sorted(own.bulkheads, key=lambda each: each.from_bow)


def _spacing(vessel: Vessel, own: Simplified) -> Iterator[Check]:
    walls, length, unit = _walls(own), own.bulkhead_deck_length or own.deck_length, vessel.system.length
    if not length:
        raise MissingInput("The length of the bulkhead deck is not given.", "simplified.deck_length")
    if not (depth := own.depth):
        raise MissingInput("The depth amidships, a quarter of the beam out, is not given.", "simplified.depth")
    if len(walls) < 2 or abs(walls[-1].from_bow - length) > AT_THE_END * length:
        raise MissingInput(f"End the bulkheads with the transom, {length:.2f} {unit} from the bow.", BULKHEADS)
    for number, (fore, aft) in enumerate(pairwise(walls), 1):
        if not (fore.freeboard and aft.freeboard):
            raise MissingInput("Give the freeboard at each bulkhead, and at the transom.", BULKHEADS)
        if max(fore.freeboard, aft.freeboard) > 2 * depth:
            raise MissingInput("A bulkhead's freeboard is over twice the vessel's depth. Check its unit.", BULKHEADS)
        freeboard, middle = (fore.freeboard + aft.freeboard) / 2, 50 * (fore.from_bow + aft.from_bow) / length
        factor = float(np.interp(middle, np.arange(15, 91, 5), FACTORS))
        most = factor * freeboard * length / depth
        working = (
            f"The lesser of L/3 = {length / 3:.2f} {unit} and F·f·L/D = {factor:.3f} × {freeboard:.3f} × "
            f"{length:.2f} / {depth:.3f} = {most:.2f} {unit}, with F at {middle:.1f}% of L"
        )
        title = f"Compartment from {fore.from_bow:.2f} to {aft.from_bow:.2f} {unit} aft of the bow"
        limit, apart = round(min(most, length / 3), 9), round(aft.from_bow - fore.from_bow, 9)
        yield at_most(f"179.220(a)[{number}]", title, unit, limit, apart, working)


def _collision(vessel: Vessel, own: Simplified) -> Iterator[Check]:
    first, unit, title = _walls(own)[0], vessel.system.length, "Collision bulkhead, abaft the forward perpendicular"
    if not (length := vessel.length or own.lbp):
        raise MissingInput("The length between perpendiculars is not given.", "simplified.lbp")
    if own.bow_overhang is None:
        raise MissingInput("Give the distance from the bow to the forward perpendicular.", "simplified.bow_overhang")
    abaft = round(first.from_bow - own.bow_overhang, 9)
    yield at_least("171.085(least)", title, unit, round(0.05 * length, 9), abaft, "5% of LBP: 179.310(b)")
    yield at_most("171.085(most)", title, unit, round(0.15 * length, 9), abaft, "15% of LBP: 179.310(b)")


BY_TAPE: dict[str, Callable[[Vessel, Simplified], Iterator[Check]]] = {"179.220": _spacing, "171.085": _collision}


def is_by_tape(vessel: Vessel, rule: str) -> bool:
    """A collision bulkhead that is placed in her hull model is judged there."""
    modeled = vessel.hull and vessel.subdivision and vessel.subdivision.bulkheads
    return rule == "179.220" or (rule == "171.085" and not modeled)


def by_tape(vessel: Vessel, rule: str) -> Outcome:
    """For a vessel in her own units."""
    try:
        outcome = all_of(rule, list(BY_TAPE[rule](vessel, vessel.simplified or Simplified())))
    except MissingInput as missing:
        outcome = Outcome(rule, "incomplete", str(missing), field=missing.field)
    field = BULKHEADS if outcome.status == "fail" else outcome.field
    return replace(outcome, title=RULES[rule].title, notes=RULES[rule].notes, field=field)
