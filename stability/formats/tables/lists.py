"""Weight lists, test readings and other lists of the description, from a table."""

import re
from collections.abc import Sequence
from typing import Any

from stability.formats.quantities import tidy
from stability.formats.results import Data
from stability.formats.tables.columns import Column
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.reading import read_table
from stability.formats.tables.sheets import Sheet
from stability.formats.tables.table import Row, Table, TableError
from stability.formats.tables.vocabulary import LISTS
from stability.formats.tables.weights import apply_quantities, without_totals
from stability.naval.errors import InputError, Problem, suggestion
from stability.naval.units import Kind

CENTERS = ["name", "weight", "lcg", "vcg"]
NEEDS = {
    "weights": CENTERS,
    "survey": [*CENTERS, "action"],
    "freeboards": ["x", "y", "z", "port|starboard"],
    "drafts": ["mark", "port|starboard"],
    "openings": ["name", "x", "y", "z"],
    "marks": ["name", "x"],
    "deck_edge": ["x", "y", "z"],
}
ACTIONS = {"remove": "deduct", "off": "deduct", "on": "add", "move": "relocate"}


def layout_for(key: str, test: Data | None = None) -> Layout:
    """The columns of moves are named for the test's own pendulums and weights."""
    if key != "moves":
        return Layout(
            f"list of {key.replace('_', ' ')}", LISTS[key], NEEDS[key], afloat=key in ("drafts", "freeboards")
        )
    devices, weights = (_named((test or {}).get(name)) for name in ("pendulums", "weights"))
    readings = [
        Column(
            f"reading {name}",
            Kind.ANGLE if each.get("kind") == "inclinometer" else Kind.Y,
            _spellings(name, "pendulum", "reading"),
        )
        for name, each in devices.items()
    ]
    shifts = [
        Column(f"shift {name}", Kind.Y, _spellings(name, "weight", "shift of", bare=name not in devices))
        for name in weights
    ]
    needs = ["moment|distance|shift .*", *(re.escape(column.key) for column in readings)]
    return Layout("table of moves and readings", [*readings, *shifts, *LISTS[key]], needs)


def _named(items: Any) -> dict[str, Data]:
    return {str(item.get("name")): item for item in items if isinstance(item, dict)} if isinstance(items, list) else {}


def _spellings(name: str, *words: str, bare: bool = True) -> str:
    name = re.sub("[|=]", " ", name)
    return "|".join(
        [*([name] if bare else []), *(both for word in words for both in (f"{word} {name}", f"{name} {word}"))]
    )


def read_list(key: str, sheets: Sequence[Sheet], context: Context, test: Data | None = None) -> tuple[list[Any], Table]:
    """The items as the vessel file would hold them, and the table, whose rows match them one for one."""
    table = read_table(sheets, layout := layout_for(key, test), context)
    if len({row.sheet.name for row in table.rows}) > 1:
        raise InputError(Problem(f"several sheets hold a {layout.title}: keep just one", file=sheets[0].file))
    if key == "moves":
        return _moves(table, test or {}, context), table
    apply_quantities(table, context)
    table.rows = without_totals(table, context)
    seen: dict[str, Row] = {}
    for row in table.rows:
        for need in layout.lacks(set(row.values)):
            raise InputError(Problem(f"this row has no {need.replace('|', ' or ')}", file=row.where(need)))
        if (first := seen.setdefault(repr(row.values), row)) is not row:
            context.warnings.append(f"{row.where()}: this repeats row {first.number}. Both are counted.")
    return [_item(key, dict(row.values)) for row in table.rows], table


def _item(key: str, values: Data) -> Any:
    if key == "deck_edge":
        return [values[axis] for axis in "xyz"]
    if key == "openings":
        values["at"] = [values.pop(axis) for axis in "xyz"]
    if any(f"to_{axis}" in values for axis in "xyz"):
        values["to"] = [values.pop(f"to_{axis}", None) for axis in "xyz"]
    for choice in values.keys() & {"action", "closure"}:
        word = values[choice].lower().replace(" ", "-")
        values[choice] = ACTIONS.get(word, word)
    return values


def _apply_direction(row: Row) -> None:
    """A direction such as "P to S" gives its sign to the distance that a weight was moved."""
    keys = [key for key, value in row.values.items() if re.fullmatch("distance|shift .*", key) and value]
    if "direction" not in row.positions or not (keys := keys or ["moment"] * bool(row.values.get("moment"))):
        return
    typed = row.values.get("direction", "")
    words = re.sub(r"\b(port|ps)\b", "p", re.sub(r"\b(starboard|stbd|stb|sb)\b", "s", tidy(typed)))
    found = re.fullmatch(r"(?:(?:from )?(p|s|cl?) ?(?:to|-?>|-|→) ?|to )?([ps])", words.replace(".", ""))
    # "PS" is port side to some, and port to starboard to others.
    if not found or found[1] == found[2] or tidy(typed) == "ps":
        cause = f'the direction "{typed}" is not clear: write "P to S" or "S to P", or map it to "ignore"'
        raise InputError(Problem(cause, file=row.where("direction")))
    for key in keys:
        if (found[2] == "s" and row.values[key] < 0) or (
            keys == ["moment"] and (row.values[key] < 0) != (found[2] == "p")
        ):
            cause = 'this direction and the figure\'s sign disagree: correct one, or map the direction to "ignore"'
            raise InputError(Problem(cause, file=row.where("direction")))
        row.values[key] = abs(row.values[key]) * (1 if found[2] == "s" else -1)


def _moves(table: Table, test: Data, context: Context) -> list[Data]:
    devices, weights = _named(test.get("pendulums")), _named(test.get("weights"))
    moves, kept = [], list[Row]()
    for row in table.rows:
        values = row.values
        _apply_direction(row)
        if kept and values == kept[-1].values:
            counted = "is counted once" if "move" in values else "is counted again"
            context.warnings.append(f"{row.where()}: this repeats row {kept[-1].number}, and {counted}.")
            if "move" in values:
                continue
        shift = {name: values[f"shift {name}"] for name in weights if values.get(f"shift {name}")}
        if values.get("distance"):
            moved = values.get("moved", "")
            name = next((name for name in weights if name.lower() == moved.lower()), None)
            if "moved" not in row.positions:
                cause = 'no column says which weight was moved: map the one that does to "moved"'
                raise TableError([Problem(cause, file=row.where())], table.headings, points=table.understood)
            if name is None:
                raise InputError(
                    Problem(
                        f'there is no inclining weight "{moved}". {suggestion(moved, weights)}', file=row.where("moved")
                    )
                )
            shift[name] = values["distance"]
        by_shift = any(key == "distance" or key.startswith("shift ") for key in row.positions)
        if not by_shift and "moment" not in values:
            raise InputError(Problem("this row has no moment", file=row.where("moment")))
        move: Data = {"shift": shift} if by_shift else {"moment": values["moment"]}
        moves.append(move | {"readings": [values.get(f"reading {name}") for name in devices]})
        kept.append(row)
    table.rows = kept
    return moves
