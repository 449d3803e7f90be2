"""A tank's sounding table, for the level vessel."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from stability.formats.quantities import tidy
from stability.formats.tables import checks, vocabulary
from stability.formats.tables.blocks import blocks_of
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.reading import read_table
from stability.formats.tables.sheets import Sheet
from stability.formats.tables.table import Row
from stability.naval.arrays import Floats
from stability.naval.description.vessel import Tank
from stability.naval.errors import InputError, Problem, suggestion
from stability.naval.geometry.tanks import TableTank

SOUNDINGS = Layout(
    "sounding table",
    vocabulary.SOUNDINGS,
    ["sounding|ullage", "volume|weight", "lcg", "vcg", "inertia|free_surface_moment"],
)
RISING = ("volume", "weight", "vcg")
KINDS = {column.key: column.kind for column in vocabulary.SOUNDINGS}


def sheet_for(sheets: list[Sheet], name: str, stated: bool) -> Sheet:
    named = [sheet for sheet in sheets if tidy(sheet.name) == tidy(name)]
    if not named and (stated or len(sheets) > 1):
        hint = suggestion(name, [sheet.name for sheet in sheets])
        raise InputError(
            Problem(f'it has no sheet "{name}": say which is the tank\'s `sheet`. {hint}', file=sheets[0].file)
        )
    return (named or sheets)[0]


def _of_the_tank(rows: list[Row], tank: Tank, sheet: Sheet) -> list[Row]:
    """Where a column names several tanks, this one's rows. A name left blank is that of the row above."""
    by_name, name = dict[str, list[Row]](), ""
    for row in rows:
        name = row.values.pop("name", name)
        by_name.setdefault(tidy(name), []).append(row)
    if len(by_name) > 1 and tidy(tank.name) not in by_name:
        raise sheet.error(f'it holds several tanks, and none is named "{tank.name}": name the tank as the table does')
    return by_name.get(tidy(tank.name), rows)


def _check_one_tank(rows: list[Row]) -> None:
    """Soundings that start again, with figures that do not fit among the first, are another tank's."""
    level = [row for row in rows if not row.values.get("trim") and "sounding" in row.values]
    steps = [(b.values["sounding"] - a.values["sounding"], b) for a, b in pairwise(level)]
    steps = [(step > 0, row) for step, row in steps if step]
    again = next((row for rising, row in steps if rising != steps[0][0]), None)
    if again is None or again is level[-1]:
        return
    ordered = [row.values for row in sorted(level, key=lambda row: row.values["sounding"])]
    clashes = sum(
        a != b if a["sounding"] == b["sounding"] else any(a.get(key, 0) > b.get(key, np.inf) for key in RISING)
        for a, b in pairwise(ordered)
    )
    sides = [values["tcg"] > 0 for values in ordered if values.get("tcg")]
    if clashes > 1 or sum(a != b for a, b in pairwise(sides)) > 2 or (clashes and len(level) < 8):
        cause = "the soundings start again here, as if for a second tank. Give each tank its own file or sheet"
        raise InputError(Problem(cause, file=again.where()))


