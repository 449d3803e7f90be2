"""A tablet's queue, as it is sent or saved to a file. Every entry is stored once, however often it comes."""

import json
import re
from base64 import b64decode
from dataclasses import dataclass, field
from typing import Annotated, Any, Self
from uuid import UUID

from django.db import transaction
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, StringConstraints, ValidationError, model_validator

from stability.formats.photos import photo_ending
from stability.formats.results import Data
from stability.formats.validation import shape_at
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role
from stability.web.accounts.models import User
from stability.web.inclining.claims import SAMPLE, STRUCK, place_of
from stability.web.inclining.models import Entry, IncliningTest
from stability.web.inclining.record import DETAILS, GROUPS, LISTS
from stability.web.inclining.services import RECORDERS, current_test, fold_in
from stability.web.vessels import files
from stability.web.vessels.models import Vessel
from stability.web.vessels.services import lock

FORMAT = 1
MOST_ENTRIES = 5000
MOST_MOVES = 200
# Steps whose fields are not simply the description's own.
FIELDS = {
    DETAILS: r"date|place|conducted_by|witness|weather|moorings|water_depth|method",
    "specific_gravity": SAMPLE,
    "moves": r"shift|moment|excluded|readings/.+",
    "survey": r"name|action|weight|lcg|tcg|vcg|to/[012]",
    "plans": r"[a-h]/(state|note|accepted_by|revision|approval)",
    "preparations": r"[a-h]/(state|note|accepted_by)",
    "photos": r"about|caption",
    "signatures": r"name|office|strokes|covers",
}
Key = Annotated[str, StringConstraints(min_length=1, max_length=200)]
Words = Annotated[str, StringConstraints(max_length=40_000)]
Short = Annotated[str, StringConstraints(max_length=300)]


class Queued(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)

    id: UUID
    test: UUID
    step: str
    item: Key
    fields: Annotated[dict[Key, bool | float | Words | dict[Key, float] | list[Key] | None], Field(max_length=40)]
    supersedes: Annotated[list[Key], Field(max_length=MOST_ENTRIES)] = []
    typed: dict[Key, Short] = {}
    reason: Short = ""
    by: Short = ""
    device: Short = ""
    taken: AwareDatetime
    photo: str | None = None

    @model_validator(mode="after")
    def _fits_its_step(self) -> Self:
        if self.step not in (*LISTS, *GROUPS, DETAILS):
            raise ValueError(f'there is no step "{self.step[:40]}"')
        if self.step == "moves" and not (re.fullmatch(r"0|[1-9][0-9]{0,2}", self.item) and int(self.item) < MOST_MOVES):
            raise ValueError(f"a move is known by its number, under {MOST_MOVES}")
        if self.step == "signatures" and self.item != str(self.id):
            raise ValueError("a signature is never changed")
        if not 1970 < self.taken.year < 3000:
            raise ValueError("its time is not a real one")
        for name, value in self.fields.items():
            holds = {("moves", "shift"): dict, ("signatures", "covers"): list}.get((self.step, name))
            fits = isinstance(value, holds) if holds else not isinstance(value, dict | list)
            if not (self._has(name) and (fits or value is None)):
                raise ValueError(f'"{name}" is not a field of this step, or cannot hold this value')
        return self

    def _has(self, name: str) -> bool:
        if name == STRUCK and self.step in LISTS:
            return self.step != "signatures"
        if self.step in FIELDS:
            return bool(re.fullmatch(FIELDS[self.step], name, re.DOTALL))
        try:
            shape_at(("test", self.step, *[0] * (self.step in LISTS), *place_of(self.step, name)))
        except KeyError:
            return False
        return True


@dataclass
class Receipt:
    stored: list[str] = field(default_factory=list)  # the ids that the server now has, whenever they came
    refused: dict[str, str] = field(default_factory=dict)
    new: int = 0
    earlier_test: int = 0


