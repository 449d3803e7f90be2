"""Working out her permit: propose limits, judge the worst loadings that they allow, and draw them in until all pass."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np

from stability.naval.geometry.views import signed_area
from stability.naval.permit import icing, places, samples
from stability.naval.permit.banding import proved_sheet
from stability.naval.permit.lift_tables import bases_of, proved_lifts
from stability.naval.permit.outright import ON_THE_WAY, everyday_of, named_conditions, waters_of, work_of
from stability.naval.permit.proving import Proving
from stability.naval.permit.results import Forbidden, Named, Permit
from stability.naval.permit.rounding import down, up
from stability.naval.persons import person_weight
from stability.naval.results import Assessment, ConditionResult
from stability.naval.scope.simplified import takes_simplified_test
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, in_turn


def _exempt_height(results: Sequence[ConditionResult]) -> float | None:
    """Where a condition needs the proportions of 174.020: for 174.015, or to be spared the weather criterion."""
    barges = [{check.id: check for rule in each.rules for check in rule.checks} for each in results]
    heights = (
        checks["174.020(cargo)"].actual or 0.0
        for checks in barges
        if "174.020(cargo)" in checks and (checks["174.015(a)"].status != "pass" or "170.170(a)" not in checks)
        if all(check.status == "pass" for name, check in checks.items() if name.startswith("174.020"))
    )
    return max(heights, default=None)


def permit_of(ship: Ship, check: Assessment, run: Runner = in_turn) -> tuple[Permit | None, list[Forbidden]]:
    """None where nothing can be permitted. With it, the sample conditions that are not."""
    if takes_simplified_test(ship.vessel):  # her limits are those of her test, and no calculation may widen them
        return None, []
    her, vessel, meters = Proving(ship, check, run), ship.described, ship.units.meters
    named, forbidden = named_conditions(her)
    barred = {each.name for each in forbidden if each.why != ON_THE_WAY}
    bases = bases_of(her, [each for each in vessel.conditions if each.hook and each.name not in barred])
    if not (unladen := [each for each in named if not each.hook] or bases):
        return None, forbidden
    waters, deck = waters_of(her, named), places.deck_height(ship)
    seating, stack = samples.seating_of(vessel, unladen), samples.stack_of(vessel, unladen, deck, her.light.weight)
    everyday = everyday_of(her, unladen, waters)
    sheet = proved_sheet(her, unladen, waters, seating, stack) if her.has_booklet else None
    if sheet and (ice := icing.heaviest_ice(named)):
        sheet = replace(sheet, ice=icing.worksheet_ice(her, sheet, ice, stack))
    lifts = proved_lifts(her, bases, waters)
    spans = [each for each in (everyday, *(table.loading for table in (lifts.tables if lifts else ()))) if each]
    if not (named or spans or sheet):
        return None, forbidden

    afloat = [each for each in her.proof if each.part == "named"]
    drafts = [
        *(each.draft or 0.0 for each in afloat),
        *(each.draft for each in spans),
        *(sheet.drafts if sheet else ()),
    ]
    trims = [each.trim or 0.0 for each in afloat] + [trim for each in (*spans, sheet) if each for trim in each.trims]
    drafts += [row.draft for table in (lifts.tables if lifts else ()) for row in table.rows]
    results, held = [her.results[each.name] for each in named], her.rules_for(unladen)
    met = [rule.id for each in results for rule in each.rules if rule.status == "pass"]
    person, sails = person_weight(ship.vessel) / ship.units.tonnes, vessel.sailing.sails if vessel.sailing else ()
    permit = Permit(
        route=vessel.route,
        waters=waters,
        named=tuple(
            Named(each, float(result.draft / meters), float(result.trim / meters))
            for each, result in zip(named, results, strict=True)
        ),
        forbidden=tuple(forbidden),
        draft=min(up(max(drafts)), her.deepest or inf),
        trims=(down(min(trims)), up(max(trims))),
        deck_height=deck,
        ends=places.ends_of(ship),
        gauge=places.gauge_of(ship),
        seating=seating,
        crew=samples.crew_of(vessel, unladen, person),
        person=person,
        lightship=her.light.weight,
        everyday=everyday,
        sheet=sheet,
        stack=stack,
        exempt_height=_exempt_height(results),
        lifts=lifts,
        towing=work_of(her, results, held, "173.095") if vessel.towing else None,
        sailing=work_of(her, results, held, "171.055", "171.057") if vessel.sailing else None,
        sail_area=sum(abs(signed_area(np.array(sail))) for sail in sails),
        ice=icing.assumed_ice(her, named),
        gear=icing.assumed_gear(her, named),
        rules=tuple(dict.fromkeys([*met, *(["173.020"] if lifts and "173.020" not in her.waived else [])])),
        waived=her.waived,
        remarks=tuple(her.remarks),
        proof=tuple(her.proof),
    )
    return permit, forbidden
