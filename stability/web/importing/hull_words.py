"""How a hull's file was read, in plain words."""

import re
from collections.abc import Iterator

from stability.formats.meshes.reading import CAD, MESHES
from stability.formats.parts import GHS, kind_of
from stability.formats.results import Data
from stability.naval.description.vessel import Vessel
from stability.naval.ship import Ship
from stability.web.importing.preview import Preview

UNITS = {"m": "meters", "mm": "millimeters", "cm": "centimeters", "ft": "feet", "in": "inches"}
ABOVE_DECK = {
    "open": "What it has above the deck is cut off, and gives no buoyancy.",
    "watertight": "What it has above the deck is watertight, and gives buoyancy.",
    "": "Nothing was cut off above the deck. A side that rises smoothly toward the ends is taken as sheer.",
}
WELLS = {
    "": "Any well or cockpit that is found is taken as flooded.",
    "dry": "Any well or cockpit is dry, up to its rim.",
    "flooded": "Any well or cockpit is open to the sea.",
}


def hull_sentences(vessel: Vessel, name: str, chosen: Data, preview: Preview) -> Iterator[tuple[list[str], list[str]]]:
    """The keys of the options that change a point, and what is said of it."""
    yield ["layers"], [_layers(chosen.get("layers"))] if kind_of(name) == "3dm" else []
    yield ["units"], [_unit(vessel, kind_of(name), chosen.get("units"))]
    up, along = (chosen.get(key, axis).replace("-", "−") for key, axis in (("up", "z"), ("along", "x")))
    way = "forward" if vessel.forward > 0 else "aft"
    yield ["up", "along"], [f"Its {up} axis points up, and its {along} axis points {way}, as the vessel's x does."]
    yield ["shift"], _size(preview.ship) if preview.ship else []
    if preview.ship:
        unrepaired = ["Nothing had to be mirrored or closed."] if kind_of(name) in MESHES else []
        yield [], preview.repairs or unrepaired
    for key, words, subject in (
        ("above_deck", ABOVE_DECK, "bulwark|`above_deck"),
        ("wells", WELLS, "as (dry|flooded)"),
    ):
        found = [each for each in preview.warnings if re.search(subject, each)]
        yield [key], found or ([words[chosen.get(key, "")]] if preview.ship else [])


def _layers(layers: list[str] | None) -> str:
    return f"These layers are read: {', '.join(layers)}." if layers else "Every layer that is visible is read."


def _unit(vessel: Vessel, kind: str, chosen: str | None) -> str:
    own = UNITS[vessel.system.length]
    if chosen:
        return f"Its lengths are read as {UNITS[chosen]}."
    if kind in CAD:
        return f"Its lengths are read in the unit that it states, or else as {own}."
    if kind in GHS:
        return "Its lengths are read as feet, as in every GHS file."
    return f"Its lengths are read as {own}" + ("." if kind in MESHES else ", unless it states another unit.")


def _size(ship: Ship) -> list[str]:
    unit = ship.described.system
    low, high = (corner / unit.meters for corner in ship.engine.extents())
    length, beam, height = (f"{each:,.2f} {unit.length}" for each in high - low)
    return [
        f"The hull is {length} long, {beam} wide and {height} high.",
        f"It runs from x = {low[0]:z,.2f} to {high[0]:z,.2f}, and from z = {low[2]:z,.2f} to {high[2]:z,.2f}.",
    ]
