"""A box that floats at half her depth. Every waterline passes through her center, so her whole curve is closed."""

from dataclasses import dataclass
from functools import cached_property
from math import atan, cos, degrees, radians, sin, tan

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from stability.naval.floating.loading import loading_of
from stability.naval.lightweight import lightweight_of
from stability.naval.rules.case import Loaded
from stability.naval.rules.judge import judge
from tests.shapes import box, vessel_with

TONS_IN_A_CUBIC_FOOT = 0.3048**3 / 1.0160469088


def wall_sided(beam, draft, kg, heel):
    radius = beam**2 / (12 * draft)
    return sin(radians(heel)) * (draft / 2 + radius - kg + radius / 2 * tan(radians(heel)) ** 2)


def first_root(function, start, end):
    steps = np.arange(start + 1e-6, end, 0.5)
    turns = [at for at in steps[1:] if function(at) * function(steps[0]) < 0]
    return brentq(function, turns[0] - 0.5, turns[0]) if turns else None


@dataclass(frozen=True)
class Box:
    """In fresh water. Her sizes are given in meters; a US box has three feet for each."""

    units: str
    height_of_g: float
    house: float = 0.0  # the height of a deckhouse over her whole length
    shape: tuple = (40, 10, 5)

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        sizes = dict(zip(("length", "beam", "depth"), self.shape, strict=True))
        return self.scale * (sizes | {"draft": self.shape[2] / 2, "kg": self.height_of_g})[name]

    def printed(self, us, metric):
        return us if self.units == "us" else metric

    @property
    def scale(self):
        return self.printed(3, 1)

    @property
    def meter(self):
        return self.printed(1 / 0.3048, 1)

    @property
    def person(self):
        return self.printed(185 / 2240, 0.08391458845)

    @property
    def weight(self):
        return self.length * self.beam * self.draft * self.printed(TONS_IN_A_CUBIC_FOOT, 1)

    @property
    def gm(self):
        return self.draft / 2 + self.beam**2 / (12 * self.draft) - self.kg

    @property
    def deck_angle(self):
        return degrees(atan(self.depth / self.beam))

    @property
    def wind(self):
        """Her area above the water, and its lever about half the draft."""
        height = self.draft + self.house * self.scale
        return self.length * height, height / 2 + self.draft / 2

    def _about_center(self, heel):
        if heel < 0 or heel > 90:
            return -self._about_center(-heel if heel < 0 else 180 - heel)
        if heel <= self.deck_angle:
            return wall_sided(self.beam, self.draft, self.draft, heel)
        return -wall_sided(self.depth, self.beam / 2, self.beam / 2, 90 - heel)

    def gz(self, heel):
        return self._about_center(heel) + (self.draft - self.kg) * sin(radians(heel))

    def less(self, arm):
        return lambda heel: self.gz(heel) - arm * cos(radians(heel))

    def area(self, start, end, curve=None):
        knuckles = [at for at in (-self.deck_angle, self.deck_angle, 90) if start < at < end]
        return quad(curve or self.gz, start, end, points=knuckles or None)[0] if end > start else 0.0

    def peak_of(self, curve):
        return minimize_scalar(lambda heel: -curve(heel), bounds=(self.deck_angle, 90), options={"xatol": 1e-7}).x

    @cached_property
    def peak(self):
        return self.peak_of(self.gz)

    @cached_property
    def vanishing(self):
        return first_root(self.gz, self.peak, 179) or 180

    def vent(self, heel, closure="none"):
        """An opening in her side, or on the line of it, that immerses at this heel to starboard."""
        at = [self.length / 2, self.beam / 2, self.draft + self.beam / 2 * tan(radians(heel))]
        return {"name": f"Vent {heel}", "at": at, "closure": closure}

    def outline(self, height):
        top = self.depth + height * self.scale
        return [[0, self.depth], [self.length, self.depth], [self.length, top], [0, top]]

    def deck(self):
        """Its passengers are at her KG, and can crowd within a square as wide as she is."""
        area = [(self.length + side * self.beam) / 2 for side in (-1, 1)] + [-self.beam / 2, self.beam / 2]
        return {"name": "Main", "lcg": self.length / 2, "vcg": self.kg, "side_center": self.beam / 4, "area": area}

    def ship(self, *rules, passengers=0, less=0.0, tcg=0.0, condition=None, **keys):
        """Her lightship makes room for the passengers, and for `less`."""
        weight = self.weight - passengers * self.person - less
        loading = {
            "name": "Loaded",
            **({"passengers": {"Main": passengers}} if passengers else {}),
            **(condition or {}),
        }
        described = {
            "units": self.units,
            "specific_gravity": 1.0,
            "beam": self.beam,
            "depth": self.depth,
            "criteria": list(rules) or None,
            "profile": [self.outline(self.house)] if self.house else [],
            "decks": [self.deck()],
            "lightship": {"weight": weight, "lcg": self.length / 2, "tcg": tcg, "vcg": self.kg},
            "conditions": [loading],
        }
        return vessel_with(box(self.length, self.beam, self.depth), **(described | keys))

    def judged(self, *rules, **keys):
        """The first rule's outcome."""
        ship = self.ship(*rules, **keys)
        condition = ship.vessel.conditions[0]
        load = loading_of(ship, lightweight_of(ship).line, condition).load
        return judge(rules, Loaded(ship.vessel, condition, ship.engine, load).cases())[0]


def checks_of(outcome):
    return {check.id.removeprefix(outcome.id): check for check in outcome.checks}
