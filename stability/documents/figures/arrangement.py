"""Profile, plan and body plan, with tanks, openings and a waterline, so that a wrong sign is seen at once."""

import numpy as np
from django.utils.html import format_html
from django.utils.safestring import SafeString

from stability.documents.figures.chart import BRASS, GRAY, INK, SEA
from stability.documents.figures.drawing import HOUSE, HULL, TANK, Drawing
from stability.naval.arrays import Floats
from stability.naval.errors import StabilityError
from stability.naval.floating.engine import Sinks, Waterline
from stability.naval.floating.load import Load
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry.tanks import SolidTank
from stability.naval.geometry.views import PLAN, SIDE, outlines_of, silhouette
from stability.naval.lightweight import lightweight_of
from stability.naval.ship import Ship

BODY = [1, 2]


def _reference_waterline(ship: Ship) -> tuple[Waterline, str]:
    """Where she floats light; or, until that is known, a line at half her depth."""
    try:
        light = lightweight_of(ship).lightship
        load = Load(light.weight, np.array([light.lcg, 0.0, light.vcg]))
        return ship.engine.afloat(load).waterline(), "Lightship waterline"
    except (StabilityError, Sinks):
        half = (ship.vessel.depth or ship.engine.extents()[1][2]) / 2
        return Waterline(half, half), "Half depth"


def arrangement_figure(ship: Ship, engine: MeshEngine) -> SafeString:
    vessel, meters, unit = ship.vessel, ship.units.meters, ship.units.length
    ends, solid, (waterline, label) = engine.perpendiculars, engine.solid, _reference_waterline(ship)
    tanks = [shape.solid for tank in vessel.tanks if isinstance(shape := ship.tank(tank.name), SolidTank)]
    openings, edge = np.array([each.at for each in vessel.openings or ()]).reshape(-1, 3), engine.deck_edge
    above = [np.array(outline) for outline in (*(vessel.sailing.sails if vessel.sailing else ()), *vessel.profile)]
    length = solid.high[0] - solid.low[0]
    along = np.array([solid.low[0] - length / 40, solid.high[0] + length / 40])
    water = np.column_stack([along, [0, 0], waterline.draft + ends.rise(waterline.trim) * (along - ends.middle)])
    bounds = np.vstack([solid.low, solid.high, water, openings, edge, *([t.low, t.high] for t in tanks)])

    def outlines(triangles: Floats, view: list[int]) -> list[Floats]:
        return [np.array(loop) / meters for loop in outlines_of(silhouette(triangles, view), length / 4000)]

    forward = 1 if ends.forward > ends.aft else -1
    profile = Drawing(np.vstack([bounds[:, SIDE], *above]) / meters, forward, unit, 520, 360, heights="z")
    plan = Drawing(bounds[:, PLAN] / meters, forward, unit, 520, 260, downward=True, heights="y")
    body = Drawing(bounds[:, BODY] / meters, 1, unit, 208, 220, heights="z")
    for outline in above:
        profile.shape([outline / meters], HOUSE)
    profile.shape(outlines(solid.triangles, SIDE), HULL)
    plan.shape(outlines(solid.triangles, PLAN), HULL)
    for edges in list(engine.stations.values())[::2]:
        body.shape(edges / meters, f'fill="none" stroke="{INK}" stroke-width="0.5"')
    for at in edge[:, SIDE] / meters:
        profile.dot(at[0], at[1], GRAY, 1.8)
    profile.line(water[:, SIDE] / meters, SEA, 1, "5 3")
    body.line([(y, waterline.draft / meters) for y in (body.low[0], body.high[0])], SEA, 1, "5 3")
    for drawing, view in ((profile, SIDE), (plan, PLAN), (body, BODY)):
        for tank in tanks:
            drawing.shape(outlines(tank.triangles, view), TANK)
        for at in openings[:, view] / meters:
            drawing.dot(at[0], at[1], BRASS)
    key = [f"Dashed: {label.lower()}."]
    for words, things in (
        ("Blue: tanks.", tanks),
        ("Brown dots: openings.", openings),
        ("Gray dots: deck edge.", edge),
    ):
        key += [words] * bool(len(things))
    return format_html(
        '<div class="views"><div>Profile, bow to the right{}</div><div>Body plan, from astern{}</div>'
        "<div>Plan, starboard below{}</div><p>{}</p></div>",
        profile.svg("Her profile"),
        body.svg("Her body plan", across="y"),
        plan.svg("Her plan"),
        " ".join(key),
    )
