"""The editing pages that decide her rules and her limits: service, equipment, rulings and operating range."""

from typing import get_args

from stability.formats.results import Data
from stability.naval.description.service import Subchapter
from stability.naval.errors import Place
from stability.naval.rules.catalog import RULES
from stability.naval.scope.towing_vessels import EXISTING_BASES
from stability.web.editing.cells import Cell, asked, point
from stability.web.editing.parts import Fields, Grid, OutlineGrid, Part

RULE_CHOICES = [(name, f"{name}: {rule.title}") for name, rule in RULES.items()]
RIGS = [(True, "Sails and engine"), (False, "Sails alone")]


def criteria(place: Place, otherwise: str) -> Grid:
    return Grid("Criteria", place, [Cell((), "Rule", choices=RULE_CHOICES)], f"With none listed, {otherwise}.")


def rulings(data: Data) -> list[Part]:
    cells = [Cell(("rule",), "Rule", required=True, choices=RULE_CHOICES), Cell(("reason",), "Reason", required=True)]
    return [
        Grid(
            "Added",
            ("added",),
            cells,
            "Rules that the vessel is to meet though they do not apply. The reviewer sees each reason.",
        ),
        Grid(
            "Waived",
            ("waived",),
            cells,
            "Rules that the vessel need not meet here, such as one that is shown in another report.",
        ),
        criteria(
            ("criteria",),
            "the vessel is held to those that apply. A list takes their place, "
            "and the reviewer is told what it leaves out",
        ),
    ]


def service(data: Data) -> list[Part]:
    cargoes = [("30.25-1", "Only products of 30.25-1"), ("151.05", "A cargo of Table 151.05"), ("other", "Other")]
    general = [
        Cell(("type",), "Type of vessel", "Choose Other for a workboat that is none of these."),
        Cell(
            ("subchapter",),
            "Subchapter",
            "Under which the vessel is inspected. For a towing vessel, M chooses the criteria by 144.305.",
            choices=[(each, each) for each in get_args(Subchapter)],
        ),
        Cell(("hull_form",), "Hull", "If blank, a monohull."),
        Cell(("waters",), "Waters"),
        Cell(
            ("documented_length",),
            "Documented length",
            "Enter it as on the vessel's certificate. If blank, the stricter rules apply.",
        ),
        asked("self_propelled", "Self-propelled", "If this is blank, it follows from the vessel's type or rig."),
        Cell(("speed",), "Service speed, knots"),
        Cell(("passengers",), "Passengers allowed", "If blank, the most in any condition."),
        Cell(
            ("crew",),
            "Crew",
            "For the total of persons in the letter. Their weight is a common load of the conditions.",
        ),
        asked("ferry", "A ferry"),
        asked("international", "International voyages"),
        Cell(("certificate",), "International certificate", "With any of them, the IS Code applies."),
        asked("questioned", "The OCMI questions the vessel's stability"),
        asked("simplified_test", "Simplified test of part 178", "In place of an inclining. It needs no hull model."),
    ]
    special = [
        Cell(
            ("new_vessel",),
            "Towing vessel under Subchapter M",
            "It is new if its keel was laid, or a major conversion was begun, from July 20, 2017. If blank, new.",
            choices=[(True, "New"), (False, "Existing")],
        ),
        asked("towline", "Tug or towboat is equipped to tow on a line", "If blank, yes. Say no if it only pushes."),
        asked(
            "load_line",
            "Has a load line",
            "For a towing vessel, any that is assigned (144.305). For a fishing vessel, only one that is required, "
            "which takes it from part 28 to Subchapter S (28.500).",
        ),
        Cell(
            ("existing_basis",),
            "An existing towing vessel relies on",
            "For 144.300. None of these is a calculation, so none permits a loading here.",
            choices=[(key, f"{text.capitalize()}: {at}") for key, (at, text) in EXISTING_BASES.items()],
        ),
        Cell(("existing_reference",), "That document or record", "Its title, author and date."),
        Cell(("tank_cargo",), "Tank vessel's cargo", choices=cargoes),
        asked("watertight_deck", "Deck barge's deck is watertight", "For 174.020."),
        Cell(("cargo_height",), "Maximum height of cargo", "For 174.020."),
        Cell(("convention_tons",), "Cargo ship's Convention tonnage", "GT ITC, for 174.360."),
        asked("bulk_grain", "Carries grain in bulk"),
        asked("wood_in_cold_water", "Wooden passenger boat in cold water", "Built from March 11, 2001."),
        asked("low_cockpit", "Cockpit or well deck under 10 in above the water"),
        asked("open_boat", "School boat that meets 173.063(e)"),
        asked(
            "hatches_flooded",
            "Fishing vessel meets 28.570(b)",
            "The hatches are shut at sea, and the conditions take their spaces as flooded.",
        ),
        Cell(("stern_freeboard",), "Supply vessel's load line freeboard", "At the stern, for 174.185(e)."),
    ]
    choices = [
        Cell(("person_weight",), "Weight of a person", "If blank, 185 lb. Type the unit, as 200 lb."),
        Cell(
            ("fixed_trim",),
            "Trim, where a rule allows either",
            "If blank, free.",
            choices=[(False, "Free"), (True, "Fixed")],
        ),
    ]
    rolling = [Cell(("bilge",), "Bilge"), Cell(("keel_area",), "Area of bilge and bar keels")]
    return [
        Fields(
            "Service",
            ("service",),
            general,
            "With the vessel's route, size and equipment, this decides the rules. A blank question is answered no.",
        ),
        Fields("For some types only", ("service",), special),
        Fields("Assumptions", (), choices),
        Fields(
            "Rolling",
            ("rolling",),
            rolling,
            "For 28.575 and the IS Code. If blank, a bare round bilge, which rolls the most.",
        ),
    ]


