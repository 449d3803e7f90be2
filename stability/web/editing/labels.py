"""What the forms call each value of a description, and how they spell it."""

from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, get_origin

from stability.documents.filters import words
from stability.documents.numbers import figure
from stability.formats.results import Data
from stability.formats.validation import shape_at
from stability.naval.errors import Place
from stability.naval.units import SYSTEMS, Kind
from stability.web.editing.cells import Cell
from stability.web.editing.condition_form import condition_parts
from stability.web.editing.named_grid import NamedGrid
from stability.web.editing.parts import Fields, Grid
from stability.web.editing.sections import SECTIONS
from stability.web.editing.twins import TankGrid, TwinGrid

# One item of a list.
NOUNS = {
    "tanks": "Tank", "decks": "Deck", "marks": "Draft mark", "openings": "Opening", "conditions": "Condition",
    "weights": "Weight", "common": "Common load", "gear": "Gear", "surfaces": "Surface that ices",
    "pendulums": "Pendulum", "drums": "Drum", "other_tanks": "Tank", "spaces": "Space",
    "people": "Person aboard", "survey": "Survey item", "moves": "Move", "freeboards": "Freeboard station",
    "drafts": "Draft reading", "stations": "Freeboard station", "samples": "Water sample", "photos": "Photo",
    "remarks": "Remark", "signatures": "Signature of", "changes": "Correction", "compartments": "Compartment",
    "statements": "Statement",
    "added": "Added rule", "waived": "Waived rule", "reaches": "Reach", "deck_loads": "Deck load",
    "differences": "Difference from the sister", "estimate": "Estimated weight", "earlier": "Earlier reading",
    "deck_edge": "Deck edge point", "profile": "Wind profile outline", "sails": "Sail", "storm_sails": "Storm sail",
    "wind": "Part of the side view", "loads": "Variable load", "proof_weights": "Test weight",
    "proof_stations": "Freeboard station",
}  # fmt: skip
# What no editing page labels: the test's record, files, and the headings over other values.
OTHERS = {
    "test": "Inclining test", "plan": "Test plan", "fills": "Fill of", "soundings": "Sounding of",
    "liquids": "Specific gravity in", "passengers": "Passengers on", "files": "File", "columns": "Table column",
    "lcg": "LCG", "tcg": "TCG", "vcg": "VCG", "kmt": "KMt", "gm": "GM", "x": "x", "y": "Half-breadth",
    "z": "Height above baseline", "hydrostatics": "Hydrostatic table", "angles": "Table of angles",
    "windage": "Windage table", "hook": "Hook load", "to": "Relocate to", "typed": "As typed", "by": "Recorded by",
    "when": "Time", "excluded": "Excluded, because", "grows_to": "Numbers increase to", "uncertainty": "Accuracy",
    "water_depth": "Depth of water", "accepted": "Accepted finding", "operating": "Operating range",
    "shift": "Shift of", "rise": "Rise of", "along": "Shift lengthwise of", "strokes": "Handwriting",
}  # fmt: skip
# A description for which the pages show every field that they have.
EVERYTHING: Data = {
    "units": "us",
    "columns": {},
    "tanks": [{"name": ""}],
    "decks": [{"name": ""}],
    "conditions": [],
    "service": {"type": "hopper-dredge"},
    "lifting": {"counterballasted": False},
}


def _cells(data: Data) -> Iterator[tuple[Place, Cell]]:
    for part in [*(part for _, parts in SECTIONS.values() for part in parts(data)), *condition_parts(data, 0)]:
        if isinstance(part, Fields) or type(part) in (Grid, NamedGrid, TwinGrid, TankGrid):
            base = part.place if isinstance(part, Fields) else (*part.place, 0)
            yield from (((*base, *cell.place), cell) for cell in part.cells)


@cache
def cells_by_place(units: str) -> dict[Place, Cell]:
    """Any item of a list is at position 0."""
    hulls = ({"file": ".3dm"}, {"hydrostatics": ""})
    return {place: cell for hull in hulls for place, cell in _cells(EVERYTHING | {"hull": hull, "units": units})}


def shape_of(place: Place) -> Any:
    try:
        return shape_at(place)
    except (KeyError, IndexError, ValueError):
        return None


def label_of(place: Place, units: str) -> str:
    if cell := cells_by_place(units).get(place):
        return cell.label
    key = str(place[-1])
    return OTHERS.get(key) or words(key.replace("_", " "))


def joined(labels: tuple[str, ...]) -> str:
    """As one phrase. Abbreviations keep their capitals."""
    later = (each[0].lower() + each[1:] if each[1:2].islower() or each[:2] == "A " else each for each in labels[1:])
    return ", ".join([labels[0], *later])


def spelled(value: Any, place: Place, units: str, digits: int = 4) -> str:
    shape, cell = shape_of(place), cells_by_place(units).get(place)
    if value is None:
        return "blank"
    if isinstance(value, list):
        return ", ".join(spelled(each, (*place, at), units, digits) for at, each in enumerate(value)) or "none"
    if cell and (chosen := dict(cell.choices or ()).get(value)):
        return chosen
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if shape is Kind.SHARE:
        return f"{figure(value * 100, digits).rstrip('0').rstrip('.')}%"
    if isinstance(shape, Kind):
        whole, _, decimals = figure(value, digits).partition(".")
        return f"{whole}.{decimals.rstrip('0').ljust(2, '0')} {SYSTEMS[units].symbol(shape)}".strip()
    return words(value) if get_origin(shape) is Literal else str(value)
