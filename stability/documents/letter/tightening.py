"""An issuer's edits to the approved limits. They may only tighten."""

from collections.abc import Iterator
from math import inf

from stability.documents.booklet.operating import above_deck, operating_limits
from stability.documents.filters import words
from stability.documents.letter.added_words import looser_in_words
from stability.documents.numbers import at_most
from stability.formats.results import Data
from stability.naval.errors import InputError, Problem
from stability.naval.units import SYSTEMS

ROUTES = ["protected", "partially-protected", "exposed"]
WORK = ("towing", "lifting", "sailing")
SLACK = 1e-9


def approved_limits(vessel: Data, results: Data) -> Data:
    if not (limits := results.get("operating") or operating_limits(vessel, results)):
        raise InputError("No loading condition passes, so there is nothing that a letter could permit.")
    if "route" not in vessel:
        raise InputError("The vessel's route is not given, and a letter must state it.")
    # Without a booklet she has no worksheet aboard, and no table of counterballast.
    aboard = not vessel.get("booklet", {}).get("excused")
    has_curve = aboard and limits["has_curve"] and "operating" in results
    lifts = [row for row in limits["lifts"] if row["weight"] and (aboard or not row["counterballasted"])]
    # A cap is never passed. Her other limits of deck load give way to a permitted condition, or to the worksheet.
    caps = {} if has_curve else {"weight": (limits["deck_load"] or {}).get("weight", 0.0)}
    return limits | {"route": vessel["route"], "has_curve": has_curve, "deck_caps": caps, "lifts": lifts}


def _hook(condition: Data) -> float:
    return sum(line["weight"] for line in condition["weights"] if line["kind"] == "hook")


def ceilings(vessel: Data, results: Data, limits: Data) -> dict[str, tuple[str, float, str]]:
    """Each figure that may be lowered: its label, its approved value and its unit."""
    u, load = SYSTEMS[vessel["units"]].symbols, limits["deck_load"]
    found = {
        "draft": ("Greatest draft", limits["draft"], u["length"]),
        "trim_head": ("Most trim by the head", -limits["trims"][0], u["length"]),
        "trim_stern": ("Most trim by the stern", limits["trims"][1], u["length"]),
    }
    for at, deck in enumerate(vessel["decks"]):
        found[f"deck{at}"] = f"Passengers on {deck['name']}", limits["passengers"][deck["name"]], ""
    if load:
        found["deck_weight"] = "Load above the deck", load["weight"], u["weight"]
        found["deck_height"] = "Height of its center", load["height"], u["length"]
    hooks = [_hook(each) for each in results["check"]["conditions"] if each["name"] in limits["permitted"]]
    if most := max([*hooks, *(row["weight"] for row in limits["lifts"])]):
        found["hook"] = "Greatest hook load", most, u["weight"]
    if limits["sailing"] and limits["sail_area"]:
        found["sail_area"] = "Greatest sail area", limits["sail_area"], u["area"]
    return found


def _looser(vessel: Data, results: Data, approved: Data, edits: Data) -> Iterator[Problem]:
    for key, (_, most, unit) in ceilings(vessel, results, approved).items():
        if edits.get(key, -inf) > most + SLACK:
            yield Problem(f"this is looser than the approved {at_most(most, 2 * bool(unit))} {unit}".strip(), (key,))
    if ROUTES.index(edits.get("route") or vessel["route"]) > ROUTES.index(vessel["route"]):
        yield Problem(f"this is looser than the approved {words(vessel['route']).lower()}", ("route",))


def _breaks(vessel: Data, results: Data, condition: Data, edits: Data) -> bool:
    counts = next(each["passengers"] for each in vessel["conditions"] if each["name"] == condition["name"])
    load = above_deck(vessel, results, (line for line in condition["weights"] if line["kind"] == "weight")) or {}
    own = {
        "draft": condition["draft"],
        "trim_head": -condition["trim"],
        "trim_stern": condition["trim"],
        "hook": _hook(condition),
        **{f"deck_{key}": value for key, value in load.items()},
        **{f"deck{at}": counts.get(deck["name"], 0) for at, deck in enumerate(vessel["decks"])},
    }
    is_barred = own["hook"] and "lifting" in edits.get("barred", ())
    return is_barred or any(value > edits.get(key, inf) + SLACK for key, value in own.items())


def tightened(vessel: Data, results: Data, edits: Data) -> Data:
    """A condition that breaks a tightened limit is no longer permitted."""
    approved = approved_limits(vessel, results)
    if problems := list(_looser(vessel, results, approved, edits)):
        raise InputError(*problems)
    kept = [
        each["name"]
        for each in results["check"]["conditions"]
        if each["name"] in approved["permitted"]
        and each["name"] not in edits.get("dropped", ())
        and not _breaks(vessel, results, each, edits)
    ]
    limits = approved | {key: edits[key] for key in ("route", "draft", "sail_area") if key in edits}
    limits |= {
        "permitted": kept,
        "dropped": [name for name in approved["permitted"] if name not in kept],
        "freeboard": approved["freeboard"] and approved["freeboard"] + approved["draft"] - limits["draft"],
        "trims": [-edits.get("trim_head", -approved["trims"][0]), edits.get("trim_stern", approved["trims"][1])],
        "passengers": {
            deck["name"]: edits.get(f"deck{at}", approved["passengers"][deck["name"]])
            for at, deck in enumerate(vessel["decks"])
        },
        "lifts": [row | {"weight": min(row["weight"], edits.get("hook", inf))} for row in approved["lifts"]]
        * ("lifting" not in edits.get("barred", ())),
    }
    limits |= {
        key: [name for name in approved[key] if name in kept and key not in edits.get("barred", ())] for key in WORK
    }
    if caps := {key: edits[f"deck_{key}"] for key in ("weight", "height") if f"deck_{key}" in edits}:
        limits |= {"deck_load": approved["deck_load"] | caps, "deck_caps": approved["deck_caps"] | caps}
    if limits["trims"][0] > limits["trims"][1]:
        raise InputError.at(("trim_stern",), "this leaves her no trim to sail at")
    if not kept and not limits["has_curve"]:
        raise InputError("These limits leave no permitted condition, and she has no worksheet for any other.")
    if not kept and limits["draft"] < min(row["draft"] for row in results["limits"]["rows"]):
        raise InputError.at(("draft",), "this is less than any draft in her booklet's limits")
    if problems := list(looser_in_words(vessel, limits, edits)):
        raise InputError(*problems)
    return limits
