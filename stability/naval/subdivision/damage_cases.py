"""46 CFR 171.080: each set of rooms that damage of the stated extent, or any less, can open."""

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement, pairwise, product

import numpy as np

from stability.naval.geometry.clipping import outline
from stability.naval.subdivision.interior import Bounds, Interior, Room, common
from stability.naval.subdivision.standards import damage_length, least_spacing

ALL_CHOICES = 4  # with more tanks than this in one damage, not every choice of 0 or 95% is tried
Rooms = frozenset[Room]


def _runs(interior: Interior) -> Iterator[tuple[int, int]]:
    """Each compartment, and each two whose bulkhead is breached. One that is too short cannot hold a damage."""
    count, least = len(interior.compartments), least_spacing(interior.vessel)[0]
    yield from ((at, at) for at in range(count))
    short = [at for at in range(1, count - 1) if abs(interior.ends[at + 1] - interior.ends[at]) < least - 1e-6]
    yield from ((at, at + 1) for at in sorted({*interior.pairs, *short, *(at - 1 for at in short)}))


def _cells(interior: Interior, run: Bounds) -> tuple[list[list[float]], dict[tuple[int, ...], Room]]:
    """The run cut at every side of a room within it: the cuts along each axis, and the room that holds each cell."""
    inside = {room: box for room in interior.rooms if (box := common(room.box, run))}
    cuts = [sorted({box[2 * axis + end] for box in inside.values() for end in (0, 1)}) for axis in range(3)]
    owners = {}
    for cell in product(*(enumerate(pairwise(each)) for each in cuts)):
        box = tuple(side for _, sides in cell for side in sides)
        if (room := next((room for room in inside if common(room.box, box)), None)) and interior.holds(box):
            owners[tuple(at for at, _ in cell)] = room
    return cuts, owners


def _half_breadth(edges: np.ndarray, side: int, start: float, end: float) -> float:
    """The least of her waterline between two stations. Where it does not reach, nil."""
    found = []
    for x in np.linspace(start, end, 7) + 1e-6 * np.linspace(1, -1, 7):
        crossed = edges[(edges[:, :, 0].min(axis=1) <= x) & (x < edges[:, :, 0].max(axis=1))]
        first, second = crossed[:, 0], crossed[:, 1]
        across = first[:, 1] + (second[:, 1] - first[:, 1]) * (x - first[:, 0]) / (second[:, 0] - first[:, 0])
        found.append(float((side * across).max(initial=0.0)))
    return min(found)


def _opened(interior: Interior, first: int, last: int, side: int, edges: np.ndarray) -> Iterator[Rooms]:
    ends = interior.ends[first], interior.ends[last + 1]
    run = (min(ends), max(ends), *interior.whole[2:])
    (xs, ys, zs), owners = interior.once(("cells", run), lambda: _cells(interior, run))
    in_zone = first != last or not {first - 1, first}.isdisjoint(interior.pairs)
    length = max(damage_length(interior.vessel, in_zone), damage_length(interior.vessel, False))
    beam = interior.vessel.beam or interior.whole[3] - interior.whole[2]
    for start, end in combinations_with_replacement(range(len(xs) - 1), 2):
        if (spare := length - (xs[end] - xs[start + 1])) <= 0:
            continue
        span = max(xs[start], xs[start + 1] - spare), min(xs[end + 1], xs[end] + spare)
        reach = _half_breadth(edges, side, *span) - beam / 5
        # By its outboard side, from the shell inward.
        outboard = [max(side * y for y in pair) for pair in pairwise(ys)]
        depths = [each for each in outboard if each > reach + 1e-6]
        for depth, (low, high) in product(depths, combinations_with_replacement(range(len(zs) - 1), 2)):
            yield frozenset(
                room
                for (x, y, z), room in owners.items()
                if start <= x <= end and outboard[y] >= depth and low <= z <= high
            )


def _with_tanks_dry(rooms: Rooms) -> Iterator[Rooms]:
    """A tank is taken as 0 or 95% permeable, whichever is worse."""
    tanks = [room for room in rooms if room.use == "tank"]
    counts = range(len(tanks) + 1) if len(tanks) <= ALL_CHOICES else (0, 1, len(tanks) - 1, len(tanks))
    return (rooms.difference(dry) for count in counts for dry in combinations(tanks, count))


def damage_cases(interior: Interior, draft: float, sides: Sequence[int]) -> dict[Rooms, int]:
    """Each case from aft, and the fewest compartments that a damage must span to make it."""
    edges = outline(interior.engine.solid.triangles, (0, 0, 1), interior.parts.draft or draft)
    found: dict[Rooms, int] = {}
    for (first, last), side in product(_runs(interior), sides):
        for opened in dict.fromkeys(_opened(interior, first, last, side, edges)):
            for rooms in _with_tanks_dry(opened):
                if rooms := frozenset(room for room in rooms if room.permeability):
                    found.setdefault(rooms, last - first + 1)

    def from_aft(rooms: Rooms) -> tuple[object, ...]:
        along = [interior.vessel.forward * x for room in rooms for x in room.box[:2]]
        return found[rooms], min(along), len(rooms), sorted(room.label for room in rooms)

    return {rooms: found[rooms] for rooms in sorted(found, key=from_aft)}


def equalized(interior: Interior, rooms: Rooms) -> Rooms:
    """With all that their cross-flooding fittings lead to, either way."""
    names, led_to = {room.name for room in rooms}, {room.cross_floods for room in rooms}
    more = rooms.union(room for room in interior.rooms if room.name in led_to or room.cross_floods in names)
    return rooms if more == rooms else equalized(interior, more)


def mirrored(interior: Interior, rooms: Rooms) -> Rooms | None:
    """The like rooms on her other side, if she has them all."""

    def shape(room: Room, side: int) -> tuple[object, ...]:
        boxes = [(*box[:2], *sorted(side * y for y in box[2:4]), *box[4:]) for box in (room.box, *room.holes)]
        return room.permeability, room.use == "tank", *sorted(tuple(round(at, 3) for at in box) for box in boxes)

    shapes = interior.once("shapes", lambda: {shape(room, 1): room for room in interior.rooms})
    twins = [twin for room in rooms if (twin := shapes.get(shape(room, -1)))]
    return frozenset(twins) if len(twins) == len(rooms) else None