def _table_gravity(columns: dict[str, Floats], noted: float | None, tank: Tank, sheet: Sheet) -> float:
    """That of the liquid for which the table gives weights and free surface moments."""
    gravity = noted or tank.specific_gravity
    if {"weight", "volume"} <= columns.keys() and (both := (columns["volume"] > 0) & (columns["weight"] > 0)).any():
        shown = float(np.median((columns["weight"][both] / columns["volume"][both])[both.sum() // 2 :]))
        if not (0.6 < shown / gravity < 1.6 or 0.65 < shown < 2.6):
            raise sheet.error(f"its weights and volumes make a specific gravity of {shown:.3f}: check their units")
        if noted and abs(shown / noted - 1) > 0.03 and "inertia" not in columns:
            raise sheet.error(
                f"a note gives a specific gravity of {noted:g}, but its weights and volumes make {shown:.3f}. "
                'Under `columns`, map the note or the weights to "ignore"'
            )
        # Within this much, the difference is the table's rounding.
        return gravity if abs(shown / gravity - 1) < 0.005 else shown
    return gravity


def read_soundings(tank: Tank, sheets: list[Sheet], context: Context) -> TableTank:
    """Its volumes are molded ones, like a box's: leave the permeability at 1 where the table already allows for it."""
    sheet = sheet_for(sheets, tank.sheet or tank.name, stated=bool(tank.sheet))
    table = read_table([sheet], replace(SOUNDINGS, liquid=tank.specific_gravity, tank=tank.name), context)
    rows = [row for row in _of_the_tank(table.rows, tank, sheet) if not row.values.get("heel")]
    for row in rows:
        if "sounding" not in row.positions and "ullage" in row.values:
            row.values["sounding"] = -row.values["ullage"]
    _check_one_tank(rows)
    if not rows or not (block := blocks_of(rows, "sounding", KINDS, context).get(0.0)):
        raise sheet.error("it has no rows for the level vessel")
    columns, blank = block.columns, np.full(len(block.rows), np.nan)
    if "tcg" not in columns:
        context.warnings.append(f"{sheet.where()}: it has no TCG, so the tank is taken to be on the centerline.")
        columns["tcg"] = np.zeros(len(blank))
    gravity = _table_gravity(columns, table.density, tank, sheet)
    if gravity != tank.specific_gravity and not {"volume", "inertia"} <= columns.keys():
        context.warnings.append(
            f"{sheet.where()}: it is for a specific gravity of {gravity:.3f}, and was scaled to the tank's "
            f"{tank.specific_gravity:g}."
        )
    columns.setdefault("volume", columns.get("weight", blank) / gravity)
    columns.setdefault("inertia", columns.get("free_surface_moment", blank) / gravity)
    # Tables print zeros for the centers of an empty tank, and may repeat their last volume up a vent.
    volumes = columns["volume"]
    empty = (volumes <= 0) & ~np.maximum.accumulate(volumes > 0)
    volumes[empty | np.append(False, volumes[1:] == volumes[:-1])] = np.nan
    given = ~np.isnan(volumes)
    checks.check_rising(block, "volume", "the volume")
    disputed = np.array([any(value != value for value in row.values.values()) for row in block.rows]) & ~empty
    withheld = (given & np.isnan(volumes)) | disputed
    for key in ("lcg", "tcg", "vcg"):
        columns[key] = np.where(np.isnan(volumes) | withheld, np.nan, columns.get(key, blank))
        checks.check_smooth(block, key, floor=0.1)

    wet = ~np.isnan(volumes)
    inertias = np.nan_to_num(columns["inertia"])
    if not wet.any() or (inertias < 0).any() or not inertias.any():
        raise sheet.error("it needs volumes, and a free surface that is above zero")
    soundings, first = columns["sounding"], int((wet | withheld).argmax())
    bottom = soundings[first - 1] if first else min(0.0, 2 * soundings[0] - soundings[1])
    if withheld[np.flatnonzero(wet)[-1] + 1 :].any():
        raise InputError(
            Problem(
                "the volume here is in doubt, so the tank's capacity is not known: correct it",
                file=block.rows[np.flatnonzero(withheld)[-1]].where(),
            )
        )
    # A withheld row keeps its place, with no center, so that nothing is interpolated across it.
    volumes = np.interp(soundings, np.append(bottom, soundings[wet]), np.append(0, volumes[wet]))
    wet |= withheld
    centers = np.column_stack([columns[key][wet] for key in ("lcg", "tcg", "vcg")])
    return TableTank(
        sheet.where(),
        np.append(0, soundings[wet] - bottom),
        np.append(0, volumes[wet]),
        np.vstack([centers[:1], centers]),
        np.append(0, inertias[wet]),
    )
