"""A table's rows, sorted into a block for each trim."""

from collections.abc import Mapping

import numpy as np

from stability.formats import limits
from stability.formats.tables.checks import NOT_USED, Block
from stability.formats.tables.headers import Context
from stability.formats.tables.table import Row
from stability.naval.errors import InputError, Problem
from stability.naval.units import Kind


def blocks_of(rows: list[Row], by: str, kinds: Mapping[str, Kind | None], context: Context) -> dict[float, Block]:
    """By trim in meters. A trim left blank is that of the row above, as under a merged cell."""
    units, by_trim = context.reader.units, dict[float, dict[float, Row]]()
    trim, sheet = 0.0, None
    for row in rows:
        if row.sheet is not sheet and "trim" not in row.values and any(_has_trim(each, row) for each in rows):
            context.warnings.append(f"{row.where()}: this row has no trim, and was read as level.")
        trim, sheet = row.values.get("trim", trim if row.sheet is sheet else 0.0), row.sheet
        if by not in row.values:
            raise InputError(Problem(f"this row has no {by}", file=row.where(by)))
        first = by_trim.setdefault(trim, {}).setdefault(row.values[by], row)
        if first is not row:
            _repeated(first, row, by, context)

    limits.at_most(limits.TRIMS, len(by_trim), "trims", rows[0].sheet.file)
    keys = [key for key, kind in kinds.items() if kind and key != "trim" and any(key in row.values for row in rows)]
    blocks = {}
    for trim, found in sorted(by_trim.items()):
        ordered = [found[argument] for argument in sorted(found)]
        if len(ordered) < 2:
            raise InputError(Problem(f"this is the only row for a trim of {trim:g}", file=ordered[0].where()))
        columns = {
            key: np.array([row.values.get(key, np.nan) for row in ordered]) * units.size(kinds[key] or Kind.NUMBER)
            for key in keys
        }
        blocks[trim * units.meters] = Block(
            f"a trim of {trim:g} {units.length}", by, ordered, columns, context.warnings
        )
    return blocks


def _has_trim(row: Row, beside: Row) -> bool:
    return row.sheet is beside.sheet and "trim" in row.values


def _repeated(first: Row, row: Row, by: str, context: Context) -> None:
    differing = [key for key, value in row.values.items() if first.values.get(key, value) != value]
    if differing and first.sheet is not row.sheet:
        cause = f'this sheet and "{first.sheet.name}" are for the same trim. Name each for its trim, as "Trim 0.5 aft"'
        raise InputError(Problem(cause, file=row.sheet.where()))
    if differing:
        context.warnings.append(
            f"{row.where()}: this {by} is also in row {first.number}, with other figures. {NOT_USED}"
        )
    elif row.values.keys() <= first.values.keys():
        context.warnings.append(f"{row.where()}: this repeats row {first.number}, and is counted once.")
    first.values = row.values | first.values | dict.fromkeys(differing, np.nan)
