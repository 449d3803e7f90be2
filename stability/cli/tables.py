"""Results as tables for a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from stability.documents.numbers import FORM_COLUMNS, figure
from stability.formats.results import Data
from stability.naval.units import SYSTEMS

STYLES = {"pass": "green", "fail": "bold red", "incomplete": "bold yellow"}


def _console() -> Console:
    # Names are the user's text, never markup. A narrow terminal wraps a line rather than cutting a figure short.
    return Console(markup=False, emoji=False, highlight=False, width=240, soft_wrap=True)


def _table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 0) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, head in enumerate(heads):
        table.add_column(head, justify="left" if index < labels else "right")
    for row in rows:
        table.add_row(*(Text(cell, STYLES.get(cell, "")) for cell in row))
    console = _console()
    console.print(title, style="bold")
    console.print(table)


def hydrostatics(result: Data) -> None:
    symbols, first = SYSTEMS[result["units"]].symbols, result["rows"][0]
    _table(
        f"{result['name']}: curves of form at {figure(first['trim'])} {symbols['length']} of trim",
        [f"{column.head}\n{symbols[column.kind]}" for column in FORM_COLUMNS],
        [[figure(row[column.key], column.digits) for column in FORM_COLUMNS] for row in result["rows"]],
    )


def cross_curves(result: Data) -> None:
    units = SYSTEMS[result["units"]]
    _table(
        f"{result['name']}: KN in {units.length}, at {'free' if result['free_trim'] else 'fixed'} trim",
        [f"Draft, {units.length}", f"Displ., {units.weight}", *(f"{heel:g}°" for heel in result["heels"])],
        [[figure(row["draft"]), figure(row["displacement"], 2), *map(figure, row["kn"])] for row in result["rows"]],
    )


def lightship(result: Data) -> None:
    units, inclined = SYSTEMS[result["units"]], result["as_inclined"]
    lengths = {
        "Draft aft": "draft_aft",
        "Draft forward": "draft_forward",
        "KMt": "kmt",
        "GM, as measured": "gm",
        "Free surface correction": "free_surface_correction",
    }
    _table(
        f"{result['name']}: as inclined",
        ["Figure", "Value", "Unit"],
        [
            ["Displacement", figure(inclined["displacement"], 2), units.weight],
            ["List", figure(inclined["list"], 2), "deg"],
            *([label, figure(inclined[key]), units.length] for label, key in lengths.items()),
        ],
        labels=1,
    )
    rows = []
    for name in ("classical", "hull-form"):
        if found := result[name.replace("-", "_")]:
            centers = found["lightship"]
            label = f"{name} (used)" if name == result["method"] else name
            rows.append([label, figure(centers["weight"], 2), *(figure(centers[key]) for key in ("lcg", "tcg", "vcg"))])
    if spread := result["uncertainty"]:
        rows.append(
            ["95% interval, ±", figure(spread["weight"], 2), *(figure(spread[key]) for key in ("lcg", "tcg", "vcg"))]
        )
    heads = ["Method", f"Weight, {units.weight}", *(f"{name}, {units.length}" for name in ("LCG", "TCG", "KG"))]
    _table("Lightweight", heads, rows, labels=1)
    for finding in result["findings"]:
        _console().print(f"{finding['id']}: {finding['message']}")


def check(result: Data) -> None:
    units, console = SYSTEMS[result["units"]], _console()
    for condition in result["conditions"]:
        title = (
            f"{condition['name']}: {condition['status']}. {figure(condition['displacement'], 2)} {units.weight}, "
            f"KG {figure(condition['vcg'])} {units.length}, GM {figure(condition['gm'])} {units.length}, "
            f"list {figure(condition['list'], 2)}°. {condition['remark']}"
        )
        rows = []
        for rule in condition["rules"]:
            rows.append([rule["id"], rule["title"], "", "", "", "", rule["status"]])
            for item in rule["checks"]:
                figures = (figure(item[key]) for key in ("required", "actual", "margin"))
                rows.append([f"  {item['id']}", item["title"], *figures, item["unit"], item["status"]])
        _table(title, ["Paragraph", "Check", "Required", "Actual", "Margin", "Unit", "Status"], rows, labels=2)
        for rule in condition["rules"]:
            if rule["reason"] and rule["reason"] != condition["remark"]:
                console.print(f"{rule['id']}: {rule['reason']}\n")
    console.print(f"{result['name']}: {result['status']}", style=STYLES[result["status"]])
