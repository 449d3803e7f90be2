"""Figures that cannot all be true of one vessel. A slip of unit among them could pass a test that had failed."""

from collections.abc import Iterator

from stability.naval.description.vessel import Vessel
from stability.naval.rules.outcome import Cause
from stability.naval.scope.facts import waters_open_to
from stability.naval.simplified.judging import STATIONS, Verdict
from stability.naval.simplified.terms import Terms

SLACK = 1.25  # for guards, flare and round figures


def contradictions(vessel: Vessel, terms: Terms, verdict: Verdict) -> Iterator[Cause]:
    """For a vessel in her own units."""
    scale, test = terms.scale, vessel.test
    if vessel.trade.waters and vessel.trade.waters not in waters_open_to(vessel.route):
        route = terms.route.replace("-", " ")
        yield Cause(f"The route is given as {route}, which {vessel.trade.waters} service is not (170.050).", "route")
    if not test or not verdict.mark:
        return
    breadths = [each.breadth for each in test.proof_stations or () if each.breadth]
    widest = SLACK * max(vessel.beam or max(breadths), terms.main_width, terms.upper_width or 0.0)
    for each in test.proof_weights or ():
        if abs(each.shift or 0.0) > widest:
            text = (
                f"“{each.name}” is moved {scale.long(abs(each.shift or 0.0))}, which is more than the vessel's width."
            )
            yield Cause(text, "test.proof_weights")
    if max(breadths) > widest:
        yield Cause(f"A breadth of {scale.long(max(breadths))} is more than the vessel's beam.", STATIONS)
    if verdict.mark.freeboard * terms.deck_length > 2 * terms.wind.area:
        text = (
            f"With {scale.short(verdict.mark.freeboard)} of freeboard, the hull's side alone is far larger than the "
            "wind profile. Check the freeboard's unit, and that the profile includes the hull."
        )
        yield Cause(text, STATIONS)
