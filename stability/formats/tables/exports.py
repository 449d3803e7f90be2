"""Her tables as rows, under headings that Plumbline reads back."""

from collections.abc import Callable

from stability.formats.results import Data, as_data
from stability.formats.tables.writing import Rows
from stability.naval import hydrostatics
from stability.naval.capacities import capacities
from stability.naval.ship import Ship
from stability.naval.units import Kind

FORM = {
    "draft": ("Draft", Kind.LENGTH),
    "displacement": ("Displacement", Kind.WEIGHT),
    "volume": ("Volume", Kind.VOLUME),
    **{key: (key.upper(), Kind.LENGTH) for key in ("lcb", "vcb", "lcf", "kmt", "kml")},
    "waterplane_area": ("Waterplane area", Kind.AREA),
    "weight_to_immerse": ("Immersion", Kind.IMMERSION),
    "moment_to_trim": ("Moment to trim", Kind.TRIM_MOMENT),
    "wetted_surface": ("Wetted surface", Kind.AREA),
    "block_coefficient": ("Cb", Kind.NUMBER),
}
WITH_SHELL = ("displacement", "weight_to_immerse", "moment_to_trim")
CENTERS = {"weight": ("Weight", Kind.WEIGHT), **{key: (key.upper(), Kind.LENGTH) for key in ("lcg", "tcg", "vcg")}}


def _rows(ship: Ship, columns: dict[str, tuple[str, Kind]], items: list[Data]) -> Rows:
    heads = [f"{name} ({unit})" if (unit := ship.units.symbol(kind)) else name for name, kind in columns.values()]
    return [heads, *([item[key] for key in columns] for item in items)]


def _of_the_hull(ship: Ship, columns: dict[str, tuple[str, Kind]], items: list[Data]) -> Rows:
    """Without her allowance, which would count twice if the table were read back as her hull."""
    if allowance := ship.vessel.allowance:
        columns = columns | {"displacement": ("Molded displacement", Kind.WEIGHT)}
        items = [item | {key: item[key] / (1 + allowance) for key in WITH_SHELL if item.get(key)} for item in items]
    return _rows(ship, columns, items)


def _hydrostatics(ship: Ship) -> Rows:
    return _of_the_hull(ship, FORM, as_data(ship, hydrostatics.form_table(ship))["rows"])


def _cross_curves(ship: Ship) -> Rows:
    heels = list(map(float, range(5, 91, 5))) if ship.geometry else hydrostatics.usual_heels(ship)
    rows = as_data(ship, hydrostatics.cross_curves(ship, [], heels))["rows"]
    arms = {f"KN {heel:g}°": (f"KN {heel:g}°", Kind.LENGTH) for heel in heels}
    columns = {key: FORM[key] for key in ("draft", "displacement")} | arms
    return _of_the_hull(ship, columns, [row | dict(zip(arms, row["kn"], strict=True)) for row in rows])


def _soundings(ship: Ship) -> Rows:
    columns = {
        "name": ("Tank", Kind.NUMBER),
        "sounding": ("Sounding", Kind.LENGTH),
        "volume": FORM["volume"],
        **CENTERS,
        "free_surface_moment": ("Free surface moment", Kind.MOMENT),
    }
    tanks = as_data(ship, capacities(ship))["tanks"]
    return _rows(ship, columns, [row | row["contents"] for tank in tanks for row in tank["rows"]])


def _weights(ship: Ship) -> Rows:
    vessel = ship.entered
    lists = [("Common loads", vessel.common or ())]
    for each in vessel.conditions:
        lists.append((each.name, (*each.weights, *(gear.as_item(ship.units) for gear in each.gear or ()))))
    items = [item.model_dump() | {"condition": name} for name, weights in lists for item in weights]
    return _rows(ship, {"condition": ("Condition", Kind.NUMBER), "name": ("Name", Kind.NUMBER), **CENTERS}, items)


TABLES: dict[str, Callable[[Ship], Rows]] = {
    "hydrostatics": _hydrostatics,
    "cross-curves": _cross_curves,
    "soundings": _soundings,
    "weights": _weights,
}
