"""The editing page for a fishing vessel's scope, and for any vessel's ice."""

from stability.formats.results import Data
from stability.web.editing.cells import CENTERS, NAME, YES_OR_NO, Cell
from stability.web.editing.parts import Fields, Grid, Part

ICE = [
    ("none", "None: outside the icing area and season"),
    ("half", "Half: from 42° to 66°30′ N or 66° S"),
    ("full", "Full: beyond 66°30′ N or 66° S"),
]
BUILT = [
    ("new", "Built or converted on or after September 15, 1991"),
    ("altered", "Built earlier, and substantially altered since"),
    ("existing", "Built earlier, and not substantially altered"),
]
GEAR = [NAME, Cell(("count",), "Count", required=True), Cell(("unit_weight",), "Weight of one", required=True)]
GEAR += CENTERS[1:]


def fishing(data: Data) -> list[Part]:
    season = "The season is November 15 to April 15 in the north, and April 15 to November 15 in the south."
    icing = [
        Cell(("waters",), "Icing area and season", f"{season} A fishing vessel under 28.500 must say.", choices=ICE),
        Cell(
            ("house_tops_listed",),
            "Every house top is listed below",
            "If not, each is taken from the wind profile, as wide as the hull.",
            choices=YES_OR_NO,
        ),
    ]
    surface = [NAME, Cell(("facing",), "Facing", required=True), Cell(("area",), "Area", required=True), *CENTERS[1:]]
    scope = [
        Cell(("built",), "Built", "If blank, on or after September 15, 1991.", choices=BUILT),
        Cell(("lifting_gear",), "Lifts over the side, or has gear that heels it", "If blank, yes.", choices=YES_OR_NO),
        Cell(("bulwarks",), "Has bulwarks", "If blank, yes.", choices=YES_OR_NO),
        Cell(("open_boat",), "An open boat", "If blank, no.", choices=YES_OR_NO),
    ]
    return [
        Fields("Ice: 28.550", ("icing",), icing, "Each condition says on its own page whether it carries ice."),
        Grid(
            "Further surfaces that ice",
            ("icing", "surfaces"),
            surface,
            "A hull model's deck and sides are counted already. List house tops, upper decks and faces that look fore "
            "or aft. With only tables, list every surface. Count both sides in a vertical area.",
        ),
        Fields(
            "A fishing vessel: 28.500",
            ("fishing",),
            scope,
            "These decide which sections of part 28 apply. A required load line is stated with the vessel's service.",
        ),
    ]
