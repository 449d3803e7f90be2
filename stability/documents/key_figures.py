"""The figures of a result that a reviewer compares, each spelled as it is printed."""

from collections.abc import Iterator

from stability.documents.numbers import at_most, figure
from stability.formats.comparison import Difference, differences
from stability.formats.results import Data

CENTERS = {"weight": "weight", "lcg": "LCG", "tcg": "TCG", "vcg": "KG"}
AFLOAT = {
    "displacement": "displacement",
    "vcg": "KG",
    "gm": "GM",
    "draft_aft": "draft aft",
    "draft_forward": "draft forward",
}
PLANNED = {"displacement": "displacement", "gm": "GM", "weight_a_side": "weight a side", "travel": "travel"}


def _figures(results: Data) -> Iterator[tuple[str, str]]:
    def some(title: str, source: Data, labels: dict[str, str]) -> Iterator[tuple[str, str]]:
        return ((f"{title} › {label}", figure(source.get(key))) for key, label in labels.items())

    check = results.get("check", {})
    if source := check or results.get("test") or results.get("basis"):
        yield from some("Lightship", source["lightship"], CENTERS)
    if planned := results.get("planned"):
        yield from some("Plan", planned, PLANNED)
        yield from ((f"Move {move['number']} › heel", figure(move["heel"], 2)) for move in planned["moves"])
    for condition in check.get("conditions", ()):
        name = f"“{condition['name']}”"
        yield name, condition["status"]
        yield from some(name, condition, AFLOAT)
        for rule in condition["rules"]:
            yield f"{name} › {rule['id']}", rule["status"]
            for each in rule["checks"]:
                yield f"{name} › {each['id']}", f"{figure(each['actual'])} against {figure(each['required'])}"
    for row in results.get("limits", {}).get("rows", ()):
        yield f"Greatest KG › draft {figure(row['draft'], 2)}, trim {figure(row['trim'], 2)}", at_most(row["max_kg"])
    for row in results.get("limits", {}).get("hook_loads", ()):
        place = f"radius {figure(row['radius'], 2)}, height {figure(row['height'], 2)}"
        place += ", counterballasted" * row["counterballasted"]
        yield f"Hook load › “{row['condition']}”, {place}", at_most(row["weight"], 1)
    if permit := results.get("permit"):
        yield from _permitted(permit)


def _permitted(permit: Data) -> Iterator[tuple[str, str]]:
    yield "Permitted › maximum draft", at_most(permit["draft"])
    yield "Permitted › trim", " to ".join(figure(trim, 2) for trim in permit["trims"])
    yield "Permitted › passengers", str(permit["seating"]["total"])
    if sheet := permit["sheet"]:
        for deepest, cells in zip(sheet["drafts"][1:], sheet["cells"], strict=True):
            yield (
                f"Permitted › maximum KG, to draft {figure(deepest, 2)}",
                ", ".join(at_most(c["max_kg"]) for c in cells),
            )
    for table in permit["lifts"]["tables"] if permit["lifts"] else ():
        yield f"Permitted › hook loads in “{table['name']}”", ", ".join(at_most(row["abeam"]) for row in table["rows"])


def key_figures(results: Data) -> dict[str, str]:
    return dict(_figures(results))


def changed_figures(before: Data, after: Data) -> list[Difference]:
    return differences(key_figures(before), key_figures(after))
