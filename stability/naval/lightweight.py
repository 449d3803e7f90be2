"""Her lightweight, from whichever basis 46 CFR 170.175 or 170.200 allows her."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from math import isnan

from stability.naval.description.base import Item
from stability.naval.description.basis import Basis, Sister, TankVessel
from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError, Problem
from stability.naval.floating.loading import Line, total
from stability.naval.inclining.deadweight import Deadweight, deadweight_survey
from stability.naval.inclining.reduction import reduce_test
from stability.naval.inclining.results import Centers, Finding
from stability.naval.own_test import OwnTest, own_test_against
from stability.naval.plausibility import check_positions, doubts_about_kg
from stability.naval.reworked import is_the_approved_test, reworked
from stability.naval.rules.outcome import Cause
from stability.naval.ship import Ship
from stability.naval.sister_claim import Claim, claim_of
from stability.naval.units import Kind

# The findings that leave her KG unknown until the witness accepts them, and where each is cured.
UNUSABLE = {"scattered-plot": "test.moves", "slid-readings": "test.moves", "sounding-place": "tanks"}
SOURCES = {
    "test": "its own inclining test",
    "stated": "figures stated by the engineer",
    "sister": "a sister's test",
    "sister-survey": "a sister's test and a deadweight survey",
    "estimate": "an estimate",
    "tank-vessel": "the estimated KG of 46 CFR 170.200",
}
TANK_VESSEL_CONDITIONS = {
    "ordinary_form": "The vessel is of ordinary proportions and form",
    "flush_deck": "The vessel has a flush weather deck",
    "longitudinal_bulkhead": "The vessel has one or more longitudinal bulkheads",
    "no_independent_tanks": "The vessel has no independent tanks",
    "no_cargo_above_deck": "The vessel carries no cargo above the freeboard deck",
    "no_listed_cargo": "The vessel carries no cargo of part 153 Table 1 or part 154 Table 4",
}


@dataclass(frozen=True)
class Lightweight:
    basis: str
    statement: str  # one sentence, for the booklet and the letter
    lightship: Centers
    lines: tuple[Line, ...] = ()  # a sister's or an estimate's weights, which come to `calculated`
    calculated: Centers | None = None
    survey: Deadweight | None = None
    working: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    warnings: tuple[str, ...] = ()
    own_test: OwnTest | None = None  # where `lightship` is not its result
    gaps: tuple[Cause, ...] = ()  # for which nothing that rests on it can pass
    later: tuple[Line, ...] = ()  # logged changes made since the survey
    due: str = ""  # "survey" or "test", where the logged changes call for one
    claim: Claim | None = None  # to be a sister

    @property
    def line(self) -> Line:
        found = self.lightship
        return Line("Lightship", "lightship", found.weight, found.lcg, found.tcg, found.vcg)


def has_own_test(ship: Ship) -> bool:
    """Whether her `test`, if she has one, is meant as an inclining and not as a survey."""
    return not ship.vessel.basis or ship.vessel.basis.kind == "test"


def lightweight_of(ship: Ship) -> Lightweight:
    found = _on_her_basis(ship)
    warnings = [*doubts_about_kg(ship, found.lightship.vcg), *found.warnings]
    gaps = [
        Cause(each.message, UNUSABLE[each.id]) for each in found.findings if each.id in UNUSABLE and not each.accepted
    ]
    start = ship.vessel.basis.approved if ship.vessel.basis and found.basis == "history" else None
    is_from_it = found.basis == "test" or (start and is_the_approved_test(ship.vessel.test, start))
    if own := None if is_from_it else own_test_against(ship, found.lightship):
        gaps += own.gaps("lightship.reason" if ship.vessel.lightship else "basis.reason")
        if own.difference and own.reason:
            warnings.append(f"{own.difference} The engineer's reason: {own.reason}")
    return replace(found, warnings=tuple(warnings), own_test=own, gaps=(*found.gaps, *gaps))


def _on_her_basis(ship: Ship) -> Lightweight:
    basis, stated = ship.vessel.basis or Basis(), ship.vessel.lightship
    if basis.kind == "test":
        if stated:
            centers = Centers(stated.weight, stated.lcg, stated.tcg, stated.vcg)
            return Lightweight("stated", "The vessel's lightship is as stated by the engineer.", centers)
        return _from_test(ship)
    if stated and (basis.kind != "estimate" or basis.estimate):
        cause = f'the basis is "{basis.kind}", which gives the lightship. Remove one of the two'
        raise InputError.at(("lightship",), cause)
    doubts = check_positions(ship) if ship.vessel.hull else []
    ways = {"estimate": _estimated, "tank-vessel": _of_a_tank_vessel, "history": _from_history}
    found = ways.get(basis.kind, _from_sister)(ship, basis)
    if basis.acceptance:
        found = replace(found, statement=f"{found.statement} Acceptance of this basis: {basis.acceptance.rstrip('.')}.")
    elif basis.kind != "tank-vessel" and (basis.kind, ship.vessel.trade.subchapter) != ("history", "M"):
        doubts.append("No acceptance of the basis of the lightship by the Coast Guard is recorded (170.175).")
    if survey := found.survey:
        found = replace(
            found, findings=(*found.findings, *survey.findings), warnings=(*found.warnings, *survey.warnings)
        )
    return replace(found, warnings=(*ship.warnings, *doubts, *found.warnings))


def _where_and_when(place: str, day: date | None) -> str:
    return (f" at {place}" if place else "") + (f" on {day:%B} {day.day}, {day.year}" if day else "")


def _attended(test: InclineTest | None) -> str:
    test = test or InclineTest()
    witness = test.witness or next((signature.name for signature in test.signatures), "")
    seen = f", witnessed by {witness}" if witness else ", for which no witness is recorded"
    return _where_and_when(test.place, test.date) + seen


def _from_test(ship: Ship) -> Lightweight:
    if not ship.vessel.test:
        raise InputError.at(("lightship",), "this is missing: state the lightship, or record an inclining test")
    result = reduce_test(ship, with_uncertainty=False)
    if isnan(result.lightship.lcg):
        raise InputError.at(("test", "as_inclined", "lcg"), "this is missing, and is needed to load the vessel")
    statement = f"The vessel's lightship comes from an inclining test{_attended(ship.vessel.test)}."
    return Lightweight("test", statement, result.lightship, findings=result.findings, warnings=result.warnings)


def _lines(items: Iterable[Item]) -> tuple[Line, ...]:
    return tuple(Line(item.name, "weight", item.weight, item.lcg, item.tcg, item.vcg) for item in items)


def _sum(lines: Iterable[Line]) -> Centers:
    try:
        weight, center = total(lines)
    except InputError as error:
        raise InputError.at(("basis",), error.problems[0].cause) from error
    return Centers(weight, *center)


def _from_sister(ship: Ship, basis: Basis) -> Lightweight:
    """170.175(c). A known difference may raise her KG over the lead ship's, but never lowers it."""
    if not (sister := basis.sister):
        raise InputError.at(("basis", "sister"), "this is missing: give the approved results of the sister's test")
    if sister.tested and sister.tested > date.today():
        raise InputError.at(("basis", "sister", "tested"), "the date of the sister's test is still to come")
    lead = Line(f"{sister.name}, as approved", "lightship", sister.weight, sister.lcg, sister.tcg, sister.vcg)
    lines, show = (lead, *_lines(basis.differences)), ship.units.show
    calculated = _sum(lines)
    vcg = max(sister.vcg, calculated.vcg)
    number = f", official number {sister.official_number}" if sister.official_number else ""
    source = f"the inclining test of its sister {sister.name}{number}{_where_and_when(sister.place, sister.tested)}"
    source += f", approved under {sister.approval}" if sister.approval else ""
    found = Lightweight(
        basis.kind,
        f"The vessel's lightship comes from {source} (46 CFR 170.175(c)).",
        replace(calculated, vcg=vcg),
        lines,
        calculated,
        working=(
            f"KG is the higher of the sister's, {show(sister.vcg)}, and the vessel's own as calculated, "
            f"{show(calculated.vcg)}.",
        ),
        warnings=() if sister.approval else ("No approval of the sister's results is recorded (170.175(c)).",),
    )
    if basis.kind == "sister-survey":
        survey = deadweight_survey(ship, vcg)
        statement = (
            f"The vessel's lightship weight and LCG come from a deadweight survey{_attended(ship.vessel.test)}. "
            f"Its KG comes from {source} (46 CFR 170.175(c))."
        )
        found = replace(found, statement=statement, lightship=survey.lightship, survey=survey)
    claim = claim_of(ship, basis, sister, found.lightship)
    found = replace(found, claim=claim, gaps=claim.gaps, warnings=(*found.warnings, *claim.warnings))
    if ship.vessel.trade.subchapter == "M":
        return replace(found, statement=found.statement.replace("CFR 170.175(c)", "CFR 144.155 and 170.175(c)"))
    return replace(found, findings=tuple(_unlike(ship, sister, found, calculated)))


