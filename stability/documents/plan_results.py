"""The figures that are frozen with a test procedure."""

from stability.formats.results import Data, as_data
from stability.naval.inclining.planning import plan_test
from stability.naval.ship import Ship
from stability.naval.simplified.outlines import with_wind_areas
from stability.naval.simplified.planning import plan_proof
from stability.naval.simplified.proving import takes_simplified_test


def plan_results(ship: Ship) -> Data:
    if takes_simplified_test(ship.described):
        return {"simplified_plan": as_data(ship, plan_proof(with_wind_areas(ship)))}
    return {"planned": as_data(ship, plan_test(ship))}
