"""The righting arm curve of one condition, on the side that was judged."""

import numpy as np
from matplotlib.figure import Figure

from stability.documents.figures.canvas import BRASS, GRAY, INK, PALE, SEA, svg_address
from stability.formats.results import Data
from stability.naval.units import Units


def righting_arm_figure(condition: Data, units: Units) -> str:
    judged = condition["judged"] or {"side": "starboard", "curve": condition["curve"]}
    heels, arms = (np.array([point[key] for point in judged["curve"]]) for key in ("heel", "gz"))

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.grid()
        axes.axhline(0, color=GRAY, linewidth=0.8)
        axes.plot(heels, arms, color=INK, linewidth=1.8)
        if condition["judged"]:
            flooding = judged["downflooding_angle"]
            end = min(40.0, 40.0 if flooding is None else flooding, heels[-1])
            shaded = np.linspace(0, end, 81)
            axes.fill_between(shaded, np.interp(shaded, heels, arms), color=PALE, label=f"Area to {end:.1f}°")
            for key, label, color, style in (
                ("deck_edge_angle", "Deck edge", SEA, ":"),
                ("downflooding_angle", "Downflooding", BRASS, "--"),
            ):
                if judged[key] is not None and judged[key] <= heels[-1]:
                    axes.axvline(judged[key], color=color, linestyle=style, label=f"{label}, {judged[key]:.1f}°")
            if (peak := judged["angle_of_maximum"]) is not None:
                label = f"Greatest, {judged['maximum_gz']:.3f} {units.length} at {peak:.1f}°"
                axes.plot(peak, judged["maximum_gz"], "o", color=INK, markerfacecolor="white", label=label)
            if arms.max() > 0:
                axes.set_ylim(max(arms.min(), min(-0.5 * arms.max(), 1.1 * arms[0])), 1.15 * arms.max())
            figure.legend(loc="outside lower center", ncols=2, fontsize=8.5)
        axes.set(xlim=(0, heels[-1]), xlabel=f"Heel to {judged['side']}, degrees", ylabel=f"GZ, {units.length}")

    return svg_address(draw, 5.2, 3.2)
