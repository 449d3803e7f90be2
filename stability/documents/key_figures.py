"""The figures of a result that a reviewer compares, each spelled as it is printed."""

import re
from collections.abc import Iterator
from math import isclose
from typing import NamedTuple

from stability.documents.filters import words
from stability.documents.numbers import UNKNOWN, at_most, figure
from stability.formats.comparison import Change, Difference, differences, renamed_among
from stability.formats.results import Data
from stability.naval.units import SYSTEMS

CENTERS = {"weight": "weight", "lcg": "LCG", "tcg": "TCG", "vcg": "KG"}
AFLOAT = {
    "displacement": "displacement",
    "vcg": "KG",
    "gm": "GM",
    "draft_aft": "draft aft",
    "draft_forward": "draft forward",
}
PLANNED = {"displacement": "displacement", "gm": "GM", "weight_a_side": "weight a side", "travel": "travel"}
WEIGHTS = ("weight", "displacement", "weight_a_side")
STATUS, GOVERNING, WORKING = range(3)  # in the order that they are shown
SMALL = 0.01  # of a working figure. Any change in a status, the lightship or a limit matters.


class Figure(NamedTuple):
    place: str
    text: str
    unit: str = ""
    rank: int = GOVERNING
    condition: str = ""

    @property
    def shown(self) -> str:
        if self.rank == STATUS:
            return words(self.text)
        return self.text if self.text.endswith(UNKNOWN) else f"{self.text} {self.unit}".strip()


def _units(results: Data) -> tuple[str, str]:
    named = (each["units"] for each in (results, *results.values()) if isinstance(each, dict) and "units" in each)
    system = SYSTEMS.get(next(named, ""))
    return (system.length, system.weight) if system else ("", "")


def _figures(results: Data) -> Iterator[Figure]:
    length, weight = _units(results)

    def some(title: str, source: Data, labels: dict[str, str], rank: int) -> Iterator[Figure]:
        for key, label in labels.items():
            yield Figure(f"{title} › {label}", figure(source.get(key)), weight if key in WEIGHTS else length, rank)

    check = results.get("check", {})
    if source := check or results.get("test") or results.get("basis"):
        yield from some("Lightship", source["lightship"], CENTERS, GOVERNING)
    if planned := results.get("planned"):
        yield from some("Plan", planned, PLANNED, WORKING)
        for move in planned["moves"]:
            yield Figure(f"Move {move['number']} › heel", figure(move["heel"], 2), "deg", WORKING)
    for condition in check.get("conditions", ()):
        name = f"“{condition['name']}”"
        yield Figure(name, condition["status"], rank=STATUS)
        for each in (*some(name, condition, AFLOAT, WORKING), *_checks(name, condition)):
            yield each._replace(condition=name)
    for row in results.get("limits", {}).get("rows", ()):
        place = f"draft {figure(row['draft'], 2)}, trim {figure(row['trim'], 2)}"
        yield Figure(f"Maximum KG › {place}", at_most(row["max_kg"]), length)
    for row in results.get("limits", {}).get("hook_loads", ()):
        place = f"radius {figure(row['radius'], 2)}, height {figure(row['height'], 2)}"
        place += ", counterballasted" * row["counterballasted"]
        yield Figure(f"Hook load › “{row['condition']}”, {place}", at_most(row["weight"], 1), weight)
    if permit := results.get("permit"):
        yield from _permitted(permit, length, weight)
    if plan := results.get("simplified_plan"):
        yield from _demanded("Plan", plan["demands"], plan["terms"]["scale"])
    if proof := results.get("simplified"):
        yield from _proof(proof)


def _demanded(title: str, demands: Data, scale: Data) -> Iterator[Figure]:
    yield Figure(f"{title} › passengers", str(demands["passengers"]))
    yield Figure(f"{title} › passengers on the upper deck", str(demands["upper_passengers"]))
    yield Figure(f"{title} › test weight", figure(demands["total_weight"], 0), scale["weight"])
    yield Figure(f"{title} › heeling moment", figure(demands["moment"], 0), f"{scale['length']}·{scale['weight']}")


def _proof(proof: Data) -> Iterator[Figure]:
    name, verdict = "Simplified test", proof["verdict"]
    yield Figure(name, proof["status"], rank=STATUS)
    if verdict["demands"]:
        yield from _demanded(name, verdict["demands"], proof["plan"]["terms"]["scale"])
    yield from _checks(name, {"rules": [verdict | {"id": proof["plan"]["terms"]["rule"]}, *proof["others"]]})
    for key in ("route", "passengers", "upper_passengers", "crew") if proof["proved"] else ():
        yield Figure(f"Permitted › {key.replace('_', ' ')}", str(proof["proved"][key]))


def _checks(name: str, condition: Data) -> Iterator[Figure]:
    for rule in condition["rules"]:
        yield Figure(f"{name} › {rule['id']}", rule["status"], rank=STATUS)
        for each in rule["checks"]:
            text = f"{figure(each['actual'])} against {figure(each['required'])}"
            # A rule of one check shares its paragraph, and must not hide the rule's status.
            place = f"{name} › {each['id']} › {each['title']}"
            yield Figure(place, text, each["unit"], WORKING)


def _permitted(permit: Data, length: str, weight: str) -> Iterator[Figure]:
    yield Figure("Permitted › maximum draft", at_most(permit["draft"]), length)
    yield Figure("Permitted › trim", " to ".join(figure(trim, 2) for trim in permit["trims"]), length)
    yield Figure("Permitted › passengers", str(permit["seating"]["total"]))
    if sheet := permit["sheet"]:
        for deepest, cells in zip(sheet["drafts"][1:], sheet["cells"], strict=True):
            heights = ", ".join(at_most(cell["max_kg"]) for cell in cells)
            yield Figure(f"Permitted › maximum KG, to draft {figure(deepest, 2)}", heights, length)
    for table in permit["lifts"]["tables"] if permit["lifts"] else ():
        loads = ", ".join(at_most(row["abeam"]) for row in table["rows"])
        yield Figure(f"Permitted › hook loads in “{table['name']}”", loads, weight)


def key_figures(results: Data) -> dict[str, str]:
    return {each.place: each.text for each in _figures(results)}


def changed_figures(before: Data, after: Data) -> list[Difference]:
    return differences(key_figures(before), key_figures(after))


def _is_small(was: str, now: str) -> bool:
    old, new = ([float(each) for each in re.findall(r"-?\d+\.?\d*", text.replace(",", ""))] for text in (was, now))
    return len(old) == len(new) and all(isclose(*pair, rel_tol=SMALL) for pair in zip(old, new, strict=True))


def _loadings(results: Data) -> Data:
    return {each["name"]: [each.get(key) for key in AFLOAT] for each in results.get("check", {}).get("conditions", ())}


def changed_results(before: Data, after: Data) -> list[Change]:
    """Statuses first, then the lightship and the limits, then working figures, and the small changes last."""
    old, new = ({each.place: each for each in _figures(results)} for results in (before, after))
    for was, now in renamed_among(_loadings(before), _loadings(after)).items():
        old = {place.replace(f"“{was}”", f"“{now}”"): each for place, each in old.items()}
    ranked = []
    for place, each in (old | new).items():
        was, now = (side[place].shown if place in side else "" for side in (old, new))
        # A condition that came or went is told by its status alone.
        if was != now and (not each.condition or each.condition in old.keys() & new.keys()):
            matters = each.rank != WORKING or not _is_small(was, now)
            ranked.append((not matters, each.rank, Change(place.replace(" › ", ", "), was, now, matters)))
    return [change for *_, change in sorted(ranked, key=lambda each: each[:2])]
