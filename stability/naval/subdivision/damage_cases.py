"""46 CFR 171.080: each set of rooms that damage of the stated extent, or any less, can open."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, combinations_with_replacement, pairwise, product
from typing import NamedTuple

import numpy as np

from stability.naval.arrays import Floats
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


def _half_breadths(edges: Floats, side: int, spans: Floats) -> Floats:
    """The least of her waterline within each span of (start, end). Where it does not reach, nil."""
    share = np.linspace(0, 1, 7)
    x = (spans[:, :1] + (spans[:, 1:] - spans[:, :1]) * share + 1e-6 * (1 - 2 * share))[:, :, None]
    (x0, y0), (x1, y1) = edges[:, 0, :2].T, edges[:, 1, :2].T
    crossed = (np.minimum(x0, x1) <= x) & (x < np.maximum(x0, x1))
    across = y0 + (y1 - y0) * (x - x0) / np.where(x1 == x0, 1.0, x1 - x0)
    return (side * across * crossed).max(axis=2, initial=0.0).min(axis=1)


class _Damage(NamedTuple):
    """One place along her side, whatever her draft."""

    compartments: int
    span: tuple[float, float]
    opened: list[tuple[float, list[Rooms]]]  # by how far from the centerline it must reach: each height's rooms


def _damages(interior: Interior, first: int, last: int, side: int) -> Iterator[_Damage]:
    ends = interior.ends[first], interior.ends[last + 1]
    run = (min(ends), max(ends), *interior.whole[2:])
    (xs, ys, zs), owners = interior.once(("cells", run), lambda: _cells(interior, run))
    in_zone = first != last or not {first - 1, first}.isdisjoint(interior.pairs)
    length = max(damage_length(interior.vessel, in_zone), damage_length(interior.vessel, False))
    # By its outboard side, from the shell inward.
    outboard = [max(side * y for y in pair) for pair in pairwise(ys)]
    for start, end in combinations_with_replacement(range(len(xs) - 1), 2):
        if (spare := length - (xs[end] - xs[start + 1])) <= 0:
            continue
        opened = []
        for depth in outboard:
            layers: list[set[Room]] = [set() for _ in pairwise(zs)]
            for (x, y, z), room in owners.items():
                if start <= x <= end and outboard[y] >= depth:
                    layers[z].add(room)
            heights = combinations_with_replacement(range(len(layers)), 2)
            opened.append((depth, list(dict.fromkeys(Rooms().union(*layers[low : high + 1]) for low, high in heights))))
        yield _Damage(
            last - first + 1, (max(xs[start], xs[start + 1] - spare), min(xs[end + 1], xs[end] + spare)), opened
        )


def _with_tanks_dry(rooms: Rooms) -> Iterator[Rooms]:
    """A tank is taken as 0 or 95% permeable, whichever is worse."""
    tanks = [room for room in rooms if room.use == "tank"]
    counts = range(len(tanks) + 1) if len(tanks) <= ALL_CHOICES else (0, 1, len(tanks) - 1, len(tanks))
    return (rooms.difference(dry) for count in counts for dry in combinations(tanks, count))


def damage_cases(interior: Interior, draft: float, sides: Sequence[int]) -> dict[Rooms, int]:
    """Each case from aft, and the fewest compartments that a damage must span to make it."""
    edges = outline(interior.engine.solid.triangles, (0, 0, 1), interior.parts.draft or draft)
    beam = interior.vessel.beam or interior.whole[3] - interior.whole[2]
    reached: dict[Rooms, int] = {}
    for side in sides:
        damages = interior.once(("damages", side), partial(_every_damage, interior, side))
        reaches = _half_breadths(edges, side, np.array([each.span for each in damages])) - beam / 5
        for damage, reach in zip(damages, reaches.tolist(), strict=True):
            for rooms in (rooms for depth, sets in damage.opened if depth > reach + 1e-6 for rooms in sets):
                reached[rooms] = min(reached.get(rooms, 2), damage.compartments)
    return interior.once(frozenset(reached.items()), lambda: _cases_of(interior, reached))


def _every_damage(interior: Interior, side: int) -> list[_Damage]:
    return [damage for first, last in _runs(interior) for damage in _damages(interior, first, last, side)]


def _cases_of(interior: Interior, reached: dict[Rooms, int]) -> dict[Rooms, int]:
    found: dict[Rooms, int] = {}
    for opened, compartments in reached.items():
        for rooms in _with_tanks_dry(opened):
            if rooms := frozenset(room for room in rooms if room.permeability):
                found[rooms] = min(found.get(rooms, 2), compartments)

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
