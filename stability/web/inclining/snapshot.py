"""All that a tablet needs to record one test with no signal."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import Literal, get_args, get_origin

import numpy as np

from stability.documents.checklists import CHECKLISTS
from stability.documents.filters import words
from stability.formats.results import Data
from stability.formats.validation import shape_at
from stability.naval.errors import InputError, StabilityError
from stability.naval.hydrostatics import usual_drafts
from stability.naval.inclining.planning import plan_test
from stability.naval.lightweight import has_own_test, lightweight_of
from stability.naval.measures import express
from stability.naval.plausibility import likely_bounds
from stability.naval.ship import Ship
from stability.naval.simplified.proving import takes_simplified_test
from stability.naval.units import Kind
from stability.web.accounts.models import User
from stability.web.editing.cells import Cell, sentence
from stability.web.inclining.claims import Statement
from stability.web.inclining.deck_tables import deck_tables
from stability.web.inclining.folds import record_of, revision_with
from stability.web.inclining.models import IncliningTest
from stability.web.inclining.proof_snapshot import proof_for_a_tablet
from stability.web.inclining.record import Record
from stability.web.inclining.renamings import count_renamings
from stability.web.inclining.steps import PROOF_STEPS, STEPS, Step
from stability.web.inclining.wording import stamp
from stability.web.vessels.ships import HullKey, hull_key, hull_ship, ship_of

DRAWN_FROM_CELLS = (
    "details",
    "specific_gravity",
    "freeboards",
    "drafts",
    "pendulums",
    "weights",
    "drums",
    "other_tanks",
    "spaces",
    "people",
    "survey",
    "remarks",
)


def snapshot_of(user: User, test: IncliningTest, tests: Sequence[IncliningTest]) -> Data:
    renamings, revision = count_renamings(test), revision_with(test)
    ship, data = ship_of(revision), revision.description.as_data()
    record, units = record_of(test), ship.units
    is_proof = takes_simplified_test(revision.description)
    steps = {key: STEPS[key] for key in DRAWN_FROM_CELLS}
    steps |= {key: step for key, step in PROOF_STEPS.items() if is_proof and key != "proof_checks"}
    return {
        "id": str(revision.vessel_id),
        "test": str(test.pk),
        "user": str(user),
        "name": data["name"],
        "units": units.name,
        "inclines": has_own_test(ship),
        "ends": [data.get("aft_perpendicular"), data.get("forward_perpendicular")],
        "bounds": (likely_bounds(ship) / units.meters).tolist() if ship.vessel.hull else None,
        "depth": data.get("depth"),
        "renamings": renamings,
        "marks": data["marks"],
        "tanks": [
            {"name": t.name, "depth": ship.tank(t.name).level(1).sounding / units.meters} for t in ship.vessel.tanks
        ],
        "forms": {key: _form(step, data, record) for key, step in steps.items()},
        "checklists": {key: {"section": section, "items": items} for key, (section, items) in CHECKLISTS.items()},
        "hydrostatics": _level_table(hull_key(revision.description, revision.files)),
        "plan": _plan(ship),
        "entries": _entries(record),
        "tests": [
            {"id": str(each.pk), "name": str(each), "inUse": each.in_use, "abandoned": each.abandoned}
            | ({} if each == test else {"entries": _entries(record_of(each))})
            for each in tests
        ],
        "files": revision.files,
        "result": {"unsettled": _unsettled(ship), "problems": []} if is_proof else _result(ship),
        "proof": proof_for_a_tablet(revision) if is_proof else None,
        **deck_tables(revision),
    }


def _form(step: Step, data: Data, record: Record) -> list[Data]:
    return [_field(step, cell) for cell in step.cells(data, record)]


def _field(step: Step, cell: Cell) -> Data:
    shape = cell.shape or shape_at((*step.place, *cell.place))
    spec: Data = {"field": "/".join(map(str, cell.place)), "label": cell.label, "help": cell.help}
    if cell.unit:
        spec["bare"] = cell.unit
    if isinstance(shape, Kind):
        spec["kind"] = shape.name
    elif shape is int:
        spec |= {"kind": Kind.NUMBER.name, "whole": True}
    elif get_origin(shape) is Literal:
        spec["choices"] = cell.choices or [(choice, words(choice)) for choice in get_args(shape)]
    return spec | {"required": cell.required, "type": "date" if shape is date else "text"}


def _entries(record: Record) -> list[Data]:
    return [_as_queued(statement) for statement in record.statements]


def _as_queued(statement: Statement) -> Data:
    entry, stamped = statement.entry, stamp(statement.entry)
    return {
        "id": entry.identity,
        "step": entry.step,
        "item": statement.key,
        "fields": statement.fields,
        "supersedes": statement.supersedes,
        "typed": {name: text for name, text in entry.typed.items() if name in statement.fields},
        "reason": entry.reason,
        "device": entry.device,
        "moved": bool(entry.original),
        "by": stamped["by"],
        "taken": stamped["when"],
    }


@lru_cache(maxsize=32)
def _level_table(key: HullKey) -> list[list[float]]:
    """Rows of draft, displacement in fresh water, and the waterplane's means of x and x² from amidships."""
    ship, rows = hull_ship(key), []
    with suppress(StabilityError):
        least, most = ship.engine.trims()
        for draft in usual_drafts(ship, 60) if least <= 0 <= most else ():
            weight = ship.engine.form(draft, density=1.0).displacement / ship.units.tonnes
            means = ship.engine.waterplane_moments(draft, 0.0)[1:3] / ship.units.meters ** np.array([1, 2])
            rows.append([draft / ship.units.meters, weight, *means])
    return [[float(each) for each in row] for row in rows if np.isfinite(row).all()]


def _plan(ship: Ship) -> Data | None:
    try:
        return express(plan_test(ship), ship.units)
    except StabilityError:
        return None


def _unsettled(ship: Ship) -> list[str]:
    return list(ship.vessel.test.unsettled) if ship.vessel.test else []


def _result(ship: Ship) -> Data:
    unsettled = _unsettled(ship)
    try:
        found = express(lightweight_of(ship), ship.units)
    except InputError as error:
        return {"unsettled": unsettled, "problems": [sentence(problem.cause) for problem in error.problems]}
    except StabilityError as error:
        return {"unsettled": unsettled, "problems": [str(error)]}
    return {"unsettled": unsettled} | {key: found[key] for key in ("basis", "lightship", "findings", "warnings")}
