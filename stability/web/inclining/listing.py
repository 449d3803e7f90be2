"""What has been recorded so far, as the test's pages list it."""

from dataclasses import dataclass
from typing import Any, get_args

from stability.documents.checklists import CHECKLISTS
from stability.naval.description.simplified import ProofCheck
from stability.web.editing.cells import Cell
from stability.web.editing.parts import CellForm
from stability.web.editing.places import value_at
from stability.web.inclining.claims import STRUCK
from stability.web.inclining.models import Entry
from stability.web.inclining.record import DETAILS, Record
from stability.web.inclining.steps import OPTIONAL, Step
from stability.web.inclining.wording import spelled, when, who


@dataclass(frozen=True)
class Row:
    cells: list[str]
    number: int | None = None
    entry: Entry | None = None  # the one to correct
    fate: str = ""  # of a value that no longer stands


def rows_of(step: Step, heads: CellForm, record: Record) -> list[Row]:
    def text(cell: Cell, value: Any) -> str:
        return heads.fields[cell.name].prepare_value(value) or "" if cell.unit else spelled(value)

    def shown(value: Any) -> list[str]:
        return [text(cell, value_at(value, cell.place)) for cell in heads.cells]

    rows, number = [], 0 if step.key == "moves" else 1
    for item in record.items.get(step.key, []):
        for patch in record.patches:
            if patch.item is item and (patch.overruled or patch.entry.replaces_id):
                entry, done = patch.entry, "Struck out" if patch.fields.get(STRUCK) else "Corrected"
                rows.append(
                    Row(
                        shown(patch.before),
                        fate=f"{done} by {who(entry)}, {when(entry):%b %d, %Y, %H:%M}: {entry.reason}",
                    )
                )
        if not item.is_struck:
            rows.append(Row(shown(item.value), number, item.latest if item.entries else None))
            number += 1
    return rows


def progress_of(step: Step, record: Record) -> str:
    """Empty where nothing is recorded."""
    if step.is_list:
        count = len(record.standing(step.key))
        if step.key == "moves" and count:
            return f"Zero reading and {count - 1} move{'s' * (count != 2)}"
        return f"{count} {step.item}{'s' * (count != 1)}".replace("persons", "people") if count else ""
    merged = record.groups[step.key].value
    if step.key == DETAILS:
        return f"Witness: {merged['witness']}" if merged.get("witness") else ""
    if step.key in CHECKLISTS:
        return f"{len(merged)} of {len(CHECKLISTS[step.key][1])} answered" if merged else ""
    if step.key == "proof_checks":
        return f"{len(merged)} of {len(get_args(ProofCheck))} answered" if merged else ""
    if step.key == "proof":
        return f"For {spelled(merged['passengers'])} passengers" if "passengers" in merged else ""
    if step.key in OPTIONAL:
        return "Stated" if merged else ""
    if not any(entry.step == step.key for entry in record.entries):
        return ""
    return f"{sum(map(bool, merged.values()))} holding liquid"
