"""A test's entries, gathered by the items that they are about."""

from collections.abc import Iterable

from stability.formats.results import Data
from stability.web.inclining.claims import NESTED, STRUCK, Item, Patch, flattened, same
from stability.web.inclining.models import Entry

DETAILS = "details"
LISTS = (
    "specific_gravity", "freeboards", "drafts", "pendulums", "weights", "people", "survey", "moves", "photos",
    "signatures",
)  # fmt: skip
GROUPS = ("plans", "preparations", "fills", "soundings", "as_inclined", "uncertainty", "accepted")


class Record:
    """A tablet's entry names its item and what it supersedes. An office entry has seen everything before it."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        self.items: dict[str, list[Item]] = {step: [] for step in LISTS}
        self.groups = {step: Item(step, step) for step in (*GROUPS, DETAILS)}
        self._owners: dict[str, Item] = {}
        self.patches = [self._from_tablet(entry) if entry.item else self._from_office(entry) for entry in self.entries]

    def standing(self, step: str) -> list[Item]:
        return [item for item in self.items[step] if not item.is_struck]

    def every_item(self) -> list[Item]:
        return [*self.groups.values(), *(item for items in self.items.values() for item in items)]

    def item_of(self, entry_id: object) -> Item | None:
        return self._owners.get(str(entry_id))

    @property
    def is_signed(self) -> bool:
        return bool(self.items["signatures"])

    @property
    def files(self) -> dict[str, str]:
        return {name: sha for entry in self.entries for name, sha in entry.files.items()}

    def _item(self, step: str, key: str) -> Item:
        """A move is known by its place in the sequence, so that devices that never met agree on it."""
        if step in self.groups:
            return self.groups[step]
        items = self.items[step]
        if step == "moves":
            items += [Item(step, str(index)) for index in range(len(items), int(key) + 1)]
            return items[int(key)]
        if (item := next((item for item in items if item.key == key), None)) is None:
            items.append(item := Item(step, key))
        return item

    def _from_tablet(self, entry: Entry) -> Patch:
        item = self._owners[str(entry.pk)] = self._item(entry.step, entry.item)
        return item.take(entry, self._with_standing(entry.step, entry.value or {}), entry.supersedes)

    def _from_office(self, entry: Entry) -> Patch:
        step, key = entry.step, str(len(self.items["moves"]) if entry.step == "moves" else entry.pk)
        item = self._owners[str(entry.replaces_id)] if entry.replaces_id else self._item(step, key)
        self._owners[str(entry.pk)] = item
        seen = [str(each.pk) for each in item.entries]
        if step in self.items and entry.value is None:
            return item.take(entry, {STRUCK: True}, seen)
        old, new = item.fields, flattened(step, {} if entry.value is None else entry.value)
        if step == "moves" and ("shift" in old or not item.entries):
            new.setdefault("shift", {})
        # A list's entry holds the whole item, and another step's holds whole answers.
        answers = (entry.value or {}) if step in NESTED else {}
        whole = [name for name in old if step in self.items or name.split("/")[0] in answers]
        new = dict.fromkeys(whole) | new
        changed = {name: value for name, value in new.items() if not same(value, old.get(name))}
        return item.take(entry, self._with_standing(step, changed), seen)

    def _with_standing(self, step: str, fields: Data) -> Data:
        """To record on an item is to claim that it stands, so striking it out unawares cannot hide a reading."""
        return {STRUCK: False, **fields} if step in self.items else fields
