"""Profile, plan and body plan, with tanks, openings and a waterline, so that a wrong sign is seen at once."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon

from stability.documents.figures.canvas import svg_address
from stability.documents.figures.chart import BRASS, GRAY, INK, PALE, SEA
from stability.naval.arrays import Floats
from stability.naval.errors import StabilityError
from stability.naval.floating.engine import Sinks, Waterline
from stability.naval.floating.load import Load
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry.tanks import SolidTank
from stability.naval.geometry.views import PLAN, SIDE, silhouette
from stability.naval.lightweight import lightweight_of
from stability.naval.ship import Ship

Style = dict[str, Any]

BODY = [1, 2]
HULL: Style = {"facecolor": "#f1f4f7", "edgecolor": INK, "linewidth": 1.1}
TANK: Style = {"facecolor": PALE, "edgecolor": SEA, "linewidth": 0.7, "alpha": 0.75}
WIND: Style = {"facecolor": "none", "edgecolor": GRAY, "linewidth": 0.9}
OPENING: Style = {"marker": "v", "color": BRASS, "linestyle": "none", "markersize": 5}


def reference_waterline(ship: Ship) -> tuple[Waterline, str]:
    """Where she floats light; or, until that is known, a line at half her depth."""
    try:
        light = lightweight_of(ship).lightship
        load = Load(light.weight, np.array([light.lcg, 0.0, light.vcg]))
        return ship.engine.afloat(load).waterline(), "Lightship waterline"
    except (StabilityError, Sinks):
        half = (ship.vessel.depth or ship.engine.extents()[1][2]) / 2
        return Waterline(half, half), "Half depth"


def arrangement_figure(
    ship: Ship, engine: MeshEngine, waterline: Waterline | None = None, label: str = "Waterline"
) -> str:
    vessel, meters, ends = ship.vessel, ship.units.meters, engine.perpendiculars
    tanks = [shape.solid for tank in vessel.tanks if isinstance(shape := ship.tank(tank.name), SolidTank)]
    openings = np.array([opening.at for opening in vessel.openings or ()]).reshape(-1, 3) / meters
    outlines = [np.array(outline) for outline in (*vessel.profile, *(vessel.sailing.sails if vessel.sailing else ()))]
    length, beam, depth = engine.solid.high - engine.solid.low
    height = max([engine.solid.high[2], *(outline[:, 1].max() for outline in outlines)]) - engine.solid.low[2]

    def fill(axes: Axes, loops: Iterable[Floats], style: Style) -> None:
        for loop in loops:
            axes.add_patch(Polygon(loop / meters, **style))

    def draw(figure: Figure) -> None:
        views = figure.subplot_mosaic(
            [["Profile", "Body plan"], ["Plan", "Key"]],
            width_ratios=[3, 1],
            height_ratios=[max(height, length / 8), max(beam, length / 6)],
        )
        profile, plan, body = views["Profile"], views["Plan"], views["Body plan"]
        fill(profile, outlines, WIND)
        fill(profile, engine.side_view.to_polygons(), HULL)
        fill(plan, silhouette(engine.solid.triangles, PLAN).to_polygons(), HULL)
        for edges in list(engine.stations.values())[::2]:
            body.add_collection(LineCollection(list(edges / meters), colors=INK, linewidths=0.5))
        for axes, view in ((profile, SIDE), (plan, PLAN), (body, BODY)):
            for tank in tanks:
                fill(axes, silhouette(tank.triangles, view).to_polygons(), TANK)
            axes.plot(*openings[:, view].T, **OPENING)
        key = [Patch(label="Wind profile", **WIND)] * bool(outlines) + [Patch(label="Tank", **TANK)] * bool(tanks)
        marks = [Line2D([], [], label="Opening", **OPENING)] * bool(len(openings))
        if len(engine.deck_edge):
            edge = engine.deck_edge / meters
            marks += profile.plot(*edge[:, SIDE].T, ".", color=GRAY, markersize=2, label="Deck edge")
        if waterline:
            x = np.array([engine.solid.low[0] - length / 40, engine.solid.high[0] + length / 40])
            z = waterline.draft + ends.rise(waterline.trim) * (x - ends.middle)
            marks += profile.plot(x / meters, z / meters, "--", color=SEA, linewidth=1, label=label)
            body.axhline(waterline.draft / meters, linestyle="--", color=SEA, linewidth=1)
        for name in ("Profile", "Plan", "Body plan"):
            views[name].autoscale_view()
            views[name].set_aspect("equal")
            views[name].tick_params(labelsize=7.5)
        profile.set_title(f"Profile, {ship.units.length}: bow to the right")
        plan.set_title("Plan: starboard below")
        body.set_title("Body plan, from astern")
        plan.sharex(profile)
        plan.invert_yaxis()
        if ends.forward < ends.aft:
            profile.invert_xaxis()
        views["Key"].axis("off")
        views["Key"].legend(handles=[*key, *marks], loc="center")

    return svg_address(draw, 7.4, float(np.clip(1.2 + 5.2 * (max(height, depth) + beam) / length, 3.0, 6.5)))
