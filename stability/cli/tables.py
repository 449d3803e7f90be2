"""Results as tables for a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from stability.documents.case_names import compartments_of, with_case_names
from stability.documents.numbers import FORM_COLUMNS, figure
from stability.formats.results import Data
from stability.naval.units import SYSTEMS, Units

STYLES = {"pass": "green", "fail": "bold red", "incomplete": "bold yellow"}


def console() -> Console:
    # Names are the user's text, never markup. A narrow terminal wraps a line rather than cutting a figure short.
    return Console(markup=False, emoji=False, highlight=False, width=240, soft_wrap=True)


def table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 0) -> None:
    drawn = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, head in enumerate(heads):
        drawn.add_column(head, justify="left" if index < labels else "right")
    for row in rows:
        drawn.add_row(*(Text(cell, STYLES.get(cell, "")) for cell in row))
    console().print(title, style="bold")
    console().print(drawn)


def hydrostatics(result: Data) -> None:
    symbols, first = SYSTEMS[result["units"]].symbols, result["rows"][0]
    table(
        f"{result['name']}: curves of form at {figure(first['trim'])} {symbols['length']} of trim, "
        f"in {result['water']['name']}",
        [f"{column.head_in(result['units'])}\n{symbols[column.kind]}" for column in FORM_COLUMNS],
        [[figure(row[column.key], column.digits) for column in FORM_COLUMNS] for row in result["rows"]],
    )


def cross_curves(result: Data) -> None:
    units = SYSTEMS[result["units"]]
    table(
        f"{result['name']}: KN in {units.length}, at {'free' if result['free_trim'] else 'fixed'} trim, "
        f"in {result['water']['name']}",
        [f"Draft, {units.length}", f"Displ., {units.weight}", *(f"{heel:g}°" for heel in result["heels"])],
        [[figure(row["draft"]), figure(row["displacement"], 2), *map(figure, row["kn"])] for row in result["rows"]],
    )


def _centers(label: str, centers: Data) -> list[str]:
    return [label, figure(centers["weight"], 2), *(figure(centers[key]) for key in ("lcg", "tcg", "vcg"))]


def _centers_table(title: str, first: str, units: Units, rows: Iterable[Sequence[str]]) -> None:
    heads = [first, f"Weight, {units.weight}", *(f"{name}, {units.length}" for name in ("LCG", "TCG", "KG"))]
    table(title, heads, rows, labels=1)


def _findings(result: Data) -> None:
    for finding in result["findings"]:
        console().print(f"{finding['id']}: {finding['message']}")


def _working(lines: Iterable[Data]) -> None:
    for line in lines:
        console().print(f"{line['paragraph']}, {line['title']}: {line['text']}")


def _simplified_plan(result: Data) -> None:
    scale = result["terms"]["scale"]
    _working([*result["demands"]["working"], *(result["allowed"]["working"] if result["allowed"] else ())])
    table(
        f"{result['name']}: blocks of {figure(result['block'], 0)} {scale['weight']}",
        ["Deck", "Blocks", f"Height, {scale['length']}", "To move", f"Distance, {scale['length']}"],
        [
            [
                each["place"],
                str(each["blocks"]),
                figure(each["height"], 2),
                str(each["moved"]),
                figure(each["distance"], 2),
            ]
            for each in result["stacks"]
        ],
        labels=1,
    )
    if result["shortfall"]:
        console().print("Moving every block from the centerline does not reach the moment.")
    if result["terms"]["wind"]["source"] == "unverified":
        console().print("The wind pressure is that of an earlier text of 178.330(b), and is unverified.")
    console().print(result["mark"])


def plan(result: Data) -> None:
    if "stacks" in result:
        return _simplified_plan(result)
    units = SYSTEMS[result["units"]]
    weights = [_centers(weight["name"], weight) for weight in result["weights"]]
    _centers_table(f"{result['name']}: inclining weights", "Weight", units, weights)
    lengths = [f"{each['name']}\n{figure(each['length'], 2)} {units.length}" for each in result["pendulums"]]
    table(
        f"Moves, and each pendulum's deflection in {units.length}",
        ["Move", f"Shift, {units.length}", f"Moment, {units.symbols['moment']}", "Heel, deg", *lengths],
        [
            [
                str(move["number"]),
                "; ".join(f"{name}: {figure(far, 2)}" for name, far in move["shift"].items()),
                *(figure(move[key], 2) for key in ("moment", "heel")),
                *map(figure, move["deflections"]),
            ]
            for move in result["moves"]
        ],
        labels=2,
    )
    return _findings(result)


def lightship(result: Data) -> None:
    units, inclined = SYSTEMS[result["units"]], result["as_inclined"]
    if not inclined:
        rows = [_centers(result["basis"], result["lightship"])]
        _centers_table(f"{result['name']}: {result['statement']}", "Basis", units, rows)
        return _findings(result)
    lengths = {
        "Draft aft": "draft_aft",
        "Draft forward": "draft_forward",
        "KMt": "kmt",
        "GM, as measured": "gm",
        "Free surface correction": "free_surface_correction",
    }
    table(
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
            rows.append(_centers(f"{name} (used)" if name == result["method"] else name, found["lightship"]))
    if spread := result["uncertainty"]:
        rows.append(_centers("95% interval, ±", spread))
    _centers_table("Lightship", "Method", units, rows)
    return _findings(result)


def notes(rules: Iterable[Data]) -> None:
    for rule in rules:
        for note in rule["notes"]:
            console().print(f"{rule['id']}, {note['kind'].replace('reading', 'interpretation')}: {note['text']}")


def _simplified(proof: Data) -> None:
    rows = [[each["id"], each["title"], each["status"]] for each in proof["eligibility"]]
    table("Who may take the simplified test", ["Paragraph", "Point", "Status"], rows, labels=2)
    judged, mark = proof["verdict"], proof["verdict"]["mark"]
    _working((judged["demands"] or proof["plan"]["demands"])["working"])
    _working(mark["allowed"]["working"] if mark else ())
    rows = [
        [
            each["id"],
            each["title"],
            *(figure(each[key], 2) for key in ("required", "actual")),
            each["unit"],
            each["status"],
        ]
        for each in (*judged["checks"], *(check for rule in proof["others"] for check in rule["checks"]))
    ]
    if rows:
        table("The test", ["Paragraph", "Check", "Required", "Actual", "Unit", "Status"], rows, labels=2)
    notes([{"id": proof["plan"]["terms"]["rule"], "notes": proof["notes"]}])
    if judged["advice"]:
        console().print(judged["advice"])
    if proved := proof["proved"]:
        console().print(f"The test proves {proved['passengers']} passengers and {proved['crew']} crew.")


def check(result: Data) -> None:
    units = SYSTEMS[result["units"]]
    if result.get("simplified"):
        _simplified(result["simplified"])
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
        table(title, ["Paragraph", "Check", "Required", "Actual", "Margin", "Unit", "Status"], rows, labels=2)
        for rule in condition["rules"]:
            if said := f"{rule['reason'] * (rule['reason'] != condition['remark'])} {rule['cure']}".strip():
                console().print(f"{rule['id']}: {with_case_names(said, compartments_of(result))}\n")
    concerned = [each for each in result["applicability"] if each["state"] != "does-not-apply"]
    rows = [[each["id"], each["state"], each["paragraph"], f"{each['why']} {each['ruling']}"] for each in concerned]
    table("Applicable criteria", ["Rule", "State", "By", "Why"], rows, labels=4)
    notes({rule["id"]: rule for condition in result["conditions"] for rule in condition["rules"]}.values())
    if (own := result["own_test"]) and own["lightship"]:
        rows = [_centers("As used", result["lightship"]), _centers("By the vessel's own test", own["lightship"])]
        _centers_table("Lightship", "Source", units, rows)
    verdict(result)


def verdict(result: Data) -> None:
    if result["conditions"]:
        console().print(f"In {result['water']['name']}:")
    for cause in result["causes"]:
        key = f" [{cause['field']}]" if cause["field"] else ""
        console().print(f"- {with_case_names(cause['text'], compartments_of(result))}{key}")
    for bar in result["bars_to_a_letter"]:
        if bar not in result["causes"]:
            console().print(f"- Before a letter can be issued: {bar['text']} [{bar['field']}]")
    console().print(f"{result['name']}: {result['status']}", style=STYLES[result["status"]])
