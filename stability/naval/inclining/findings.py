"""What is unusual in a test. The CFR sets no such limits, so each finding says whose limit it is."""

from collections.abc import Iterator

import numpy as np
from scipy.special import fdtri

from stability.naval.arrays import Floats
from stability.naval.description.test import InclineTest
from stability.naval.inclining.results import Finding, Reduction
from stability.naval.ship import Ship
from stability.naval.units import INCH, Kind

OWN = "Plumbline's own limit"
# Plumbline's own findings have a floor of practical size, so that very good readings do not raise them.
STRAY_SHARE = 0.025  # of the greatest tangent
BEND_SHARE = 0.015
STRAY_FREEBOARD = 0.015  # meters


def findings_of(ship: Ship, test: InclineTest, result: Reduction) -> Iterator[Finding]:
    yield from _of_the_moves(ship, test, result)
    yield from _of_the_plot(result)
    yield from _of_the_waterline(ship, test, result)
    yield from _of_the_weights(ship, test, result)


def _of_the_moves(ship: Ship, test: InclineTest, result: Reduction) -> Iterator[Finding]:
    moves = result.plot.moves
    moments, tangents = np.array([move.moment for move in moves]), np.array([move.tangent for move in moves])
    port, starboard = (abs(np.degrees(np.arctan(extreme))) for extreme in (tangents.min(), tangents.max()))
    if min(port, starboard) < 1 or max(port, starboard) > 4:
        message = f"She heeled {port:.1f}° to port and {starboard:.1f}° to starboard; 1° to 4° each way is usual"
        yield Finding("heel-range", f"{message} (IACS Rec. 31).")
    least, swing = ship.units.printed(6 * INCH, 0.15), min(-tangents.min(), tangents.max())
    if short := [d.name for d in test.pendulums if d.kind == "pendulum" and (d.length or 0) * swing < least]:
        limit = "6 in" if ship.units.name == "us" else "150 mm"
        yield Finding("deflection", f"The deflection of {', '.join(short)} is under {limit} to one side (IS Code).")
    read = [device for device, slope in zip(test.pendulums, result.plot.by_device, strict=True) if slope > 0]
    if len(read) < 3 or all(device.kind != "pendulum" for device in read):
        message = f"Devices read: {len(read)}. Three are usual; the least is two, one of them a pendulum"
        yield Finding("pendulum-count", f"{message} (IS Code, US practice).")
    returned = (np.abs(moments[1:] - moments[0]) <= 0.02 * np.ptp(moments)).any()
    if len(moves) < 7 or not returned:
        message = f"Moves made: {len(moves) - 1}{'' if returned else ', with no return to zero'}"
        yield Finding("move-count", f"{message}. Six is the least, with a return to zero (IS Code B/8.4).")


def _stray(terms: Floats, values: Floats, floor: float) -> tuple[int, float] | None:
    """The value that lies farthest from a fit to the others, if it is past both the floor and their scatter."""
    freedom = len(values) - 1 - np.linalg.matrix_rank(terms)
    if freedom < 1:
        return None
    leverage = np.einsum("ij,ji->i", terms, np.linalg.pinv(terms))
    residuals = values - terms @ np.linalg.lstsq(terms, values, rcond=None)[0]
    misses = np.where(leverage < 1 - 1e-9, residuals / np.maximum(1 - leverage, 1e-9), 0.0)
    index = int((misses * residuals).argmax())
    explained = misses[index] * residuals[index]
    scatter = max(residuals @ residuals - explained, 0.0) / freedom
    return (index, float(misses[index])) if abs(misses[index]) > floor and explained > 16 * scatter else None


def _fit(terms: Floats, values: Floats) -> Floats:
    return terms @ np.linalg.lstsq(terms, values, rcond=None)[0]


def _bend(moments: Floats, tangents: Floats) -> Iterator[Finding]:
    """Where a cubic fits far better than the line. One stray move at an end is not taken for a bend."""
    scaled, freedom = moments / np.abs(moments).max(), len(moments) - 4
    if freedom < 2 or len(np.unique(scaled.round(1))) < 5:
        return
    straight, curved = _fit(np.vander(scaled, 2), tangents), _fit(np.vander(scaled, 4), tangents)
    bend, scatter = curved - straight, np.sum((tangents - curved) ** 2) / freedom
    if np.abs(bend).max() < BEND_SHARE * np.abs(tangents).max() or bend @ bend / 2 < fdtri(2, freedom, 0.995) * scatter:
        return
    inner = np.abs(scaled) < 0.7
    through = np.polyval(np.polyfit(scaled[inner], tangents[inner], 1), scaled) if np.ptp(scaled[inner]) else straight
    port, starboard = ((tangents - through)[end] * np.sign(scaled[end]) for end in (scaled.argmin(), scaled.argmax()))
    if min(port, starboard) > 0.3 * max(port, starboard) > 0:
        cause = "She heels too far at both ends: look for loose liquid, or a chine leaving the water."
    elif -min(port, starboard) > max(port, starboard):
        side = "port" if port < starboard else "starboard"
        cause = f"She heels too little to {side}: look for grounding, a tight mooring line, or a wrong entry there."
    else:
        cause = "Repeat the greatest moves, and look for a wrong weight or distance."
    yield Finding("curved-plot", f"The plot bends ({OWN}). {cause}")


