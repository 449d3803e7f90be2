"""The steps of a test, in their usual order, and the fields of each."""

from collections.abc import Callable
from dataclasses import dataclass

from stability.documents.checklists import CHECKLISTS
from stability.formats.results import Data
from stability.naval.description.vessel import Vessel
from stability.naval.errors import Place
from stability.naval.simplified.proving import takes_simplified_test
from stability.naval.units import Kind
from stability.web.editing.cells import Cell, point
from stability.web.editing.sections import CENTERS, NAME, fill_cells
from stability.web.inclining.proof_cells import condition_cells, reading_cells, station_cells, weight_cells
from stability.web.inclining.record import DETAILS, LISTS, Record

SIDES = [Cell(("port",), "Port"), Cell(("starboard",), "Starboard")]
ABOVE_THE_DECK = [
    Cell(("deck_thickness",), "Deck thickness", "Where the height is to the molded deck."),
    Cell(("bulwark",), "Bulwark height", "Above the deck, where the freeboard is read from its top."),
]
HYDROMETERS = [("density", "Density"), ("60/60", "Specific gravity, 60/60 °F"), ("in-air", "Draft survey, in air")]
CERTIFICATE = [Cell(("certificate",), "Certificate"), Cell(("certified",), "Date weighed")]
DRUM = [
    NAME,
    Cell(("lcg",), "LCG", required=True),
    Cell(("tcg",), "TCG", required=True),
    Cell(("bottom",), "Height of its bottom", "Above the baseline.", required=True),
    Cell(("water",), "Water at the zero reading", required=True),
    Cell(("diameter",), "Diameter", "Inside, if it is round."),
    Cell(("length",), "Length", "Inside, if it is rectangular."),
    Cell(("breadth",), "Breadth"),
    Cell(("specific_gravity",), "Specific gravity", "If blank, fresh water."),
]
OTHER_TANK = [
    NAME,
    *CENTERS,
    Cell(("length",), "Length of the surface", "0 if it is pressed up.", required=True),
    Cell(("breadth",), "Breadth of the surface", required=True),
    Cell(("specific_gravity",), "Specific gravity", required=True),
]


def _samples(vessel: Data, record: Record) -> list[Cell]:
    degrees = "°F" if vessel["units"] == "us" else "°C"
    return [
        Cell(("value",), "Specific gravity", required=True, shape=Kind.NUMBER),
        Cell(("place",), "Place", shape=str),
        Cell(("depth",), "Depth", shape=Kind.LENGTH),
        Cell(("temperature",), f"Temperature, {degrees}", shape=Kind.NUMBER),
    ]


@dataclass(frozen=True)
class Step:
    key: str
    title: str
    help: str
    cells: Callable[[Data, Record], list[Cell]]
    item: str = ""  # what one entry of a list is called
    when_empty: str = ""  # where the vessel lacks what the step is about

    @property
    def is_list(self) -> bool:
        return self.key in LISTS

    @property
    def place(self) -> Place:
        return ("test",) if self.key == DETAILS else ("test", self.key, 0) if self.is_list else ("test", self.key)


def _details(vessel: Data, record: Record) -> list[Cell]:
    return [
        Cell(("date",), "Date"),
        Cell(("place",), "Place"),
        Cell(("conducted_by",), "Conducted by"),
        Cell(("witness",), "Witness", "The Coast Guard's representative: name and office (170.175(b))."),
        Cell(("weather",), "Weather", "Sky, waves and swell."),
        Cell(("wind",), "Wind", "Its speed, and where it is from."),
        Cell(("current",), "Current", "Its speed and direction."),
        Cell(("heading",), "Heading", "The way that the bow points."),
        Cell(("moorings",), "Moorings", "Each line, and whether it is slack."),
        Cell(("water_depth",), "Depth of water", "Give the minimum depth alongside."),
        Cell(("hydrometer",), "Hydrometer", "Its make, number and certificate."),
        Cell(("hydrometer_basis",), "Hydrometer’s scale", "As marked on it. If blank, density.", choices=HYDROMETERS),
        Cell(("method",), "Method for the lightship", "If blank, classical. Both are always shown."),
    ]


