"""A test's entries, gathered by the items that they are about."""

from collections.abc import Iterable
from string import ascii_lowercase

from stability.formats.results import Data
from stability.web.inclining.claims import NESTED, SAME_AS, STRUCK, Item, Patch, Statement, flattened, same
from stability.web.inclining.models import Entry

DETAILS = "details"
MOVED = "moved"  # names entries that went to another test
ENGINEER = "engineer"
LISTS = (
    "specific_gravity", "freeboards", "drafts", "pendulums", "weights", "drums", "other_tanks", "spaces", "people",
    "survey", "moves", "proof_weights", "proof_stations", "photos", "remarks", "signatures",
)  # fmt: skip
GROUPS = (
    "plans", "preparations", "fills", "soundings", "liquids", "as_inclined", "uncertainty", "accepted", "proof",
    "proof_checks",
)  # fmt: skip
# The fields of a move that are tables of other items' keys, and the steps of those items.
BY_KEY = {"shift": "weights", "rise": "weights", "along": "weights", "water": "drums"}


def number_of(move: str) -> int:
    return int(move.rstrip(ascii_lowercase))


class Record:
    """A tablet's entry names its item and what it supersedes. An office entry has seen everything before it."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.statements: list[Statement] = []
        self.files: dict[str, str] = {}
        self._keys: dict[str, str] = {}
        self._regroup()
        for entry in entries:
            self.add(entry)

    def add(self, entry: Entry) -> None:
        told = Statement(entry, entry.item, entry.value or {}, entry.supersedes) if entry.item else self._meant(entry)
        self.files |= entry.files
        self._keys[str(entry.pk)] = told.key
        if entry.step == MOVED:
            gone = set(told.fields["entries"]) - {
                each.identity for each in self.entries if each.step in (MOVED, ENGINEER)
            }
            self.statements = [each for each in self.statements if each.entry.identity not in gone]
        self.statements.append(told)
        if entry.step == MOVED or (entry.step in LISTS and SAME_AS in told.fields):
            self._regroup()
        else:
            self._take(told)

    @property
    def entries(self) -> list[Entry]:
        return [statement.entry for statement in self.statements]

    def standing(self, step: str) -> list[Item]:
        return [item for item in self.items[step] if not item.is_struck]

    def every_item(self) -> list[Item]:
        return [*self.groups.values(), *(item for items in self.items.values() for item in items)]

    def item_of(self, entry_id: object) -> Item | None:
        return next((patch.item for patch in self.patches if str(patch.entry.pk) == str(entry_id)), None)

    def find(self, step: str, key: str) -> Item | None:
        if step in self.groups:
            return self.groups[step]
        return next((item for item in self.items[step] if item.key == self._merged(step, key)), None)

    @property
    def is_signed(self) -> bool:
        return bool(self.items["signatures"])

    @property
    def next_move(self) -> str:
        return str(max((number_of(item.key) + 1 for item in self.items["moves"]), default=0))

    def _regroup(self) -> None:
        self.items: dict[str, list[Item]] = {step: [] for step in (*LISTS, MOVED, ENGINEER)}
        self.groups = {step: Item(step, step) for step in (*GROUPS, DETAILS)}
        self.patches: list[Patch] = []
        self._same: dict[tuple[str, str], str] = {}
        merges = [each for each in self.statements if each.entry.step in LISTS and SAME_AS in each.fields]
        lasts = {(each.entry.step, each.key): each for each in merges}
        for (step, key), last in lasts.items():
            first, second = self._merged(step, key), self._merged(step, last.fields[SAME_AS] or key)
            if first != second:
                self._same[step, first] = second
        named = {(each.entry.step, each.key): each.fields[SAME_AS] for each in merges if each.fields[SAME_AS]}
        for each in self.statements:
            place = each.entry.step, each.key
            # A merge that was undone says nothing, and is listed under the item that it named.
            is_undone = SAME_AS in each.fields and place in named and not lasts[place].fields[SAME_AS]
            self._take(Statement(each.entry, named[place], {}, []) if is_undone else each)

    def _merged(self, step: str, key: str) -> str:
        while (step, key) in self._same:
            key = self._same[step, key]
        return key

    def _item(self, step: str, key: str) -> Item:
        """A move is known by its number, so that tablets that never met agree on it."""
        if step == "moves":
            self.items[step] += [Item(step, str(each)) for each in range(int(self.next_move), number_of(key) + 1)]
        if (item := self.find(step, key)) is None:
            self.items[step].append(item := Item(step, self._merged(step, key)))
            if step == "moves":
                self.items[step].sort(key=lambda move: (number_of(move.key), move.key))
        return item

    def _take(self, statement: Statement) -> None:
        """To record on an item is to claim that it stands, so striking it out unawares cannot hide a reading."""
        step, fields = statement.entry.step, statement.fields
        if step == "moves" and self._same:
            fields = dict(self._followed(name, value) for name, value in fields.items())
            statement.entry.typed |= dict(self._followed(*each) for each in statement.entry.typed.items())
        fields = {STRUCK: False, **fields} if step in self.items else fields
        self.patches.append(self._item(step, statement.key).take(statement.entry, fields, statement.supersedes))

    def _followed(self, name: str, value: object) -> tuple[str, object]:
        """A move's field, where the instrument or weight that it names has been merged into another."""
        if name in BY_KEY and isinstance(value, dict):
            return name, {self._merged(BY_KEY[name], key): each for key, each in value.items()}
        outer, _, key = name.partition("/")
        return (f"{outer}/{self._merged('pendulums', key)}" if key else name), value

    def _meant(self, entry: Entry) -> Statement:
        step = entry.step
        new: Data = flattened(step, {} if entry.value is None else entry.value)
        key = new.pop("label", self.next_move) if step == "moves" else step if step in self.groups else str(entry.pk)
        key = self._keys[str(entry.replaces_id)] if entry.replaces_id else key
        item = self.find(step, key) or Item(step, key)
        seen = [each.identity for each in item.entries]
        if step in self.items and entry.value is None:
            return Statement(entry, key, {STRUCK: True}, seen)
        old = item.in_force
        if step == "moves" and ("shift" in old or not item.entries):
            new.setdefault("shift", {})
        # A list's entry holds the whole item, and another step's holds whole answers.
        answers = (entry.value or {}) if step in NESTED else {}
        whole = [name for name in old if step in self.items or name.split("/")[0] in answers]
        changed = {name: each for name, each in (dict.fromkeys(whole) | new).items() if not same(each, old.get(name))}
        if item.attempt:
            changed = {name.replace("readings/", item.reading_field(""), 1): each for name, each in changed.items()}
        return Statement(entry, key, changed, seen)
