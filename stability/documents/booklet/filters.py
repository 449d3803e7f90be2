"""Template tags for the booklet's drawings and limits."""

from django import template

from stability.documents.figures import curves_of_form, plans
from stability.documents.numbers import as_read, figure, trim_in_words
from stability.formats.results import Data
from stability.naval.units import SYSTEMS

PARTS = {
    "named": "Named conditions, in each water",
    "everyday": "Loading that needs no worksheet, with KG raised a little",
    "table": "The table of maximum KG, a little above each printed limit",
    "lifting": "Hook loads, a little above each printed limit",
}
MOST_SHOWN = 6

register = template.Library()
for view in (plans.arrangement_view, plans.capacity_view, plans.waterline_view):
    register.simple_tag(view)
register.filter("as_read", as_read)
register.filter("trim_in_words", trim_in_words)


@register.filter
def form_figures(table: Data) -> list[str]:
    return list(curves_of_form.form_figures(table["rows"], SYSTEMS[table["units"]]))


@register.filter
def cross_curve_figure(curves: Data) -> str:
    return curves_of_form.cross_curve_figure(curves, SYSTEMS[curves["units"]])


@register.filter
def total(counts: dict[str, int]) -> int:
    return sum(counts.values())


@register.filter
def why_forbidden(condition: Data, forbidden: list[Data]) -> str:
    return next((each["why"] for each in forbidden or () if each["name"] == condition["name"]), "")


@register.filter
def worst_loadings(proof: list[Data]) -> list[Data]:
    """Of each part of a proof: how many loadings were judged, and those with the least to spare."""
    parts = {title: [each for each in proof if each["part"] == part] for part, title in PARTS.items()}
    return [
        {"title": title, "count": len(rows), "rows": sorted(rows, key=lambda each: each["spare"])[:MOST_SHOWN]}
        for title, rows in parts.items()
        if rows
    ]


@register.filter
def datum_in_words(vessel: Data) -> str:
    """How a master finds the centers of what is put aboard."""
    aft, forward, unit = vessel["aft_perpendicular"], vessel["forward_perpendicular"], SYSTEMS[vessel["units"]].length
    deck = f", and is {figure(vessel['depth'], 2)} {unit} at the deck amidships" if vessel.get("depth") else ""
    way = "forward" if forward > aft else "aft"
    return (
        f"LCG is {figure((aft + forward) / 2, 2)} {unit} amidships, and grows going {way}. "
        f"TCG is positive to starboard. VCG is measured up from the baseline{deck}."
    )
