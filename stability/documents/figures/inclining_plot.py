"""The plots of a test: heeling moment against the tangent of heel, and the waterline through its readings."""

import numpy as np
from django.utils.safestring import SafeString

from stability.documents.figures.chart import Chart
from stability.formats.results import Data
from stability.naval.units import Kind, Units


def inclining_figure(plot: Data, units: Units) -> SafeString:
    moments = np.array([move["moment"] for move in plot["moves"]])
    ends = np.array([moments.min(), moments.max()]) + np.array([-0.06, 0.06]) * np.ptp(moments)
    fitted = plot["intercept"] + ends / plot["moment_per_tangent"]
    tangents = [*fitted, *(each for move in plot["moves"] for each in move["tangents"] if each is not None)]
    across = "Tangent of heel, to starboard", min(tangents), max(tangents)
    chart = Chart(across, (f"Heeling moment, {units.symbol(Kind.MOMENT)}", *ends), 640, 340)
    chart.line(zip(fitted, ends, strict=True), "Least-squares line")
    for index, name in enumerate(plot["devices"]):
        read = [(move["tangents"][index], move["moment"]) for move in plot["moves"]]
        chart.scatter([point for point in read if point[0] is not None], name[:30], index)
    # Moves that land on one spot share a label.
    labels: list[tuple[float, float, list[str]]] = []
    for move in plot["moves"]:
        near = (names for _, moment, names in labels if abs(moment - move["moment"]) < 0.05 * np.ptp(moments))
        if (names := next(near, None)) is None:
            labels.append((move["tangent"], move["moment"], names := []))
        names.append(str(move["number"]))
    for tangent, moment, names in labels:
        if tangent is not None:
            chart.text(tangent + 0.03 * np.ptp(tangents), moment - 0.06 * np.ptp(moments), ", ".join(names))
    return chart.svg("Heeling moment against the tangent of heel, with the fitted line")


def waterline_figure(waterline: Data, units: Units) -> SafeString:
    along = [point["x"] for point in waterline["points"]]
    heights = [point["height"] - off for point in waterline["points"] for off in (0, point["residual"])]
    up = f"Water above baseline, {units.length}", min(heights), max(heights)
    chart = Chart((f"x, {units.length}", min(along), max(along)), up, 640, 220)
    for index, side in enumerate(("port", "starboard")):
        points = sorted((point for point in waterline["points"] if point["side"] == side), key=lambda at: at["x"])
        chart.line([(point["x"], point["height"] - point["residual"]) for point in points], f"Fitted, to {side}")
        chart.scatter([(point["x"], point["height"]) for point in points], f"Read to {side}", index)
    return chart.svg("The fitted waterline, with each reading")
