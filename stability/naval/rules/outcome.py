"""What a rule finds. Figures are in the vessel's own units, since each system has its own printed constants."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Status = Literal["pass", "fail", "incomplete", "not-applicable"]
SEVERITY: list[Status] = ["not-applicable", "pass", "incomplete", "fail"]


def worst(statuses: Iterable[Status]) -> Status:
    """Where nothing was checked, nothing has passed."""
    found = SEVERITY[max(map(SEVERITY.index, statuses), default=0)]
    return "incomplete" if found == "not-applicable" else found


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


def at_least(paragraph: str, title: str, unit: str, required: float, actual: float, working: str = "") -> Check:
    status: Status = "pass" if actual >= required else "fail"
    return Check(paragraph, title, unit, status, float(required), float(actual), float(actual - required), working)


@dataclass(frozen=True)
class Outcome:
    id: str
    status: Status
    reason: str = ""
    checks: tuple[Check, ...] = ()
    title: str = ""
    counts: bool = True  # False where an alternative to it has passed


def reasons_for(checks: Iterable[Check]) -> str:
    """Why a set of checks did not pass."""
    checks = list(checks)
    if failed := [check.id for check in checks if check.status == "fail"]:
        return f"Not met: {', '.join(failed)}."
    return " ".join(dict.fromkeys(check.working for check in checks if check.status == "incomplete"))
