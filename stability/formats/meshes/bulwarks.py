"""A hull's side, held against the depth and the deck edge. A bulwark that is closed over would float the vessel."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from stability.formats.meshes.booleans import faces_of, solid_of
from stability.formats.meshes.lofting import loft_tube
from stability.naval.arrays import Floats
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError
from stability.naval.geometry.clipping import outline

STATIONS = (np.arange(21) + 0.503) / 21  # as shares of the length
MIDDLE = len(STATIONS) // 2
ENDS = np.array([0.002, 0.998])
AT_THE_SIDE = 0.88  # of the half-breadth: a house or a trunk stands farther in
TALLEST = 1.6  # meters: what stands higher than this may be a tier of the vessel, so it is never cut off unasked
KEY = ("hull", "above_deck")
ANSWERS = (
    'say whether what stands above the deck is "open", as a bulwark or a rail is, or "watertight" '
    "(`above_deck` in `[hull]`, or Above the deck on the Hull page)"
)


@dataclass(frozen=True)
class Deck:
    """Where the description puts the deck's edge, in meters: the starboard side and the port, each in order of x."""

    sides: tuple[Floats, Floats]
    given: bool  # as a deck edge. The depth alone holds only amidships.

    @classmethod
    def of(cls, vessel: Vessel, faces: Floats) -> "Deck | None":
        edge = np.array(vessel.deck_edge).reshape(-1, 3) * vessel.system.meters
        if not len(edge):
            if not vessel.depth:
                return None
            level = vessel.depth * vessel.system.meters + max(faces[..., 2].min(), 0.0)
            edge = np.array([[0.0, np.abs(faces[..., 1]).max(), level]])
        edge = edge[edge[:, 0].argsort(kind="stable")]
        both = edge[:, 1].min() < 0 < edge[:, 1].max()
        sides = (edge[edge[:, 1] >= 0], edge[edge[:, 1] <= 0]) if both else (edge, edge)
        return cls(sides, bool(vessel.deck_edge))

    def at(self, x: float) -> Floats:
        """The half-breadth and the height, for each side."""
        return np.array(
            [[abs(np.interp(x, side[:, 0], side[:, 1])), np.interp(x, *side[:, ::2].T)] for side in self.sides]
        )

    def spans(self, stations: Floats) -> NDArray[np.bool_]:
        """Where its height was given, and is not just carried on level."""
        along = np.concatenate([side[:, 0] for side in self.sides])
        return (along.min() <= stations) & (stations <= along.max()) & self.given

    def under(self, faces: Floats, lift: float = 0.0) -> Manifold:
        """All the space around these faces that is under the deck."""
        low, high = faces.min(axis=(0, 1)) - 1, faces.max(axis=(0, 1)) + 1
        corners = np.concatenate([side[:, 0] for side in self.sides])
        # Either side of each corner, since a deck may step there.
        stations = np.unique(np.concatenate([corners - 1e-6, corners + 1e-6, [low[0], high[0]]]))
        reach, rings = max(-low[1], high[1]), []
        for x in stations:
            (right, starboard), (left, port) = self.at(x)
            right, left = np.clip([right, left], 1e-3, reach - 0.5)
            top = [(reach, starboard), (right, starboard), (-left, port), (-reach, port)]
            floor = min(low[2], starboard, port) - 1
            rings.append((x, np.array([(-reach, floor), (reach, floor), *((y, z + lift) for y, z in top)])))
        return solid_of(loft_tube(rings))


def _rises(faces: Floats, deck: Deck, shares: Floats = STATIONS) -> tuple[Floats, Floats]:
    """Stations along the hull, and how far its side stands above the deck at each."""
    least, most = faces[..., 0].min(axis=1), faces[..., 0].max(axis=1)
    stations = least.min() + (most.max() - least.min()) * shares
    rises = np.zeros(len(shares))
    for index, x in enumerate(stations):
        points = outline(faces[(least <= x) & (x <= most)], (1, 0, 0), x).reshape(-1, 3)
        for sign, (breadth, height) in zip((1, -1), deck.at(x), strict=True):
            across = sign * points[:, 1]
            if len(across) and across.max() > 0:
                top = points[across >= AT_THE_SIDE * min(across.max(), breadth or np.inf), 2].max()
                rises[index] = max(rises[index], top - height)
    return stations, rises


