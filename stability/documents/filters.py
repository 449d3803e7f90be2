"""Template filters for results. Pages and PDFs share them, and the templates in `results/`."""

from base64 import b64encode
from datetime import date, datetime
from html import escape

from django import template

from stability.documents import datums, numbers, readings
from stability.documents.figures import inclining_plot
from stability.formats.results import Data
from stability.naval.description.vessel import density_in
from stability.naval.units import SYSTEMS
from stability.naval.water import water_of

register = template.Library()
register.filter("figure", numbers.figure)
register.filter("feet_and_inches", numbers.feet_and_inches)
register.filter("trimmed", numbers.trimmed)
register.filter("on_a_batten", numbers.on_a_batten)
register.filter("on_a_tape", numbers.on_a_tape)
register.filter("on_a_scale", numbers.on_a_scale)
register.filter("centers_in_words", datums.centers_in_words)
register.filter("axes_in_words", datums.axes_in_words)
register.filter("readings_table", readings.readings_table)

WORDS = {
    "us": "US: feet and long tons",
    "metric": "Metric: meters and tonnes",
    "exposed": "Exposed waters",
    "partially-protected": "Partially protected waters",
    "protected": "Protected waters",
    "none": "No closure",
    "watertight-quick": "Watertight, quick-acting",
    "watertight-automatic": "Watertight, automatic",
    "170.285": "46 CFR 170.285",
    "actual": "Actual moments at the stated fills",
    "shift": "Liquids shift as the vessel heels",
    "hull-form": "Hull-form",
    "u-tube": "U-tube",
    "departure": "Departure",
    "density": "Density, in kg/L",
    "60/60": "Specific gravity, 60/60 °F",
    "in-air": "Apparent density in air, in kg/L",
    "test": "The vessel's own inclining test",
    "sister": "A sister's test",
    "sister-survey": "A sister's test, with a deadweight survey",
    "history": "The vessel's own test, the logged changes and a survey",
    "estimate": "An accepted estimate",
    "tank-vessel": "A tank vessel's estimated KG",
    "deck-barge": "Deck cargo barge",
    "tug": "Tug or towboat",
    "school-ship": "Nautical school ship",
    "research": "Oceanographic research",
    "lakes-bays-sounds": "Lakes, bays and sounds",
    "great-lakes": "Great Lakes",
    "solas": "SOLAS",
    "unverified": "Unverified",
    "secondary": "Secondary source",
    "reading": "Interpretation",
}


@register.filter
def words(choice: object) -> str:
    """A choice from the vessel file, as it is said."""
    text = str(choice or "")
    return WORDS.get(text) or text.replace("-", " ").capitalize()


@register.filter
def water(vessel: Data) -> str:
    """That a description floats her in."""
    return water_of(density_in(vessel.get("service", {}).get("waters"), vessel.get("specific_gravity"))).name


@register.filter
def water_named(specific_gravity: float) -> str:
    return water_of(specific_gravity).name


@register.filter
def water_samples(test: Data) -> list[Data]:
    samples = dict(enumerate(test.get("samples", ())))
    return [{"value": value, **samples.get(at, {})} for at, value in enumerate(test.get("specific_gravity", ()))]


@register.filter
def pairs(named: Data | None) -> list[tuple[str, object]]:
    """In a template, `named.items` would find a tank or a weight that a user had called "items"."""
    return list((named or {}).items())


@register.filter
def times(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first * second


@register.filter
def form_cells(row: Data) -> list[str]:
    return [numbers.figure(row[column.key], column.digits) for column in numbers.FORM_COLUMNS]


@register.filter
def form_heads(units: str) -> list[tuple[str, str]]:
    return [(column.head_in(units), SYSTEMS[units].symbols[column.kind]) for column in numbers.FORM_COLUMNS]


@register.filter
def method_rows(test: Data) -> list[tuple[str, bool, Data, bool]]:
    """Each method, whether the row is lightship or as inclined, its centers, and whether they are the ones used."""
    return [
        (method, state == "lightship", found[state], state == "lightship" and method == test["method"])
        for state in ("as_inclined", "lightship")
        for method in ("classical", "hull-form")
        if (found := test[method.replace("-", "_")])
    ]


@register.filter
def unbroken(reading: str) -> str:
    """A line may break between the ends of a swing, but "23 1/8 in" broken in two would be misread."""
    ends = reading.split(" to ")
    return " to ".join(end.replace(" ", "\N{NO-BREAK SPACE}") if len(end) < 20 else end for end in ends)


@register.filter
def is_corrected(plot: Data) -> bool:
    return any(move.get("correction") for move in plot["moves"])


@register.filter
def long_date(day: date | str | None) -> str:
    when = date.fromisoformat(day) if day and isinstance(day, str) else day
    return f"{when:%B} {when.day}, {when.year}" if isinstance(when, date) else ""


@register.filter
def moment(when: str | None) -> str:
    """In the zone that it was recorded with."""
    at = datetime.fromisoformat(when) if when else None
    return f"{at:%b} {at.day}, {at:%Y, %H:%M} {at.tzname() or ''}".strip() if at else ""


@register.filter
def small(length: float | None, units: str) -> str:
    """A length as a batten shows it."""
    return numbers.figure(length and length * 12, 1) if units == "us" else numbers.figure(length and length * 1000, 0)


@register.filter
def messages(findings: list[Data]) -> list[str]:
    return [finding["message"] for finding in findings]


@register.filter
def under(named: Data | None, name: str) -> object:
    return (named or {}).get(name, "")


@register.filter
def signature_figure(strokes: str) -> str:
    path = f'<path d="{escape(strokes)}" fill="none" stroke="#12263a" stroke-width="3" stroke-linecap="round"/>'
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 200" width="600" height="200">{path}</svg>'
    return f"data:image/svg+xml;base64,{b64encode(drawing.encode()).decode()}"


@register.filter
def digits_for(unit: str) -> int:
    return 3 if unit in ("ft", "m") else 2


@register.filter
def inclining_figure(plot: Data, units: str) -> str:
    return inclining_plot.inclining_figure(plot, SYSTEMS[units])


@register.filter
def waterline_figure(waterline: Data, units: str) -> str:
    return inclining_plot.waterline_figure(waterline, SYSTEMS[units])
