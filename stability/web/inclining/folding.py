"""Between a test's entries and the `test` of the description.

A list step has one entry for each item. Any other step's entries each hold what they change. A move names weights and
pendulums by their first entry's id, so that correcting a name or striking out a pendulum loses no reading.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from stability.formats.results import Data
from stability.web.inclining.models import Entry

LISTS = ("specific_gravity", "freeboards", "drafts", "pendulums", "weights", "survey", "moves")
GROUPS = ("plans", "preparations", "fills", "as_inclined", "uncertainty")
DETAILS = "details"


@dataclass
class Item:
    """An item of a list, with every entry that has stood for it."""

    entries: list[Entry] = field(default_factory=list)

    @property
    def key(self) -> str:
        return str(self.entries[0].pk)

    @property
    def latest(self) -> Entry:
        return self.entries[-1]

    @property
    def value(self) -> Any:
        return self.latest.value


class Record:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        self.items: dict[str, list[Item]] = {step: [] for step in LISTS}
        self.merged: dict[str, Data] = {step: {} for step in (*GROUPS, DETAILS)}
        owners: dict[UUID, Item] = {}
        for entry in self.entries:
            if entry.step in self.merged:
                changed = self.merged[entry.step] | (entry.value or {})
                self.merged[entry.step] = {key: value for key, value in changed.items() if value is not None}
                continue
            if entry.replaces_id is None:
                self.items[entry.step].append(Item())
            owners[entry.pk] = owners[entry.replaces_id] if entry.replaces_id else self.items[entry.step][-1]
            owners[entry.pk].entries.append(entry)

    def standing(self, step: str) -> list[Item]:
        return [item for item in self.items[step] if item.value is not None]

    def as_entry(self, step: str, item: Data) -> Data:
        """An item as the description holds it, as an entry would."""
        if step != "moves":
            return item
        weights = {each.value["name"]: each.key for each in self.standing("weights")}
        return _by_ids(item, weights, [each.key for each in self.standing("pendulums")])

    def as_test(self) -> Data:
        test = {step: [item.value for item in self.standing(step)] for step in LISTS}
        weights = {item.key: item.value["name"] for item in self.standing("weights")}
        devices = [item.key for item in self.standing("pendulums")]
        test["moves"] = [
            {
                "shift": {weights[key]: distance for key, distance in move.get("shift", {}).items()},
                "moment": move.get("moment"),
                "readings": [move.get("readings", {}).get(key) for key in devices],
            }
            for move in test["moves"]
        ]
        return {**self.merged[DETAILS], **{step: self.merged[step] for step in GROUPS if self.merged[step]}, **test}


def unfolded(test: Data) -> Iterator[tuple[UUID, str, Any]]:
    """The id, step and value of entries that fold back into this test."""
    ids = {step: [uuid4() for _ in test[step]] for step in LISTS}
    weights = {weight["name"]: str(key) for weight, key in zip(test["weights"], ids["weights"], strict=True)}
    yield uuid4(), DETAILS, {key: value for key, value in test.items() if key not in (*LISTS, *GROUPS)}
    yield from ((uuid4(), step, test[step]) for step in GROUPS if test.get(step))
    for step in LISTS:
        for key, value in zip(ids[step], test[step], strict=True):
            if step == "moves":
                yield key, step, _by_ids(value, weights, map(str, ids["pendulums"]))
            else:
                yield key, step, value


def _by_ids(move: Data, weights: dict[str, str], devices: Iterable[str]) -> Data:
    shift = {weights[name]: distance for name, distance in move.get("shift", {}).items()}
    return {**move, "shift": shift, "readings": dict(zip(devices, move["readings"], strict=True))}
