"""Where a damaged vessel comes to rest: what 171.017 and 171.080 share."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from stability.naval.floating.engine import STARBOARD, Sinks
from stability.naval.floating.raised import raised
from stability.naval.floating.rest import BALANCED, resting_heel, settle
from stability.naval.rules.case import Case
from stability.naval.rules.outcome import Check, FloodedCase, Status, at_least
from stability.naval.subdivision.damage_cases import Rooms, mirrored
from stability.naval.subdivision.flooded import Damaged, Flooded, Flooding
from stability.naval.subdivision.interior import Interior, Room, interior_of
from stability.naval.subdivision.layout import placed

MARGIN_LINE = "Margin line above the water"
Key = TypeVar("Key", bound=Hashable)


def interior(case: Case) -> Interior:
    return case.loaded.once("interior", lambda: interior_of(case.vessel, case.loaded.engine))


def is_balanced(case: Case) -> bool:
    """Her hull, openings, margin line and load are the same on both sides."""
    load = case.loaded.load
    return interior(case).is_symmetrical and abs(load.center[1]) < BALANCED and not load.liquids


def in_order(case: Case, rooms: Iterable[Room]) -> list[Room]:
    """Compartments from aft, then spaces."""
    return sorted(rooms, key=lambda room: (room.label == room.name, case.vessel.forward * room.box[0], room.label))


@dataclass(frozen=True)
class Wreck:
    """One case of flooding, with G as the search has it. Raises `Sinks`, when asked, if she has no equilibrium."""

    case: Case
    rooms: Rooms
    share: float = 1.0  # of the floodwater

    def _floated(self, share: float) -> Damaged:
        loaded, inside = self.case.loaded, interior(self.case)

        def find() -> Damaged:
            if share == 1:
                return Flooded(inside, self.rooms, loaded.load)
            return Flooding(inside, self.rooms, loaded.load, share * self.floodwater)

        return loaded.once(("flooded", self.rooms, share), find)

    @property
    def floodwater(self) -> float:
        return cast(Flooded, self._floated(1.0)).floodwater

    @cached_property
    def afloat(self) -> Damaged:
        afloat, case = self._floated(self.share), self.case
        lighter = case.weight / afloat.weight if isinstance(afloat, Flooding) else 1.0
        return cast(Damaged, raised(afloat, case.rise * lighter, case.rough))

    @cached_property
    def heels(self) -> dict[int, float]:
        """Toward each side that is judged, the heel at which she rests. On the high side of a list it is negative."""
        afloat, inside = self.afloat, interior(self.case)
        twins = inside.once(("twins", self.rooms), lambda: mirrored(inside, self.rooms))
        alike = inside.is_symmetrical and twins == self.rooms
        afloat.waterline()
        if alike and is_balanced(self.case) and afloat.gm > 0:
            return {STARBOARD: 0.0}
        rest = settle(afloat, afloat.last, alike)
        return {side: resting_heel(afloat, rest, side, afloat.last) for side in rest.sides}

    @cached_property
    def lowest(self) -> tuple[float, float, float]:
        """The least height of the margin line above the water; its x; and her heel then."""
        points, found = interior(self.case).margin_line.points, []
        for side, heel in self.heels.items():
            heights = self.afloat.heights(points, side * heel)
            found.append((float(heights.min()), float(points[np.argmin(heights), 0]), side * heel))
        return min(found)

    def margin_check(self, paragraph: str, title: str = MARGIN_LINE) -> Check:
        units = self.case.units
        try:
            height, x, heel = self.lowest
        except Sinks as fate:
            return Check(paragraph, title, units.length, "fail", 0.0, working=str(fate))
        working = f"least at x = {units.show(x, digits=1)}" + f", heeled {abs(heel):.1f}°" * (abs(heel) > 0.05)
        return at_least(paragraph, title, units.length, 0.0, height / units.meters, working)

    def reported(self, name: str, status: Status) -> FloodedCase:
        spaces = tuple(map(placed, in_order(self.case, self.rooms)))
        try:
            height, x, heel = self.lowest
            line = self.afloat.waterline(heel)
        except Sinks as fate:
            return FloodedCase(id=name, spaces=spaces, status=status, fate=str(fate))
        return FloodedCase(
            id=name,
            spaces=spaces,
            status=status,
            heel=heel,
            draft_aft=line.aft,
            draft_forward=line.forward,
            clearance=height,
            clearance_x=x,
            gm=self.afloat.gm,
        )


def each_until_one_fails(
    case: Case, rule: str, keys: Iterable[Key], judge: Callable[[Key], Iterable[Check]]
) -> dict[Key, list[Check]]:
    """A search needs only the first failure, and looks first where it found the last. A report has them all."""
    found: dict[Key, list[Check]] = {}
    order = list(keys) if case.is_reported else interior(case).once(("order", rule), list)
    wanted = dict.fromkeys(keys)
    for key in dict.fromkeys([*(each for each in order if each in wanted), *wanted]):
        found[key] = []
        for check in judge(key):
            found[key].append(check)
            if check.status == "fail" and not case.is_reported:
                order[:] = dict.fromkeys([key, *order])
                return found
    return found
