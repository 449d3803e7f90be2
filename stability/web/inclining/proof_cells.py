"""The fields of a simplified stability proof test, typed in pounds and inches, or kilograms and millimeters."""

from stability.formats.results import Data
from stability.naval.simplified.conduct import items_to_check
from stability.naval.simplified.terms import SCALES
from stability.web.editing.cells import NAME, Cell
from stability.web.inclining.record import Record

PLACES = [("main", "Persons, main deck"), ("upper", "Persons, upper deck"), ("load", "A variable load")]
DECK_EDGE = [("dry", "Stayed dry"), ("submerged", "Went under")]
TO_THE_TOP = "The minimum, to the top of a pontoon. Negative if it is under water."


def condition_cells(vessel: Data, record: Record) -> list[Cell]:
    items = items_to_check(is_pontoon=vessel.get("service", {}).get("hull_form") == "pontoon")
    return [
        Cell((key, name), label)
        for key, (paragraph, text) in items.items()
        for name, label in (
            ("state", f"{paragraph} {text}"),
            ("note", "Note"),
            ("accepted_by", "Departure accepted by"),
        )
    ]


def reading_cells(vessel: Data, record: Record) -> list[Cell]:
    """Those that this vessel's test asks for, and any other that has been recorded."""
    scale, own, service = SCALES[vessel["units"]], vessel.get("simplified", {}), vessel.get("service", {})
    small, form, ferry = scale.small, service.get("hull_form"), service.get("ferry")
    cells = [
        (True, Cell(("passengers",), "Passengers", "The number that this test is for, without the crew.")),
        (own.get("upper_width"), Cell(("upper_passengers",), "Of those, on the upper deck")),
        (
            own.get("deck_type") == "well-deck",
            Cell(("gunwale",), "Gunwale above the water", "At the mark.", unit=small),
        ),
        (form == "catamaran", Cell(("draft",), "Draft", "Amidships, with the test weight aboard.", unit=small)),
        (True, Cell(("heel",), "Angle of heel", "Only if it was measured as well.")),
        (form == "pontoon", Cell(("bow_freeboard",), "Freeboard with the weight forward", TO_THE_TOP, unit=small)),
        (form == "pontoon", Cell(("stern_freeboard",), "Freeboard with the weight aft", TO_THE_TOP, unit=small)),
        (ferry, Cell(("ferry_passengers",), "Passengers in the loading trial")),
        (ferry, Cell(("ferry_vehicles",), "Weight of vehicles", "0 if there are none.", unit=scale.weight)),
        (ferry, Cell(("ferry_deck_edge",), "The deck edge", choices=DECK_EDGE)),
        (ferry, Cell(("ferry_method",), "How the ferry was loaded and unloaded")),
    ]
    return [cell for applies, cell in cells if applies or cell.place[0] in record.groups["proof"].claims]


def weight_cells(vessel: Data, record: Record) -> list[Cell]:
    scale = SCALES[vessel["units"]]
    return [
        NAME,
        Cell(("weight",), "Weight", "Of the whole group.", required=True, unit=scale.weight),
        Cell(("place",), "Purpose", required=True, choices=PLACES),
        Cell(("height",), "Height of its center", "Above its deck.", unit=scale.small),
        Cell(("shift",), "Distance moved", "In all, across the deck: 6 S is to starboard, and 6 P to port."),
    ]


def station_cells(vessel: Data, record: Record) -> list[Cell]:
    small = SCALES[vessel["units"]].small
    return [
        Cell(("from_bow",), "Distance from the bow", required=True),
        Cell(("port",), "Port freeboard", unit=small),
        Cell(("starboard",), "Starboard freeboard", unit=small),
        Cell(("breadth",), "Breadth", "Between the two sides. It is needed at the mark."),
        Cell(("immersion",), "Immersion", "At the mark: how far the low side went down.", unit=small),
    ]
