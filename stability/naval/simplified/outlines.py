"""Her wind areas from her hull model and her outlines, where they are not listed part by part."""

import numpy as np
from manifold3d import CrossSection

from stability.naval.description.simplified import Panel
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError
from stability.naval.geometry.views import edges_of, part_beyond, with_outlines
from stability.naval.ship import Ship

DRAFT = ("simplified", "draft")


def _above(ship: Ship, view: CrossSection, draft: float) -> tuple[float, float]:
    """The area, and its moment about the waterline, in her own units."""
    area, center = part_beyond(edges_of(view), np.array([0.0, 1.0]), draft)
    return area / ship.units.meters**2, area * (center - draft) / ship.units.meters**3


def _panel(name: str, area: float, moment: float) -> tuple[Panel, ...]:
    """The rectangle on the waterline that has this area and moment."""
    if min(area, moment) < 1e-6:
        return ()
    return (Panel(name=name, length=area**2 / (2 * moment), height=2 * moment / area, bottom=0),)


def with_wind_areas(ship: Ship) -> Vessel:
    """Her description in her own units, with `simplified.wind` and `simplified.sails` filled in where they can be."""
    vessel, own = ship.vessel, ship.described.simplified
    if not own or not vessel.simplified:
        return ship.described
    sails = () if own.sails or not vessel.sailing else vessel.sailing.sails
    from_outlines = not own.wind and bool(vessel.profile or ship.geometry)
    if not (from_outlines or sails):
        return ship.described
    if not (draft := vessel.simplified.draft):
        raise InputError.at(DRAFT, "this is missing, and is needed to take the wind areas from the vessel's outlines")
    view, found = CrossSection(), {}
    if from_outlines:
        view = with_outlines(ship.geometry.side_view if ship.geometry else view, vessel.profile)
        heights = edges_of(view)[..., 1]
        if not (heights.size and heights.min() <= draft + 1e-9 < heights.max()):
            cause = "the vessel's side view does not meet the water at this draft. Its profile must include the hull"
            raise InputError.at(DRAFT, cause)
        found["wind"] = _panel(
            f"Side view, above a draft of {ship.units.show(draft, digits=2)}", *_above(ship, view, draft)
        )
    if sails:
        bare, set_flat = _above(ship, view, draft), _above(ship, with_outlines(view, sails), draft)
        found["sails"] = _panel("Sails, from their outlines", set_flat[0] - bare[0], set_flat[1] - bare[1])
    return ship.described.model_copy(update={"simplified": own.model_copy(update=found)})
