"""Where she comes to rest, and how far from there her righting arms stay positive."""

from dataclasses import dataclass
from math import atan2, degrees

from stability.naval.errors import MissingInput
from stability.naval.floating.engine import PORT, STARBOARD, Afloat, Sinks, Waterline

UPRIGHT = 0.05  # degrees: with less list than this, both sides are judged
SMALL_LIST = 3.0
ON_HER_SIDE = 90.0
# GZ is known to far better than this, in meters; a smaller one at upright is rounding, not a heeling moment.
BALANCED = 1e-8


@dataclass(frozen=True)
class Rest:
    heel: float
    waterline: Waterline
    lolls: bool
    sides: tuple[int, ...]  # those that the rules judge


def settle(afloat: Afloat) -> Rest:
    """Let her go from upright. Raises `Sinks` if nothing stops her before she is on her side."""
    afloat.waterline()
    arm = afloat.curve(STARBOARD).at(0.0)
    lolls = afloat.gm < 0
    if abs(arm) < BALANCED and not lolls:
        return Rest(0.0, afloat.waterline(), False, (STARBOARD, PORT))
    side = PORT if arm >= BALANCED else STARBOARD
    curve = afloat.curve(side)
    heel = curve.crossing(0.0, ON_HER_SIDE, rising=True)
    if heel is None:
        raise Sinks("She capsizes: no heel short of 90° gives her a righting arm.")
    # Lolling, she can flop to the other side too, wherever a heeling moment does not hold her.
    either = heel <= UPRIGHT or (lolls and afloat.curve(-side).crossing(0.0, ON_HER_SIDE, rising=True) is not None)
    return Rest(side * heel, afloat.waterline(side * heel), lolls, (STARBOARD, PORT) if either else (side,))


def settle_by_gm(afloat: Afloat, tcg: float) -> Rest:
    """For a vessel whose righting arms are unknown, as far as GM alone can tell."""
    heel = degrees(atan2(tcg, afloat.gm))
    if afloat.gm <= 0 or abs(heel) > SMALL_LIST:
        raise MissingInput("She lists too far for GM alone to tell, and her righting arms are unknown.")
    sides = (STARBOARD, PORT) if abs(heel) <= UPRIGHT else (STARBOARD if heel > 0 else PORT,)
    return Rest(heel, afloat.waterline(heel), False, sides)


def vanishing_angle(afloat: Afloat, side: int, rest: Rest, free_trim: bool = True) -> float:
    """The end of the positive range. A curve that never vanishes is positive to 180°."""
    curve = afloat.curve(side, free_trim)
    start = max(side * rest.heel, 0.0)
    if rest.lolls and side * rest.heel < 0:
        start = curve.crossing(0.0, ON_HER_SIDE, rising=True) or 0.0
    found = curve.crossing(start + 1e-3, 180.0, rising=False)
    return 180.0 if found is None else found