def _storable(text: str) -> str:
    """PostgreSQL holds neither a NUL nor half a character."""
    return text.replace("\0", "").encode(errors="replace").decode()


def _cleaned(value: Any) -> Any:
    if isinstance(value, dict):
        return {_storable(key): _cleaned(each) for key, each in value.items()}
    return (
        [_cleaned(each) for each in value]
        if isinstance(value, list)
        else _storable(value)
        if isinstance(value, str)
        else value
    )


def read_queue(content: bytes) -> Data:
    try:
        queue = _cleaned(json.loads(content))
    except (ValueError, RecursionError) as error:
        raise InputError("This is not a tablet's queue: it is not JSON, or it was cut short.") from error
    if not isinstance(queue, dict) or not isinstance(queue.get("entries"), list) or "queue" not in queue:
        raise InputError("This is not a tablet's queue: it has no list of entries.")
    if queue["queue"] != FORMAT:
        raise InputError(
            f"This queue is in format {json.dumps(queue['queue'])[:20]}, and this Plumbline reads {FORMAT}."
        )
    if len(queue["entries"]) > MOST_ENTRIES:
        raise InputError(f"A queue holds {MOST_ENTRIES:,} entries at most.")
    return queue


def _as_entry(sent: Any, user: User, tests: dict[UUID, IncliningTest]) -> Entry:
    try:
        queued = Queued.model_validate(sent)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(
            ": ".join([*map(str, first["loc"][:2]), first["msg"].removeprefix("Value error, ")])
        ) from error
    if queued.test not in tests:
        raise InputError("it belongs to a test of another vessel, or of another installation")
    value, attached = dict(queued.fields), {}
    if queued.step == "photos" and queued.item == str(queued.id):
        try:
            content = b64decode(queued.photo or "", validate=True)
        except ValueError as error:
            raise InputError("its photo is damaged") from error
        ending, sha = photo_ending(content, "its photo"), files.store(content).sha256
        value["file"] = name = f"photo-{sha[:12]}.{ending}"
        attached = {name: sha}
    own = queued.model_dump(include={"id", "step", "item", "supersedes", "typed", "reason", "device", "taken"})
    return Entry(**own, test=tests[queued.test], value=value, recorder=queued.by, files=attached, author=user)


def _content(entry: Entry) -> tuple:
    return entry.test_id, entry.step, entry.item, entry.value, entry.supersedes


def receive(user: User, vessel: Vessel, sent: list[Any]) -> Receipt:
    require_role(user, vessel.organization, *RECORDERS)
    receipt, tests, entries = Receipt(), vessel.tests.in_bulk(), list[Entry]()
    for number, each in enumerate(sent, 1):
        try:
            entries.append(_as_entry(each, user, tests))
        except InputError as error:
            key = each.get("id") if isinstance(each, dict) else None
            receipt.refused[key[:60] if isinstance(key, str) else f"Entry {number}"] = str(error)
    if entries:
        with transaction.atomic():
            lock(vessel)
            _store(vessel, entries, receipt)
            if receipt.new > receipt.earlier_test:
                fold_in(user, vessel)
    return receipt


def _store(vessel: Vessel, entries: list[Entry], receipt: Receipt) -> None:
    known, current = Entry.objects.in_bulk([entry.pk for entry in entries]), current_test(vessel)
    counts = {test: test.entries.count() for test in {entry.test for entry in entries}}
    fresh = []
    for entry in entries:
        if entry.pk not in known:
            entry.position, known[entry.pk] = counts[entry.test], entry
            counts[entry.test] += 1
            fresh.append(entry)
        if _content(known[entry.pk]) == _content(entry):
            receipt.stored.append(str(entry.pk))
        else:
            receipt.refused[str(entry.pk)] = "the server has another entry with this id"
    Entry.objects.bulk_create(fresh)
    receipt.new, receipt.earlier_test = len(fresh), sum(entry.test != current for entry in fresh)
