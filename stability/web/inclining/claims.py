"""Several devices write one record without seeing each other. The tablet does the same in `deck/record.js`.

An entry claims values for some fields of one item, and names the claims that it supersedes. A claim that nothing
supersedes stands, so two different values for one field both stand until a person chooses.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from stability.formats.results import Data
from stability.web.editing.places import with_value
from stability.web.inclining.models import Entry

STRUCK = "struck"
SAME_AS = "same_as"  # the key of the item that this one is
APART = "apart/"  # with the key of an item that this one is not
SAMPLE = "value"  # a water sample's specific gravity
ANSWERED = ("plans", "preparations", "proof_checks")  # the checklists
NESTED = dict.fromkeys(ANSWERED, "*") | {"moves": "readings", "survey": "to"}
BY_TANK = ("fills", "soundings", "liquids")
READING = re.compile(r"(?:readings|again\d)/")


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
    outer, _, inner = name.partition("/")
    if inner and NESTED.get(step) in ("*", outer):
        return outer, int(inner) if outer == "to" else inner
    return (name,)


def is_about_standing(step: str, name: str) -> bool:
    return step not in BY_TANK and (name in (STRUCK, SAME_AS) or name.startswith(APART))


def same(first: Any, second: Any) -> bool:
    """5 ft 3 in and 63 in are one reading, whatever rounding did to their last digit."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(same(first[key], second[key]) for key in first)
    if isinstance(first, int | float) and isinstance(second, int | float):
        return abs(first - second) <= 1e-9 * max(abs(first), abs(second))
    return bool(first == second)


@dataclass(frozen=True)
class Statement:
    """What an entry says, in the one form that a tablet's entries have."""

    entry: Entry
    key: str
    fields: Data
    supersedes: list[str]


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
        return {name: value for name, value in firsts if value is not None and not is_about_standing(self.step, name)}

    @property
    def attempt(self) -> int:
        """How often a move has been set aside and read again."""
        repeats = (name for name in self.fields if self.step == "moves" and name.startswith("repeated/"))
        return max((int(name[-1]) for name in repeats), default=0)

    def reading_field(self, instrument: str, attempt: int | None = None) -> str:
        attempt = self.attempt if attempt is None else attempt
        return f"again{attempt}/{instrument}" if attempt else f"readings/{instrument}"

    @property
    def in_force(self) -> Data:
        """Its fields, with a repeated move's last attempt as its readings."""
        if not self.attempt:
            return self.fields
        last = self.reading_field("")
        readings = {
            f"readings/{name[len(last) :]}": each for name, each in self.fields.items() if name.startswith(last)
        }
        return {name: each for name, each in self.fields.items() if not READING.match(name)} | readings

    def typed(self, name: str) -> str:
        return self.claims[name][0].entry.typed.get(name, "") if name in self.fields else ""

    @property
    def is_struck(self) -> bool:
        return STRUCK in self.claims and all(claim.value for claim in self.claims[STRUCK])

    @property
    def value(self) -> Any:
        value: Any = None
        for name, each in self.in_force.items():
            value = with_value(value, place_of(self.step, name), each)
        return {} if value is None else value

    @property
    def disputed(self) -> list[str]:
        return [name for name, claims in self.claims.items() if any(not same(claims[0].value, c.value) for c in claims)]

    def take(self, entry: Entry, fields: Data, supersedes: Collection[str]) -> "Patch":
        before, standing = self.value, {name: self.claims.get(name, []) for name in fields}
        for name, value in fields.items():
            kept = [claim for claim in standing[name] if claim.entry.identity not in supersedes]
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
                if claim.entry.identity in self.supersedes and claim.value is not None and not same(claim.value, value)
            ]
            for name, value in self.fields.items()
        }
        return {name: claims for name, claims in found.items() if claims}
