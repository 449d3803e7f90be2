"""The editing page of a vessel that takes the simplified stability proof test. A tape measure gives all of it."""

from dataclasses import replace

from stability.formats.results import Data
from stability.naval.simplified.terms import SCALES, Scale
from stability.web.editing import service_sections
from stability.web.editing.cells import NAME, Cell, asked
from stability.web.editing.parts import Fields, Grid, Part

OWN = ("simplified",)
OF_THE_SERVICE = ("waters", "documented_length", "ferry", "international", "questioned")
POSTURES = [(False, "They may stand"), (True, "They stay seated")]


def is_simplified(data: Data) -> bool:
    """`takes_simplified_test`, for a description that is plain data and may not be valid yet."""
    return bool(data.get("service", {}).get("simplified_test") and ("simplified" in data or "hull" not in data))


def _service(data: Data) -> Fields:
    """What the test needs of the particulars and the service, so that one page is enough."""
    usual = {cell.place[0]: cell for cell in service_sections.service(data)[0].cells}
    cells = [
        Cell(("route",), "Route", "It sets the wind pressure."),
        Cell(("service", "hull_form"), "Hull"),
        Cell(("service", "passengers"), "Passengers allowed", "The number that you want the vessel approved for."),
        Cell(("service", "crew"), "Crew", "The crew that the vessel must carry."),
        Cell(("beam",), "Molded beam"),
        Cell(("gross_tons",), "Gross tonnage"),
        Cell(("sailing", "auxiliary"), "Rig", "Blank for no sails.", choices=service_sections.RIGS),
    ]
    cells += [replace(usual[key], place=("service", key)) for key in OF_THE_SERVICE]
    return Fields("The vessel and its service", (), cells, "A length may be typed in any unit, as 12 ft 6 in.")


def _decks(scale: Scale) -> list[Part]:
    kinds = (
        "A flush deck runs unbroken along the sheer. A cockpit is a recess of up to half the deck's length. A well "
        "deck is a longer one, or has solid bulwarks."
    )
    hull = [
        Cell(("deck_type",), "Type of deck", kinds),
        Cell(("deck_length",), "Length of the weather deck"),
        Cell(("cockpit_length",), "Length of the cockpit", "For a cockpit boat."),
        asked("non_return", "Non-return scuppers or freeing ports", "For a well deck."),
        Cell(("decks_above",), "Decks above the bulkhead deck", "Do not count a pilothouse. Enter 0 for none."),
        Cell(
            ("tumblehome",),
            "Tumblehome amidships",
            "How far the deck edge lies inboard of the widest point, on one side. Enter 0 for none.",
            unit=scale.small,
        ),
    ]
    people = [
        Cell(("main_width",), "Width of the main deck", "The widest part that is open to passengers."),
        Cell(("main_seated",), "Passengers on the main deck", "If blank, they may stand.", choices=POSTURES),
        Cell(("divers",), "Divers", "Each adds 80 lb (36.3 kg) of gear."),
        Cell(("upper_width",), "Width of the upper deck", "Leave it blank if no passenger goes there."),
        Cell(("upper_seated",), "Passengers on the upper deck", "If blank, they may stand.", choices=POSTURES),
        Cell(("upper_passengers",), "Passengers allowed on the upper deck"),
    ]
    loads = [
        NAME,
        Cell(("weight",), "Weight", required=True, unit=scale.weight),
        Cell(("where",), "Where it is stowed"),
    ]
    return [
        Fields("Hull and deck", OWN, hull),
        Fields("Where the passengers are", OWN, people),
        Grid("Variable loads", (*OWN, "loads"), loads, "Cargo, ice, bait and the like, besides persons and dive gear."),
    ]