def operating(data: Data) -> list[Part]:
    drafts = [
        Cell(("least_draft",), "Minimum draft", "If this is blank, the lightship draft is used."),
        Cell(("greatest_draft",), "Maximum draft", "If this is blank, the draft of the deepest condition is used."),
    ]
    deck = [
        Cell(("aft",), "Aft end, x"),
        Cell(("forward",), "Forward end, x"),
        Cell(("z",), "Height above the baseline"),
    ]
    return [
        Fields(
            "Operating drafts",
            ("operating",),
            drafts,
            "Molded, amidships. A maximum draft also caps the tables of loads.",
        ),
        Grid(
            "Operating trims",
            ("operating", "trims"),
            [Cell((), "Trim by the stern")],
            "If none are given, they span the conditions.",
        ),
        Fields("Cargo deck", ("cargo_deck",), deck, "This is used for the table of maximum deck cargo."),
        Grid(
            "Heights of cargo",
            ("cargo_deck", "heights"),
            [Cell((), "Its center above the deck")],
            "With none, five usual ones.",
        ),
    ]


def equipment(data: Data) -> list[Part]:
    towing = [
        Cell(("propellers",), "Propellers"),
        Cell(("shaft_power",), "Power of each shaft"),
        Cell(("propeller_diameter",), "Propeller diameter"),
        asked("azimuthing", "Azimuthing drives (Z-drives)"),
        Cell(("rudder_fraction",), "Share of the race blocked by the rudder", "This is s in 173.095."),
        Cell(("rudder_fraction_source",), "Source of s", "Azimuthing drives need it. The reviewer sees it."),
        Cell(("bitt_height",), "Bitts above the shaft"),
    ]
    crane = [
        Cell(("counterballasted",), "Crane", choices=[(False, "Not counterballasted"), (True, "Counterballasted")]),
        Cell(("crane_x",), "Its pivot, x"),
        Cell(("crane_y",), "Its pivot, y"),
    ]
    reach = [
        Cell(("radius",), "Radius", required=True),
        Cell(("height",), "Crane head above the baseline", required=True),
        Cell(("rated",), "Rated load"),
        Cell(("boom_moment",), "Boom's heeling moment"),
    ]
    shown = [
        Cell(("date",), "Date"),
        Cell(("place",), "Place"),
        Cell(("witness",), "OCMI who saw it"),
        Cell(("draft",), "Deepest operating draft"),
        Cell(("hook", "weight"), "Hook load"),
        *point("hook", "at", required=False, label="Crane head "),
        Cell(("heel",), "Heel measured"),
    ]
    rig = [
        Cell(("auxiliary",), "Rig", choices=RIGS),
        Cell(("hull_spacing",), "A catamaran's hull centerlines, apart"),
    ]
    tanks = Cell((), "Tank", choices=[(tank["name"], tank["name"]) for tank in data["tanks"]])
    return [
        Fields("Towing", ("towing",), towing, "Leave blank whatever the vessel is not equipped for."),
        Fields("Lifting", ("lifting",), crane),
        Grid(
            "Reaches of the crane",
            ("lifting", "reaches"),
            reach,
            "For the table of hook loads. If none are given, those of the conditions are used.",
        ),
        Grid(
            "Counterballast tanks",
            ("lifting", "counterballast"),
            [tanks],
            "If none are given, the tanks that the lifts fill are used.",
        ),
        Fields(
            "Heel demonstration",
            ("lifting", "demonstration"),
            shown,
            "173.020(c) lets a hull of some proportions show this in place of (b).",
        ),
        Fields("Sailing", ("sailing",), rig),
        OutlineGrid("Sails", ("sailing", "sails"), "All set, and sheeted flat. Count a parachute spinnaker."),
        OutlineGrid("Storm sails", ("sailing", "storm_sails"), "These are needed if the vessel has no engine."),
    ]
