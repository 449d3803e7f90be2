"""The claim that she is a sister, point by point: 46 CFR 144.155. It binds only under Subchapter M."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from stability.naval.description.basis import Basis, Sister
from stability.naval.errors import InputError
from stability.naval.inclining.results import Centers
from stability.naval.rules.outcome import Cause
from stability.naval.ship import Ship
from stability.naval.units import Kind

POINTS = {
    "verified": ("(a)(1)", "The original vessel was verified as complying"),
    "authorized": ("(a)(2)", "The owner authorizes the use of its plans"),
    "standards": ("(a)(3)", "The standards of design and construction have not changed"),
    "plans": ("(a)(4)", "The vessel is built to the same verified plans and calculations"),
    "machinery": ("(a)(4)", "The machinery is of the same make and model"),
    "unmodified": ("(a)(4)", "The vessel has not been modified since"),
    "shipyard": ("(a)(5)", "The vessel is built in the same shipyard facility"),
    "lightship": ("(a)(6)", "The lightship meets the conditions of Table 144.155"),
}
WEIGHT_SHARE, LCG_SHARE = 0.03, 0.01
INCLINE = "The vessel must be inclined (144.155(a)(6)(iii))."


@dataclass(frozen=True)
class Point:
    paragraph: str
    text: str
    by: str = ""  # blank where nobody has stated it
    on: str = ""


@dataclass(frozen=True)
class Claim:
    points: tuple[Point, ...]
    working: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    gaps: tuple[Cause, ...] = ()


def _said(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def _points(sister: Sister) -> Iterator[Point]:
    for index, each in enumerate(sister.statements or ()):
        if each.date > date.today():
            raise InputError.at(("basis", "sister", "statements", index, "date"), "this date is still to come")
    for key, (paragraph, text) in POINTS.items():
        stated = [each for each in sister.statements or () if each.point == key]
        yield from [Point(paragraph, text, each.by, _said(each.date)) for each in stated] or [Point(paragraph, text)]


def _by_delivery(sister: Sister) -> tuple[str, Cause | None]:
    """(a)(6)(i): delivered within two years after the test."""
    tested, delivered = sister.tested, sister.delivered
    if not (tested and delivered):
        what, key = ("this vessel's delivery", "delivered") if tested else ("the sister's test", "tested")
        return "", Cause(f"Give the date of {what}, for the two years of 144.155(a)(6)(i).", f"basis.sister.{key}")
    dates = f"The vessel's delivery date is {_said(delivered)}, and the sister's test was on {_said(tested)}"
    if tested <= delivered and (delivered.year - 2, delivered.month, delivered.day) <= tested.timetuple()[:3]:
        return f"{dates}. That is within two years, so its lightship is adopted (144.155(a)(6)(i)).", None
    text = f"{dates}. That is not within the two years after the test, so it needs a deadweight survey"
    return "", Cause(f"{text} (144.155(a)(6)(ii)).", "basis.kind")


def _by_survey(ship: Ship, sister: Sister, own: Centers) -> tuple[str, Cause | None]:
    """(a)(6)(ii): both differences are from the earlier vessel's own figures."""
    weight, lcg = abs(own.weight / sister.weight - 1), abs(own.lcg - sister.lcg) / ship.vessel.length
    surveyed, approved = (ship.units.show(each.weight, Kind.WEIGHT, 2) for each in (own, sister))
    found = (
        f"The surveyed lightship, {surveyed}, is {weight:.2%} from the sister's {approved}, where 3% is allowed. Its "
        f"LCG is {lcg:.2%} of the LBP from the sister's, where 1% is allowed."
    )
    if round(weight, 9) <= WEIGHT_SHARE and round(lcg, 9) <= LCG_SHARE:
        return f"{found} The sister's KG is adopted (144.155(a)(6)(ii)).", None
    return "", Cause(f"{found} {INCLINE}", "basis.kind")


def claim_of(ship: Ship, basis: Basis, sister: Sister, own: Centers) -> Claim:
    """`own` is her lightship on this basis."""
    points = tuple(_points(sister))
    unstated = "; ".join(each.text[0].lower() + each.text[1:] for each in points if not each.by)
    lacking = f"Nobody has stated these points of the claim to be a sister: {unstated}."
    if ship.vessel.trade.subchapter != "M":
        return Claim(points, warnings=(f"{lacking} Only Subchapter M requires them (144.155).",) * bool(unstated))
    gaps = [Cause(f"{lacking} 144.155(b) requires each.", "basis.sister.statements")] if unstated else []
    if basis.differences:
        text = "Differences from the sister are listed, but 144.155(a)(4) is only for a vessel that is built the same"
        gaps.append(Cause(f"{text} and has not been modified.", "basis.differences"))
    working, gap = _by_survey(ship, sister, own) if basis.kind == "sister-survey" else _by_delivery(sister)
    gaps += [gap] if gap else []
    # As warnings too, so that they stand beside the result on the report's first page.
    return Claim(points, (working,) * bool(working), tuple(each.text for each in gaps), tuple(gaps))
