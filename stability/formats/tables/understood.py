"""How a table was understood, point by point, and what the user changes to have it read otherwise."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from stability.formats.tables.columns import HEIGHTS, Heading
from stability.naval.units import Kind, Units

Topic = Literal["sheet", "column", "note", "density", "trim", "assumed_kg", "rows"]


@dataclass(frozen=True)
class Point:
    topic: Topic
    sentence: str
    # The entry of `columns` that changes it. A column's takes "ignore", or a key with any unit, datum and sign after
    # a comma, as "lcb, ft aft of midships". A note's takes "ignore", or "note, " and the words to read instead.
    heading: str = ""
    hull_key: str = ""  # or the key of [hull] that changes it
    asked: bool = False  # the table is refused until this is answered


DATUMS = {"ap": "the aft perpendicular", "fp": "the forward perpendicular", "middle": "amidships"}


def described(heading: Heading) -> str:
    """Its unit, datum and sign, as far as it has them."""
    ways = {Kind.Y: ("to starboard", "to port"), Kind.X: ("forward", "aft")}
    way = ways.get(heading.column.kind or Kind.NUMBER, ("by the head", "by the stern"))[heading.direction < 0]
    parts = [
        heading.unit and f"in {heading.unit}",
        f"from {DATUMS[heading.datum]}"
        if heading.datum
        else ("from the vessel's origin" if heading.from_origin else ""),
        f"positive {way}" if heading.direction else "",
    ]
    return ", ".join(filter(None, parts))


def column_point(text: str, heading: Heading, units: Units, forward: int | None) -> Point:
    kind, key = heading.column.kind, heading.column.key
    usual = {"ap": 1, "fp": -1}.get(heading.datum, forward or 0) if kind is Kind.X else int(kind is Kind.Y)
    whole = replace(
        heading,
        unit=heading.unit or (units.symbol(kind) if kind else ""),
        direction=heading.direction or (-1 if key == "trim" else usual),
    )
    name = key.upper() if re.fullmatch("[ltv]c[gbf]|[kb]m[tl]|kn", key) else key.replace("_", " ")
    origin = "from the vessel's origin" if kind is Kind.X and not (heading.datum or heading.from_origin) else ""
    parts = [name, described(whole), "above the baseline" if key in HEIGHTS else origin]
    return Point("column", f'"{text}" is read as {", ".join(filter(None, parts))}.', text)
