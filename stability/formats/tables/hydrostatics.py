"""A hydrostatic table, checked against itself."""

import numpy as np

from stability.formats.tables import checks, vocabulary
from stability.formats.tables.blocks import blocks_of
from stability.formats.tables.checks import Block
from stability.formats.tables.columns import mapping_for
from stability.formats.tables.headers import Layout
from stability.formats.tables.hull_reading import KINDS, SHELL, HullReading, checked_water
from stability.formats.tables.reading import read_table
from stability.formats.tables.table import TableError
from stability.naval.description.vessel import SALT_WATER
from stability.naval.errors import InputError, Problem
from stability.naval.floating.tabulated import Curves
from stability.naval.units import Kind

HYDROSTATICS = Layout(
    "hydrostatic table",
    [*vocabulary.HYDROSTATICS, *vocabulary.SUPPLIED],
    ["draft", "displacement|volume", "kmt|bmt"],
    turns=True,
)


def read_hydrostatics(reading: HullReading, name: str) -> Curves:
    table = read_table(reading.sheets_of(name), HYDROSTATICS, reading.context)
    rows, reading.counts_by_the_head = table.rows, table.trim_way > 0
    blocks = blocks_of(rows, "draft", KINDS, reading.context)
    for text, key in table.headings.items() if any(blocks) else ():
        if key == "draft" and "lcf" in text.lower() and not mapping_for(text, reading.context.mapped):
            cause = f'with trim, "{text}" is not the draft amidships. Give that draft, or map this one to "draft"'
            raise TableError([Problem(cause, file=name)], table.headings, points=table.understood)
    _find_density(reading, name, blocks, table.density)
    _check_molded(reading, blocks)
    for block in blocks.values():
        columns = block.columns
        if "displacement" in columns:
            columns["volume"] = columns["displacement"] / reading.density
        checks.check_rising(block, "volume", "displacement")
        for key in sorted(columns.keys() - {"draft", "displacement", "volume"}):
            checks.check_smooth(block, key, 0.005 * np.nan_to_num(reading.length) if KINDS[key] is Kind.X else 0.0)
        _derive(reading, columns)
        if not np.isnan(columns["waterplane_area"]).all():
            checks.check_immersion(block)
    if any("lcb" in row.values for row in rows):
        checks.check_copies(blocks, ["lcb"])
        _check_trims(reading, name, blocks, stated=bool(table.trim_way))
    _check_centers(reading, name, blocks)
    return reading.curves(name, "draft", blocks)


def _find_density(reading: HullReading, name: str, blocks: dict[float, Block], noted: float | None) -> None:
    columns = next(iter(blocks.values())).columns
    if {"displacement", "volume"} <= columns.keys() and not reading.hull.specific_gravity:
        sound = columns["volume"] > 0
        ratios = columns["displacement"][sound] / columns["volume"][sound]
        reading.density = round(float(np.median(ratios[ratios > 0])), 4) if (ratios > 0).any() else 0.0
        if not 0.95 <= reading.density <= 1.1:
            cause = f"its displacement is {reading.density:.3f} times its volume, which is no water. Check their units"
            raise InputError(Problem(cause, file=name))
        if noted and abs(noted - reading.density) > SHELL:
            cause = (
                f"a note gives a specific gravity of {noted:g}, but its displacement is {reading.density:.3f} times "
                "its volume. Give the right one as `hull.specific_gravity`"
            )
            raise InputError(Problem(cause, file=name))
    elif reading.hull.specific_gravity:
        reading.density = reading.hull.specific_gravity
        if noted and abs(noted - reading.density) > 0.002:
            reading.context.warnings.append(
                f"{name}: a note gives a specific gravity of {noted:g}, but the hull's {reading.density:g} was used."
            )
    elif noted:
        reading.density = checked_water(noted, name)
        if noted != SALT_WATER:
            reading.context.warnings.append(f"{name}: it was read for a specific gravity of {noted:g}, by its note.")
    elif "displacement" in columns and reading.vessel.specific_gravity not in (None, SALT_WATER):
        cause = "the vessel does not work in sea water, so say which water the table's displacements are for"
        raise InputError.at(("hull", "specific_gravity"), cause)


