"""The running totals of weight changes, and whether they call for a deadweight survey or a new test."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from stability.formats.results import Data
from stability.web.reviews.models import Kind, State
from stability.web.vessels.models import Vessel
from stability.web.weights.models import WeightChange

# Shares of her lightship, and of her length: MSC Technical Note 04-95. That for a test is unverified.
SURVEY_WEIGHT, SURVEY_LCG, TEST_WEIGHT = 0.02, 0.01, 0.10


@dataclass(frozen=True)
class Baseline:
    lightship: Data
    length: float
    surveyed: date = date.min  # when her weight and LCG were last measured
    inclined: date = date.min


@dataclass(frozen=True)
class Totals:
    baseline: Baseline
    gross: float
    share: float
    test_share: float
    lcg_share: float | None
    lightship: Data | None  # as it would now be

    @property
    def due(self) -> str:
        if self.test_share > TEST_WEIGHT + 1e-12:
            return "test"
        is_due = self.share > SURVEY_WEIGHT + 1e-12 or self.lcg_share is None or self.lcg_share > SURVEY_LCG + 1e-12
        return "survey" * is_due


def baseline_of(vessel: Vessel) -> Baseline | None:
    """From her approvals. A survey starts the 2% afresh, and only an inclining the 10%."""
    found = None
    for each in vessel.submissions.filter(state=State.APPROVED).exclude(kind=Kind.PROCEDURE).order_by("decided"):
        numbers, description = each.numbers, each.revision.description
        source = numbers.get("check") or numbers.get("test") or numbers["basis"]
        surveyed, inclined = (found.surveyed, found.inclined) if found else (date.min, date.min)
        day = (description.test and description.test.date) or date.min
        if "test" in numbers and source.get("lightship_basis", "test") == "test":
            surveyed = inclined = max(day, inclined)
        elif numbers.get("basis", {}).get("survey"):
            surveyed = max(day, surveyed)
        if source["lightship"]["lcg"] is not None:
            found = Baseline(source["lightship"], description.length, surveyed, inclined)
    return found


def totals_of(baseline: Baseline, changes: Sequence[WeightChange]) -> Totals:
    """A change on the very day of a test counts, since it may have come after."""
    light, standing = baseline.lightship, [each for each in changes if not each.struck]
    recent = [each for each in standing if each.day >= baseline.surveyed]
    lines = [(light["weight"], [light[key] for key in ("lcg", "tcg", "vcg")])]
    for each in recent:
        lines.append((each.weight if each.action == "add" else -each.weight, each.at))
        lines += [(each.weight, each.to)] if each.to else []
    weight, now, shift = sum(each for each, _ in lines), None, None
    if weight > 0:
        now = {
            key: sum(each * at[axis] for each, at in lines) / weight for axis, key in enumerate(("lcg", "tcg", "vcg"))
        }
        now["weight"] = weight
        shift = abs(now["lcg"] - light["lcg"]) / baseline.length if baseline.length else None
    gross, since_test = (
        sum(each.weight for each in recent),
        sum(each.weight for each in standing if each.day >= baseline.inclined),
    )
    return Totals(baseline, gross, gross / light["weight"], since_test / light["weight"], shift if recent else 0.0, now)
