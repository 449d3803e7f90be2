"""Her operating limits: what the results permit. The booklet prints them, and the letter and the master's page obey.

They are worked from stored results, so those of a booklet that has no limit curve serve too.
"""

from collections.abc import Iterable
from math import ceil, floor

import shapely

from stability.formats.results import Data
from stability.naval.rules.catalog import LIFTING, OF_PASSENGERS
from stability.naval.units import POUND, SYSTEMS

LOAD_RULES = {"passengers": set(OF_PASSENGERS), "hook": {"173.020"}}
# With limits at only one trim, they are taken to hold this share of her length either side of it.
LONE_TRIM = 0.005


def _met(condition: Data) -> set[str]:
    return {rule["id"] for rule in condition["rules"] if rule["status"] == "pass"}


def _excused(check: Data) -> set[str]:
    table = check.get("applicability", ())
    waived = {each["id"] for each in table if each["state"] == "waived" and each["applies"]}
    return waived | {each["id"] for each in table if each["id"] == "173.020" and not each["applies"]}


def _why_not(vessel: Data, check: Data, condition: Data) -> str:
    if condition["status"] != "pass":
        return "it fails" if condition["status"] == "fail" else "it has not been shown to pass"
    for line in condition["weights"]:
        if line["kind"] in LOAD_RULES and not LOAD_RULES[line["kind"]] & (_met(condition) | _excused(check)):
            return f"its {'hook load was' if line['kind'] == 'hook' else 'passengers were'} held to no rule"
    table = check.get("applicability", ())
    own = vessel.get("criteria", [each["id"] for each in table if each["state"] in ("applies", "outstanding")])
    spared = {"170.105", "173.095", *OF_PASSENGERS, *LIFTING, *(each["rule"] for each in vessel.get("waived", ()))}
    lacking = sorted(set(own) - spared - {rule["id"] for rule in condition["rules"]})
    return f"it was not held to {' or '.join(lacking)}" if lacking else ""


def sorted_conditions(vessel: Data, check: Data) -> tuple[list[Data], list[Data]]:
    """Those that are permitted; and the name of each other, with why it is not."""
    found = [(each, _why_not(vessel, check, each)) for each in check["conditions"]]
    return [each for each, why in found if not why], [{"name": each["name"], "why": why} for each, why in found if why]


def _draft(vessel: Data, results: Data, permitted: list[Data]) -> float:
    """Her deepest permitted draft. Where her limit curve goes on, it is the next round figure, or the one stated."""
    deepest, step = max(each["draft"] for each in permitted), 1 / 12 if vessel["units"] == "us" else 0.02
    rows = results.get("limits", {}).get("rows", ())
    covered = max((row["draft"] for row in rows if row["status"] == "pass"), default=0.0)
    stated = vessel.get("operating", {}).get("greatest_draft")
    wanted = min(stated or step * ceil(deepest / step + 0.25), max(covered, deepest))
    wanted = min(wanted, vessel.get("subdivision", {}).get("draft", wanted))
    return floor(wanted / step * 4 + 1e-6) * step / 4 if vessel["units"] == "us" else floor(wanted * 100 + 1e-6) / 100


def _trims(vessel: Data, results: Data, permitted: list[Data]) -> list[float]:
    rows = [row for row in results.get("limits", {}).get("rows", ()) if row["status"] == "pass"]
    trims = [each["trim"] for each in rows or permitted]
    slack = LONE_TRIM * abs(vessel["forward_perpendicular"] - vessel["aft_perpendicular"]) * (max(trims) == min(trims))
    return [min(trims) - slack, max(trims) + slack]


def _passengers(vessel: Data, results: Data, permitted: list[Data]) -> dict[str, int]:
    """Those of one condition, since the most on each deck of several were never judged together."""
    names = {each["name"] for each in permitted}
    loads = [each["passengers"] for each in vessel["conditions"] if each["name"] in names]
    load = results.get("limits", {}).get("passenger_load") or max(loads, key=lambda each: sum(each.values()))
    return {deck["name"]: load.get(deck["name"], 0) for deck in vessel["decks"]}


def deck_height(vessel: Data, results: Data) -> float | None:
    return results.get("outlines", {}).get("deck_height") or vessel.get("depth")


def above_deck(vessel: Data, results: Data, lines: Iterable[Data]) -> Data | None:
    """The weight and height of those lines that lie above her deck."""
    deck = deck_height(vessel, results)
    above = [line for line in lines if deck and line["vcg"] > deck and line["weight"] > 0]
    weight = sum(line["weight"] for line in above)
    return {"weight": weight, "height": sum(line["weight"] * line["vcg"] for line in above) / weight} if above else None


def _deck_load(vessel: Data, results: Data, permitted: list[Data]) -> Data | None:
    found = [
        load | {"condition": each["name"]}
        for each in permitted
        if (load := above_deck(vessel, results, (line for line in each["weights"] if line["kind"] == "weight")))
    ]
    return max(found, key=lambda each: (each["weight"], each["height"]), default=None)


def _lifts(results: Data, permitted: list[Data]) -> list[Data]:
    """At each reach, the least that any loading allows."""
    least: dict[tuple[object, ...], Data] = {}
    for row in results.get("limits", {}).get("hook_loads", ()):
        key = row["counterballasted"], row["radius"], row["height"]
        least[key] = min(least.get(key, row), row, key=lambda each: each["weight"] or 0)
    return [least[key] for key in sorted(least)] if any("173.020" in _met(each) for each in permitted) else []


def _subdivision(check: Data, permitted: list[Data]) -> Data:
    met = set.intersection(*map(_met, permitted))
    standard = check["subdivision"]["standard"] if "171.017" in met else ""
    return {"standard": standard, "damage": "171.080" in met, "type_iii": "170.135" in met}


def operating_limits(vessel: Data, results: Data) -> Data | None:
    """None where no condition is permitted."""
    check, units = results["check"], SYSTEMS[vessel["units"]]
    permitted, forbidden = sorted_conditions(vessel, check)
    if not permitted:
        return None
    draft, deck = _draft(vessel, results, permitted), results.get("outlines", {}).get("deck_height")
    person = vessel.get("person_weight", 185 * POUND / units.tonnes) * units.tonnes

    def meeting(*rules: str) -> list[str]:
        return [each["name"] for each in permitted if (_met(each) | _excused(check)) & set(rules)]

    return {
        "permitted": [each["name"] for each in permitted],
        "forbidden": forbidden,
        "has_curve": any(row["status"] == "pass" for row in results.get("limits", {}).get("rows", ())),
        "draft": draft,
        "freeboard": deck and deck - draft,
        "trims": _trims(vessel, results, permitted),
        "passengers": _passengers(vessel, results, permitted),
        "person": f"{person / POUND:.0f} lb" if units.name == "us" else f"{person * 1000:.1f} kg",
        "deck_load": _deck_load(vessel, results, permitted),
        "towing": meeting("173.095"),
        "lifting": meeting("173.020"),
        "lifts": _lifts(results, permitted),
        "sailing": meeting("171.055", "171.057"),
        "sail_area": sum(shapely.Polygon(sail).area for sail in vessel.get("sailing", {}).get("sails", ())),
        "subdivision": _subdivision(check, permitted),
    }
