"""What the notes say of a table as a whole."""

import re

from stability.formats.quantities import tidy
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.notes import (
    Note,
    check_density_is_read,
    check_liquid,
    check_no_count,
    check_none_removed,
    check_one_tank,
    check_trim_is_read,
    check_upright,
    check_whole_hull,
    stated_figure,
)
from stability.formats.tables.table import Table
from stability.formats.tables.titles import GRAVITY
from stability.formats.tables.understood import Point

SALT = re.compile(r"(\b|lt)s\.? ?w\b|(salt|sea) ?water", re.IGNORECASE)


def read_figures(notes: list[Note], layout: Layout, context: Context, table: Table) -> None:
    """The water, the trim and the assumed KG, in the tables that depend on them."""
    keys = {column.key for column in layout.columns}
    for note in notes if layout.afloat else ():
        if re.search(GRAVITY, tidy(note.words)):
            note.question = "this note gives a density, which is not read from here: give it as the test's own"
    if "unit_weight" in keys and "action" not in keys:
        signed = (row.values.get(key, 0) for row in table.rows for key in ("weight", "unit_weight", "quantity"))
        if not any(str(each).startswith("-") for each in signed):
            check_none_removed(notes)
    if "unit_weight" in keys and "quantity" not in table.headings.values():
        check_no_count(notes)
    if "sounding" in keys:
        check_one_tank(notes)
    elif "displacement" in keys:
        check_whole_hull(notes)
    if "trim" not in keys:
        return
    table.density = stated_figure(notes, "specific gravity", context.reader)
    check_trim_is_read(notes)
    if "sounding" in keys and table.density is None:
        weighed = (text for text, key in table.headings.items() if key in ("weight", "free_surface_moment"))
        table.density = 1.025 if any(map(SALT.search, weighed)) else None
    # Beside volumes, weights show the liquid themselves, and inertias do not depend on it.
    read = set(table.headings.values())
    if layout.liquid and table.density is None and not ("volume" in read and read & {"weight", "inertia"}):
        check_density_is_read(notes)
        check_liquid(notes, layout.liquid, layout.tank)
    elif "sounding" not in keys and "displacement" in read and "volume" not in read:
        check_density_is_read(notes)
    if table.density is not None or "sounding" not in keys:
        water = f"a specific gravity of {table.density:g}, by its note" if table.density else "sea water"
        unless = "" if "sounding" in keys else ", unless its volumes or the hull's specific gravity say otherwise"
        key = "specific_gravity" if unless else ""
        table.understood.append(Point("density", f"Its weights are for {water}{unless}.", hull_key=key))
    trims = ", ".join(f"{trim:g}" for trim in sorted({row.values.get("trim", 0.0) for row in table.rows}))
    if trims:
        table.understood.append(Point("trim", f"Its trim by the stern is {trims} {context.reader.units.length}."))
    if "kn" in keys:
        table.assumed_kg = stated_figure(notes, "assumed KG", context.reader)
        sentence = "Its arms are KN, unless the hull has an assumed KG."
        table.understood.append(Point("assumed_kg", sentence, hull_key="assumed_kg"))
    else:
        check_upright(notes)
