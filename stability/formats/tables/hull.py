"""The tables of a vessel with no geometry: hydrostatics, cross curves, and the angles and wind areas supplied."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from stability.formats.quantities import tidy
from stability.formats.tables import checks, vocabulary
from stability.formats.tables.blocks import blocks_of
from stability.formats.tables.checks import Block
from stability.formats.tables.columns import Column, Heading, recognize
from stability.formats.tables.headers import Context, Layout, text_of
from stability.formats.tables.reading import Row, TableError, read_table
from stability.formats.tables.sheets import Cell, Sheet
from stability.naval.description.vessel import Hull, Vessel
from stability.naval.errors import InputError, MissingInput, Problem
from stability.naval.floating.tabulated import Curves, HullTables
from stability.naval.units import Kind

HEEL = re.compile(r"(?:kn|ks|heel|φ|θ)?[ _@=:(]*(?:at )?(\d{1,3}(?:[.,]\d+)?) ?(?:°|deg\w*\.?)?\)?(.*)")
KN = vocabulary.CROSS_CURVES[-1]


def _heel_heading(cell: Cell) -> Heading | None:
    found = HEEL.fullmatch(tidy(text_of(cell)))
    if not found or (heel := float(found[1].replace(",", "."))) > 180:
        return None
    rest = recognize(f"kn {found[2].replace('kn', '')}", [KN], {})
    return rest and replace(rest, column=Column(f"heel {heel!r}", Kind.LENGTH))


ENTERED_BY = "draft|displacement|volume"
HYDROSTATICS = Layout(
    "hydrostatic table", [*vocabulary.HYDROSTATICS, *vocabulary.SUPPLIED], ["draft", "displacement|volume", "kmt|bmt"]
)
CROSS_CURVES = Layout("table of cross curves", vocabulary.CROSS_CURVES, [ENTERED_BY, "kn|heel .*"], _heel_heading)
ANGLES = Layout(
    "table of angles", HYDROSTATICS.columns, [ENTERED_BY, "flooding_angle|deck_edge_angle|half_freeboard_angle"]
)
WINDAGE = Layout("table of wind areas", HYDROSTATICS.columns, [ENTERED_BY, "wind_area", "wind_lever|wind_center"])
KINDS = {column.key: column.kind for column in HYDROSTATICS.columns}


class _Reading:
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

    def hydrostatics(self, name: str) -> Curves:
        rows = read_table(self.sheets_of(name), HYDROSTATICS, self.context).rows
        blocks = blocks_of(rows, "draft", KINDS, self.context)
        self._find_density(name, blocks)
        for block in blocks.values():
            columns = block.columns
            if "displacement" in columns:
                columns["volume"] = columns["displacement"] / self.density
            checks.check_rising(block, "volume", "displacement")
            for key in sorted(columns.keys() - {"draft", "displacement", "volume"}):
                checks.check_smooth(block, key, 0.005 * np.nan_to_num(self.length) if KINDS[key] is Kind.X else 0.0)
            self._derive(columns)
            if not np.isnan(columns["waterplane_area"]).all():
                checks.check_immersion(block)
        if any("lcb" in row.values for row in rows):
            checks.check_copies(blocks, ["lcb"])
            self._check_lcb(name, blocks)
        return self.curves(name, "draft", blocks)

    def _find_density(self, name: str, blocks: dict[float, Block]) -> None:
        columns = next(iter(blocks.values())).columns
        if {"displacement", "volume"} <= columns.keys() and not self.hull.specific_gravity:
            sound = columns["volume"] > 0
            ratios = columns["displacement"][sound] / columns["volume"][sound]
            self.density = round(float(np.median(ratios[ratios > 0])), 4) if (ratios > 0).any() else 0.0
            if not 0.95 <= self.density <= 1.1:
                cause = f"its displacement is {self.density:.3f} times its volume, which is no water. Check their units"
                raise InputError(Problem(cause, file=name))
        elif self.hull.specific_gravity:
            self.density = self.hull.specific_gravity
        elif "displacement" in columns and self.vessel.specific_gravity != 1.025:
            cause = "she does not work in sea water, so say which water her table's displacements are for"
            raise InputError.at(("hull", "specific_gravity"), cause)

    def _derive(self, columns: dict) -> None:
        """Fill in each column that the table lacks from those that it has."""
        unknown = np.full(len(columns["draft"]), np.nan)
        has = set(columns)
        given = {key: columns.get(key, unknown) for key in KINDS}
        volume = np.where(columns["volume"] > 0, columns["volume"], np.nan)
        if "waterplane_area" not in has:
            columns["waterplane_area"] = given["weight_to_immerse"] / self.density
        columns.setdefault("kmt", given["vcb"] + given["bmt"])
        columns.setdefault("bmt", given["kmt"] - given["vcb"])
        if "bml" not in has:
            by_moment = given["moment_to_trim"] / self.density * self.length / volume
            by_inertia = given["longitudinal_inertia"] / volume if "longitudinal_inertia" in has else by_moment
            columns["bml"] = given["kml"] - given["vcb"] if {"kml", "vcb"} <= has else by_inertia
        columns.setdefault("kml", given["vcb"] + columns["bml"])
        by_radius = columns["bml"] * volume / self.length
        columns["moment_to_trim"] = given["moment_to_trim"] / self.density if "moment_to_trim" in has else by_radius
        columns.setdefault("lcb", unknown.copy())

    def _check_lcb(self, name: str, blocks: dict[float, Block]) -> None:
        if not self.context.ends:
            return
        units, middle = self.vessel.system, sum(self.context.ends) / 2 * self.vessel.system.meters
        centers = np.concatenate([block.columns["lcb"] for block in blocks.values()])
        if not np.isnan(centers).all() and abs(np.nanmedian(centers) - middle) > 0.25 * self.length:
            cause = (
                f"its LCB is about {units.show(np.nanmedian(centers), digits=1)}, far from amidships at "
                f'{units.show(middle, digits=1)}. Use its origin for her, or head the column "LCB fwd of midships"'
            )
            raise InputError(Problem(cause, file=name))
        # Trim by the stern moves B aft, which shows which way the table counts trim.
        aftward = {trim: rate * self.vessel.forward < 0 for trim, rate in checks.lcb_per_trim(blocks).items()}
        if sum(aftward.values()) < len(aftward) / 2:
            self.trim_sign = -1
            self.context.warnings.append(
                f"{name}: its LCB shows that it counts trim by the head as positive, and her tables were read so."
            )
        for trim, moves_aft in aftward.items():
            if moves_aft != (self.trim_sign > 0):
                blocks[trim].doubt_all("moves LCB the other way from the rest, as if its trim had lost a minus sign")

    def cross_curves(self, name: str, hydrostatics: Curves) -> tuple[Curves, tuple[float, ...]]:
        rows = read_table(self.sheets_of(name), CROSS_CURVES, self.context).rows
        for row in rows:
            if "kn" in row.positions:
                if "heel" not in row.values:
                    raise InputError(Problem("this KN has no heel", file=row.where("heel")))
                key = f"heel {row.values.pop('heel')!r}"
                row.values[key], row.positions = (
                    row.values.pop("kn", np.nan),
                    {**row.positions, key: row.positions["kn"]},
                )
        heels = sorted({float(key[5:]) for row in rows for key in row.values if key.startswith("heel ")})
        if sum(heel > 0 for heel in heels) < 2 or heels[0] < 0:
            raise InputError(Problem("cross curves need at least two heels, none of them negative", file=name))
        keys, by = [f"heel {heel!r}" for heel in heels], _entered_by(rows)
        blocks = blocks_of(rows, by, KINDS | dict.fromkeys(keys, Kind.LENGTH), self.context)
        pole = (self.hull.assumed_kg or 0.0) * self.vessel.system.meters
        for block in blocks.values():
            for key in keys:
                checks.check_smooth(block, key, floor=0.05)
        checks.check_copies(blocks, keys)
        for block in blocks.values():
            block.columns |= {
                repr(heel): block.columns[f"heel {heel!r}"] + pole * np.sin(np.radians(heel)) for heel in heels
            }
        curves = self.curves(name, by, blocks)
        self._check_slope(curves, next(filter(None, heels)), hydrostatics)
        return curves, tuple(heels)

    def _check_slope(self, curves: Curves, heel: float, hydrostatics: Curves) -> None:
        """At a small heel, KN is KM times its sine."""
        trim, ratios = min(curves.blocks, key=abs), []
        for argument, kn in zip(curves.arguments(), curves.blocks[trim][repr(heel)], strict=True):
            with suppress(MissingInput):
                km = hydrostatics.at("kmt", argument, float(np.clip(trim, *hydrostatics.trims)), curves.by)
                ratios += [kn / np.sin(np.radians(heel)) / km] if km > 0 and kn == kn else []
        if ratios and heel <= 15 and abs((ratio := np.median(ratios)) - 1) > 0.1 + heel / 100:
            cause = (
                f"its KN at {heel:g}° is {ratio:.2f} times what her KM gives. Check the units; and if these are "
                "righting arms for an assumed KG, give `assumed_kg`"
            )
            raise InputError(Problem(cause, file=curves.name))

    def supplied(self, layout: Layout, keys: list[str], named: str | None) -> dict[str, Curves]:
        """From the file named for them; or else from her other tables, where those have such columns."""
        found = {}
        for name in [named] if named else dict.fromkeys(filter(None, [self.hull.hydrostatics, self.hull.cross_curves])):
            try:
                rows = read_table(
                    self.sheets_of(name), layout, self.context if named else replace(self.context, warnings=[])
                ).rows
            except TableError as error:
                if named or not error.absent:
                    raise
                continue
            for key in keys:
                if own := [row for row in rows if key in row.positions and key not in found]:
                    blocks = blocks_of(own, by := _entered_by(own), KINDS, self.context)
                    for block in blocks.values():
                        self._check_supplied(block)
                    found[key] = self.curves(name, by, blocks)
        return found

    def _check_supplied(self, block: Block) -> None:
        for key in sorted(block.columns.keys() & {column.key for column in vocabulary.SUPPLIED}):
            for index in np.flatnonzero(
                (block.columns[key] < 0) | ((block.columns[key] > 180) & key.endswith("angle"))
            ):
                block.doubt(key, int(index), "this cannot be an angle, an area or a lever")
            checks.check_smooth(block, key)


def _entered_by(rows: list[Row]) -> str:
    """Displacement before draft, which old tables may take at the marks."""
    return next((key for key in ("displacement", "volume") if all(key in row.positions for row in rows)), "draft")


def read_hull_tables(vessel: Vessel, sheets_of: Callable[[str], list[Sheet]], context: Context) -> HullTables:
    reading = _Reading(vessel, sheets_of, context)
    hull = reading.hull
    hydrostatics = reading.hydrostatics(hull.hydrostatics or "")
    cross_curves, heels = reading.cross_curves(hull.cross_curves, hydrostatics) if hull.cross_curves else (None, ())
    angles = reading.supplied(ANGLES, ANGLES.needs[1].split("|"), hull.angles)
    return HullTables(
        hydrostatics, cross_curves, heels, angles | reading.supplied(WINDAGE, ["wind_area"], hull.windage)
    )
