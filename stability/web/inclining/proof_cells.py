"""The fields of a simplified stability proof test, typed in pounds and inches, or kilograms and millimeters."""

from stability.formats.results import Data
from stability.formats.validation import validated
from stability.naval.errors import InputError, StabilityError
from stability.naval.simplified.outlines import with_wind_areas
from stability.naval.simplified.setup import condition_items, items_to_check
from stability.naval.simplified.terms import SCALES, terms_of
from stability.web.editing.cells import NAME, Cell
from stability.web.inclining.record import Record
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of

PLACES = [("main", "Persons, main deck"), ("upper", "Persons, upper deck"), ("load", "A variable load")]
DECK_EDGE = [("dry", "Stayed dry"), ("submerged", "Went under")]
TO_THE_TOP = "The minimum, to the top of a pontoon. Negative if it is under water."


def as_planned(revision: Revision) -> Data:
    """Her description, with the wind areas that are taken from her outlines."""
    try:
        return with_wind_areas(ship_of(revision)).as_data()
    except StabilityError:
        return revision.data


def conditions_of(vessel: Data) -> dict[str, tuple[str, str]]:
    """Each item's paragraph and words. There are none until the vessel is described well enough to plan the test."""
    try:
        return {str(key): item for key, item in condition_items(terms_of(validated(vessel))).items()}
    except InputError:
        if not (vessel.get("hull") or vessel.get("profile") or vessel.get("sailing", {}).get("sails")):
            return {}
    # Her wind areas may come from outlines, which the description alone does not settle.
    is_pontoon = vessel.get("service", {}).get("hull_form") == "pontoon"
    return {str(key): item for key, item in items_to_check(is_pontoon).items()}


def condition_cells(vessel: Data, record: Record) -> list[Cell]:
    return [
        Cell((key, name), label)
        for key, (paragraph, text) in conditions_of(vessel).items()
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
        Cell(("place",), "Standing for", required=True, choices=PLACES),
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
