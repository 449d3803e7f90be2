"""Each rule, worked by hand on a box in both units, and judged a millimeter either side of its limit.

A working gives the keys that describe her, and each way to meet the rule as (required, actual) by paragraph.
"""

from math import cos, degrees, log, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.naval.rules.by_hand import Box, checks_of, first_root, wall_sided

TAN_14 = tan(radians(14))
CEILINGS = ("(heel)", ".1.2", ".1", ".2")  # paragraphs of rules below whose limit is a greatest value


def weather_gm(box, us, metric):
    pressure = box.printed(us + (box.length / 14200) ** 2, metric + (box.length / 1309) ** 2)
    return pressure * box.wind[0] * box.wind[1] / (box.weight * TAN_14)


def weather(route, us, metric):
    def working(box):
        least = weather_gm(box, us, metric)
        return {"route": route}, {"(a)": (least, box.gm), "(d)": (least * sin(radians(14)), box.gz(14))}

    return working


def righting_energy(box):
    p, peak = box.printed, box.peak
    shared = [(p(0.49, 0.15), box.gm), (p(16.9, 5.15), box.area(0, 40)), (p(5.6, 1.72), box.area(30, 40))]
    b = dict(zip(("(b)(1)", "(b)(5)", "(b)(6)"), shared, strict=True))
    b |= {
        "(b)(2)": (p(0.66, 0.2), box.gz(max(peak, 30))),
        "(b)(3)": (25, peak),
        "(b)(4)": (p(10.3, 3.15), box.area(0, 30)),
    }
    c = dict(zip(("(c)(1)", "(c)(3)", "(c)(4)"), shared, strict=True))
    c |= {"(c)(2)": (15, peak), "(c)(5)": (p(10.3, 3.15) + p(0.187, 0.057) * (30 - peak), box.area(0, peak))}
    return {}, b, *([c] if peak <= 30 else [])


def sheltered(route, number, reach, flooding, feet):
    def working(box):
        area = box.printed(feet, feet * 0.3048), box.area(0, min(box.peak, 21))
        way = {f"{number}(i)": (reach, box.vanishing), f"{number}(ii)": (flooding, 21), f"{number}(iii)": area}
        return {"route": route, "openings": [box.vent(21)]}, way

    return working


def passenger_heel(box):
    least = 600 * box.person / box.weight * 2 / 3 * (box.beam / 4) / TAN_14
    return {"passengers": 600}, {"(a)": (least, box.gm), "(b)": (least * sin(radians(14)), box.gz(14))}


def head_count(box):
    return {"passengers": 600}, {"": (600 * box.beam / 4 / (box.printed(24, 23.6) * box.weight * TAN_14), box.gm)}


def crowd_arm(box, count, room):
    """They fill a strip along the side of the square deck."""
    return count * box.person * (box.beam - count * room / box.beam) / 2 / box.weight


def pontoon(route, number, areas):
    def working(box):
        way = {}
        for name, room, feet in zip(("(i)", "(ii)"), box.printed((5, 2), (1 / 2.15, 1 / 5.38)), areas, strict=True):
            curve = box.less(crowd_arm(box, 120, room))
            area = box.area(first_root(curve, 0, 60) or 90, min(40, box.peak_of(curve)), curve)
            way[f"(a){number}{name}"] = box.printed(feet, feet * 0.3048), area
        return {"route": route, "passengers": 120}, way

    return working


def sailing(route, reach, us, metric, mast):
    def working(box):
        height = box.draft + mast * box.scale
        per_arm = 1000 * box.weight / (box.length * height * (height + box.draft) / 2)
        ceiling = box.gz(35) if box.peak < 35 else np.inf

        def cut(heel):
            return min(box.gz(heel), ceiling)

        arms = [
            cut(box.deck_angle) / cos(radians(box.deck_angle)) ** 2,
            box.area(0, 50, cut) / (25 + 14.3 * sin(radians(100))),
            box.area(0, min(max(box.vanishing, 90), 120), cut) / 45,
        ]
        least = box.printed(us, metric)
        way = {f"(d)({name})": (at, per_arm * arm) for name, at, arm in zip("XYZ", least, arms, strict=True)}
        keys = {"route": route, "sailing": {"sails": [box.outline(mast)]}, "openings": [box.vent(50)]}
        return keys, way | {"(c)": (reach, box.vanishing)}

    return working


def lifting(route, us, metric):
    def working(box):
        weight, curve = 0.02 * box.weight, box.less(0.02 * box.beam)
        hook = {"weight": weight, "at": [box.length / 2, box.beam, box.kg]}
        area = box.area(first_root(curve, 0, 60) or 90, min(40, box.peak_of(curve)), curve)
        return {"route": route, "less": weight, "condition": {"hook": hook}}, {"(b)": (box.printed(us, metric), area)}

    return working


