"""What each editing page of a vessel holds."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from stability.formats.results import Data
from stability.naval.errors import Problem
from stability.naval.lightweight import SOURCES, TANK_VESSEL_CONDITIONS
from stability.naval.sister_claim import POINTS
from stability.web.editing import service_sections
from stability.web.editing.booklet_section import booklet
from stability.web.editing.cells import CENTERS, NAME, YES_OR_NO, Cell, box_sides, point
from stability.web.editing.fishing_section import fishing
from stability.web.editing.frames_section import frame_parts
from stability.web.editing.named_grid import NamedGrid
from stability.web.editing.parts import Fields, Grid, OutlineGrid, Part
from stability.web.editing.simplified_section import is_simplified, simplified
from stability.web.editing.subdivision_section import subdivision
from stability.web.editing.twins import TankGrid, TwinGrid

AXES = "y is positive to starboard, and z is up from the baseline."
PARTICULARS = [
    NAME,
    Cell(("official_number",), "Official number"),
    Cell(("gross_tons",), "Gross tonnage"),
    Cell(("service", "type"), "Type of vessel", "Choose Other for a workboat that is none of these."),
    Cell(("route",), "Route"),
    Cell(("aft_perpendicular",), "Aft perpendicular, x", "x may have any origin, and grow either way.", required=True),
    Cell(("forward_perpendicular",), "Forward perpendicular, x", required=True),
    Cell(("beam",), "Molded beam", required=True),
    Cell(("depth",), "Molded depth", required=True),
]
# All that the simplified test needs of them.
OF_A_SMALL_BOAT = [*PARTICULARS[:3], PARTICULARS[4], Cell(("beam",), "Molded beam")]
REASON = Cell(
    ("reason",), "Reason for not using the vessel's own test", "Needed where the two differ by over 1%.", rows=2
)
MESH_UNITS = [("m", "meters"), ("mm", "millimeters"), ("cm", "centimeters"), ("ft", "feet"), ("in", "inches")]


def optional(cells: list[Cell]) -> list[Cell]:
    return [replace(cell, required=False) for cell in cells]


def _particulars(data: Data) -> list[Part]:
    if is_simplified(data) and not data.keys() & {"hull", "aft_perpendicular"}:
        return [Fields("Particulars", (), [*OF_A_SMALL_BOAT, PARTICULARS[3]])]
    water = Cell(
        ("specific_gravity",),
        "Specific gravity of the water",
        "If blank, 1.000 on the Great Lakes and rivers, and 1.025 elsewhere.",
    )
    method = Cell(("free_surface",), "Free surface method", required=True)
    return [Fields("Particulars", (), [*PARTICULARS, water, method]), *frame_parts()]


AXES_OF_A_FILE = [(axis, axis.replace("-", "−")) for axis in ("x", "-x", "y", "-y", "z", "-z")]
PLACING = [
    Cell(("units",), "Unit of the file", "If blank, the file's own, or else the vessel's.", choices=MESH_UNITS),
    Cell(("up",), "The file's axis that points up", "If blank, z.", choices=AXES_OF_A_FILE),
    Cell(("along",), "The file's axis along the vessel's x", "If blank, x.", choices=AXES_OF_A_FILE),
    *point("shift", required=False, label="Then shift along "),
    Cell(
        ("above_deck",),
        "Above the deck",
        "What the file has above the deck edge, or the depth. If blank, you are asked where it may be a bulwark.",
        choices=[("open", "Bulwarks or rails: no buoyancy"), ("watertight", "Watertight: part of the hull")],
    ),
    Cell(
        ("wells",),
        "Wells and cockpits",
        "If blank, they are taken as flooded. List the rim of a dry one as an opening.",
        choices=[("dry", "Dry, up to the rim"), ("flooded", "Flooded: open to the sea")],
    ),
]
LAYERS = Cell(("layers",), "Layers", "Write one to a line. If blank, all that are visible.", shape=list, rows=3)
OF_TABLES = [
    Cell(("specific_gravity",), "Specific gravity of the tables' water", "If blank, 1.025, or as their volumes show."),
    Cell(("assumed_kg",), "Assumed KG of the cross curves", "If blank, they are KN, about the keel."),
]
ALLOWANCE = Cell(
    ("allowance",),
    "Allowance for shell and appendages",
    "A share of the molded displacement, used in the test and in every condition. Leave it blank if the hull or its "
    "tables already include them.",
)


class MappingGrid(Grid):
    def rows_of(self, value: Any) -> list[Any]:
        return [{"heading": heading, "key": key} for heading, key in (value or {}).items()]

    def value_of(self, rows: list[Any]) -> Any:
        return {row["heading"]: row["key"] for row in rows}

    def take(self, problem: Problem) -> bool:
        return False


def whole_shift(shift: list[float | None]) -> list[float]:
    """A blank is no shift along that axis."""
    return [each or 0.0 for each in [*shift, 0.0, 0.0][:3]]


def settle_hull(section: str, data: Data) -> None:
    """What the hull's two editors mean by their blanks."""
    hull = data.get("hull", {})
    if section == "hull" and "shift" in hull:
        hull["shift"] = whole_shift(hull["shift"])
    if section == "barge":
        data["hull"] = {"barge": hull.get("barge", {}), "allowance": hull.get("allowance")}


