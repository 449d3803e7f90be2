"""The tables of a vessel with no geometry: hydrostatics, cross curves, and the angles and wind areas supplied."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from stability.formats.tables import checks, vocabulary
from stability.formats.tables.blocks import blocks_of
from stability.formats.tables.checks import Block
from stability.formats.tables.cross_curves import read_cross_curves
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.hull_reading import ENTERED_BY, KINDS, HullReading, entered_by
from stability.formats.tables.hydrostatics import HYDROSTATICS, read_hydrostatics
from stability.formats.tables.reading import read_table
from stability.formats.tables.sheets import Sheet
from stability.formats.tables.table import TableError
from stability.naval.description.vessel import Vessel
from stability.naval.floating.tabulated import Curves, HullTables

ANGLES = Layout(
    "table of angles", HYDROSTATICS.columns, [ENTERED_BY, "flooding_angle|deck_edge_angle|half_freeboard_angle"]
)
WINDAGE = Layout("table of wind areas", HYDROSTATICS.columns, [ENTERED_BY, "wind_area", "wind_lever|wind_center"])


def _supplied(reading: HullReading, layout: Layout, keys: list[str], named: str | None) -> dict[str, Curves]:
    """From the file named for them; or else from her other tables, where those have such columns."""
    found = {}
    for name in (
        [named] if named else dict.fromkeys(filter(None, [reading.hull.hydrostatics, reading.hull.cross_curves]))
    ):
        try:
            table = read_table(
                reading.sheets_of(name), layout, reading.context if named else replace(reading.context, warnings=[])
            )
        except TableError as error:
            if named or not error.absent:
                raise
            continue
        for key in keys:
            if own := [row for row in table.rows if key in row.positions and key not in found]:
                blocks = blocks_of(own, by := entered_by(own), KINDS, reading.context)
                for block in blocks.values():
                    _check_supplied(block)
                found[key] = reading.curves(name, by, blocks, table)
    return found


def _check_supplied(block: Block) -> None:
    for key in sorted(block.columns.keys() & {column.key for column in vocabulary.SUPPLIED}):
        for index in np.flatnonzero((block.columns[key] < 0) | ((block.columns[key] > 180) & key.endswith("angle"))):
            block.doubt(key, int(index), "this cannot be an angle, an area or a lever")
        checks.check_smooth(block, key)


def read_hull_tables(vessel: Vessel, sheets_of: Callable[[str], list[Sheet]], context: Context) -> HullTables:
    reading = HullReading(vessel, sheets_of, context)
    hull = reading.hull
    hydrostatics = read_hydrostatics(reading, hull.hydrostatics or "")
    cross_curves, heels = (
        read_cross_curves(reading, hull.cross_curves, hydrostatics) if hull.cross_curves else (None, ())
    )
    angles = _supplied(reading, ANGLES, ANGLES.needs[1].split("|"), hull.angles)
    return HullTables(
        hydrostatics, cross_curves, heels, angles | _supplied(reading, WINDAGE, ["wind_area"], hull.windage)
    )
