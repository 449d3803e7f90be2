"""Boats with no hull model, as plain data. A metric one is three-tenths of the US one, so its figures stay round."""

import tomllib
from copy import deepcopy
from pathlib import Path

from stability.naval.simplified.proving import prove
from tests.shapes import ship_of

SAMPLE = Path(__file__).with_name("cockpit-boat.toml")
US = tomllib.loads(SAMPLE.read_text())
PERSON = {"us": 185, "metric": 83.91458845}
TON = {"us": 2240, "metric": 1000}
FOOT = {"us": 1, "metric": 0.3}
UNDER_SAIL = {"daylight_only": True, "usual_rig": True, "downflooding_angle": 70, "deck_type": "flush-deck"}


def changed(data, changes):
    """Each key is a path with dots. None removes it."""
    data = deepcopy(data)
    for path, value in changes.items():
        *way, last = (int(key) if key.isdigit() else key for key in path.split("."))
        place = data
        for key in way:
            place = place[key] if isinstance(key, int) else place.setdefault(key, {})
        if value is None:
            place.pop(last, None)
        else:
            place[last] = deepcopy(value)
    return data


def weights(units, total, moment, height=None):
    """All on the main deck, and all moved. `total` is in pounds or kilograms."""
    height = height or {"us": 3.25, "metric": 1.0}[units]
    return [{"name": "Bags", "weight": total / TON[units], "place": "main", "height": height, "shift": moment / total}]


def boat(units="us", **changes):
    """40 by 14 ft, with 49 passengers and 2.5 ft of freeboard. It passes. Two underscores in a key are a dot."""
    foot, total = FOOT[units], 51 * PERSON[units]
    station = {"from_bow": 30, "port": 2.5, "starboard": 2.5, "breadth": 14, "immersion": 0.1}
    own = {"deck_length": 40, "cockpit_length": 16, "main_width": 14, "freeboard": 2.5}
    data = changed(
        US,
        {
            "units": units,
            "beam": 14 * foot,
            "service.documented_length": 40 * foot,
            **{f"simplified.{key}": value * foot for key, value in own.items()},
            "simplified.wind": [{"name": "Side", "length": 40 * foot, "height": 10 * foot, "bottom": 0}],
            "test.proof_stations": [{key: value * foot for key, value in station.items()}],
            "test.proof_weights": weights(units, total, total * 6.5 * foot),
        },
    )
    return changed(data, {key.replace("__", "."): value for key, value in changes.items()})


def sailing_boat(units="us", **changes):
    sails = [{"name": "Main", "length": 20, "height": 45, "bottom": 10, "shape": "triangle"}]
    sails = [each | {key: each[key] * FOOT[units] for key in ("length", "height", "bottom")} for each in sails]
    own = {
        f"simplified__{key}": value for key, value in (UNDER_SAIL | {"sails": sails, "cockpit_length": None}).items()
    }
    return boat(units, **({"sailing": {"auxiliary": True}} | own | changes))


def pontoon_boat(units="us", **changes):
    foot = FOOT[units]
    pontoon = {"shape": "wall-sided", "width": 3 * foot, "depth": 4 * foot, "spacing": 11 * foot, "deck_height": 0}
    own = {
        "service__hull_form": "pontoon",
        "simplified__pontoon": pontoon | {"plain_hulls": True, "deck_within": True},
        "test__proof": {"passengers": 49, "bow_freeboard": 0.1, "stern_freeboard": 0.1},
    }
    return boat(units, **(own | changes))


def proof_of(data):
    return prove(ship_of(data, {}))