def _unlike(ship: Ship, sister: Sister, found: Lightweight, calculated: Centers) -> Iterator[Finding]:
    own = found.lightship
    limit = "170.175(c) sets no limit; 28.535 allows a fishing vessel"
    for against, whose in ((calculated, "the sister's with the known differences"), (sister, "the sister's")):
        if (share := abs(own.weight / against.weight - 1)) > 0.03:
            message = f"The lightship weight is {ship.units.show(own.weight, Kind.WEIGHT, 2)}, {share:.1%} from {whose}"
            yield Finding("sister-weight", f"{message}. {limit} 3%.")
            break
    aft, forward = ship.vessel.aft_perpendicular, ship.vessel.forward_perpendicular
    if aft is not None and forward is not None and (share := abs((own.lcg - sister.lcg) / (forward - aft))) > 0.01:
        yield Finding("sister-lcg", f"The LCG is {share:.1%} of the vessel's length from the sister's. {limit} 1%.")


def _from_history(ship: Ship, basis: Basis) -> Lightweight:
    """144.315(b)."""
    found = reworked(ship, basis)
    start, count = found.start, len(basis.changes or ())
    source = SOURCES[start.source] + (_where_and_when(start.place, start.tested) if start.source == "test" else "")
    source += f" and a deadweight survey{_where_and_when('', start.surveyed)}" if start.surveyed else ""
    source += f", approved under {start.approval.rstrip('.')}" if start.approval else ""
    rule = "46 CFR 144.315" if ship.vessel.trade.subchapter == "M" else "by the method of 46 CFR 144.315"
    said = [
        f"The vessel's lightship comes from {source}, reworked for {count} logged change{'s' * (count != 1)} ({rule})."
    ]
    if found.survey:
        said.append(f"Its weight and LCG were then measured by a deadweight survey{_attended(ship.vessel.test)}.")
    if not found.gaps:
        within = "The changes are within 2% in weight and 1% of LBP in LCG, so no survey is due."
        said.append("The survey is within 1%, so the reworked KG stands." if found.survey else within)
    warnings = [each.text for each in found.gaps]
    statement = " ".join([*said, *warnings])
    warnings += [] if start.approval else ["No approval of the earlier lightship is recorded."]
    parts = found.lightship, found.lines, found.calculated, found.survey, found.working
    return Lightweight(
        "history", statement, *parts, warnings=tuple(warnings), gaps=found.gaps, later=found.later, due=found.due
    )


