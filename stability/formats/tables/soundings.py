"""A tank's sounding table, for the level vessel."""

import numpy as np

from stability.formats.quantities import tidy
from stability.formats.tables import checks, vocabulary
from stability.formats.tables.blocks import blocks_of
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.reading import read_table
from stability.formats.tables.sheets import Sheet
from stability.naval.description.vessel import Tank
from stability.naval.errors import InputError, Problem, suggestion
from stability.naval.geometry.tanks import TableTank

SOUNDINGS = Layout(
    "sounding table",
    vocabulary.SOUNDINGS,
    ["sounding|ullage", "volume|weight", "lcg", "vcg", "inertia|free_surface_moment"],
)
KINDS = {column.key: column.kind for column in vocabulary.SOUNDINGS}


def sheet_for(sheets: list[Sheet], name: str, stated: bool) -> Sheet:
    named = [sheet for sheet in sheets if tidy(sheet.name) == tidy(name)]
    if not named and (stated or len(sheets) > 1):
        hint = suggestion(name, [sheet.name for sheet in sheets])
        raise InputError(
            Problem(f'it has no sheet "{name}": say which is the tank\'s `sheet`. {hint}', file=sheets[0].file)
        )
    return (named or sheets)[0]


def read_soundings(tank: Tank, sheets: list[Sheet], context: Context) -> TableTank:
    """Its volumes are molded ones, like a box's: leave the permeability at 1 where the table already allows for it."""
    sheet = sheet_for(sheets, tank.sheet or tank.name, stated=bool(tank.sheet))
    rows = [row for row in read_table([sheet], SOUNDINGS, context).rows if not row.values.get("heel")]
    for row in rows:
        if "sounding" not in row.positions and "ullage" in row.values:
            row.values["sounding"] = -row.values["ullage"]
    if not rows or not (block := blocks_of(rows, "sounding", KINDS, context).get(0.0)):
        raise sheet.error("it has no rows for the level vessel")
    columns, blank = block.columns, np.full(len(block.rows), np.nan)
    if "tcg" not in columns:
        context.warnings.append(f"{sheet.where()}: it has no TCG, so the tank is taken to be on the centerline.")
        columns["tcg"] = np.zeros(len(blank))
    if {"weight", "volume"} <= columns.keys() and (full := np.nan_to_num(columns["volume"]).max()) > 0:
        gravity = np.nan_to_num(columns["weight"]).max() / full
        if not 0.6 < gravity / tank.specific_gravity < 1.6:
            raise sheet.error(f"its weights and volumes make a specific gravity of {gravity:.3f}: check their units")
    columns.setdefault("volume", columns.get("weight", blank) / tank.specific_gravity)
    columns.setdefault("inertia", columns.get("free_surface_moment", blank) / tank.specific_gravity)
    # Tables print zeros for the centers of an empty tank, and may repeat their last volume up a vent.
    volumes = columns["volume"]
    volumes[(volumes <= 0) | np.append(False, volumes[1:] == volumes[:-1])] = np.nan
    checks.check_rising(block, "volume", "the volume")
    for key in ("lcg", "tcg", "vcg"):
        columns[key] = np.where(np.isnan(volumes), np.nan, columns.get(key, blank))
        checks.check_smooth(block, key, floor=0.1)

    wet = ~np.isnan(volumes)
    inertias = np.nan_to_num(columns["inertia"])
    if not wet.any() or (inertias < 0).any() or not inertias.any():
        raise sheet.error("it needs volumes, and a free surface that is above zero")
    soundings, first = columns["sounding"], int(wet.argmax())
    bottom = soundings[first - 1] if first else min(0.0, 2 * soundings[0] - soundings[1])
    centers = np.column_stack([columns[key][wet] for key in ("lcg", "tcg", "vcg")])
    return TableTank(
        sheet.where(),
        np.append(0, soundings[wet] - bottom),
        np.append(0, volumes[wet]),
        np.vstack([centers[:1], centers]),
        np.append(0, inertias[wet]),
    )