def _hull(data: Data) -> list[Part]:
    hull = data.get("hull", {})
    edge = "Points along the starboard side, mirrored unless you give port ones. With none, it is found from the hull."
    parts: list[Part] = []
    if "file" in hull:
        layers = [LAYERS] if hull["file"].lower().endswith(".3dm") or "layers" in hull else []
        parts.append(Fields(f"Hull: {hull['file']}", ("hull",), [*PLACING, *layers, ALLOWANCE]))
    elif "hydrostatics" in hull:
        names = [hull[key] for key in ("hydrostatics", "cross_curves", "angles", "windage") if key in hull]
        parts.append(Fields(f"Tables: {', '.join(names)}", ("hull",), [*OF_TABLES, ALLOWANCE]))
    elif "barge" in hull:
        parts.append(Fields("Hull: a barge", ("hull",), [ALLOWANCE]))
    parts.append(Grid("Deck edge", ("deck_edge",), point(), edge))
    if data["columns"]:
        cells = [
            Cell((key,), label, required=True, shape=str)
            for key, label in (("heading", "Heading"), ("key", "Is read as"))
        ]
        parts.append(MappingGrid("Columns of the tables", ("columns",), cells))
    return parts


def _barge(data: Data) -> list[Part]:
    cells = [
        Cell((f"{end}_rake_{size}",), f"{end.title()} rake {size}")
        for end in ("bow", "stern")
        for size in ("length", "height")
    ]
    text = (
        "Saving makes the hull a box of the vessel's particulars, in place of any other. "
        "A rake's height is the bottom's rise."
    )
    return [Fields("Barge", ("hull", "barge"), cells, text)]


def _marks(data: Data) -> list[Part]:
    cells = [NAME, Cell(("x",), "x", required=True), Cell(("y",), "Half-breadth"), Cell(("z",), "Datum above baseline")]
    text = "The zero of a mark is negative where it is under the baseline. One row serves port and starboard."
    return [NamedGrid("Draft marks", "marks", cells, text, where=("x", "y", "z"))]


def _openings(data: Data) -> list[Part]:
    cells = [NAME, *point("at"), Cell(("closure",), "Closure")]
    return [TwinGrid("Openings", ("openings",), cells, f"Where water could enter the hull. {AXES}")]


def _profile(data: Data) -> list[Part]:
    text = "Deckhouses and all else above the hull, seen from the side. List each outline's corners in order."
    return [OutlineGrid("Wind profile", ("profile",), text)]


def _tanks(data: Data) -> list[Part]:
    cells = [
        NAME,
        *box_sides(),
        Cell(("specific_gravity",), "Specific gravity", required=True),
        Cell(("permeability",), "Permeability"),
        Cell(("consumable",), "Consumable type"),
        Cell(("pair",), "Twin tank"),
        *(Cell(("sounded_at", index), f"Sounded at {axis}") for index, axis in enumerate("xy")),
    ]
    if any("box" not in tank for tank in data["tanks"]):
        cells += [
            Cell(("file",), "Mesh file"),
            Cell(("units",), "Its unit", choices=MESH_UNITS),
            Cell(("part",), "Its part"),
            Cell(("table",), "Table"),
            Cell(("sheet",), "Its sheet"),
        ]
    text = f"Each box is trimmed to the hull. Give fuel, water and the like a consumable type, for 170.285. {AXES}"
    return [TankGrid("Tanks", "tanks", cells, text, where=("box", "file", "part", "table", "sheet"))]


def _decks(data: Data) -> list[Part]:
    cells = [NAME, CENTERS[1], CENTERS[3], Cell(("side_center",), "Centerline to the center of one side")]
    sides = (f"Area, {axis} {end}" for axis in "xy" for end in ("from", "to"))
    cells += [Cell(("area", index), label) for index, label in enumerate(sides)]
    text = (
        "LCG and VCG are those of the passengers. The area that they can crowd within is for 171.052 and the IS Code."
    )
    return [NamedGrid("Passenger decks", "decks", cells, text, where=("lcg", "vcg"))]


def _lightship(data: Data) -> list[Part]:
    text = "Leave this blank to use the result of the inclining test. What is stated here takes its place."
    return [Fields("Stated lightship", ("lightship",), [*optional(CENTERS), REASON], text)]


