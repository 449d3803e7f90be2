"""What has been recorded so far, as the test's pages list it."""

from dataclasses import dataclass
from typing import Any

from stability.documents.checklists import CHECKLISTS
from stability.web.editing.cells import Cell
from stability.web.editing.places import value_at
from stability.web.inclining.folding import DETAILS, Record
from stability.web.inclining.models import Entry
from stability.web.inclining.steps import OPTIONAL, Step


@dataclass(frozen=True)
class Row:
    number: int | None  # None for what has been replaced or struck out
    entry: Entry
    cells: list[str]
    replacement: Entry | None


def _spelled(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def rows_of(step: Step, cells: list[Cell], record: Record) -> list[Row]:
    rows, number = [], 0 if step.key == "moves" else 1
    for item in record.items.get(step.key, []):
        for entry, replacement in zip(item.entries, [*item.entries[1:], None], strict=True):
            if entry.value is not None:
                spelled = [_spelled(value_at(entry.value, cell.place)) for cell in cells]
                rows.append(Row(None if replacement else number, entry, spelled, replacement))
        number += item.value is not None
    return rows


def progress_of(step: Step, record: Record) -> str:
    """Empty where nothing is recorded."""
    if step.is_list:
        count = len(record.standing(step.key))
        if step.key == "moves" and count:
            return f"Zero reading and {count - 1} move{'s' * (count != 2)}"
        return f"{count} {step.item}{'s' * (count != 1)}" if count else ""
    merged = record.merged[step.key]
    if step.key == DETAILS:
        return f"Witness: {merged['witness']}" if merged.get("witness") else ""
    if step.key in CHECKLISTS:
        return f"{len(merged)} of {len(CHECKLISTS[step.key][1])} answered" if merged else ""
    if step.key in OPTIONAL:
        return "Stated" if merged else ""
    if not any(entry.step == step.key for entry in record.entries):
        return ""
    return f"{sum(map(bool, merged.values()))} holding liquid"
