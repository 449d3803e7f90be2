"""Where a damaged vessel comes to rest: what 171.017 and 171.080 share."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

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

    @property
    def is_symmetrical(self) -> bool:
        inside = interior(self.case)
        return inside.once(
            ("alike", self.rooms), lambda: inside.is_symmetrical and mirrored(inside, self.rooms) == self.rooms
        )

    @property
    def is_balanced(self) -> bool:
        return self.is_symmetrical and is_balanced(self.case)

    @cached_property
    def heels(self) -> dict[int, float]:
        """Toward each side that is judged, the heel at which she rests. On the high side of a list it is negative."""
        afloat = self.afloat
        afloat.waterline()
        if self.is_balanced and afloat.gm > 0:
            return {STARBOARD: 0.0}
        rest = settle(afloat, afloat.last, self.is_symmetrical)
        return {side: resting_heel(afloat, rest, side, afloat.last) for side in rest.sides}

    @cached_property
    def lowest(self) -> tuple[float, float, float]:
        """The least height of the margin line above the water; its x; and her heel then."""
        points, found = interior(self.case).margin_line.watched, []
        for side, heel in self.heels.items():
            height, which = self.afloat.lowest(points, side * heel)
            found.append((height, float(points.array[which, 0]), side * heel))
        return min(found)

    def margin_check(self, paragraph: str, title: str = MARGIN_LINE) -> Check:
        units = self.case.units
        try:
            height, x, heel = self.lowest
        except Sinks as fate:
            return Check(paragraph, title, units.length, "fail", 0.0, working=str(fate))
        working = f"minimum at x = {units.show(x, digits=1)}" + (
            f", heeled {abs(heel):.1f}°" if abs(heel) > 0.05 else ""
        )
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
    case: Case, rule: str, wrecks: Mapping[Key, Wreck], judge: Callable[[Key], Iterable[Check]]
) -> dict[Key, list[Check]]:
    """A search needs only the first failure, and looks first where it found the last. A report has them all."""
    if case.is_reported:
        return {key: list(judge(key)) for key in wrecks}
    found: dict[Key, list[Check]] = {}
    order: list[Key] = interior(case).once(("order", rule), list)
    passed: dict[Key, tuple[float, list[Check]]] = case.loaded.once(("passed", rule), dict)
    for key in dict.fromkeys([*(each for each in order if each in wrecks), *wrecks]):
        if key in passed and case.rise <= passed[key][0]:
            found[key] = passed[key][1]
            continue
        found[key] = checks = []
        for check in judge(key):
            checks.append(check)
            if check.status == "fail":
                order[:] = dict.fromkeys([key, *order])
                return found
        # Resting upright, she has the same waterline with a lower G, and a greater arm at every heel.
        if (
            wrecks[key].is_balanced
            and all(check.status == "pass" and not _shows_a_heel(check) for check in checks)
            and wrecks[key].afloat.gm > 0
        ):
            passed[key] = case.rise, checks
    return found


def _shows_a_heel(check: Check) -> bool:
    return check.bound == "most" and check.unit == "deg" and bool(check.actual)