def _steps_up(rises: Floats, slack: float) -> bool:
    """Sheer steepens gently toward each end. A bulwark or a forecastle climbs, and then runs on."""
    for outward in (rises[MIDDLE + 1 :: -1], rises[MIDDLE - 1 :]):
        bends = np.diff(np.diff(outward).clip(min=0))
        if bends.min() < -slack or bends[-1] > 3 * slack:
            return True
    return False


def _cut(faces: Floats, deck: Deck, height: float) -> Floats | None:
    """Down to the deck, but for a house, which stands inboard and clear above the bulwark's `height`."""
    hull = solid_of(faces)
    camber = 0.03 * np.ptp(faces[..., 1])
    houses = (hull - deck.under(faces, height + camber)).project()
    kept = deck.under(faces)
    if not houses.is_empty():
        kept += houses.extrude(np.ptp(faces[..., 2]) + 2).translate((0, 0, faces[..., 2].min() - 1))
    return None if (whole := hull ^ kept).is_empty() else faces_of(whole)


def without_bulwarks(faces: Floats, vessel: Vessel, name: str, warnings: list[str]) -> Floats:
    """The closed hull, less what gives no buoyancy. Where only the user can tell, this asks."""
    answer, show = vessel.hull and vessel.hull.above_deck, vessel.system.show
    if answer == "watertight" or not (deck := Deck.of(vessel, faces)):
        return faces
    heights = np.concatenate([side[:, 2] for side in deck.sides])
    slack = max(0.03 * (heights.min() - faces[..., 2].min()), 0.05)
    if faces[..., 2].max() <= heights.min() + slack:
        return faces
    stations, rises = _rises(faces, deck)
    above = rises > slack
    if not above.any():
        return faces
    datum = "the deck edge" if deck.given else f"the depth of {show(heights[0], digits=2)}"
    start, end = (show(x, digits=1) for x in stations[above][[0, -1]])
    about = "up to " if np.ptp(rises[above]) > slack else ""
    found = f"the hull's side stands {about}{show(rises.max(), digits=2)} above {datum}, between x = {start} and {end}"
    amidships = bool(above[MIDDLE - 1 : MIDDLE + 2].all())

    if answer == "open" or (deck.given and amidships and above.mean() > 0.85 and rises.max() <= TALLEST):
        if (cut := _cut(faces, deck, max(rises.max(), _rises(faces, deck, ENDS)[1].max()))) is None:
            raise InputError.at(KEY, f"in {name}, {found}, and it cannot be cut there: export it without its bulwarks")
        sheer = "" if deck.given else " The cut is level: give the deck edge to keep the sheer."
        other = "" if answer else ' If it is watertight, set `above_deck = "watertight"`, or correct the deck edge.'
        kept = " A taller part was kept as a watertight house." if _rises(cut, deck)[1].max() > slack else ""
        warnings.append(f"{name}: {found}. That was cut off as a bulwark, which gives no buoyancy.{kept}{sheer}{other}")
        return cut
    # A bulwark cannot be told from a forecastle or a house by its shape.
    if amidships or (above & deck.spans(stations)).any() or _steps_up(rises, slack):
        raise InputError.at(KEY, f"in {name}, {found}. A bulwark gives no buoyancy: {ANSWERS}")
    # A bulwark that grows smoothly out of the sheer shows only by its height. This is a load line's standard sheer.
    if rises.max() > np.ptp(faces[..., 0]) / 60 + 0.5:
        warnings.append(
            f"{name}: {found}. It rises smoothly, so it is taken as sheer, and gives buoyancy. "
            "If any of it is a bulwark, give the deck edge from end to end."
        )
    return faces
