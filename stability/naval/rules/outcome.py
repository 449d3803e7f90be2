"""What a rule finds. Figures are in the vessel's own units, since each system has its own printed constants."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Literal

from stability.naval.subdivision.layout import Placed
from stability.naval.units import Angle, Length, X

Status = Literal["pass", "fail", "incomplete", "not-applicable"]
SEVERITY: list[Status] = ["not-applicable", "pass", "incomplete", "fail"]


def worst(statuses: Iterable[Status]) -> Status:
    """Where nothing was checked, nothing has passed."""
    found = SEVERITY[max(map(SEVERITY.index, statuses), default=0)]
    return "incomplete" if found == "not-applicable" else found


@dataclass(frozen=True)
class Cause:
    """Why something has not passed, and the key of the vessel file that would cure it."""

    text: str
    field: str = ""


@dataclass(frozen=True)
class Check:
    id: str
    title: str
    unit: str
    status: Status
    required: float | None = None
    actual: float | None = None
    margin: float | None = None
    working: str = ""  # the formula with the numbers put in, or why there is no figure
    side: str = ""
    bound: Literal["least", "most"] = "least"  # which kind of limit `required` is
    field: str = ""  # that would supply what is missing


def at_least(paragraph: str, title: str, unit: str, required: float, actual: float, working: str = "") -> Check:
    status: Status = "pass" if actual >= required else "fail"
    return Check(paragraph, title, unit, status, float(required), float(actual), float(actual - required), working)


def at_most(paragraph: str, title: str, unit: str, required: float, actual: float, working: str = "") -> Check:
    status: Status = "pass" if actual <= required else "fail"
    figures = float(required), float(actual), float(required - actual)
    return Check(paragraph, title, unit, status, *figures, working, bound="most")


@dataclass(frozen=True)
class Note:
    """What a reviewer should know of a rule's source, wherever its result appears."""

    kind: Literal["unverified", "secondary", "reading"]
    text: str


@dataclass(frozen=True)
class Trace:
    label: str
    arms: tuple[float, ...]


@dataclass(frozen=True)
class Shade:
    """The area between two traces, by their positions. With no `under`, it runs down to the axis."""

    label: str
    start: float
    end: float
    over: int = 0
    under: int | None = None


@dataclass(frozen=True)
class Marked:
    label: str
    heel: float


@dataclass(frozen=True)
class Graph:
    title: str
    side: str
    heels: tuple[float, ...]
    traces: tuple[Trace, ...]
    shades: tuple[Shade, ...]
    marks: tuple[Marked, ...]


@dataclass(frozen=True, kw_only=True)
class FloodedCase:
    """One case of flooding, at its final equilibrium. `fate` says where she has none."""

    id: str
    spaces: tuple[Placed, ...]
    status: Status
    fate: str = ""
    heel: Angle | None = None
    draft_aft: Length | None = None
    draft_forward: Length | None = None
    clearance: Length | None = None  # of the margin line, at its least
    clearance_x: X | None = None
    gm: Length | None = None
    checks: tuple[Check, ...] = ()
    graph: Graph | None = None
    cross_flooding: str = ""


@dataclass(frozen=True)
class Outcome:
    id: str
    status: Status
    reason: str = ""
    checks: tuple[Check, ...] = ()
    graphs: tuple[Graph, ...] = ()
    title: str = ""
    counts: bool = True  # False where an alternative to it has passed
    notes: tuple[Note, ...] = ()
    kg_margin: Length | None = None  # how far KG can rise before it is not met. If negative, how far it must fall
    cure: str = ""
    floodings: tuple[FloodedCase, ...] = ()
    field: str = ""  # that would supply what is missing


def badness(check: Check) -> tuple[int, float]:
    """Rounded, so that a symmetrical vessel is reported to starboard."""
    unmeasured = -inf if check.status == "fail" else inf
    return SEVERITY.index(check.status), -(unmeasured if check.margin is None else round(check.margin, 6))


def worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    found: dict[str, Check] = {}
    for check in checks:
        worst = found.setdefault(check.id, check)
        is_better = worst.status == check.status and check.margin is not None and check.margin >= (worst.margin or inf)
        if worst is not check and not is_better and badness(check) > badness(worst):
            found[check.id] = check
    return tuple(found.values())


def reasons_for(checks: Iterable[Check]) -> str:
    """Why a set of checks did not pass."""
    checks = list(checks)
    if failed := [check.id for check in checks if check.status == "fail"]:
        return f"Not met: {', '.join(failed)}."
    return " ".join(dict.fromkeys(check.working for check in checks if check.status == "incomplete"))


def all_of(rule: str, checks: Sequence[Check], graphs: tuple[Graph, ...] = ()) -> Outcome:
    return Outcome(rule, worst(check.status for check in checks), reasons_for(checks), tuple(checks), graphs)


def any_of(rule: str, ways: Mapping[str, Sequence[Check]], graphs: tuple[Graph, ...] = ()) -> Outcome:
    """Each way is a set of checks, by the name of its paragraph. Ways may share a check."""
    found = {name: worst(check.status for check in way) for name, way in ways.items()}
    checks = tuple({check.id: check for way in ways.values() for check in way}.values())
    if met := [name for name, status in found.items() if status == "pass"]:
        others = " or ".join(name for name in ways if name not in met)
        return Outcome(rule, "pass", others and f"{met[0]} is met, so {others} need not be.", checks, graphs)
    if unknown := [name for name, status in found.items() if status == "incomplete"]:
        return Outcome(rule, "incomplete", reasons_for(ways[unknown[0]]), checks, graphs)
    return Outcome(rule, "fail", reasons_for(checks), checks, graphs)
