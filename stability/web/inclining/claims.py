"""Several devices write one record without seeing each other. The tablet does the same in `deck/record.js`.

An entry claims values for some fields of one item, and names the claims that it supersedes. A claim that nothing
supersedes stands, so two different values for one field both stand until a person chooses.
"""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from stability.formats.results import Data
from stability.web.editing.places import with_value
from stability.web.inclining.models import Entry

STRUCK = "struck"
SAMPLE = "value"  # the one field of a water sample
NESTED = {"plans": "*", "preparations": "*", "moves": "readings", "survey": "to"}


def flattened(step: str, value: Any) -> Data:
    """A value as the description holds it, as fields that can be claimed one by one."""
    if not isinstance(value, dict):
        return {SAMPLE: value}
    fields: Data = {}
    for key, inner in value.items():
        if NESTED.get(step) in ("*", key):
            parts = enumerate(inner) if isinstance(inner, list) else (inner or {}).items()
            fields |= {f"{key}/{name}": part for name, part in parts}
        else:
            fields[key] = inner
    return fields


def place_of(step: str, name: str) -> tuple[str | int, ...]:
    if step == "specific_gravity":
        return ()
    outer, _, inner = name.partition("/")
    if inner and NESTED.get(step) in ("*", outer):
        return outer, int(inner) if outer == "to" else inner
    return (name,)


def same(first: Any, second: Any) -> bool:
    """5 ft 3 in and 63 in are one reading, whatever rounding did to their last digit."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(same(first[key], second[key]) for key in first)
    if isinstance(first, int | float) and isinstance(second, int | float):
        return abs(first - second) <= 1e-9 * max(abs(first), abs(second))
    return bool(first == second)


@dataclass(frozen=True)
class Claim:
    entry: Entry
    value: Any


@dataclass(eq=False)
class Item:
    """One station, weight, move or the like; or all of a step that is not a list."""

    step: str
    key: str
    entries: list[Entry] = field(default_factory=list)
    claims: dict[str, list[Claim]] = field(default_factory=dict)

    @property
    def latest(self) -> Entry:
        return self.entries[-1]

    @property
    def fields(self) -> Data:
        """Where two values stand, the earlier."""
        firsts = ((name, claims[0].value) for name, claims in self.claims.items())
        return {name: value for name, value in firsts if value is not None and name != STRUCK}

    @property
    def is_struck(self) -> bool:
        return STRUCK in self.claims and all(claim.value for claim in self.claims[STRUCK])

    @property
    def value(self) -> Any:
        value: Any = None
        for name, each in self.fields.items():
            value = with_value(value, place_of(self.step, name), each)
        return {} if value is None else value

    @property
    def disputed(self) -> list[str]:
        return [name for name, claims in self.claims.items() if any(not same(claims[0].value, c.value) for c in claims)]

    def take(self, entry: Entry, fields: Data, supersedes: Collection[str]) -> "Patch":
        before, standing = self.value, {name: self.claims.get(name, []) for name in fields}
        for name, value in fields.items():
            kept = [claim for claim in standing[name] if str(claim.entry.pk) not in supersedes]
            self.claims[name] = [*kept, Claim(entry, value)]
        self.entries.append(entry)
        return Patch(entry, self, fields, list(supersedes), before, standing)


@dataclass(frozen=True)
class Patch:
    """What one entry did to its item."""

    entry: Entry
    item: Item
    fields: Data
    supersedes: list[str]
    before: Any  # the item's value
    standing: dict[str, list[Claim]]  # for these fields, before it

    @property
    def overruled(self) -> dict[str, list[Claim]]:
        """The values that it took the place of."""
        found = {
            name: [
                claim
                for claim in self.standing[name]
                if str(claim.entry.pk) in self.supersedes and claim.value is not None and not same(claim.value, value)
            ]
            for name, value in self.fields.items()
        }
        return {name: claims for name, claims in found.items() if claims}
