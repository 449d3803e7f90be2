"""Small vessels of every common kind, made from a seed as the data of a vessel file, in feet and long tons."""

import os
from copy import deepcopy
from random import Random
from unittest.mock import patch

from stability.formats.validation import validated
from stability.naval import assessment
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError
from stability.naval.measures import map_quantities
from stability.naval.units import US, Kind
from tests.shapes import ship_of

KINDS = ("passenger", "cargo", "tug", "deck-barge", "passenger", "fishing", "other", "crane")
WATERS = {
    "exposed": ("ocean", "coastwise", "great-lakes"),
    "partially-protected": ("coastwise", "great-lakes", "lakes-bays-sounds"),
    "protected": ("lakes-bays-sounds", "rivers"),
}


def seeds(count):
    """`MORE_VESSELS=20 pytest ...` tries twenty times as many."""
    return range(count * int(os.environ.get("MORE_VESSELS", 1)))


def _outline(start, end, low, high):
    return [[start, low], [end, low], [end, high], [start, high]]


def _tanks(rng, length, beam, depth):
    aft = rng.uniform(0.25, 0.45) * length
    wing = [aft, aft + rng.uniform(0.08, 0.2) * length, 0.05 * beam, 0.45 * beam, 0.1 * depth, 0.5 * depth]
    fuel = {"specific_gravity": 0.86, "consumable": "fuel"}
    return [
        {"name": "Fuel P", "box": [*wing[:2], -wing[3], -wing[2], *wing[4:]], **fuel, "pair": "Fuel S"},
        {"name": "Fuel S", "box": wing, **fuel},
        {
            "name": "Water",
            "box": [0.68 * length, 0.74 * length, -0.2 * beam, 0.2 * beam, 0.1 * depth, 0.5 * depth],
            "specific_gravity": 1.0,
            "consumable": "water",
        },
    ]


def _with_passengers(rng, data, count):
    length, beam, depth = data["forward_perpendicular"], data["beam"], data["depth"]
    area = [0.15 * length, 0.85 * length, -0.45 * beam, 0.45 * beam]
    data["decks"] = [{"name": "Main", "lcg": length / 2, "vcg": depth + 3, "side_center": beam / 4, "area": area}]
    data["service"]["passengers"] = count
    data["conditions"][0]["passengers"] = {"Main": count}
    walls = [0.14, 0.3, 0.47, 0.64, 0.78, 1 - rng.uniform(0.06, 0.1)]
    data["subdivision"] = {"bulkheads": [share * length for share in walls], "davit_moment": 0}
    if rng.random() < 0.3:
        data["subdivision"]["bulkhead_deck"] = [[x, beam / 2, 0.9 * depth] for x in (0, length)]


