"""46 CFR 174.145, for tugs and towboats."""

from stability.naval.description.vessel import NOT_WATERTIGHT
from stability.naval.rules import checks
from stability.naval.rules.case import Case
from stability.naval.rules.graphs import drawn, graph_of, usual_marks
from stability.naval.rules.outcome import Graph, Outcome, Shade, all_of


def tugs_and_towboats(case: Case) -> Outcome:
    """Unlike that of 170.173, the first area stops at the greatest arm."""
    case, printed = case.at_chosen_trim, case.units.printed
    found = [
        checks.energy(case, "174.145(b)", printed(16.9, 5.15), case.list_angle),
        checks.area_to_40(case, "174.145(c)", 30.0, printed(5.6, 1.72)),
        checks.angle_of_maximum(case, "174.145(d)", 25),
        checks.positive_range(case, "174.145(e)", 60),
    ]

    def draw() -> Graph:
        first, second = (
            checks.end_of_energy(case, NOT_WATERTIGHT),
            checks.first_of({"": 40, "_": case.downflooding_angle()}),
        )
        shades = [Shade("Area (b)", case.list_angle, first[0]), Shade("Area (c)", 30, second[0])]
        return graph_of(case, {"GZ": case.curve}, shades, usual_marks(case, NOT_WATERTIGHT, vanishing=True))

    return all_of("174.145", found, drawn(case, draw))