def _proof_details(vessel: Data, record: Record) -> list[Cell]:
    left_out = ("heading", "hydrometer", "hydrometer_basis", "method")
    witness = Cell(("witness",), "Witness", "The Coast Guard marine inspector: name and office.")
    kept = (cell for cell in _details(vessel, record) if cell.place[0] not in left_out)
    return [witness if cell.place == witness.place else cell for cell in kept]


def _checklist(key: str) -> Callable[[Data, Record], list[Cell]]:
    section, items = CHECKLISTS[key]
    more = {"revision": "Revision", "approval": "Approval"} if key == "plans" else {}
    more |= {"note": "Note", "accepted_by": "Departure accepted by"}
    return lambda vessel, record: [
        Cell((letter, name), label)
        for letter, text in items.items()
        for name, label in {"state": f"{section}({letter}) {text}", **more}.items()
    ]


def _fixed(**labels: str) -> Callable[[Data, Record], list[Cell]]:
    return lambda vessel, record: [Cell((key,), label) for key, label in labels.items()]


def _freeboards(vessel: Data, record: Record) -> list[Cell]:
    at = [("x", "Station, x"), ("y", "Half-breadth"), ("z", "Height above baseline")]
    return [*(Cell((key,), label, required=True) for key, label in at), *SIDES, *ABOVE_THE_DECK]


def _drafts(vessel: Data, record: Record) -> list[Cell]:
    marks = ", ".join(mark["name"] for mark in vessel["marks"])
    name = Cell(("mark",), "Mark", f"Described: {marks or 'none'}. For any other, give its place too.", required=True)
    return [name, *SIDES, Cell(("x",), "Mark’s x"), Cell(("y",), "Half-breadth"), Cell(("z",), "Datum above baseline")]


def pendulum_cells() -> list[Cell]:
    length = Cell(("length",), "Length", "Pivot to batten, or between a U-tube's legs.")
    return [
        NAME,
        Cell(("kind",), "Kind", "If blank, a pendulum."),
        length,
        Cell(("location",), "Location"),
        Cell(("x",), "Its x", "For the report’s sketch."),
        Cell(("grows_to",), "Numbers increase to", "If blank, to starboard."),
    ]


def survey_cells() -> list[Cell]:
    return [
        NAME,
        Cell(("action",), "Action", required=True),
        *CENTERS,
        *point("to", required=False, label="Relocate to "),
    ]


def _moves(vessel: Data, record: Record) -> list[Cell]:
    devices = [(item.key, item.value) for item in record.standing("pendulums")]
    readings = [
        Cell(
            ("readings", key),
            f"Reading, {device.get('name')}",
            "The starboard leg's level less the port leg's." if device.get("kind") == "u-tube" else "",
            shape=Kind.ANGLE if device.get("kind") == "inclinometer" else Kind.Y,
        )
        for key, device in devices
    ]
    shifts = [Cell(("shift", item.key), f"Shift of {item.fields.get('name')}") for item in record.standing("weights")]
    by_moment = not shifts or any(move.value.get("moment") is not None for move in record.standing("moves"))
    moment = [Cell(("moment",), "Total moment")] if by_moment else []
    return [*shifts, *moment, *readings, Cell(("excluded",), "Excluded, because")] if readings else []


