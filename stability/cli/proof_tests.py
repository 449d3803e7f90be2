"""`permits` and `lightship`, for a vessel that takes the simplified test."""

from pathlib import Path

from stability.formats.results import Data, as_data
from stability.formats.vessel_file import conditions_in
from stability.naval.description.vessel import Deck
from stability.naval.measures import express
from stability.naval.ship import Ship
from stability.naval.simplified.conditions import reasons_against_condition
from stability.naval.simplified.limits import Proved
from stability.naval.simplified.proving import prove
from stability.naval.water import her_water

NOT_PROVED = "The simplified test has not proved any limits, so no loading is permitted."
NO_LIGHTSHIP = (
    "the simplified test finds no lightship weight or center of gravity, and the vessel needs none. "
    "`stability check` judges the test, and `stability report` writes it up"
)
# What a loading may name, where she has no decks of her own. Their places are not used.
DECKS = (Deck(name="Main deck", lcg=0, vcg=0), Deck(name="Upper deck", lcg=0, vcg=0))


def _instructions(proved: Proved, placed: float) -> dict[str, str]:
    weighs, upper = proved.scale.weighs, proved.upper_passengers or "none"
    loads = "; ".join(f"{each.name}, {weighs(each.weight)}" for each in proved.loads) or "None"
    daylight = ", in daylight only" if proved.daylight_only else ""
    return {
        "Route": f"{proved.route.replace('-', ' ').capitalize()} waters{daylight}.",
        "Persons": (
            f"No more than {proved.passengers} passengers, {upper} of them on an upper deck, and {proved.crew} crew. "
            f"Together they may weigh {weighs(proved.persons_weight)}."
        ),
        "Variable loads": f"{loads}.",
        "Test": f"{proved.rule}, for {proved.tested_passengers} passengers, with {weighs(placed)}.",
    }


def permits(ship: Ship, others: Path | None) -> Data:
    named = ship.entered.model_copy(update={"decks": ship.entered.decks or DECKS})
    loadings, proof = conditions_in(others, named) if others else (), prove(ship)
    data, proved = as_data(ship, proof), proof.proved
    found = [
        (each.name, reasons_against_condition(ship, proved, each) if proved else [NOT_PROVED]) for each in loadings
    ]
    instructions = proved and _instructions(proved, proof.verdict.weight)
    limits = proved and data["proved"] | {"instructions": instructions, "conditions": [], "lift_tables": []}
    return {key: data[key] for key in ("name", "units", "warnings")} | {
        "water": express(her_water(ship.vessel), ship.units),
        "limits": limits,
        "forbidden": [],
        "proof": [{"name": "The simplified test", "status": proof.status}],
        "loadings": [{"name": name, "permitted": not reasons, "reasons": reasons} for name, reasons in found],
        "simplified": data,
    }
