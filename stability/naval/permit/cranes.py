"""Hook loads that hold while the crane slews, at every lighter load, and with the counterballast part filled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import product, starmap
from math import cos, radians, sin
from typing import NamedTuple

import numpy as np

from stability.naval.description.base import Item
from stability.naval.description.equipment import Hook, Reach
from stability.naval.description.vessel import Condition
from stability.naval.floating.engine import SIDE_NAMES
from stability.naval.floating.loading import Line
from stability.naval.limits.lifts import Crane, counterballast
from stability.naval.limits.search import Verdict, turn
from stability.naval.permit.corners import SLACK
from stability.naval.permit.proof import SPARE, in_si, judged, proved
from stability.naval.permit.results import Ballasting, HookLoad, Lifts, Proved
from stability.naval.permit.rounding import down
from stability.naval.rules.case import Loaded
from stability.naval.ship import Ship
from stability.naval.units import Kind

PART = "lifting"
ABEAM = 15  # degrees either way
OFF_FILL = 0.05  # by which the counterballast may be ahead of the load, or behind it
KEPT = 0.99  # of the greatest load found, for the slews between those that are judged
SHARES = (0.01, 0.25, 0.5, 0.75)


def lifts_of(ship: Ship, crane: Crane) -> Lifts:
    rows, moment = list(counterballast(ship, crane)), ship.units.size(Kind.MOMENT)
    tables = [
        Ballasting(
            side,
            crane.ballast[side],
            (0.0, *(round(row.moment / moment, 1) for row in own)),
            (0.0, *(row.fill for row in own)),
        )
        for side in crane.sides
        if (own := [row for row in rows if row.hook_side == SIDE_NAMES[side]])
    ]
    return Lifts(round(crane.x / ship.units.meters, 2), round(crane.y / ship.units.meters, 2), tuple(tables))


def ballast_for(lifts: Lifts, moment: float) -> tuple[tuple[str, ...], float]:
    """The tanks and their fill, for a hook moment that is positive to starboard."""
    table = next((each for each in lifts.ballasting if each.hook_side * moment > 0), None)
    return (table.tanks, float(np.interp(abs(moment), table.moments, table.fills))) if table else ((), 0.0)


class Pose(NamedTuple):
    corner: int
    side: int
    slew: float  # degrees from abeam
    off_fill: float = 0.0
    boom: float = 1.0  # a condition may leave the boom's own moment out
    reach: float = 1.0


@dataclass(frozen=True)
class Lift:
    """One line of a table, and what it is held to. In her own units."""

    name: str
    crane: Lifts
    reach: Reach
    ballasted: bool
    corners: tuple[Condition, ...]
    sides: tuple[int, ...]
    rules: tuple[str, ...]
    water: float
    most: float  # past which she is surely too deep
    draft: float | None  # her maximum, where one is stated


@dataclass(frozen=True)
class Lifted:
    row: HookLoad
    proof: tuple[Proved, ...]


def _condition(lift: Lift, pose: Pose, weight: float) -> Condition:
    base, crane = lift.corners[pose.corner], lift.crane
    along, across = pose.reach * sin(radians(pose.slew)), pose.reach * pose.side * cos(radians(pose.slew))
    at = crane.x + along * lift.reach.radius, crane.y + across * lift.reach.radius, lift.reach.height
    half = pose.boom * lift.reach.boom_moment / 2
    boom = [Item(name="Boom", weight=way, lcg=way * half * along, tcg=way * half * across, vcg=0) for way in (1, -1)]
    tanks, fill = ballast_for(crane, weight * at[1] + 2 * half * across) if lift.ballasted else ((), 0.0)
    fill = 1.0 if pose.off_fill == 1 else float(np.clip(fill + pose.off_fill, SLACK, 1 - SLACK))
    changes = {"hook": Hook(weight=weight, at=at), "fills": base.fills | dict.fromkeys(tanks, fill)}
    return base.model_copy(update={**changes, "weights": (*base.weights, *(boom if half else ()))})


def _poses(lift: Lift, slews: Sequence[float]) -> Iterator[Pose]:
    offs, booms = (-OFF_FILL, OFF_FILL) if lift.ballasted else (0.0,), (1.0, 0.0) if lift.reach.boom_moment else (1.0,)
    return starmap(Pose, product(range(len(lift.corners)), lift.sides, slews, offs, booms))


def greatest_lift(ship: Ship, light: Line, lift: Lift) -> Lifted:
    """The load is drawn in until every pose passes with it, and with each lighter load that is tried."""

    @cache
    def judge(pose: Pose, weight: float) -> tuple[Verdict, Loaded]:
        condition = in_si(_condition(lift, pose, weight), ship.units)
        found, loaded = judged(ship, light, condition, lift.rules, lift.water, SPARE)
        if found.passes and lift.draft and loaded.afloat.waterline().draft > lift.draft * ship.units.meters:
            return Verdict("fail", "the maximum draft"), loaded
        return found, loaded

    def row(pose: Pose, weight: float) -> Proved:
        name = (
            f"{lift.name}: {weight:,.2f} {ship.units.weight} at {pose.reach * lift.reach.radius:g} "
            f"{ship.units.length} to {SIDE_NAMES[pose.side]}, {abs(pose.slew):.0f}° "
            f"{'forward' if pose.slew * ship.vessel.forward > 0 else 'aft'} of the beam"
        )
        return proved(PART, name + (", counterballasted" if lift.ballasted else ""), *judge(pose, weight))

    def steps(pose: Pose, weight: float) -> Iterator[tuple[Pose, float]]:
        """On the way to that load. The counterballast is at its worst just short of full."""
        yield from ((pose, share * weight) for share in SHARES)
        yield from ((pose._replace(reach=share), weight) for share in (0.5, 0.01))
        arm = lift.crane.y + pose.side * lift.reach.radius * cos(radians(pose.slew))
        for table in (each for each in lift.crane.ballasting if lift.ballasted and each.hook_side * arm > 0):
            boom = pose.boom * lift.reach.boom_moment
            full = (np.interp([1 - OFF_FILL, 1], table.fills, table.moments) - boom) / abs(arm)
            for each in (each for each in full.tolist() if 0 < each < weight):
                yield from ((pose, each), (pose._replace(off_fill=1.0), each), (pose._replace(off_fill=1.0), weight))

    def drawn_in(slews: Sequence[float], weight: float) -> tuple[float, list[Proved]]:
        poses, why = list(_poses(lift, slews)), ""
        while True:
            tried = [(pose, weight) for pose in poses]
            if not (failed := next((each for each in tried if not judge(*each)[0].passes), None)):
                worst = min(poses, key=lambda pose: row(pose, weight).spare)
                near = (worst.slew + way for way in (-7.5, -3.75, 3.75, 7.5))
                tried += [(worst._replace(slew=each), weight) for each in near if abs(each) <= max(slews)]
                tried += [
                    step for pose in poses if pose.slew in (0, 90, -90) or pose == worst for step in steps(pose, weight)
                ]
                if not (failed := next((each for each in tried if not judge(*each)[0].passes), None)):
                    return weight, sorted((row(*each) for each in tried), key=lambda each: each.spare)
            pose, least = failed[0], 1e-4 * lift.most
            why = row(*failed).check or judge(*failed)[0].reason
            if failed[1] < 2 * least or not judge(pose, least)[0].passes:
                if pose.off_fill != 1 or failed[1] < 2 * least:
                    return 0.0, [Proved(PART, "", "fail", why)]
                weight = KEPT * failed[1]
                continue
            found = turn(partial(lambda pose, each: judge(pose, each)[0], pose), least, failed[1], 0.002 * failed[1])[0]
            weight, poses = found, sorted(poses, key=lambda each: each != pose)

    abeam, near = drawn_in((0, -ABEAM, ABEAM), min(lift.most, (lift.reach.rated or np.inf) / KEPT))
    around, far = drawn_in(range(-90, 91, 15), abeam) if abeam else (0.0, [])
    proof = [each for each in (*near, *far) if each.status == "pass"]
    digits = 1 if abeam > 10 else 2
    found = HookLoad(
        lift.reach.radius,
        lift.reach.height,
        lift.ballasted,
        down(KEPT * abeam, digits),
        down(KEPT * around, digits),
        max((each.draft or 0.0 for each in proof), default=0.0),
        near[0].check,
    )
    return Lifted(found, tuple(dict.fromkeys(each[0] for each in (near, far) if each and each[0].status == "pass")))


def on_the_way(condition: Condition, ballast: Sequence[str]) -> Iterator[Condition]:
    """A named lift, as its load comes on with the counterballast in step."""
    for share in (*SHARES, 0.9, 1 - SLACK) if condition.hook else ():
        hook = condition.hook and Hook(weight=share * condition.hook.weight, at=condition.hook.at)
        fills = {name: fill * (share if name in ballast else 1) for name, fill in condition.fills.items()}
        name = f"{condition.name}, with {min(round(100 * share), 99)}% of its hook load"
        yield condition.model_copy(update={"name": name, "hook": hook, "fills": fills})
