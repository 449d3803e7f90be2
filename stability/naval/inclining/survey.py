"""What is aboard on the day, and what must come off or go on to make her lightship."""

from dataclasses import replace
from statistics import fmean

from scipy.optimize import brentq

from stability.naval.description.test import InclineTest
from stability.naval.errors import InputError, Problem
from stability.naval.floating.loading import Line, total
from stability.naval.inclining.results import Centers
from stability.naval.ship import Ship

# A pressed-up tank's sounding runs a little way up the pipe. Much more is a wrong unit.
PRESSED_UP = 1.1


def settled_test(ship: Ship) -> InclineTest:
    """Her test, with each sounding turned into a fill. There is none to use while anything in it is unsettled."""
    ship.require("test", purpose="to find her lightweight")
    test = ship.vessel.test or InclineTest()
    if test.unsettled:
        raise InputError(*(Problem(cause, ("test", "unsettled")) for cause in test.unsettled))
    return test.model_copy(update={"fills": test.fills | sounded_fills(ship, test)})


def sounded_fills(ship: Ship, test: InclineTest) -> dict[str, float]:
    return {name: fill_at(ship, name, sounding) for name, sounding in test.soundings.items()}


def fill_at(ship: Ship, name: str, sounding: float) -> float:
    """Of the level vessel, for a sounding from the tank's lowest point or from the zero of its table."""
    shape = ship.tank(name)
    if sounding > PRESSED_UP * (depth := shape.level(1).sounding):
        cause = f'"{name}" is only {ship.units.show(depth, digits=2)} deep. Check the unit, or give its fill as 100%'
        raise InputError.at(("test", "soundings", name), cause)
    if sounding <= shape.level(0).sounding or sounding >= depth * (1 - 1e-6):
        return float(sounding >= depth * (1 - 1e-6))
    return float(brentq(lambda fill: shape.level(fill).sounding - sounding, 0, 1, xtol=1e-10))


def measured_density(test: InclineTest) -> float:
    if not test.specific_gravity:
        raise InputError.at(("test", "specific_gravity"), "the water's density has not been measured")
    return fmean(test.specific_gravity)


def adjustments_of(test: InclineTest, liquids: list[Line]) -> tuple[Line, ...]:
    lines = [Line(f"Inclining weight {w.name}", "inclining", -w.weight, w.lcg, w.tcg, w.vcg) for w in test.weights]
    lines += [replace(line, weight=-line.weight) for line in liquids]
    lines += [Line(f"Aboard: {w.name}", "deduct", -w.weight, w.lcg, w.tcg, w.vcg) for w in test.people]
    for item in test.survey:
        name = f"{item.name}, from" if item.to else item.name
        weight = item.weight if item.action == "add" else -item.weight
        lines.append(Line(name, item.action, weight, item.lcg, item.tcg, item.vcg))
        if item.to:
            lines.append(Line(f"{item.name}, to", item.action, item.weight, *item.to))
    return tuple(lines)


def adjusted(start: Centers, adjustments: tuple[Line, ...]) -> Centers:
    weight, center = total([Line("", "", start.weight, start.lcg, start.tcg, start.vcg), *adjustments])
    return Centers(weight, *center)
