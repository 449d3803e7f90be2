"""Template tags for the booklet's drawings and limits."""

from django import template

from stability.documents.figures import curves_of_form, plans
from stability.documents.numbers import as_read, trim_in_words
from stability.formats.results import Data
from stability.naval.units import SYSTEMS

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
def hook_figure(lifts: list[Data], units: str) -> str:
    return curves_of_form.hook_figure(lifts, SYSTEMS[units])


@register.filter
def total(counts: dict[str, int]) -> int:
    return sum(counts.values())


@register.filter
def why_forbidden(condition: Data, forbidden: list[Data]) -> str:
    return next((each["why"] for each in forbidden or () if each["name"] == condition["name"]), "")


@register.filter
def at_mark(operating: Data, mark: Data) -> float:
    """Her greatest draft as this mark shows it, on an even keel."""
    return operating["draft"] - mark["z"]
