"""From a file's unit and axes to the vessel's, and what they probably are."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from stability.formats.quantities import LENGTHS
from stability.naval.arrays import Floats
from stability.naval.description.vessel import Hull, Vessel
from stability.naval.geometry.clipping import area_vectors, outline

MESH_UNITS = ("m", "mm", "ft", "in", "cm")


def _direction(axis: str) -> Floats:
    return np.eye(3)["xyz".index(axis[-1])] * (-1 if axis.startswith("-") else 1)


@dataclass(frozen=True)
class Placing:
    meters: float
    up: str
    along: str
    shift: tuple[float, float, float]  # in meters
    forward: int

    @classmethod
    def of(cls, vessel: Vessel, hull: Hull, meters: float) -> "Placing":
        """`meters` is the size of the file's unit, unless the hull states one."""
        x, y, z = np.multiply(hull.shift or (0, 0, 0), vessel.system.meters)
        return cls(
            LENGTHS[hull.units] if hull.units else meters, hull.up or "z", hull.along or "x", (x, y, z), vessel.forward
        )

    def points(self, points: Floats) -> Floats:
        up, along = _direction(self.up), _direction(self.along)
        # Files are right-handed, so where x runs forward their third axis points to port.
        starboard = -self.forward * np.cross(up, along)
        return points @ np.column_stack([along, starboard, up]) * self.meters + self.shift

    def faces(self, triangles: Floats) -> Floats:
        return self.points(triangles[:, :: -self.forward])


def misfit(vessel: Vessel, low: Floats, high: Floats) -> str:
    """How a hull with these bounds, in meters, disagrees with her particulars. Empty where it does not."""
    units = vessel.system
    low, high, unit = low / units.meters, high / units.meters, units.length
    size = high - low
    ends = [end for end in (vessel.aft_perpendicular, vessel.forward_perpendicular) if end is not None]
    length = abs(ends[0] - ends[1]) if len(ends) == 2 else None
    for word, stated, found in (("long", length, size[0]), ("wide", vessel.beam, size[1])):
        if stated and not 0.7 < found / stated < 1.6:
            return f"the hull is {found:,.2f} {unit} {word}, but the particulars say {stated:g}"
    if vessel.depth and size[2] < 0.7 * vessel.depth:
        return f"the hull is {size[2]:,.2f} {unit} deep, but the particulars say {vessel.depth:g}"
    if length and abs(sum(ends) - low[0] - high[0]) > 0.4 * size[0]:
        where = f"the perpendiculars are at {ends[0]:g} and {ends[1]:g}"
        return f"the hull runs from x = {low[0]:,.2f} to {high[0]:,.2f} {unit}, but {where}"
    if abs(low[1] + high[1]) > 0.5 * size[1]:
        return f"the hull runs from y = {low[1]:,.2f} to {high[1]:,.2f} {unit}, so it is not on the centerline"
    if high[2] < max(0.35 * size[2], 0.8 * (vessel.depth or 0)) or low[2] > 0.5 * size[2]:
        return f"the hull runs from z = {low[2]:z,.2f} to {high[2]:z,.2f} {unit}, so its keel is not near the baseline"
    return ""


def looks_backward(triangles: Floats, forward: int) -> bool:
    """A bow is finer than a stern, which puts the center of the plan abaft the middle."""
    areas, x = np.abs(area_vectors(triangles)[:, 2]), triangles[..., 0].mean(axis=1)
    middle, length = (triangles[..., 0].min() + triangles[..., 0].max()) / 2, np.ptp(triangles[..., 0])
    return bool(forward * (areas @ x - middle * areas.sum()) > 0.03 * length * areas.sum())


def looks_capsized(solid: Floats) -> bool:
    """Rakes, deadrise and bilges slope, and decks hardly do. So a hull whose slopes face the sky is on its deck."""
    areas = area_vectors(solid)
    tilt = np.hypot(areas[:, 0], areas[:, 1]) / np.maximum(np.linalg.norm(areas, axis=1), 1e-300)
    sloping = areas[:, 2] * np.where(tilt > 0.12, tilt, 0)
    up, down = sloping.clip(0).sum(), -sloping.clip(None, 0).sum()
    return bool(up > 3 * down and up > 0.02 * areas[:, 2].clip(0).sum())