def _basis(data: Data) -> list[Part]:
    kind = [
        Cell(
            ("kind",),
            "The lightship is based on",
            "If this is blank, the vessel's own test or a stated lightship is used.",
        ),
        Cell(("acceptance",), "The Coast Guard's acceptance", "Office, reference and date."),
        REASON,
    ]
    sister = [
        Cell(("name",), "Sister's name"),
        Cell(("official_number",), "Sister's official number"),
        Cell(("tested",), "Date of the sister's test"),
        Cell(("place",), "Place of the sister's test"),
        Cell(("approval",), "Approval of its results"),
        Cell(("delivered",), "Delivery date of this vessel", "Under Subchapter M, for the two years of 144.155."),
        *optional(CENTERS),
    ]
    tanker = [
        Cell(("type",), "Type"),
        *(Cell((key,), text, choices=YES_OR_NO) for key, text in TANK_VESSEL_CONDITIONS.items()),
        *optional(CENTERS[:3]),
    ]
    approved = [
        *optional(CENTERS),
        Cell(
            ("source",),
            "Its KG came from",
            choices=[(key, text[0].upper() + text[1:]) for key, text in SOURCES.items()],
        ),
        Cell(("tested",), "Date of the vessel's test"),
        Cell(("place",), "Place of the vessel's test"),
        Cell(("approval",), "Approval of this lightship"),
        Cell(("surveyed",), "Date of an earlier survey", "If this weight and LCG come from one."),
        Cell(("changed",), "Total changed before that survey", "Added, removed and moved. It counts toward the 10%."),
    ]
    action = Cell(("action",), "Action", required=True)
    changes = [NAME, Cell(("date",), "Date"), Cell(("place",), "Where"), action, *CENTERS]
    survey = "A deadweight survey is recorded as a test is, with no weights or moves."
    return [
        Fields("Basis of the lightship", ("basis",), kind, f"Only the part below that goes with it is used. {survey}"),
        Fields("A sister's approved results: 170.175(c)", ("basis", "sister"), sister),
        Grid(
            "The claim to be a sister: 144.155",
            ("basis", "sister", "statements"),
            [
                Cell(("point",), "Point", required=True, choices=[(key, text) for key, (_, text) in POINTS.items()]),
                Cell(("by",), "Stated by", required=True),
                Cell(("date",), "Date", required=True),
            ],
            f"Subchapter M requires all {len(POINTS)} points. Give each person's name and qualification (144.140).",
        ),
        Grid(
            "Known differences from the sister",
            ("basis", "differences"),
            [NAME, *CENTERS],
            "Enter a negative weight for anything that the vessel lacks.",
        ),
        Grid(
            "An estimate: 170.175(d)",
            ("basis", "estimate"),
            [NAME, *CENTERS],
            "Or state the lightship, and list nothing.",
        ),
        Fields("The vessel's approved lightship: 144.315", ("basis", "approved"), approved),
        Grid(
            "Logged changes",
            ("basis", "changes"),
            [*changes, *point("to", required=False, label="Moved to ")],
            "The button in the weight log fills in these two parts, and replaces what is typed here.",
        ),
        Fields("A tank vessel: 170.200", ("basis", "tank_vessel"), tanker, "With no weight given, a survey finds it."),
    ]


SECTIONS: dict[str, tuple[str, Callable[[Data], list[Part]]]] = {
    "simplified": ("Simplified test", simplified),  # first, so that a link to a shared field leads to it
    "particulars": ("Particulars", _particulars),
    "hull": ("Hull", _hull),
    "marks": ("Draft marks", _marks),
    "openings": ("Openings", _openings),
    "profile": ("Wind profile", _profile),
    "tanks": ("Tanks", _tanks),
    "decks": ("Decks", _decks),
    "equipment": ("Equipment", service_sections.equipment),
    "fishing": ("Fishing and ice", fishing),
    "service": ("Service", service_sections.service),
    "rules": ("Added and waived rules", service_sections.rulings),
    "operating": ("Operating range", service_sections.operating),
    "subdivision": ("Subdivision", subdivision),
    "lightship": ("Lightship", _lightship),
    "basis": ("Basis of the lightship", _basis),
    "booklet": ("Booklet text", booklet),
    "barge": ("Barge", _barge),
}


ORDER = (
    "particulars", "hull", "service", "marks", "openings", "profile", "tanks", "decks", "equipment", "fishing",
    "subdivision", "lightship", "basis", "operating", "rules", "booklet",
)  # fmt: skip
# Where a save leads, for the parts that only shape another page's results.
LEADS_TO = {
    "simplified": "test-plan",
    "basis": "lightweight",
    "rules": "rules",
    "operating": "limits",
    "booklet": "booklets",
}


def links(data: Data | None = None) -> dict[str, str]:
    """The barge is reached from the hull's page. With no hull, the simplified test has no use for most of the rest."""
    keys: tuple[str, ...] = ORDER
    if data and is_simplified(data) and "hull" not in data:
        keys = ("particulars", "simplified", "service", "equipment", "rules")
    elif data and ("simplified" in data or data.get("service", {}).get("simplified_test")):
        keys = (*ORDER[:3], "simplified", *ORDER[3:])
    return {key: SECTIONS[key][0] for key in keys}


def fill_cells(data: Data, *place: str) -> list[Cell]:
    return [Cell((*place, tank["name"]), tank["name"]) for tank in data["tanks"]]