STEPS = {
    step.key: step
    for step in (
        Step(DETAILS, "Date, place and witness", "", _details),
        Step("plans", "Plans", "The approved papers that are handed to the witness at the test.", _checklist("plans")),
        Step(
            "preparations",
            "Preparations",
            "A departure needs a note, and the name of the witness who accepts it (170.190).",
            _checklist("preparations"),
        ),
        Step(
            "specific_gravity",
            "Water density",
            "Each sample's specific gravity, as the hydrometer reads. They are averaged.",
            _samples,
            "sample",
        ),
        Step(
            "freeboards",
            "Freeboards",
            "From a known point on each side down to the water, with the weights at their starting positions.",
            _freeboards,
            "station",
        ),
        Step("drafts", "Draft marks", "As read on each side.", _drafts, "reading"),
        Step(
            "weights",
            "Inclining weights",
            "Each at its starting position. They are deducted without being listed in the survey.",
            lambda vessel, record: [NAME, *CENTERS, *CERTIFICATE],
            "weight",
        ),
        Step(
            "drums",
            "Drums of water",
            "Where water is moved as the weight. It is deducted; list the empty drums in the survey.",
            lambda vessel, record: DRUM,
            "drum",
        ),
        Step("pendulums", "Pendulums", "Three are usual.", lambda vessel, record: pendulum_cells(), "pendulum"),
        Step(
            "fills",
            "Tanks",
            "The share of each tank's volume that is filled. Blank is empty and dry, unless it is sounded.",
            lambda vessel, record: fill_cells(vessel),
            when_empty="The vessel has no tanks described.",
        ),
        Step(
            "soundings",
            "Soundings",
            "In place of a tank's fill: the depth of liquid over its lowest point, or as its table counts.",
            lambda vessel, record: fill_cells(vessel),
            when_empty="The vessel has no tanks described.",
        ),
        Step(
            "liquids",
            "Density of liquids",
            "Each tank's specific gravity, where it was measured. If blank, as the tank is described.",
            lambda vessel, record: fill_cells(vessel),
            when_empty="The vessel has no tanks described.",
        ),
        Step(
            "other_tanks",
            "Other tanks",
            "Liquid found in a tank that is not described. It is deducted.",
            lambda vessel, record: OTHER_TANK,
            "tank",
        ),
        Step(
            "spaces",
            "Bilges and voids",
            "Each one that was checked, or could not be.",
            lambda vessel, record: [NAME, Cell(("state",), "Found", required=True)],
            "space",
        ),
        Step(
            "people",
            "People aboard",
            "Each where they stand for every reading. They are deducted.",
            lambda vessel, record: [NAME, *CENTERS],
            "person",
        ),
        Step(
            "survey",
            "Survey",
            "What is to be added, deducted or relocated to make the lightship.",
            lambda vessel, record: survey_cells(),
            "item",
        ),
        Step(
            "moves",
            "Moves and readings",
            "Start with the zero reading. A shift is the distance moved in that move alone. "
            "Shifts and readings are positive to starboard; 18.8 P is a shift to port.",
            _moves,
            "move",
            "Enter the pendulums and the inclining weights first.",
        ),
        Step("remarks", "Remarks", "", lambda vessel, record: [Cell(("text",), "Remark", required=True)], "remark"),
        Step(
            "as_inclined",
            "Stated as-inclined figures",
            "Use this only if the vessel has neither a hull nor tables. "
            "These take the place of the freeboards and marks.",
            _fixed(displacement="Displacement", kmt="KMt", lcg="LCG", free_surface_moment="Free surface moment"),
        ),
        Step(
            "uncertainty",
            "Accuracy",
            "The standard deviation of each kind of measurement, for the 95% interval. If blank, usual ones.",
            _fixed(
                reading="Reading",
                freeboard="Freeboard",
                distance="Distance",
                specific_gravity="Specific gravity",
                weight="Weight",
            ),
        ),
    )
}
OPTIONAL = ("drums", "liquids", "other_tanks", "remarks", "as_inclined", "uncertainty")
PROOF_STEPS = {
    step.key: step
    for step in (
        Step(DETAILS, "Date, place and witness", "", _proof_details),
        Step("proof", "Head count and trials", "One test is for one head count.", reading_cells),
        Step(
            "proof_checks",
            "Condition of the vessel",
            "A departure needs a note, and the name of the inspector who accepts it.",
            condition_cells,
        ),
        Step(
            "proof_weights",
            "Test weights",
            "Enter as one group the weights that stand together and are moved together.",
            weight_cells,
            "weight",
        ),
        Step(
            "proof_stations",
            "Freeboards and immersion",
            "Freeboards are read with the test weight aboard, before any of it is moved.",
            station_cells,
            "station",
        ),
        STEPS["remarks"],
    )
}


def steps_for(vessel: Vessel) -> dict[str, Step]:
    """Those of the kind of test that the vessel takes."""
    return PROOF_STEPS if takes_simplified_test(vessel) else STEPS