def hook_lost(route, us, metric):
    """Her counterballast is in her lightship, to port. Under the load she is deeper, and still wall-sided."""

    def working(box):
        hook = {"weight": 0.02 * box.weight, "at": [box.length / 2, 0.6 * box.beam, box.kg]}
        ballast, left = 0.01 * box.beam, 0.002 * box.beam / 1.02
        loaded = first_root(
            lambda at: wall_sided(box.beam, 1.02 * box.draft, box.kg, at) - left * cos(radians(at)), 0, 25
        )
        net = box.area(-loaded, 24, box.less(ballast))
        vent = box.vent(24) | {"at": np.multiply(box.vent(24)["at"], [1, -1, 1]).tolist()}
        keys = {"route": route, "tcg": -ballast, "condition": {"hook": hook}, "openings": [vent]}
        return keys, {"(b)": (box.printed(us, metric), net)}

    return working


def towline(flooding):
    def working(box):
        power, diameter, height = box.printed((2000, 8, 15), (1500, 2.5, 5))
        gear = {"shaft_power": power, "propeller_diameter": diameter, "bitt_height": height}
        arm = 2 * (power * diameter) ** (2 / 3) * 0.8 * height / (box.printed(38, 13.93) * box.weight)
        heel = first_root(box.less(2 * arm), 0, 60) or 90
        residual = box.printed(2, 0.61), box.area(heel, min(flooding, box.peak), box.less(2 * arm))
        keys = {"towing": {"propellers": 2, "rudder_fraction": 0.8, **gear}, "openings": [box.vent(flooding)]}
        return keys, {"(b)": (arm / (box.draft / box.beam), box.gm)}, {"(c)(1)": (heel, flooding), "(c)(2)": residual}

    return working


def deck_barge(route, us, metric):
    return lambda box: (
        {"route": route, "openings": [box.vent(22)]},
        {"(a)": (box.printed(us, metric), box.area(0, 22))},
    )


def tug(box):
    return {}, {
        "(b)": (box.printed(16.9, 5.15), box.area(0, min(40, box.peak))),
        "(c)": (box.printed(5.6, 1.72), box.area(30, 40)),
        "(d)": (25, box.peak),
        "(e)": (60, box.vanishing),
    }


def supply_vessel(box):
    """Flooding at 24° rules out 170.173. She is 120 ft or 40 m long."""
    return {"openings": [box.vent(24)]}, {
        "(a)": (weather_gm(box, 0.005, 0.055), box.gm),
        "(b)": (box.printed(15, degrees(0.08)), box.area(0, 24)),
        "(c)": (20, 24),
        "(d)": (40, box.vanishing),
        "(e)": (box.printed(18 / 12, 0.5), box.draft),
    }


def fishing(box):
    p = box.printed
    own = [
        (p(1.15, 0.35), box.gm),
        (p(0.66, 0.2), box.gz(max(box.peak, 30))),
        (25, box.peak),
        (p(16.9, degrees(0.09)), box.area(0, 33)),
        (p(10.3, degrees(0.055)), box.area(0, 30)),
        (p(5.6, degrees(0.03)), box.area(30, 33)),
        (60, box.vanishing),
    ]
    way = {f"(a)({number})": each for number, each in enumerate(own, 1)}
    return {"openings": [box.vent(33)]}, way, {"(c)": (50, box.vanishing), "(a)(4)": own[3], "(a)(6)": own[5]}


def roll(box, period):
    """A bare round bilge, B/d of 4 and a block coefficient of 1."""
    s = np.interp(period, [6, 7, 8, 12, 14, 16, 18, 20], [0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035])
    return 109 * 0.8 * sqrt((0.73 + 0.6 * (box.kg - box.draft) / box.draft) * s)


def gust_areas(box, arm, start):
    def residual(heel):
        return box.gz(heel) - arm

    heel = first_root(residual, 0, 60)
    return -box.area(start, heel, residual), box.area(heel, 27, residual)


def wind_and_roll(box):
    p, top = box.printed, box.wind[0] / box.length

    def speed(height):
        return p(85.3 * (0.124 * log(0.3048 * height) + 0.772), 26 * (0.127 * log(height) + 0.772))

    moment = quad(lambda height: speed(height) ** 2 * box.length * (height + box.draft / 2), 0.01, top)[0]
    arm = p(0.00216 / 2240, 1.113 / 9806.65) * moment / box.weight
    heel = first_root(lambda at: box.gz(at) - arm, 0, 60)
    period = p(1.108, 2) * box.beam * (0.373 + 0.023 * 4 - p(0.000131, 0.00043) * box.length) / sqrt(box.gm)
    return {"openings": [box.vent(27)]}, {
        "(heel)": (14, heel),
        "(areas)": gust_areas(box, arm, heel - roll(box, period)),
    }


def code_levers(box):
    meter = box.meter
    return {"openings": [box.vent(33), box.vent(20, "weathertight")]}, {
        ".1(30)": (degrees(0.055) * meter, box.area(0, 30)),
        ".1(40)": (degrees(0.09) * meter, box.area(0, 33)),
        ".1(30-40)": (degrees(0.03) * meter, box.area(30, 33)),
        ".3": (25, box.peak),
        ".4": (0.15 * meter, box.gm),
    }