def _wind(scale: Scale) -> list[Part]:
    panel = [
        NAME,
        Cell(("length",), "Length", required=True),
        Cell(("height",), "Height", required=True),
        Cell(("bottom",), "Its bottom above the water", required=True),
        Cell(("shape",), "Shape"),
    ]
    side = (
        "Divide all that shows above the water into rectangles and triangles: the hull, houses, canopies, masts, deck "
        "cargo, and the whole area bounded by railings. The hull's bottom is at 0. A blank shape is a rectangle, and "
        "a triangle stands on its base."
    )
    pressure = [
        Cell(("wind_pressure",), f"Inspector's wind pressure in {scale.weight}/{scale.length}²"),
        Cell(("wind_pressure_source",), "Source of that pressure", "Who gave it and when, or the form that prints it."),
    ]
    unverified = (
        "Today's 178.330 prints no wind pressure. If this is blank, that of the earlier text is used, and is flagged "
        "as unverified wherever it appears."
    )
    sailing = [
        asked("daylight_only", "Sails in daylight only"),
        asked("usual_rig", "Of the usual type, rig and hull form", "With a weathertight deck."),
        Cell(("downflooding_angle",), "Downflooding angle"),
        asked("self_bailing", "The cockpit is self-bailing"),
    ]
    return [
        Grid("Side view, for the wind", (*OWN, "wind"), panel, side),
        Fields("Wind pressure", OWN, pressure, unverified),
        Fields("Under sail: 178.325", OWN, sailing),
        Grid("Sails", (*OWN, "sails"), panel, "All of them, set and trimmed flat."),
    ]


def _pontoons(scale: Scale) -> Fields:
    plain = "There are two, symmetric and closed, constant over 90% of their length, with no machinery or tanks inside."
    cells = [
        Cell(("shape",), "Shape of the pontoons"),
        Cell(("width",), "Width or diameter of each", unit=scale.small),
        Cell(("depth",), "Depth of each", "For a wall-sided one.", unit=scale.small),
        Cell(("spacing",), "Distance between their centerlines"),
        Cell(("deck_height",), "Deck above their tops", "Where it is highest.", unit=scale.small),
        asked("plain_hulls", "The pontoons are plain", plain),
        asked(
            "deck_within", "The passenger deck lies within them", "It goes beyond neither their sides nor their ends."
        ),
    ]
    return Fields("Pontoons: 178.340", (*OWN, "pontoon"), cells)


def _bulkheads(scale: Scale) -> list[Part]:
    rows = [
        Cell(("from_bow",), "Aft of the bulkhead deck's forward end", required=True),
        Cell(("freeboard",), "Freeboard to the bulkhead deck", unit=scale.small),
    ]
    needed = (
        "Only where the plan asks for them: for a collision bulkhead (179.210) or for their spacing (179.220). List "
        "each main transverse watertight bulkhead, and the transom. Measure freeboard from the deepest waterline."
    )
    sizes = [
        Cell(("lbp",), "Length between perpendiculars", "That of the deepest waterline."),
        Cell(("bow_overhang",), "Bow overhang", "From the bulkhead deck's forward end to the forward perpendicular."),
        Cell(("bulkhead_deck_length",), "Length of the bulkhead deck", "If blank, that of the weather deck."),
        Cell(
            ("depth",),
            "Depth amidships",
            "From the inside of the bottom, a quarter of the beam off center, to the level of the deck at side.",
        ),
    ]
    return [Grid("Watertight bulkheads", (*OWN, "bulkheads"), rows, needed), Fields("For the bulkheads", OWN, sizes)]


def _estimates(scale: Scale) -> Fields:
    cells = [
        Cell(("freeboard",), "Freeboard at the mark", "With the test weight aboard.", unit=scale.small),
        Cell(("breadth",), "Breadth at the mark", "If blank, the beam."),
        Cell(("gunwale",), "Gunwale above the water", "For a well deck.", unit=scale.small),
        Cell(("draft",), "Draft", "For a catamaran, or where a hull model gives the side view.", unit=scale.small),
        Cell(("block",), "Weight of one sandbag or drum", "If blank, 50 lb (25 kg).", unit=scale.weight),
    ]
    return Fields("Estimates for the plan", OWN, cells, "The verdict uses what is measured on the day.")


def simplified(data: Data) -> list[Part]:
    scale = SCALES[data["units"]]
    own = [*_decks(scale), *_wind(scale), _pontoons(scale), _estimates(scale), *_bulkheads(scale)]
    return [_service(data), *own] if is_simplified(data) else own


def settle_rig(section: str, data: Data) -> None:
    """A blank rig is no sails at all, unless some are outlined."""
    rig = data.get("sailing", {})
    if section == "simplified" and "auxiliary" not in rig and not any(rig.values()):
        data.pop("sailing", None)
