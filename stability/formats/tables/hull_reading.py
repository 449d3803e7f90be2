"""What the tables of one hull share: their water, and the way that they count trim."""

from collections.abc import Callable

import numpy as np

from stability.formats.tables import vocabulary
from stability.formats.tables.checks import Block
from stability.formats.tables.headers import Context
from stability.formats.tables.sheets import Sheet
from stability.formats.tables.table import Row, Table
from stability.naval.description.vessel import Hull, Vessel
from stability.naval.errors import InputError, Problem
from stability.naval.floating.tabulated import Curves

ENTERED_BY = "draft|displacement|volume"
KINDS = {column.key: column.kind for column in (*vocabulary.HYDROSTATICS, *vocabulary.SUPPLIED)}
SHELL = 0.015


def checked_water(density: float, name: str) -> float:
    if not 0.95 <= density <= 1.1:
        cause = f"a note gives a specific gravity of {density:g}, which is no water: give `hull.specific_gravity`"
        raise InputError(Problem(cause, file=name))
    return density


class HullReading:
    def __init__(self, vessel: Vessel, sheets_of: Callable[[str], list[Sheet]], context: Context) -> None:
        self.vessel, self.hull, self.sheets_of, self.context = vessel, vessel.hull or Hull(), sheets_of, context
        self.density, self.trim_sign = 1.025, 1
        self.counts_by_the_head = False  # her hydrostatic table says so
        self.length = abs(context.ends[1] - context.ends[0]) * vessel.system.meters if context.ends else np.nan

    def curves(self, name: str, by: str, blocks: dict[float, Block], table: Table | None = None) -> Curves:
        """`table` is one besides the hydrostatics, whose own notes come before what those show."""
        density, sign = self.density, self.trim_sign
        if table:
            # A displacement may have the shell in it, so the same water can show a little heavier.
            if table.density and not self.hull.specific_gravity and abs(table.density - density) > SHELL:
                density = checked_water(table.density, name)
                self.context.warnings.append(f"{name}: it was read for a specific gravity of {density:g}, by its note.")
            sign = 1 if table.trim_way else -1 if self.counts_by_the_head else sign
            if self.counts_by_the_head and sign < 0 and any(blocks):
                self.context.warnings.append(f"{name}: trim by the head was taken as positive, as in the hydrostatics.")
        by = "draft" if by == "draft" else "volume"
        for block in blocks.values():
            if by not in block.columns:
                block.columns[by] = block.columns["displacement"] / density
        return Curves(name, by, dict(sorted((sign * trim + 0.0, each.columns) for trim, each in blocks.items())))


def entered_by(rows: list[Row]) -> str:
    """Displacement before draft, which old tables may take at the marks."""
    return next((key for key in ("displacement", "volume") if all(key in row.positions for row in rows)), "draft")