def _flare(triangles: Floats, along: int, up: int) -> float:
    """Her breadth near the top of the midship section, over that near its bottom."""
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    edges = outline(triangles, np.eye(3)[along], 0.497 * low[along] + 0.503 * high[along])
    points = np.concatenate([edges[:, 0] + share * (edges[:, 1] - edges[:, 0]) for share in np.linspace(0, 1, 21)])
    if not len(points) or not np.ptp(points[:, up]):
        return 1.0
    height = (points[:, up] - points[:, up].min()) / np.ptp(points[:, up])
    across = points[:, 3 - along - up]
    is_half = np.abs(across).min() < 0.01 * np.ptp(across) and np.abs(across).max() > 0.99 * np.ptp(across)
    breadths = np.abs(across - (0 if is_half else (across.min() + across.max()) / 2))
    return float((breadths[height > 0.92].max() + 1e-9) / (breadths[height < 0.08].max() + 1e-9))


def guesses(triangles: Floats, vessel: Vessel, meters: float, known_up: str | None = None) -> Iterator[Hull]:
    """Units, axes and shifts that may fit these faces, as the file has them, to her particulars. Likeliest first."""
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    size, aft, forward = np.maximum(high - low, 1e-12), vessel.aft_perpendicular, vessel.forward_perpendicular
    along, unit = 0 if known_up else int(size.argmax()), None
    if aft is not None and forward is not None:
        length = abs(forward - aft) * vessel.system.meters
        unit = min(MESH_UNITS, key=lambda name: abs(np.log(size[along] * LENGTHS[name] / length)))
    scale = (LENGTHS[unit] if unit else meters) / vessel.system.meters

    def unlikeliness(up: int) -> float:
        across = 3 - along - up
        centered = abs(low[across] + high[across]) < 0.02 * size[across]
        width = size[across] * scale * (1 if centered else 2)
        wrong = [
            abs(np.log(found / stated))
            for found, stated in ((width, vessel.beam), (size[up] * scale, vessel.depth))
            if stated
        ]
        # Half a hull meets her centerplane all the way up the stem.
        cut = triangles[np.abs(triangles[..., across]) < 0.01 * size[across]][:, up]
        unlike_a_half = 1.3 - (np.ptp(cut) / size[up] if len(cut) else 0)
        return sum(wrong) + (not centered) * unlike_a_half + (up != 2) * 0.1

    for up in sorted((axis for axis in range(3) if axis != along), key=unlikeliness):
        # Amidships she is wider at the deck than at the bilge. A box is not, and has her keel at the file's zero.
        flare = _flare(triangles, along, up)
        down = flare < 0.97 or (flare < 1.03 and abs(high[up]) < 0.1 * size[up])
        for sign in (down, not down):
            keys = {"units": unit, "up": known_up or ("-" if sign else "") + "xyz"[up], "along": "xyz"[along]}
            yield _completed(keys, triangles, vessel, meters)
            if known_up:
                return


def _completed(keys: dict[str, str | None], triangles: Floats, vessel: Vessel, meters: float) -> Hull:
    """With the bow forward, and the shift that puts the hull between the perpendiculars and on the baseline."""
    aft, forward = vessel.aft_perpendicular, vessel.forward_perpendicular
    placed = Placing.of(vessel, Hull.model_validate(keys), meters).faces(triangles)
    if looks_backward(placed, vessel.forward):
        keys["along"], placed = f"-{keys['along']}", placed * [-1, -1, 1]

    low, high = placed.min(axis=(0, 1)) / vessel.system.meters, placed.max(axis=(0, 1)) / vessel.system.meters
    size, shift = high - low, np.zeros(3)
    if aft is not None and forward is not None and abs(aft + forward - low[0] - high[0]) > 0.2 * size[0]:
        # The file's zero is more likely at a perpendicular or amidships than anywhere else.
        centering = (aft + forward - low[0] - high[0]) / 2
        nearest = min((aft, forward, (aft + forward) / 2), key=lambda x: abs(x - centering))
        shift[0] = nearest if abs(nearest - centering) < 0.05 * size[0] else centering
    if min(abs(low[1]), abs(high[1])) > 0.01 * size[1] or size[1] > 0.7 * (vessel.beam or np.inf):
        shift[1] = -(low[1] + high[1]) / 2 if abs(low[1] + high[1]) > 0.2 * size[1] else 0
    shift[2] = -low[2] if not -0.3 * size[2] < low[2] < 0.1 * size[2] else 0
    return Hull.model_validate(keys | {"shift": (shift.round(4) + 0.0).tolist() if shift.any() else None})
