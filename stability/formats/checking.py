"""A vessel's check as plain data: what `stability check --json` prints, and a criteria job stores."""

from stability.formats.results import Data, as_data
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.measures import express
from stability.naval.ship import Ship
from stability.naval.simplified.conditions import reasons_against_condition
from stability.naval.simplified.proving import prove, takes_simplified_test
from stability.naval.tasks import Runner
from stability.naval.water import her_water


def check_of(ship: Ship, run: Runner) -> Data:
    if not takes_simplified_test(ship.vessel):
        return as_data(ship, assess(ship, run))
    floats = ship.vessel.hull and ship.vessel.conditions
    return _with_simplified_test(ship, as_data(ship, assess(ship, run)) if floats else None)


def _with_simplified_test(ship: Ship, conditions: Data | None) -> Data:
    """`conditions` is the check of her loading conditions, where she has a hull to float them on."""
    try:
        proof = as_data(ship, found := prove(ship))
    except InputError:
        if conditions and conditions["status"] != "pass":  # which says what the test lacks
            return conditions | {"simplified": None}
        raise
    if conditions:
        worse = max(conditions["status"], proof["status"], key=("pass", "incomplete", "fail").index)
        return conditions | {
            "status": worse,
            "causes": conditions["causes"] or proof["causes"],
            "warnings": list(dict.fromkeys([*conditions["warnings"], *proof["warnings"]])),
            "simplified": proof,
        }
    result = {key: proof[key] for key in ("name", "units", "warnings", "status", "causes", "applicability")}
    for number, each in enumerate(ship.described.conditions, 1):  # not floated, but held to the test all the same
        for reason in reasons_against_condition(ship, found.proved, each) if found.proved else ():
            cause = {"text": f"In “{each.name}”: {reason}", "field": f"conditions.{number}"}
            result |= {"status": "fail", "causes": [*result["causes"], cause]}
    return result | {
        "water": express(her_water(ship.vessel), ship.units),
        **dict.fromkeys(("lightship", "lightship_basis", "lightship_statement", "subdivision", "own_test")),
        "conditions": [],
        "bars_to_a_letter": [],
        "simplified": proof,
    }
