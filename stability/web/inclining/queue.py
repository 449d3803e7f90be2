"""A tablet's queue, as it is sent or saved to a file."""

import json
import re
from typing import Annotated, Any, Self, get_args
from uuid import UUID

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, StringConstraints, ValidationError, model_validator

from stability.formats.results import Data
from stability.formats.validation import shape_at
from stability.naval.description.simplified import ProofCheck
from stability.naval.description.test import MOVE_LABEL
from stability.naval.errors import InputError
from stability.web.inclining.claims import BY_TANK, SAME_AS, SAMPLE, STRUCK, is_about_standing, place_of
from stability.web.inclining.disputes import COUNTED, NAMED_BY_MOVES
from stability.web.inclining.record import BY_KEY, DETAILS, GROUPS, LISTS, MOVED, number_of

FORMAT = 1
MOST_ENTRIES = 5000
MOST_MOVES = 200
# Steps whose fields are not simply the description's own.
FIELDS = {
    DETAILS: r"date|place|conducted_by|witness|weather|moorings|water_depth|method"
    r"|wind|current|heading|hydrometer(_basis)?",
    "specific_gravity": f"{SAMPLE}|place|depth|temperature",
    "moves": r"shift|rise|along|water|moment|excluded|(readings|again[1-8]|new_zero)/.+|repeated/[1-8]",
    "survey": r"name|action|weight|lcg|tcg|vcg|to/[012]",
    "plans": r"[a-h]/(state|note|accepted_by|revision|approval)",
    "preparations": r"[a-h]/(state|note|accepted_by)",
    "proof_checks": f"({'|'.join(get_args(ProofCheck))})/(state|note|accepted_by)",
    "photos": r"about|caption",
    "remarks": r"about|text",
    "signatures": r"name|office|strokes|covers",
    MOVED: r"entries|to",
}
HOLDS = {("signatures", "covers"): list, (MOVED, "entries"): list} | {("moves", name): dict for name in BY_KEY}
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
    renamings: Annotated[int, Field(ge=0)] = 0  # as the snapshot on the tablet counted them
    begun_for: UUID | None = None  # the vessel, where a tablet began a test that this names

    @model_validator(mode="after")
    def _fits_its_step(self) -> Self:
        if self.step not in (*LISTS, *GROUPS, DETAILS, MOVED):
            raise ValueError(f'there is no step "{self.step[:40]}"')
        if self.step == "moves" and not (re.fullmatch(MOVE_LABEL, self.item) and number_of(self.item) < MOST_MOVES):
            raise ValueError(f"a move is known by its number, under {MOST_MOVES}")
        if self.step == "signatures" and self.item != str(self.id):
            raise ValueError("a signature is never changed")
        if self.step == MOVED and not (self.fields.get("entries") and self.target not in (None, self.test)):
            raise ValueError("say which entries go to which other test")
        if not 1970 < self.taken.year < 3000:
            raise ValueError("its time is not a real one")
        for name, value in self.fields.items():
            holds = str if name == SAME_AS and self.step in LISTS else HOLDS.get((self.step, name))
            fits = isinstance(value, holds) if holds else not isinstance(value, dict | list)
            if not (self._has(name) and (fits or value is None)):
                raise ValueError(f'"{name}" is not a field of this step, or cannot hold this value')
        return self

    @property
    def target(self) -> UUID | None:
        return UUID(str(self.fields.get("to"))) if self.step == MOVED else None

    def _has(self, name: str) -> bool:
        if name == STRUCK and self.step in LISTS:
            return self.step != "signatures"
        if self.step in (*COUNTED, *NAMED_BY_MOVES) and is_about_standing(self.step, name):
            return name != SAME_AS or self.step in NAMED_BY_MOVES
        if name == "typed":
            return self.step in BY_TANK
        if self.step in FIELDS:
            return bool(re.fullmatch(FIELDS[self.step], name, re.DOTALL))
        try:
            shape_at(("test", self.step, *[0] * (self.step in LISTS), *place_of(self.step, name)))
        except KeyError:
            return False
        return True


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


def checked_entry(sent: Any) -> Queued:
    try:
        return Queued.model_validate(sent)
    except ValidationError as error:
        first = error.errors()[0]
        cause = ": ".join([*map(str, first["loc"][:2]), first["msg"].removeprefix("Value error, ")])
        raise InputError(cause) from error
