"""Everything that the booklet prints, and that a reviewer, the letter and the master's page later read."""

from dataclasses import asdict

from stability.documents.booklet.contents import items_of
from stability.documents.report import weighing_results
from stability.formats.permits import operating_summary, permit_as_data
from stability.formats.results import Data, as_data
from stability.naval import hydrostatics
from stability.naval.assessment import assess
from stability.naval.capacities import FINER_FILLS, capacities
from stability.naval.errors import InputError
from stability.naval.lightweight import has_own_test, lightweight_of
from stability.naval.limits.tables import limits
from stability.naval.outlines import outlines
from stability.naval.permit.working import permit_of
from stability.naval.ship import Ship
from stability.naval.simplified.proving import takes_simplified_test
from stability.naval.tasks import Runner, in_turn


def criteria_and_limits(ship: Ship, run: Runner = in_turn) -> Data:
    """The part that workers share. Her upright limits are a reserve figure, so one trim of them is enough."""
    assessed = assess(ship, run)
    (permit, forbidden), check = permit_of(ship, assessed, run), as_data(ship, assessed)
    permitted = [each.condition.name for each in permit.named] if permit else []
    return {
        "check": check,
        "limits": as_data(ship, limits(ship, trims=[_level(ship)], run=run, permitted=permitted)),
        "permit": permit and permit_as_data(permit),
        "forbidden": [asdict(each) for each in forbidden],
        "operating": permit and operating_summary(permit, check, ship.units),
    }


def _level(ship: Ship) -> float:
    return min(max(0.0, ship.engine.trims()[0]), ship.engine.trims()[1])


def _drafts(ship: Ship, limits: Data) -> list[float]:
    """From a little under her least operating draft."""
    drafts, least = hydrostatics.usual_drafts(ship, 40), min(row["draft"] for row in limits["rows"]) * ship.units.meters
    return drafts[max(sum(draft < least for draft in drafts) - 3, 0) :]


def booklet_results(ship: Ship, run: Runner = in_turn) -> Data:
    results, vessel = criteria_and_limits(ship, run), ship.described.as_data()
    if (ship.vessel.test and not takes_simplified_test(ship.vessel)) or not has_own_test(ship):
        try:
            results |= weighing_results(ship)
        except InputError as error:
            results["check"]["warnings"].append(f"The inclining test cannot be reduced, and is left out: {error}")
    drafts = _drafts(ship, results["limits"])
    trim = _level(ship)
    results["hydrostatics"] = as_data(ship, hydrostatics.form_table(ship, drafts, trim))
    if ship.geometry or (ship.vessel.hull and ship.vessel.hull.cross_curves):
        curves = hydrostatics.cross_curves(
            ship, drafts[:: 1 + (len(drafts) > 14)], hydrostatics.usual_heels(ship), trim
        )
        results["cross_curves"] = as_data(ship, curves)
    results["capacities"] = as_data(ship, capacities(ship, FINER_FILLS))
    every, barred = results["check"]["conditions"], {each["name"] for each in results["forbidden"]}
    shown = [each for each in every if each["name"] not in barred] or every
    name = max(shown, key=lambda each: each["draft"] or 0)["name"]
    deepest = next(each for each in ship.vessel.conditions if each.name == name)
    results["outlines"] = as_data(ship, outlines(ship, lightweight_of(ship).line, deepest))
    results["contents"] = [item._asdict() for item in items_of(vessel, results)]
    return results
