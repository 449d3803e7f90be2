"""Template filters for the simplified test, whose figures are in feet and pounds, or meters and kilograms."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest
from typing import Any

from django import template

from stability.documents.numbers import UNKNOWN, on_a_batten, on_a_scale
from stability.formats.results import Data
from stability.naval.rules.outcome import worst
from stability.naval.simplified.terms import SCALES, Scale

register = template.Library()


def _speller(name: str) -> None:
    def spelled(value: object, scale: Data) -> str:
        return getattr(Scale(**scale), name)(value) if isinstance(value, int | float) else UNKNOWN

    register.filter(f"proof_{name}", spelled)


for _name in ("weighs", "long", "short", "moment"):
    _speller(_name)


@register.filter
def proof_digits(unit: str) -> int:
    return 2 if unit in ("in", "ft", "m", "deg", "%") else 0


@register.filter
def proof_shifts(test: Data | None, units: str) -> Data:
    """Each recorded weight times its shift, and their sums. A moment is positive to starboard."""
    rows = [
        each | {"moment": each["weight"] * SCALES[units].per_ton * each.get("shift", 0.0)}
        for each in (test or {}).get("proof_weights", ())
    ]
    return {"rows": rows, "weight": sum(row["weight"] for row in rows), "moment": sum(row["moment"] for row in rows)}


@register.filter
def proof_areas(terms: Data, vessel: Data) -> list[Data]:
    """Each part of the side view with its measurements, and a total after the vessel's own and after the sails."""
    rows, done = [], 0
    for name, key in (("A and H", "wind"), ("A and H under sail", "sails")):
        if wind := terms[key]:
            # Parts that come from the vessel's outlines have no measurements of their own.
            parts, panels = wind["parts"][done:], vessel.get("simplified", {}).get(key, ())
            rows += [part | {"panel": panel} for part, panel in zip_longest(parts, panels)]
            rows.append({"name": name, "area": wind["area"], "center": wind["height"], "is_total": True})
            done = len(wind["parts"])
    return rows


@register.filter
def proof_facts(readings: Data, units: str) -> list[tuple[str, str]]:
    """The single readings that were recorded, each with its label."""
    short, weight = partial(on_a_batten, units=units), partial(on_a_scale, units=units)
    facts: dict[str, tuple[str, Callable[[Any], str]]] = {
        "passengers": ("Passengers tested for", str),
        "upper_passengers": ("Of those, on the upper deck", str),
        "gunwale": ("Gunwale above the water", short),
        "draft": ("Draft", short),
        "heel": ("Heel as measured", "{:g}°".format),
        "bow_freeboard": ("Pontoons’ freeboard, weight forward", short),
        "stern_freeboard": ("Pontoons’ freeboard, weight aft", short),
        "ferry_passengers": ("Loading trial: passengers", str),
        "ferry_vehicles": ("Loading trial: vehicles", weight),
        "ferry_deck_edge": ("Loading trial: deck edge", str.capitalize),
        "ferry_method": ("Loading trial: how it was made", str),
    }
    return [(label, spell(readings[key])) for key, (label, spell) in facts.items() if key in readings]


@register.filter
def proof_notes(proof: Data) -> list[Data]:
    """The test's own and those of the other rules, each once."""
    notes = [*proof["notes"], *(note for rule in proof["others"] for note in rule["notes"])]
    return list({note["text"]: note for note in notes}.values())


@register.filter
def proof_worst(checks: list[Data]) -> str:
    return worst(check["status"] for check in checks)


@register.filter
def size_of(value: float) -> float:
    return abs(value)


@register.filter
def side_of(value: float) -> str:
    return "to starboard" if value > 0 else "to port" if value < 0 else ""
