"""Greatest KG against draft, with the safe side marked."""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.safestring import SafeString

from stability.documents.figures.chart import Chart
from stability.formats.results import Data
from stability.naval.units import Units

# Its draft, its KG with free surface, its name on the chart, and whether it passes.
Plotted = tuple[float, float, str, bool]


def limit_figure(
    rows: Sequence[Data], units: Units, points: Sequence[Plotted] = (), by_rule: bool = True
) -> SafeString:
    """`rows` are those of one trim. A rule that stays far above the envelope is left off."""
    known = [row for row in rows if row["max_kg"] is not None]
    if not known:
        return SafeString("")
    drafts = [*(row["draft"] for row in rows), *(point[0] for point in points)]
    heights = [*(row["max_kg"] for row in known), *(point[1] for point in points)]
    spread = max(max(heights) - min(heights), 0.2 * abs(max(heights)))
    low, high = min(row["max_kg"] for row in known) - 0.6 * spread, max(heights) + 0.5 * spread
    up = f"KG with free surface, {units.length}", max(min(low, min(heights)), min(0.0, *heights)), high
    chart = Chart(
        (f"Molded draft amidships, {units.length}", min(drafts), max(drafts)),
        up,
        *((640, 165) if by_rule else (400, 230)),
    )
    for first, second in pairwise(rows):
        if first["max_kg"] is not None and second["max_kg"] is not None:
            floors = [
                (row["draft"], chart.bottom if row["min_kg"] is None else row["min_kg"]) for row in (second, first)
            ]
            chart.shade([*((row["draft"], row["max_kg"]) for row in (first, second)), *floors], "Safe")
    chart.line([(row["draft"], row["max_kg"]) for row in rows], "Greatest KG", 2.4)
    for name in dict.fromkeys(each["id"] for row in rows for each in row["rules"]) if by_rule else ():
        line = [
            (row["draft"], next((each["max_kg"] for each in row["rules"] if each["id"] == name), None)) for row in rows
        ]
        if any(kg is not None and kg <= high for _, kg in line):
            chart.line(line, name)
    middle = known[len(known) // 2]
    chart.text(middle["draft"], middle["max_kg"] + 0.3 * spread, "UNSAFE", bold=True)
    chart.text(
        middle["draft"],
        (max(chart.bottom, middle["min_kg"] or chart.bottom) * 4 + middle["max_kg"]) / 5,
        "SAFE",
        bold=True,
    )
    for draft, kg, name, passes in points:
        key = "A condition that passes" if passes else "A condition that does not pass"
        chart.dot(draft, kg, name, key * by_rule, passes)
    return chart.svg("Greatest KG against draft. Under the curve is safe.")
