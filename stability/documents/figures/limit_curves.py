"""Greatest KG against draft, with the safe side marked."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from django.utils.safestring import SafeString

from stability.documents.figures.chart import Chart
from stability.documents.numbers import at_most
from stability.formats.results import Data
from stability.naval.permit.results import Sheet
from stability.naval.permit.worksheet import Worked, cell_at
from stability.naval.units import Units

# Its draft, its KG with free surface, its name on the chart, and whether it passes.
Plotted = tuple[float, float, str, bool]


def safe_areas(rows: Sequence[Data], bottom: float, deepest: float) -> Iterator[list[tuple[float, float]]]:
    """Between each two drafts that have a limit, and no deeper than she may load."""
    for first, second in pairwise(rows):
        if first["max_kg"] is None or second["max_kg"] is None or first["draft"] >= deepest:
            continue
        start, end = first["draft"], min(second["draft"], deepest)
        share = (end - start) / ((second["draft"] - start) or 1)
        tops = first["max_kg"], second["max_kg"]
        floors = [bottom if row["min_kg"] is None else row["min_kg"] for row in (first, second)]
        top, floor = (at + share * (after - at) for at, after in (tops, floors))
        yield [(start, tops[0]), (end, top), (end, floor), (start, floors[0])]


def limit_figure(
    rows: Sequence[Data], units: Units, points: Sequence[Plotted] = (), by_rule: bool = True, deepest: float = inf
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
    areas = list(safe_areas(rows, chart.bottom, deepest))
    for area in areas:
        chart.shade(area, "Safe")
    chart.line([(row["draft"], row["max_kg"]) for row in rows], "Maximum KG", 2.4)
    for name in dict.fromkeys(each["id"] for row in rows for each in row["rules"]) if by_rule else ():
        line = [
            (row["draft"], next((each["max_kg"] for each in row["rules"] if each["id"] == name), None)) for row in rows
        ]
        # Under the envelope, she meets another rule in its place.
        line = [
            (at, None if (kg or 0) < (row["max_kg"] or 0) - 0.005 else kg)
            for (at, kg), row in zip(line, rows, strict=True)
        ]
        if any(kg is not None and kg <= high for _, kg in line):
            chart.line(line, name)
    if min(drafts) <= deepest < max(drafts):
        chart.mark(deepest, f"Maximum draft, {at_most(deepest)} {units.length}")
    middle, top = (known[len(known) // 2][key] for key in ("draft", "max_kg"))
    if areas:
        (start, top), (end, _), _, (_, floor) = areas[(len(areas) - 1) // 2]
        middle = (start + end) / 2
        chart.text(middle, (max(chart.bottom, floor) * 4 + top) / 5, "SAFE", bold=True)
    chart.text(middle, top + 0.3 * spread, "UNSAFE", bold=True)
    for draft, kg, name, passes in points:
        key = "A condition that passes" if passes else "A condition that does not pass"
        chart.dot(
            draft,
            kg,
            name,
            key if by_rule else ("Outside the limits, wherever this lies" if not passes else ""),
            passes,
        )
    return chart.svg("Maximum KG against draft. Under the curve is safe.")


def band_figure(sheet: Sheet, found: Worked, units: Units, deepest: float, passes: bool) -> SafeString:
    """The steps of her worksheet's table, at her trim."""
    if found.level is None:
        return SafeString("")
    trim = min(max(found.trim, sheet.trims[0]), sheet.trims[-1])
    rows = [
        {"draft": draft, "max_kg": cell.max_kg, "min_kg": cell.min_kg}
        for band in pairwise(sheet.drafts)
        for cell in [cell_at(sheet, sum(band) / 2, trim)]
        for draft in band
    ]
    return limit_figure(rows, units, [(found.draft, found.kg, "Now", passes)], by_rule=False, deepest=deepest)
