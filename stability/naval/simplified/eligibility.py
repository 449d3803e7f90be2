"""Whether she may take the simplified test, point by point."""

from stability.naval.rules.outcome import Check
from stability.naval.scope.facts import Fact, Facts, known
from stability.naval.scope.simplified import POINTS, Point
from stability.naval.ship import Ship


def _judged(point: Point, facts: Facts) -> Check | None:
    if not (concerns := known(point.concerns, facts)):
        return None
    found = known(point.met, facts)
    met = concerns if isinstance(concerns, Fact) else found
    if isinstance(met, Fact):
        why = f"Give the {met.name}: {point.paragraph} depends on it."
        return Check(point.paragraph, point.title, "", "incomplete", working=why, field=met.field)
    if met is None:
        if point.field == "simplified.tumblehome" and (own := facts.vessel.simplified) and own.tumblehome:
            why = f"Give the beam: {point.paragraph} depends on it."
            return Check(point.paragraph, point.title, "", "incomplete", working=why, field="beam")
        why = (
            f"This point of {point.paragraph} is not stated for the vessel: {point.title[0].lower()}{point.title[1:]}."
        )
        return Check(point.paragraph, point.title, "", "incomplete", working=why, field=point.field)
    if met:
        return Check(point.paragraph, point.title, "", "pass")
    why = f"The simplified test is not open to the vessel: {point.bar} ({point.paragraph})."
    return Check(point.paragraph, point.title, "", "fail", working=why, field=point.field)


def eligibility_of(ship: Ship) -> tuple[Check, ...]:
    """Each point that concerns her: "pass" is met, "fail" not met, and "incomplete" not stated."""
    facts = Facts(ship.vessel, ship.geometry)
    return tuple(check for point in POINTS if (check := _judged(point, facts)))