def severe_wind(box):
    meter, tonnes = box.meter, box.weight * box.printed(1.0160469088, 1)
    arm = 504 * box.wind[0] * box.wind[1] / meter**3 / (9810 * tonnes) * meter
    heel = first_root(lambda at: box.gz(at) - arm, 0, 60)
    period = 2 * (0.373 + 0.023 * 4 - 0.043 * box.length / meter / 100) * box.beam / meter / sqrt(box.gm / meter)
    areas = gust_areas(box, 1.5 * arm, heel - roll(box, period))
    return {"openings": [box.vent(27)]}, {".1.2": (16, heel), ".1.4": areas}


def code_passengers(knots):
    def working(box):
        crowding = first_root(box.less(crowd_arm(box, 200, 0.25 * box.meter**2)), 0, 60)
        turning = 0.2 * (knots * 1852 / 3600) ** 2 / (box.length / box.meter) * (box.kg - box.draft / 2) / 9.81
        way = {".1": (10, crowding), ".2": (10, first_root(lambda at: box.gz(at) - turning, 0, 60))}
        return {"passengers": 200, "service": {"speed": knots}}, way

    return working


WORKINGS = [
    ("170.170", weather("exposed", 0.005, 0.055), {"house": 6}),
    ("170.170", weather("partially-protected", 0.0033, 0.036), {"house": 6}),
    ("170.170", weather("protected", 0.0025, 0.028), {"house": 6}),
    ("170.173", righting_energy, {}),
    ("170.173", righting_energy, {"shape": (40, 12, 3.2)}),
    ("170.173(e)", sheltered("partially-protected", "(1)", 35, 20, 15), {}),
    ("170.173(e)", sheltered("protected", "(2)", 25, 15, 10), {}),
    ("171.050", passenger_heel, {}),
    ("171.050-headcount", head_count, {}),
    ("171.052", pontoon("partially-protected", "(1)", (10, 7)), {"shape": (40, 10, 3)}),
    ("171.052", pontoon("protected", "(2)", (5, 2)), {"shape": (40, 10, 2)}),
    ("171.055", sailing("exposed", 90, (1.5, 1.7, 1.9), (16.4, 18.6, 20.8), 55), {}),
    ("171.055", sailing("protected", 70, (1.0, 1.1, 1.25), (10.9, 12.0, 13.7), 35), {"shape": (40, 10, 4)}),
    ("173.020", lifting("exposed", 15, 4.57), {}),
    ("173.020", lifting("protected", 10, 3.05), {}),
    ("173.025", hook_lost("partially-protected", 7, 2.13), {}),
    ("173.025", hook_lost("protected", 0, 0), {}),
    ("173.095", towline(10), {}),
    ("173.095", towline(32), {}),
    ("174.015", deck_barge("exposed", 15, 4.57), {}),
    ("174.015", deck_barge("protected", 10, 3.05), {}),
    ("174.145", tug, {}),
    ("174.185", supply_vessel, {}),
    ("28.570", fishing, {}),
    ("28.575", wind_and_roll, {"house": 5}),
    ("IS-2.2", code_levers, {}),
    ("IS-2.3", severe_wind, {"house": 5}),
    ("IS-3.1", code_passengers(5), {}),
    ("IS-3.1", code_passengers(25), {}),
]


def reserve(rule, ways):
    def margin(paragraph, required, actual):
        return required - actual if rule != "IS-2.2" and paragraph in CEILINGS else actual - required

    return max(min(margin(paragraph, *figures) for paragraph, figures in way.items()) for way in ways)


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize(("rule", "working", "form"), WORKINGS, ids=[each[0] for each in WORKINGS])
def test_either_side_of_the_limit(rule, working, form, units):
    def at(kg):
        return reserve(rule, working(Box(units, kg, **form))[1:])

    failing = next(kg for kg in np.arange(1.5, 12, 0.05) if at(kg) < 0)
    limit = brentq(at, failing - 0.05, failing, xtol=1e-6)
    for step, status in ((-0.001, "pass"), (0.001, "fail")):
        box = Box(units, limit + step, **form)
        keys, *ways = working(box)
        outcome = box.judged(rule, **keys)
        assert outcome.status == status
        shown = ways[:1] if rule == "28.570" and reserve(rule, ways[:1]) > 0 else ways
        for paragraph, figures in (each for way in shown for each in way.items()):
            check = checks_of(outcome)[paragraph]
            assert (check.required, check.actual) == pytest.approx(figures, rel=3e-4, abs=3e-4), paragraph


@pytest.mark.parametrize(("route", "us", "metric"), [("protected", 1.0, 4.88), ("partially-protected", 1.5, 7.32)])
@pytest.mark.parametrize("units", ["us", "metric"])
def test_a_sailing_catamaran_either_side_of_her_sail_area(units, route, us, metric):
    """W is in pounds or kilograms, and the sail's center counts from the deck."""
    box = Box(units, 2)
    weight = box.weight * box.printed(2240, 1000)
    mast = sqrt(2 * 0.1 * weight * box.beam / (box.length * box.printed(us, metric))) / box.scale
    for step, status in ((-0.001, "pass"), (0.001, "fail")):
        rig = {"sails": [box.outline(mast + step)], "hull_spacing": box.beam}
        assert box.judged("171.057", route=route, sailing=rig).status == status
