"""Between a test's record and the `test` of the description.

A move names weights and pendulums by their items' keys, so that correcting a name or striking out a pendulum loses no
reading. What a tablet sends is always stored. If the description cannot take it, it is held out, and named in
`unsettled`, so that there is no result until a person has seen to it.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any
from uuid import UUID, uuid4

from stability.documents.checklists import CHECKLISTS
from stability.formats.results import Data
from stability.naval.errors import InputError, Place, Problem
from stability.web.inclining.changes import changes_of, disputes_of
from stability.web.inclining.claims import Item
from stability.web.inclining.record import DETAILS, GROUPS, LISTS, Record
from stability.web.inclining.wording import label_of, stamp, subject_of

SWING = " to "
# An item of a list, or one key of another step. None stands for the whole item.
Held = tuple[Item, str | None]


class Folding:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.held: dict[Held, str] = {}
        self.problems: dict[str, Problem] = {}  # by the words that `unsettled` has for each
        self._rows: dict[str, list[Item]] = {}

    def settled(self, check: Callable[[Data], object]) -> Data:
        """The test, less whatever makes `check` raise."""
        while True:
            test = self.as_test()
            try:
                check(test)
            except InputError as error:
                if not sum(self._hold(problem) for problem in error.problems):
                    raise
            else:
                return test

    def _hold(self, problem: Problem) -> bool:
        if (found := self._owner(problem.place)) is None or found in self.held:
            return False
        item, key = found
        name = key or next((str(part) for part in problem.place[2:] if isinstance(part, str)), "")
        where = ", ".join(filter(None, [subject_of(self.record, item), name and label_of(self.record, item, name)]))
        self.held[found] = f"{where}: {problem.cause.rstrip('.')}."[:2000]
        self.problems[self.held[found]] = problem
        return True

    def _owner(self, place: Place) -> Held | None:
        if place[:1] != ("test",) or len(place) < 2:
            return None
        step = str(place[1])
        if step in LISTS:
            return self._rows[step][int(place[2])], None
        if step in GROUPS:
            return self.record.groups[step], None if step == "as_inclined" else str(place[2])
        return self.record.groups[DETAILS], step

    def _group(self, step: str) -> Data:
        item = self.record.groups[step]
        value = {key: each for key, each in item.value.items() if not {(item, key), (item, None)} & self.held.keys()}
        if step not in CHECKLISTS:
            return value
        answers = {}
        for letter, answer in value.items():
            if "state" in answer:
                entry = item.claims[f"{letter}/state"][0].entry
                answers[letter] = answer | (stamp(entry) if entry.item else {})
        return answers

    def as_test(self) -> Data:
        record = self.record
        self._rows = {step: [item for item in record.standing(step) if (item, None) not in self.held] for step in LISTS}
        for step in ("freeboards", "drafts"):
            # A station may be laid out before it is read.
            self._rows[step] = [item for item in self._rows[step] if {"port", "starboard"} & item.fields.keys()]
        moves, stopped = self._moves()
        details = self._group(DETAILS)
        return {
            **details,
            **{step: group for step in GROUPS if (group := self._group(step))},
            **{step: [item.value for item in rows] for step, rows in self._rows.items()},
            "moves": moves,
            "photos": [self._photo(item) for item in self._rows["photos"]],
            "signatures": [_signature(item) for item in self._rows["signatures"]],
            "changes": [*details.get("changes", ()), *changes_of(record)],
            "unsettled": [*disputes_of(record), *self.held.values(), *stopped],
        }

    def _moves(self) -> tuple[list[Data], list[str]]:
        """Each moment rests on every earlier shift, so they stop at the first that is not known."""
        weights = {item.key: item.fields.get("name") for item in self._rows["weights"]}
        devices = self._rows["pendulums"]
        moves: list[Data] = []
        self._rows["moves"] = self.record.standing("moves")
        for number, item in enumerate(self._rows["moves"]):
            move, subject = item.fields, subject_of(self.record, item)
            if (item, None) in self.held:
                return moves, []
            if number and "shift" not in move and "moment" not in move:
                return moves, [f"{subject}: no device has said yet which weights were moved."]
            if not move.get("shift", {}).keys() <= weights.keys():
                return moves, [f"{subject} shifts a weight that is struck out or is not complete."]
            readings = [f"readings/{device.key}" for device in devices]
            typed = [item.claims[name][0].entry.typed.get(name, "") if name in move else "" for name in readings]
            moves.append(
                {
                    "shift": {weights[key]: distance for key, distance in move.get("shift", {}).items()},
                    "moment": move.get("moment"),
                    "readings": [move.get(name) for name in readings],
                    "swings": {d.fields.get("name"): t for d, t in zip(devices, typed, strict=True) if SWING in t},
                    "excluded": move.get("excluded", ""),
                }
            )
        return moves, []

    def _photo(self, item: Item) -> Data:
        if not item.entries[0].item:
            return item.value
        about = item.fields.get("about")
        shown = next((each for each in self.record.every_item() if f"{each.step}/{each.key}" == about), None)
        photo = {key: value for key, value in item.fields.items() if key != "about"}
        return photo | {"subject": subject_of(self.record, shown) if shown else "", **stamp(item.entries[0])}


def _signature(item: Item) -> Data:
    signed = {key: value for key, value in item.fields.items() if key != "covers"}
    return signed | stamp(item.entries[0]) if item.entries[0].item else signed | {"copied": True}


def as_entry(record: Record, step: str, item: Data) -> Data:
    """An item as the description holds it, as an office entry would."""
    if step != "moves":
        return item
    weights = {each.fields.get("name", ""): each.key for each in record.standing("weights")}
    return _by_keys(item, weights, [each.key for each in record.standing("pendulums")])


def unfolded(test: Data) -> Iterator[tuple[UUID, str, Any, Data]]:
    """The id, step, value and typed text of entries that fold back into this test."""
    ids = {step: [uuid4() for _ in test.get(step, ())] for step in LISTS}
    weights = {weight["name"]: str(key) for weight, key in zip(test["weights"], ids["weights"], strict=True)}
    devices = {device["name"]: str(key) for device, key in zip(test["pendulums"], ids["pendulums"], strict=True)}
    details = {key: value for key, value in test.items() if key not in (*LISTS, *GROUPS) and value}
    yield uuid4(), DETAILS, details, {}
    yield from ((uuid4(), step, test[step], {}) for step in GROUPS if test.get(step))
    for step in LISTS:
        for key, value in zip(ids[step], test.get(step, ()), strict=True):
            if step == "moves":
                swings = {f"readings/{devices.get(name)}": text for name, text in value.get("swings", {}).items()}
                yield key, step, _by_keys(value, weights, devices.values()), swings
            else:
                yield key, step, value, {}


def _by_keys(move: Data, weights: dict[str, str], devices: Iterable[str]) -> Data:
    shift = {weights[name]: distance for name, distance in move.get("shift", {}).items()}
    kept = {key: value for key, value in move.items() if key != "swings" and value != ""}
    return {**kept, "shift": shift, "readings": dict(zip(devices, move["readings"], strict=True))}