def vessel(seed, kind=None):
    rng = Random(seed)
    kind = kind or KINDS[seed % len(KINDS)]
    length = rng.uniform(36, 110)
    is_barge = kind in ("deck-barge", "crane")
    beam = length / rng.uniform(2.7, 3.6)
    depth = beam / (rng.uniform(3.2, 5) if is_barge else rng.uniform(1.9, 2.6))
    block, route = length * beam * depth, rng.choice(list(WATERS))
    weight = block / 35 * rng.uniform(0.22, 0.36)
    vent = [rng.uniform(0.3, 0.6) * length, rng.uniform(0.2, 0.42) * beam, depth * rng.uniform(1.15, 1.6)]
    cargo = {"name": "Stores", "weight": weight * rng.uniform(0.02, 0.3), "lcg": length * rng.uniform(0.42, 0.55)}
    cargo |= {"tcg": rng.choice([0, 0, rng.uniform(-0.03, 0.03) * beam]), "vcg": depth * rng.uniform(0.6, 1.5)}
    fuel = rng.choice([1, 0.98, 0.5, 0.1])
    data = {
        "name": f"Random {seed}",
        "units": "us",
        "route": route,
        "gross_tons": block / 100 * rng.uniform(0.4, 0.95),
        "aft_perpendicular": 0,
        "forward_perpendicular": length,
        "beam": beam,
        "depth": depth,
        "hull": {"barge": {"bow_rake_length": 0.12 * length, "bow_rake_height": rng.uniform(0.2, 0.6) * depth}},
        "deck_edge": [[x, beam / 2, depth] for x in (0, length)],
        "profile": [_outline(0.3 * length, rng.uniform(0.5, 0.8) * length, depth, depth + rng.uniform(3, 12))],
        "openings": [
            {"name": f"Vent {side}", "at": [vent[0], side * vent[1], vent[2]], "closure": "none"}
            for side in rng.choice([(1, -1), (1, -1), (1,), (-1,)])
        ],
        "tanks": _tanks(rng, length, beam, depth),
        "service": {
            "type": "deck-barge" if is_barge else kind,
            "waters": rng.choice(WATERS[route]),
            "documented_length": length * rng.uniform(0.96, 1.0),
        },
        "lightship": {"weight": weight, "lcg": 0.485 * length, "vcg": depth * rng.uniform(0.6, 0.85)},
        "free_surface": rng.choice(["170.285", "170.285", "actual", "shift"]),
        "conditions": [
            {
                "name": "Loaded",
                "weights": [cargo],
                "fills": {"Fuel P": fuel, "Fuel S": fuel, "Water": rng.choice([1, 0.6])},
            }
        ],
    }
    if kind == "passenger" or (kind in ("fishing", "cargo") and rng.random() < 0.3):
        _with_passengers(rng, data, rng.choice([12, 40, 49, 80, 149]))
    if kind == "fishing":
        uncalculated = ("28.540", "28.545", "28.565", "28.580")
        data["waived"] = [{"rule": rule, "reason": "Shown elsewhere."} for rule in uncalculated]
        data["icing"] = {"waters": "half"}
        data["conditions"][0]["ice"] = "full" if seed % 2 else "half"
    if kind == "tug":
        data["towing"] = {
            "propellers": 2,
            "shaft_power": weight * rng.uniform(1, 4),
            "propeller_diameter": depth / 2.2,
            "rudder_fraction": 0.5,
            "bitt_height": depth,
        }
    if is_barge:
        data["openings"] = data["openings"] if rng.random() < 0.4 else []
        data["service"] |= {"watertight_deck": True, "cargo_height": depth * rng.uniform(0.3, 1.1)}
    if kind == "crane":
        data["lifting"] = {"counterballasted": False}
        at = [length / 2, rng.choice([1, -1]) * 0.7 * beam, 5 * depth]
        data["conditions"][0]["hook"] = {"weight": weight * rng.uniform(0.02, 0.12), "at": at}
    return data


def towboat(seed):
    """A new one under Subchapter M, on each route in turn. Every fourth is on protected waters with a load line."""
    data, route = vessel(seed, "tug"), (*WATERS, "protected")[seed % 4]
    data["service"] |= {"subchapter": "M", "new_vessel": True, "waters": WATERS[route][-1]}
    data["service"] |= {"load_line": True} if seed % 4 == 3 else {}
    return data | {"route": route}


def judged(data):
    return assessment.assess(ship_of(data, {}))


def status_of(data):
    """Without the margins of KG, which no status rests on. A description that is refused is no pass."""
    try:
        with patch.object(assessment, "with_margins", lambda _, outcomes: tuple(outcomes)):
            return judged(data).status
    except InputError:
        return "refused"


def at_her_limit(data, past):
    """With KG moved to `past` feet above where her governing rule ends, if there is such a height."""
    data = deepcopy(data)
    condition = judged(data).conditions[0]
    margin = next((rule.kg_margin for rule in condition.rules if rule.id == condition.governing), None)
    if margin is not None:
        share = condition.displacement / condition.weights[0].weight
        data["lightship"]["vcg"] += (margin / US.meters + past) * share
    return data


def with_quantities(data, change):
    return map_quantities(Vessel, validated(data).as_data(), lambda kind, value, place: change(kind, value))


def mirrored(data):
    found = with_quantities(data, lambda kind, value: -value if kind is Kind.Y else value)
    for key in ("deck_edge", "subdivision"):
        if key in data:
            found[key] = data[key]
    return found


def with_x_aft(data):
    return with_quantities(data, lambda kind, value: 7 - value if kind is Kind.X else value)


def in_metric(data):
    return with_quantities(data, lambda kind, value: value * US.size(kind)) | {"units": "metric"}
