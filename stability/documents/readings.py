"""A test's moves as they were recorded, set out for a table. No figure is worked here."""

from collections.abc import Iterator
from datetime import datetime

from stability.documents.datums import perpendiculars_of
from stability.documents.numbers import UNKNOWN, figure, is_in_sixteenths, on_a_batten, on_a_scale, trimmed
from stability.formats.results import Data
from stability.naval.units import SYSTEMS


def labels_of(test: Data) -> list[str]:
    return [move.get("label") or str(number) for number, move in enumerate(test.get("moves", ()))]


def _zone(at: datetime) -> str:
    return at.tzname() or "zone not recorded"


def _times(moves: list[Data]) -> tuple[list[str], str]:
    """Each move's time on its own clock, and the day and zone of the first. A later one names what differs."""
    times = [datetime.fromisoformat(move["when"]) if move.get("when") else None for move in moves]
    if not (first := next(filter(None, times), None)):
        return [""] * len(moves), ""

    def said(at: datetime) -> str:
        day = f"{at:%b} {at.day}, {at.year}, " if at.date() != first.date() else ""
        return f"{day}{at:%H:%M}" + (f" ({_zone(at)})" if _zone(at) != _zone(first) else "")

    stated = f"Times are local ({_zone(first)}), on {first:%B} {first.day}, {first.year}."
    return [said(at) if at else UNKNOWN for at in times], stated


def _what_moved(move: Data, vessel: Data) -> Iterator[str]:
    units = vessel["units"]
    onward = ("along x", "back along x")
    if ends := perpendiculars_of(vessel):
        onward = ("forward", "aft") if ends[1] > ends[0] else ("aft", "forward")
    ways = {"shift": ("to starboard", "to port"), "rise": ("up", "down"), "along": onward}
    for name in dict.fromkeys(name for key in ways for name in move.get(key, ())):
        parts = [
            f"{trimmed(abs(far))} {SYSTEMS[units].length} {words[far < 0]}"
            for key, words in ways.items()
            if (far := move.get(key, {}).get(name))
        ]
        yield f"{name}: {', '.join(parts) or 'not moved'}"
    for name, gained in move.get("water", {}).items():
        yield f"{name}: {on_a_scale(abs(gained), units)} {'taken out' if gained < 0 else 'added'}"
    if move.get("moment") is not None:
        yield f"Total moment {figure(move['moment'])} {SYSTEMS[units].symbols['moment']}"


def _deflection(length: float | None, angle: float | None, units: str) -> str:
    """An inclinometer's is an angle alone."""
    if length is None:
        return "" if angle is None else f"{angle:+z.3f}°"
    return f"{length * 12:+z.3f} in" if units == "us" else f"{length * 1000:+z.1f} mm"


def _is_in_fractions(moves: list[Data], column: int) -> bool:
    """One batten is not shown in fractions here and in decimals there."""
    readings = (move["readings"][column] for move in moves)
    return all(is_in_sixteenths(each) for each in readings if each is not None)


def readings_table(vessel: Data, plot: Data | None = None) -> Data:
    """A row for each attempt at each move. The deflections are those of `plot`, where there is one."""
    test, units = vessel.get("test", {}), vessel["units"]
    moves, instruments = test.get("moves", []), test.get("pendulums", [])
    fractions = [_is_in_fractions(moves, column) for column in range(len(instruments))]

    def cells(attempt: Data, plotted: Data) -> Iterator[Data]:
        typed = attempt.get("swings", {}) | attempt.get("typed", {})
        lengths, angles = (dict(enumerate(plotted.get(key, ()))) for key in ("deflections", "angles"))
        for column, (instrument, reading) in enumerate(zip(instruments, attempt["readings"], strict=True)):
            if reading is None:
                text = "Not read"
            elif instrument["kind"] == "inclinometer":
                text = typed.get(instrument["name"]) or f"{trimmed(reading)}°"
            else:
                text = typed.get(instrument["name"]) or on_a_batten(reading, units, fractions[column])
            yield {
                "reading": text,
                "deflection": _deflection(lengths.get(column), angles.get(column), units),
                "new_zero": instrument["name"] in attempt.get("new_zero", ()),
            }

    plot = plot or {}
    plotted = [*plot.get("moves", ()), *plot.get("excluded", ())]
    points = {(each["number"], each.get("attempt", 0)): each for each in plotted}
    rows, (times, zone) = [], _times(moves)
    for number, (label, move) in enumerate(zip(labels_of(test), moves, strict=True)):
        moved = list(_what_moved(move, vessel)) or ["No weight moved" if number else "Zero reading"]
        rows.append(
            {
                "label": label,
                "time": times[number],
                "moved": moved,
                "excluded": move.get("excluded"),
                "cells": list(cells(move, points.get((number, 0), {}))),
                "earlier": [
                    {"why": each.get("why"), "cells": list(cells(each, points.get((number, count), {})))}
                    for count, each in enumerate(move.get("earlier", ()), 1)
                ],
            }
        )
    return {
        "rows": rows,
        "zone": zone,
        "has_new_zero": any(move.get("new_zero") for move in moves),
        "new_zeros": [
            each | {"moved": _deflection(each["deflection"], each["angle"], units)}
            for each in plot.get("new_zeros", ())
        ],
        "has_u_tube": any(each["kind"] == "u-tube" for each in instruments),
    }
