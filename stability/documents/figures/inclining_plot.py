"""The plots of a test: heeling moment against the tangent of heel, and the waterline through its readings."""

import numpy as np
from django.utils.safestring import SafeString

from stability.documents.figures.chart import Chart
from stability.formats.results import Data
from stability.naval.units import Kind, Units


def _readings(moves: list[Data], column: int) -> list[tuple[float, float]]:
    return [(move["tangents"][column], move["moment"]) for move in moves if move["tangents"][column] is not None]


def _name(move: Data) -> str:
    label = move.get("label") or str(move["number"])
    if move.get("attempt"):
        return f"{label} (attempt {move['attempt']})"
    return f"{label} (excluded)" if move.get("why") else label


def _label(chart: Chart, moves: list[Data], across: float, up: float, side: int) -> None:
    """Moves that land on one spot share a label. `across` and `up` are the plot's extent."""
    labels: list[tuple[float, float, list[str]]] = []
    for move in (move for move in moves if move["tangent"] is not None):
        near = (
            names
            for tangent, moment, names in labels
            if abs(moment - move["moment"]) < 0.05 * up and abs(tangent - move["tangent"]) < 0.15 * across
        )
        if (names := next(near, None)) is None:
            labels.append((move["tangent"], move["moment"], names := []))
        names.append(_name(move))
    for tangent, moment, names in labels:
        chart.text(tangent + side * 0.03 * across, moment - side * 0.06 * up, ", ".join(names), bold=side < 0)


def inclining_figure(plot: Data, units: Units) -> SafeString:
    used, apart, columns = list(plot["moves"]), list(plot.get("excluded", ())), range(len(plot["devices"]))
    moments = np.array([move["moment"] for move in used + apart])
    ends = np.array([moments.min(), moments.max()]) + np.array([-0.06, 0.06]) * np.ptp(moments)
    fitted = plot["intercept"] + ends / plot["moment_per_tangent"]
    tangents = [*fitted, *(tangent for column in columns for tangent, _ in _readings(used, column))]
    # A wild reading that was set aside is drawn at the edge, so that it cannot squeeze the line out of sight.
    low, high = min(tangents) - np.ptp(tangents) / 2, max(tangents) + np.ptp(tangents) / 2
    wild = any(not low <= tangent <= high for column in columns for tangent, _ in _readings(apart, column))
    apart = [
        move
        | {"tangents": [each and min(max(each, low), high) for each in move["tangents"]]}
        | {"tangent": min(max(move["tangent"], low), high)}
        for move in apart
    ]
    tangents += [tangent for column in columns for tangent, _ in _readings(apart, column)]
    title = "Tangent of heel, to starboard" + (
        " (a ringed reading that is off the scale is drawn at its edge)" if wild else ""
    )
    up = f"Heeling moment, {units.symbol(Kind.MOMENT)}", *ends
    chart = Chart((title, min(tangents), max(tangents)), up, 640, 340)
    chart.line(zip(fitted, ends, strict=True), "Least-squares line")
    for column, name in enumerate(plot["devices"]):
        chart.scatter(_readings(used + apart, column), name[:30], column)
    for repeated, key, dashes in ((False, "Excluded move", "none"), (True, "Earlier attempt, set aside", "2 2")):
        if moves := [move for move in apart if bool(move["attempt"]) == repeated]:
            chart.ring([point for column in columns for point in _readings(moves, column)], key, dashes)
    for moves, side in ((used, 1), (apart, -1)):
        _label(chart, moves, np.ptp(tangents), np.ptp(moments), side)
    return chart.svg("Heeling moment against the tangent of heel, with the fitted line")


def waterline_figure(waterline: Data, units: Units) -> SafeString:
    along = [point["x"] for point in waterline["points"]]
    heights = [point["height"] - off for point in waterline["points"] for off in (0, point["residual"])]
    up = f"Water above baseline, {units.length}", min(heights) - 0.01, max(heights) + 0.01
    chart = Chart((f"x, {units.length}", min(along), max(along)), up, 640, 220)
    for index, side in enumerate(("port", "starboard")):
        points = sorted((point for point in waterline["points"] if point["side"] == side), key=lambda at: at["x"])
        chart.line([(point["x"], point["height"] - point["residual"]) for point in points], f"Fitted, to {side}")
        chart.scatter([(point["x"], point["height"]) for point in points], f"Read to {side}", index)
    return chart.svg("The fitted waterline, with each reading")