def _check_molded(reading: HullReading, blocks: dict[float, Block]) -> None:
    """Beside a molded volume, a displacement shows whether the shell is in it already."""
    columns = next(iter(blocks.values())).columns
    if reading.hull.allowance and {"displacement", "volume"} <= columns.keys():
        sound = columns["volume"] > 0
        over = np.nanmedian(columns["displacement"][sound] / columns["volume"][sound]) / reading.density - 1
        if over > 0.002:
            cause = f"the table's displacements are already {over:.1%} over its volumes, so this would count twice"
            raise InputError.at(("hull", "allowance"), cause)


def _derive(reading: HullReading, columns: dict) -> None:
    """Fill in each column that the table lacks from those that it has."""
    unknown = np.full(len(columns["draft"]), np.nan)
    has = set(columns)
    given = {key: columns.get(key, unknown) for key in KINDS}
    volume = np.where(columns["volume"] > 0, columns["volume"], np.nan)
    if "waterplane_area" not in has:
        columns["waterplane_area"] = given["weight_to_immerse"] / reading.density
    columns.setdefault("kmt", given["vcb"] + given["bmt"])
    columns.setdefault("bmt", given["kmt"] - given["vcb"])
    if "moment_per_degree" in has and "moment_to_trim" not in has:
        given["moment_to_trim"] = np.degrees(given["moment_per_degree"]) / reading.length
        has.add("moment_to_trim")
    if "bml" not in has:
        by_moment = given["moment_to_trim"] / reading.density * reading.length / volume
        by_inertia = given["longitudinal_inertia"] / volume if "longitudinal_inertia" in has else by_moment
        columns["bml"] = given["kml"] - given["vcb"] if {"kml", "vcb"} <= has else by_inertia
    columns.setdefault("kml", given["vcb"] + columns["bml"])
    by_radius = columns["bml"] * volume / reading.length
    columns["moment_to_trim"] = given["moment_to_trim"] / reading.density if "moment_to_trim" in has else by_radius
    columns.setdefault("lcb", unknown.copy())


def _check_centers(reading: HullReading, name: str, blocks: dict[float, Block]) -> None:
    units, ends = reading.vessel.system, reading.context.ends
    for key in ("lcb", "lcf") if ends else ():
        middle = sum(ends or ()) / 2 * units.meters
        centers = np.concatenate([block.columns.get(key, [np.nan]) for block in blocks.values()])
        if not np.isnan(centers).all() and abs(np.nanmedian(centers) - middle) > 0.25 * reading.length:
            cause = (
                f"its {key.upper()} is about {units.show(np.nanmedian(centers), digits=1)}, far from amidships at "
                f'{units.show(middle, digits=1)}. Use its origin, or head it "{key.upper()} fwd of midships"'
            )
            raise InputError(Problem(cause, file=name))


def _check_trims(reading: HullReading, name: str, blocks: dict[float, Block], stated: bool) -> None:
    if not reading.context.ends:
        return
    # Trim by the stern moves B aft, which shows which way the table counts trim.
    aftward = {trim: rate * reading.vessel.forward < 0 for trim, rate in checks.lcb_per_trim(blocks).items()}
    if sum(aftward.values()) < len(aftward) / 2:
        if stated:
            cause = "its LCB moves against the way that it says trim is counted. Check the signs of both"
            raise InputError(Problem(cause, file=name))
        reading.trim_sign = -1
        reading.context.warnings.append(
            f"{name}: its LCB shows that it counts trim by the head as positive, and the tables were read so."
        )
    for trim, moves_aft in aftward.items():
        if moves_aft != (reading.trim_sign > 0):
            blocks[trim].doubt_all("moves LCB the other way from the rest, as if its trim had lost a minus sign")