def _zero_drift(moments: Floats, tangents: Floats) -> Iterator[Finding]:
    zeros = np.abs(moments - moments[0]) <= 0.02 * np.ptp(moments)
    if (~zeros).sum() < 4 or not np.ptp(moments[~zeros]):
        return
    # The others' scatter is taken after allowing for a steady drift, which would show in them too.
    terms = np.column_stack([np.vander(moments, 2), np.arange(len(moments))])[~zeros]
    scatter = np.sqrt(np.sum((tangents[~zeros] - _fit(terms, tangents[~zeros])) ** 2) / (len(terms) - 3))
    drift, greatest = np.ptp(tangents[zeros]), np.abs(tangents).max()
    if drift > max(STRAY_SHARE * greatest, 8 * scatter):
        settled = zeros.sum() > 2 and np.ptp(tangents[zeros][1:]) < drift / 4
        cause = (
            "Only the first is off, as when a steady wind comes up. That is acceptable."
            if settled
            else "Look for a changing wind, people or liquid moving, or a weight not put back on its mark."
        )
        yield Finding(
            "zero-drift", f"The zero readings wander by {drift / greatest:.0%} of the greatest heel ({OWN}). {cause}"
        )


def _of_the_plot(result: Reduction) -> Iterator[Finding]:
    moves = result.plot.moves
    moments, tangents = np.array([move.moment for move in moves]), np.array([move.tangent for move in moves])
    greatest = np.abs(tangents).max()
    # A bend or a drifting zero also puts moves off the line, and is the better account of them.
    shape = [*_bend(moments, tangents), *_zero_drift(moments, tangents)][:1]
    yield from shape
    if not shape and (stray := _stray(np.vander(moments, 2), tangents, STRAY_SHARE * greatest)):
        move = moves[stray[0]]
        misses = np.abs(np.array(move.tangents) - move.fitted)
        shared = np.nanmin(misses) > 0.5 * np.nanmax(misses)
        cause = "a wrong weight or distance, or a gust" if shared else "a misread batten or a rubbing wire"
        message = f"Move {move.number} lies off the line by {abs(stray[1]) / greatest:.0%} of the greatest heel"
        yield Finding(
            "stray-move", f"{message} (IS Code; the threshold is Plumbline's own). Repeat it, and look for {cause}."
        )
    slopes = np.array(result.plot.by_device)
    if (spread := np.nanmax(slopes) / np.nanmin(slopes) - 1) > 0.02:
        message = f"The devices' GMs differ by {spread:.1%}, against 2% ({OWN})"
        yield Finding("pendulums-disagree", f"{message}. Look for a wrong length or a rubbing wire.")
    if result.hull_form:
        classical, hull_form = result.classical.lightship.vcg, result.hull_form.lightship.vcg
        if abs(classical - hull_form) > 0.01 * abs(hull_form):
            message = f"The classical and hull-form KG differ by {abs(classical / hull_form - 1):.1%}, against 1%"
            yield Finding("methods-disagree", f"{message} ({OWN}). Her waterplane changes as she heels.")


def _of_the_waterline(ship: Ship, test: InclineTest, result: Reduction) -> Iterator[Finding]:
    if not (line := result.waterline):
        return
    if abs(line.list) > 0.5:
        yield Finding("initial-list", f"Her initial list is {abs(line.list):.2f}°, against 0.5° (MSC).")
    least, most = ship.engine.trims()
    if max(least - line.trim, line.trim - most) > 0.01 * ship.engine.perpendiculars.length:
        message = f"Her trim is {ship.units.show(line.trim, digits=2)}, over 1% of her length from that of her tables"
        yield Finding("trim", f"{message} (MSC). Use hydrostatics for the trimmed waterline.")
    sides = ("port", "starboard")
    freeboards = min(sum(getattr(station, side) is not None for station in test.freeboards) for side in sides)
    marks = sum(getattr(draft, side) is not None for draft in test.drafts for side in sides)
    if freeboards < 5 and marks < 6:
        message = f"Freeboards read on each side: {freeboards}. Read five, or all six draft marks"
        yield Finding("freeboard-count", f"{message} (MSC, IS Code).")
    x, y, heights = np.array([(point.x, point.y, point.height) for point in line.points]).T
    x = (x - x.mean()) / np.ptp(x)
    terms = np.column_stack([np.ones(len(x)), x, y, x**2 * (line.sag is not None)])
    if stray := _stray(terms, heights, STRAY_FREEBOARD):
        point = line.points[stray[0]]
        message = f"{point.source}, {point.side}, lies {ship.units.show(abs(stray[1]))} off the waterline of the others"
        yield Finding("stray-freeboard", f"{message} ({OWN}). Read it again.")


def _of_the_weights(ship: Ship, test: InclineTest, result: Reduction) -> Iterator[Finding]:
    for name, action, limit in (("missing-weight", "add", 0.02), ("surplus-weight", "deduct", 0.04)):
        weight = sum(item.weight for item in test.survey if item.action == action)
        if (share := weight / result.lightship.weight) > limit:
            message = (
                f"The weights to {action} come to {ship.units.show(weight, Kind.WEIGHT, 2)}, {share:.1%} of lightship"
            )
            yield Finding(name, f"{message}, against {limit:.0%} (IACS Rec. 31).")
    slack = [tank for tank in ship.vessel.tanks if 0 < test.fills.get(tank.name, 0) < 1]
    paired = len(slack) == 2 and (slack[0].pair == slack[1].name or slack[1].pair == slack[0].name)
    if (len(slack) > 1 and not paired) or any(not 0.2 <= test.fills[tank.name] <= 0.8 for tank in slack):
        message = f"Slack tanks: {', '.join(tank.name for tank in slack)}. One pair or one centerline tank is the most"
        yield Finding("slack-tanks", f"{message}, filled to 20-80% (IS Code; the range is unverified).")
