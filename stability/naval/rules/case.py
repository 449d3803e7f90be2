"""One loading condition, heeled toward one side: what each rule is given to judge."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property

from stability.naval.description.vessel import NOT_WATERTIGHT, Condition, Route, Vessel
from stability.naval.errors import MissingInput
from stability.naval.floating.curve import Curve
from stability.naval.floating.engine import Afloat
from stability.naval.floating.rest import Rest, vanishing_angle
from stability.naval.rules.outcome import Check, at_least
from stability.naval.units import Units


@dataclass(frozen=True)
class Case:
    """`vessel`, `condition`, `weight` and `afloat` are in SI; the methods answer in the vessel's units."""

    vessel: Vessel
    condition: Condition
    weight: float
    afloat: Afloat
    rest: Rest
    side: int

    @property
    def units(self) -> Units:
        return self.vessel.system

    @property
    def area_unit(self) -> str:
        return f"{self.units.length}-deg"

    @property
    def route(self) -> Route:
        if self.vessel.route is None:
            raise MissingInput("The route is not given.")
        return self.vessel.route

    @property
    def displacement(self) -> float:
        return self.weight / self.units.tonnes

    @property
    def gm(self) -> float:
        return self.afloat.gm / self.units.meters

    @property
    def curve(self) -> Curve:
        return self.afloat.curve(self.side)

    def gz(self, heel: float) -> float:
        return self.curve.at(heel) / self.units.meters

    def area(self, start: float, end: float) -> float:
        return self.curve.area(start, end) / self.units.meters

    @cached_property
    def vanishing_angle(self) -> float:
        return vanishing_angle(self.afloat, self.side, self.rest)

    @cached_property
    def known_range(self) -> float:
        """To the vanishing angle, or to the end of cross curves that stop short of it."""
        try:
            return self.vanishing_angle
        except MissingInput:
            if self.curve.last <= 30:
                raise
            return self.curve.last

    @cached_property
    def angle_of_maximum(self) -> float:
        """Where the cross curves end still rising, their last heel: the true angle is no less."""
        return self.curve.maximum(0.0, self.known_range)[0]

    @property
    def still_rising(self) -> bool:
        return self.angle_of_maximum == self.curve.last < 180

    def greatest_gz_from(self, heel: float) -> tuple[float, float]:
        """The heel and the size of the greatest arm at or past `heel`, before the curve vanishes."""
        angle, arm = self.curve.maximum(heel, max(heel, self.known_range))
        return angle, arm / self.units.meters

    def downflooding_angle(self, closures: Collection[str] = NOT_WATERTIGHT) -> float | None:
        angles = self.afloat.opening_angles(self.side, closures).values()
        return min((angle for angle in angles if angle is not None), default=None)


def check(paragraph: str, title: str, unit: str, required: float, measure: Callable[[], tuple[float, str]]) -> Check:
    """Hold a figure against its least value. `measure` gives it and its working, or raises `MissingInput`."""
    try:
        return at_least(paragraph, title, unit, required, *measure())
    except MissingInput as missing:
        return Check(paragraph, title, unit, "incomplete", float(required), working=str(missing))
