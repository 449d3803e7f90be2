"""Sinkage and trim at given heels, all solved as one batch.

The waterplane's area and moments are the exact Jacobian, so Newton's method needs few steps. A heel at which it
fails is bracketed instead.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from stability.naval.arrays import Floats
from stability.naval.errors import ConvergenceError
from stability.naval.floating.load import Load
from stability.naval.geometry.planes import UP, frames
from stability.naval.geometry.solid import Cut, Solid

NEWTON_STEPS = 20
LARGEST_PITCH_STEP = 0.1
BRACKET_STEP = 2.0  # degrees
# Radians. "Level" is taken this far off, so that she cannot balance there on an unstable trim.
NUDGE = 1e-7
# The last step is applied by its linear terms, so what it leaves is of the order of this share squared.
SMALL_STEP = 3e-5


class Attitudes(NamedTuple):
    """Her state at each heel, in radians and meters. `gz` and its `slope` leave out any virtual rise of G."""

    heel: Floats
    pitch: Floats
    level: Floats
    gz: Floats
    slope: Floats


class _Step(NamedTuple):
    pitch: Floats
    sinkage: Floats  # at the waterplane's center
    stiffness: Floats  # longitudinal GM
    gz: Floats  # once the step is taken
    slope: Floats


def _newton_step(cut: Cut, axes: Floats, load: Load, volume: float, free_trim: bool = True) -> _Step:
    gravity, loose = load.gravity(axes)
    along, across, up = (cut.center - gravity).T
    radius_along, radius_cross, radius_across = (cut.inertia / volume - loose).T
    lacking = volume - cut.volume
    layer_along, layer_across = (cut.area_center - cut.center[:, :UP]).T * (lacking / volume)
    stiffness = radius_along + up
    # Where she is unstable in trim, a full step in the direction of the moment leads to the stable side.
    yielding = 1 / np.maximum(stiffness, 1e-30) if free_trim else 0.0
    pitch = (along + layer_along) * yielding
    cos_pitch, sin_pitch = axes[:, 0, 0], axes[:, UP, 0]
    coupling = radius_cross * (radius_cross * cos_pitch + across * sin_pitch) * yielding
    slope = (radius_across + up) * cos_pitch - along * sin_pitch - coupling
    gz = across + layer_across - radius_cross * pitch
    return _Step(pitch, lacking / np.maximum(cut.area, 1e-30), stiffness, gz, slope)


def fixed_trim(hull: Solid, load: Load, volume: float, heels: Floats, pitches: Floats | float) -> Attitudes:
    axes = frames(heels, pitches)
    levels, cut = hull.filled(axes, volume)
    step = _newton_step(cut, axes, load, volume, free_trim=False)
    return Attitudes(heels, np.zeros_like(heels) + pitches, levels, step.gz, step.slope)


def free_trim(
    hull: Solid, load: Load, volume: float, heels: Floats, guess: tuple[Floats, Floats] | None = None
) -> Attitudes:
    """The stable trim at each heel that she reaches from level. `guess` is (pitches, levels)."""
    found = np.zeros((5, len(heels)))
    pending = np.arange(len(heels))
    pitch = np.zeros(len(heels)) if guess is None else guess[0]
    axes = frames(heels, pitch)
    level = hull.rough_levels(axes[:, UP], volume) if guess is None else guess[1]
    size = hull.high - hull.low
    largest_sinkage = 0.3 * hull.thickness(axes[:, UP])
    # A step is small against the lesser of her immersed and her dry depth.
    small = SMALL_STEP * min(volume, hull.volume - volume)

    for _ in range(NEWTON_STEPS):
        cut = hull.cut(axes, level)
        step = _newton_step(cut, axes, load, volume)
        swept = (np.abs(step.sinkage) + np.abs(step.pitch) * size[0] / 2) * cut.area
        done = (swept < small) & (cut.area > 0) & (step.stiffness > 0) & (np.abs(volume - cut.volume) < small)
        done &= (np.abs(step.pitch) < SMALL_STEP) & (np.abs(step.sinkage) < 10 * SMALL_STEP * largest_sinkage)
        turn = step.pitch.clip(-LARGEST_PITCH_STEP, LARGEST_PITCH_STEP)
        sinkage = step.sinkage.clip(-largest_sinkage, largest_sinkage)
        # Turn the plane about the waterplane's center, where turning changes no volume.
        pitch, level = pitch + turn, (level + sinkage) * np.cos(turn) + cut.area_center[:, 0] * np.sin(turn)
        if done.any():
            found[:, pending[done]] = np.array([pitch, level, step.gz, step.slope, step.stiffness])[:, done]
            going = ~done
            pending, pitch, level, largest_sinkage = pending[going], pitch[going], level[going], largest_sinkage[going]
            if not len(pending):
                break
        axes = frames(heels[pending], pitch)

    # With much trim, or little stiffness in it, there may be a second stable trim on the other side of level, as for a
    # catamaran with one hull clear. The answer must not depend on the guess, so it is the one that level leads to.
    unsure = (found[4] > 0) & ((np.abs(found[0]) > 0.04) | (found[4] < 0.2 * size[0]))
    if unsure.any():
        unsure[unsure] = (
            _trimming_arms(hull, load, volume, frames(heels[unsure], NUDGE)) * (found[0, unsure] - NUDGE) <= 0
        )
    unsure[pending] = True
    for index in np.flatnonzero(unsure):
        found[:4, index] = _bracketed(hull, load, volume, heels[index])
    return Attitudes(heels, *found[:4])


def _trimming_arms(hull: Solid, load: Load, volume: float, axes: Floats) -> Floats:
    return hull.filled(axes, volume)[1].center[:, 0] - load.gravity(axes)[0][:, 0]


def _bracketed(hull: Solid, load: Load, volume: float, heel: float) -> tuple[float, float, float, float]:
    """Follow the trimming moment from level until it changes sign, then close in on that."""

    def trimming_arms(pitches: Floats) -> Floats:
        return _trimming_arms(hull, load, volume, frames(heel, pitches))

    direction = 1.0 if trimming_arms(np.array([NUDGE]))[0] >= 0 else -1.0
    for start in range(0, 360, 24):
        pitches = NUDGE + direction * np.radians(np.arange(start, start + 25, BRACKET_STEP))
        if len(past := np.flatnonzero(direction * trimming_arms(pitches)[1:] < 0)):
            break
    else:
        raise ConvergenceError(f"No equilibrium in trim was found at {np.degrees(heel):.1f}° of heel.")
    try:
        pitch = brentq(lambda at: trimming_arms(np.array([at]))[0], *pitches[past[0] : past[0] + 2], xtol=1e-13)
    except (ValueError, RuntimeError) as error:
        raise ConvergenceError(f"The trim did not settle at {np.degrees(heel):.1f}° of heel.") from error
    axes = frames(heel, pitch)
    levels, cut = hull.filled(axes, volume)
    step = _newton_step(cut, axes, load, volume)
    held = _newton_step(cut, axes, load, volume, free_trim=False)
    return pitch, levels[0], held.gz[0], step.slope[0] if step.stiffness[0] > 0 else held.slope[0]
