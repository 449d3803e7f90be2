"""Template filters for her subdivision and her cases of flooding."""

from django import template

from stability.documents.figures import flooding
from stability.formats.results import Data
from stability.naval.rules.outcome import SEVERITY
from stability.naval.units import SYSTEMS

register = template.Library()


@register.simple_tag
def subdivision_figure(layout: Data, units: str, view: str) -> str:
    return flooding.subdivision_figure(layout, SYSTEMS[units], view)


@register.simple_tag
def flooded_figure(case: Data, layout: Data, units: str) -> str:
    return flooding.flooded_figure(case, layout, SYSTEMS[units])


@register.simple_tag
def floodable_figure(layout: Data, units: str) -> str:
    return flooding.floodable_figure(layout, SYSTEMS[units])


@register.filter
def extent(box: list[float]) -> float:
    return box[1] - box[0]


@register.filter
def worst_case(cases: list[Data]) -> Data:
    """By its result, and then by its margin line."""
    return min(cases, key=lambda case: (-SEVERITY.index(case["status"]), -1e9 if case["fate"] else case["clearance"]))


@register.filter
def actual_of(case: Data, name: str) -> float | None:
    return next((check["actual"] for check in case["checks"] if check["id"].partition(" ")[2] == name), None)


@register.filter
def unmet(case: Data) -> str:
    return ", ".join(check["title"].lower() for check in case["checks"] if check["status"] == "fail")
