"""What the tables of one hull share: their water, and the way that they count trim."""

from collections.abc import Callable

import numpy as np

from stability.formats.tables import vocabulary
from stability.formats.tables.checks import Block
from stability.formats.tables.headers import Context
from stability.formats.tables.reading import Row
from stability.formats.tables.sheets import Sheet
from stability.naval.description.vessel import Hull, Vessel
from stability.naval.floating.tabulated import Curves

ENTERED_BY = "draft|displacement|volume"
KINDS = {column.key: column.kind for column in (*vocabulary.HYDROSTATICS, *vocabulary.SUPPLIED)}


class HullReading:
    def __init__(self, vessel: Vessel, sheets_of: Callable[[str], list[Sheet]], context: Context) -> None:
        self.vessel, self.hull, self.sheets_of, self.context = vessel, vessel.hull or Hull(), sheets_of, context
        self.density, self.trim_sign = 1.025, 1
        self.length = abs(context.ends[1] - context.ends[0]) * vessel.system.meters if context.ends else np.nan

    def curves(self, name: str, by: str, blocks: dict[float, Block]) -> Curves:
        by = "draft" if by == "draft" else "volume"
        for block in blocks.values():
            if by not in block.columns:
                block.columns[by] = block.columns["displacement"] / self.density
        return Curves(
            name, by, dict(sorted((self.trim_sign * trim + 0.0, each.columns) for trim, each in blocks.items()))
        )


def entered_by(rows: list[Row]) -> str:
    """Displacement before draft, which old tables may take at the marks."""
    return next((key for key in ("displacement", "volume") if all(key in row.positions for row in rows)), "draft")
