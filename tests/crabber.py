"""A box that fishes: 100 by 30 by 16 ft floating at 7 ft, or 30 by 10 by 5 m floating at 2 m."""

from tests.shapes import ship_of

SHOWN_ELSEWHERE = [{"rule": rule, "reason": "Shown elsewhere."} for rule in ("28.540", "28.545", "28.565", "28.580")]


def rectangle(start, end, low, high):
    return [[start, low], [end, low], [end, high], [start, high]]


HOUSES = {"us": rectangle(60, 80, 16, 26), "metric": rectangle(18, 24, 5, 8)}
STACKS = {"us": rectangle(10, 50, 16, 28), "metric": rectangle(3, 15, 5, 9)}


def crabber_data(units="metric", **keys):
    length, beam, depth, draft, kg = (100, 30, 16, 7, 10) if units == "us" else (30, 10, 5, 2, 3)
    weight = length * beam * draft * (0.3048**3 / 1.0160469088 if units == "us" else 1)
    data = {
        "name": "Crabber",
        "units": units,
        "route": "exposed",
        "aft_perpendicular": 0,
        "forward_perpendicular": length,
        "beam": beam,
        "depth": depth,
        "specific_gravity": 1.0,
        "hull": {"barge": {}},
        "openings": [],
        "profile": [HOUSES[units]],
        "service": {"type": "fishing", "waters": "ocean", "documented_length": length},
        "icing": {"waters": "half"},
        "waived": SHOWN_ELSEWHERE,
        "lightship": {"weight": weight, "lcg": length / 2, "vcg": kg},
        "conditions": [{"name": "Winter", "ice": "full"}],
    }
    return {key: value for key, value in (data | keys).items() if value is not None}


def crabber(units="metric", **keys):
    return ship_of(crabber_data(units, **keys), {})


def with_pots(name, count, ice):
    pots = {"name": "Pots", "count": count, "unit_weight": 0.35, "lcg": 9, "vcg": 7}
    return {"name": name, "ice": ice, "gear": [pots], "profile": [STACKS["metric"]]}