def _estimated(ship: Ship, basis: Basis) -> Lightweight:
    """170.175(d)."""
    statement = "The vessel's lightship is an estimate, in place of a test (46 CFR 170.175(d))."
    if stated := ship.vessel.lightship:
        return Lightweight("estimate", statement, Centers(stated.weight, stated.lcg, stated.tcg, stated.vcg))
    if not basis.estimate:
        raise InputError.at(("basis", "estimate"), "this is missing: list the weights that make up the estimate")
    lines = _lines(basis.estimate)
    return Lightweight("estimate", statement, _sum(lines), lines, _sum(lines))


def _check_tank_vessel(ship: Ship, tanker: TankVessel) -> None:
    ship.require("depth", "gross_tons", purpose="to estimate the KG under 170.200")
    problems = [
        Problem(f"170.200 is open to the vessel only if this holds: {text.lower()}", ("basis", "tank_vessel", key))
        for key, text in TANK_VESSEL_CONDITIONS.items()
        if not getattr(tanker, key)
    ]
    if (ship.vessel.gross_tons or 0) < 150:
        problems.append(Problem("170.200 is open only to a tank vessel of 150 gross tons or more", ("gross_tons",)))
    if problems:
        raise InputError(*problems)


def _of_a_tank_vessel(ship: Ship, basis: Basis) -> Lightweight:
    """170.200: KG is 0.70 of the molded depth for a tank ship, and 0.60 for a tank barge."""
    if not (tanker := basis.tank_vessel):
        raise InputError.at(("basis", "tank_vessel"), "this is missing: say whether the vessel is a ship or a barge")
    _check_tank_vessel(ship, tanker)
    share, depth = 0.70 if tanker.type == "ship" else 0.60, ship.vessel.depth or 0.0
    statement = (
        f"The vessel's KG is the estimate for a tank {tanker.type} of 46 CFR 170.200. Its lightship weight and LCG"
    )
    working = (
        f"KG = {share:.2f} × D = {share:.2f} × {ship.units.show(depth)} = {ship.units.show(share * depth)}.",
        *(f"{text}." for text in TANK_VESSEL_CONDITIONS.values()),
    )
    if tanker.weight is not None and tanker.lcg is not None:
        centers = Centers(tanker.weight, tanker.lcg, tanker.tcg or 0.0, share * depth)
        return Lightweight("tank-vessel", f"{statement} are as stated by the engineer.", centers, working=working)
    if tanker.weight is not None or tanker.lcg is not None or not ship.vessel.test:
        cause = "give both the `weight` and the `lcg`, or neither and record a deadweight survey"
        raise InputError.at(("basis", "tank_vessel", "weight"), cause)
    survey = deadweight_survey(ship, share * depth)
    statement += f" come from a deadweight survey{_attended(ship.vessel.test)}."
    return Lightweight("tank-vessel", statement, survey.lightship, survey=survey, working=working)
