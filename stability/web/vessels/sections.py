"""What each editing page of a vessel holds."""

from collections.abc import Callable
from dataclasses import replace

from stability.formats.results import Data
from stability.naval.errors import Place
from stability.naval.rules.catalog import TITLES
from stability.web.editing.cells import Cell
from stability.web.editing.parts import Fields, Grid, OutlineGrid, Part

AXES = "y is positive to starboard, and z is up from the baseline."
NAME = Cell(("name",), "Name", required=True)
PARTICULARS = [
    NAME,
    Cell(("official_number",), "Official number"),
    Cell(("route",), "Route"),
    Cell(("aft_perpendicular",), "Aft perpendicular, x", "x may have any origin, and grow either way.", required=True),
    Cell(("forward_perpendicular",), "Forward perpendicular, x", required=True),
    Cell(("beam",), "Molded beam", required=True),
    Cell(("depth",), "Molded depth", required=True),
]
CENTERS = [
    Cell(("weight",), "Weight", required=True),
    Cell(("lcg",), "LCG", required=True),
    Cell(("tcg",), "TCG"),
    Cell(("vcg",), "VCG", required=True),
]
MESH_UNITS = [("m", "meters"), ("mm", "millimeters"), ("cm", "centimeters"), ("ft", "feet"), ("in", "inches")]


def point(*place: str, required: bool = True, label: str = "") -> list[Cell]:
    return [Cell((*place, axis), f"{label}{name}", required=required) for axis, name in enumerate("xyz")]


def optional(cells: list[Cell]) -> list[Cell]:
    return [replace(cell, required=False) for cell in cells]


def _particulars(data: Data) -> list[Part]:
    water = Cell(("specific_gravity",), "Specific gravity of the water", "Sea water is 1.025.", required=True)
    method = Cell(("free_surface",), "Free surface method", required=True)
    return [
        Fields("Particulars", (), [*PARTICULARS, water, method]),
        _criteria(("criteria",), "those that her equipment calls for"),
    ]


def _criteria(place: Place, otherwise: str) -> Grid:
    rule = Cell((), "Rule", choices=[(rule, f"{rule}: {title}") for rule, title in TITLES.items()])
    calculated = "170.170 and 170.173 are calculated; any other is reported as incomplete."
    return Grid("Criteria", place, [rule], f"With none listed, {otherwise}. {calculated}")


def _hull(data: Data) -> list[Part]:
    unit = Cell(("units",), "Unit of the mesh", "If blank, the vessel's own.", choices=MESH_UNITS)
    edge = "Points along the starboard side, mirrored unless you give port ones. With none, it is found from the hull."
    return [Fields("Hull", ("hull",), [unit]), Grid("Deck edge", ("deck_edge",), point(), edge)]


def _marks(data: Data) -> list[Part]:
    cells = [NAME, Cell(("x",), "x", required=True), Cell(("y",), "Half-breadth"), Cell(("z",), "z of its zero")]
    return [Grid("Draft marks", ("marks",), cells, "The zero of a mark is negative where it is under the baseline.")]


def _openings(data: Data) -> list[Part]:
    cells = [NAME, *point("at"), Cell(("closure",), "Closure")]
    return [Grid("Openings", ("openings",), cells, f"Where water could enter the hull. List both sides. {AXES}")]


def _profile(data: Data) -> list[Part]:
    text = "Deckhouses and all else above the hull, seen from the side. List each outline's corners in order."
    return [OutlineGrid("Wind profile", ("profile",), text)]


def _tanks(data: Data) -> list[Part]:
    sides = [f"{axis} {end}" for axis in "xyz" for end in ("from", "to")]
    cells = [
        NAME,
        *(Cell(("box", index), label) for index, label in enumerate(sides)),
        Cell(("specific_gravity",), "Specific gravity", required=True),
        Cell(("permeability",), "Permeability"),
        Cell(("consumable",), "Consumable type"),
        Cell(("pair",), "Twin tank"),
    ]
    if any("box" not in tank for tank in data["tanks"]):
        cells += [
            Cell(("file",), "Mesh file"),
            Cell(("units",), "Its unit", choices=MESH_UNITS),
            Cell(("table",), "Table"),
        ]
    text = f"Each box is trimmed to the hull. Give fuel, water and the like a consumable type, for 170.285. {AXES}"
    return [Grid("Tanks", ("tanks",), cells, text)]


def _decks(data: Data) -> list[Part]:
    cells = [NAME, CENTERS[1], CENTERS[3], Cell(("side_center",), "Centerline to the center of one side")]
    return [Grid("Passenger decks", ("decks",), cells, "LCG and VCG are those of the passengers on the deck.")]


def _lightship(data: Data) -> list[Part]:
    text = "Leave this blank to use the result of the inclining test. What is stated here takes its place."
    return [Fields("Stated lightship", ("lightship",), optional(CENTERS), text)]


SECTIONS: dict[str, tuple[str, Callable[[Data], list[Part]]]] = {
    "particulars": ("Particulars", _particulars),
    "hull": ("Hull", _hull),
    "marks": ("Draft marks", _marks),
    "openings": ("Openings", _openings),
    "profile": ("Wind profile", _profile),
    "tanks": ("Tanks", _tanks),
    "decks": ("Decks", _decks),
    "lightship": ("Lightship", _lightship),
}


def fill_cells(data: Data, *place: str) -> list[Cell]:
    return [Cell((*place, tank["name"]), tank["name"]) for tank in data["tanks"]]


def condition_parts(data: Data, index: int) -> list[Part]:
    place = ("conditions", index)
    method = Cell(("free_surface",), "Free surface method", "If blank, the vessel's.")
    passengers = [Cell(("passengers", deck["name"]), deck["name"]) for deck in data["decks"]]
    hook = [Cell(("hook", "weight"), "Weight"), *point("hook", "at", required=False, label="Crane head ")]
    parts: list[Part] = [
        Fields("Condition", place, [NAME, method]),
        Grid(
            "Weights", (*place, "weights"), [NAME, *CENTERS], "Everything aboard but lightship, liquids and passengers."
        ),
        Fields("Tank fills", place, fill_cells(data, "fills"), "As a share of each tank's volume. Blank is empty."),
        Fields("Passengers", place, passengers, "Each weighs 185 lb."),
        OutlineGrid("Deck cargo's wind profile", (*place, "profile"), "Added to the vessel's own."),
        Fields("Hook load", place, hook),
        _criteria((*place, "criteria"), "the vessel's"),
    ]
    return parts
