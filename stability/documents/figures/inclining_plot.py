"""The plots of a test: heeling moment against the tangent of heel, and the waterline through its readings."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from stability.documents.figures.canvas import svg_address
from stability.documents.figures.chart import BRASS, GRAY, INK, SEA
from stability.formats.results import Data
from stability.naval.units import Kind, Units


def inclining_figure(plot: Data, units: Units) -> str:
    moments = np.array([move["moment"] for move in plot["moves"]])
    tangents = np.array([move["tangents"] for move in plot["moves"]], dtype=float)

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.grid()
        axes.axhline(0, color=GRAY, linewidth=0.8)
        axes.axvline(0, color=GRAY, linewidth=0.8)
        ends = np.array([moments.min(), moments.max()]) + np.array([-0.06, 0.06]) * np.ptp(moments)
        drawn = axes.plot(plot["intercept"] + ends / plot["moment_per_tangent"], ends, color=INK, linewidth=1.2)
        for column, marker, color in zip(tangents.T, cycle("o+xs^"), cycle([SEA, BRASS, INK])):
            drawn += axes.plot(column, moments, marker, color=color, markerfacecolor="none", markersize=7)
        # Moves that land on one spot share a label.
        labels: list[tuple[float, float, list[str]]] = []
        for move in plot["moves"]:
            near = (names for _, moment, names in labels if abs(moment - move["moment"]) < 0.05 * np.ptp(moments))
            if (names := next(near, None)) is None:
                labels.append((move["tangent"], move["moment"], names := []))
            names.append(str(move["number"]))
        for tangent, moment, names in labels:
            axes.annotate(", ".join(names), (tangent, moment), xytext=(8, -11), textcoords="offset points", color=GRAY)
        axes.legend(drawn, ["Least-squares line", *(name[:30] for name in plot["devices"])], loc="upper left")
        axes.set(xlabel="Tangent of heel, to starboard", ylabel=f"Heeling moment, {units.symbol(Kind.MOMENT)}")

    return svg_address(draw, 6.4, 3.6)


def waterline_figure(waterline: Data, units: Units) -> str:
    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.grid()
        for side, marker, color in (("port", "o", BRASS), ("starboard", "s", SEA)):
            points = sorted((point for point in waterline["points"] if point["side"] == side), key=lambda at: at["x"])
            x, heights, residuals = (np.array([point[key] for point in points]) for key in ("x", "height", "residual"))
            axes.plot(x, heights, marker, color=color, markerfacecolor="none", label=f"Read to {side}")
            axes.plot(x, heights - residuals, color=color, linewidth=1, linestyle="--" if side == "port" else "-")
        axes.set(xlabel=f"x, {units.length}", ylabel=f"Water above baseline, {units.length}")
        axes.ticklabel_format(useOffset=False)
        axes.legend()

    return svg_address(draw, 6.4, 2.4)
