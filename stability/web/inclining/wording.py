"""Items, fields and values in the words that the report uses."""

from datetime import datetime
from typing import Any

from django.utils import timezone

from stability.documents.checklists import CHECKLISTS
from stability.documents.filters import words
from stability.web.inclining.claims import SAMPLE, STRUCK, Claim, Item
from stability.web.inclining.models import Entry
from stability.web.inclining.record import Record

SUBJECTS = {
    "details": "The test",
    "fills": "Fill",
    "soundings": "Sounding",
    "as_inclined": "As inclined",
    "uncertainty": "Accuracy",
    "accepted": "Acceptance of a finding",
    "freeboards": "Freeboard at x =",
    "drafts": "Draft mark",
    "pendulums": "Pendulum",
    "weights": "Weight",
    "people": "Aboard:",
    "survey": "Survey:",
    "specific_gravity": "Water sample",
    "photos": "Photo",
    "signatures": "Signature of",
}
CAPITALS = {"lcg": "LCG", "tcg": "TCG", "vcg": "VCG", "kmt": "KMt"}


def spelled(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def subject_of(record: Record, item: Item) -> str:
    if item.step == "moves":
        number = sum(not other.is_struck for other in record.items["moves"][: int(item.key)])
        return f"Move {number}" if number else "Zero reading"
    noun = SUBJECTS.get(item.step) or words(item.step)
    if item.step in record.groups:
        return noun
    name = next((item.fields[key] for key in ("name", "mark", "x") if key in item.fields), None)
    return f"{noun} {record.items[item.step].index(item) + 1 if name is None else spelled(name)}"


def _name_of(record: Record, step: str, key: str) -> str:
    return next((str(item.fields.get("name")) for item in record.items[step] if item.key == key), "unknown")


def label_of(record: Record, item: Item, name: str) -> str:
    outer, _, inner = name.partition("/")
    if item.step in ("fills", "soundings", "accepted"):
        return name
    if item.step in CHECKLISTS:
        return f"{CHECKLISTS[item.step][0]}({outer}) {inner.replace('_', ' ')}".strip()
    if outer == "readings":
        return _name_of(record, "pendulums", inner)
    if outer == "to":
        return f"new {'xyz'[int(inner)]}"
    return "" if name in (STRUCK, SAMPLE) else CAPITALS.get(name, name.replace("_", " "))


def text_of(record: Record, item: Item, name: str, claim: Claim) -> str:
    """As it was typed, where that is known."""
    if name == STRUCK:
        return "struck out" if claim.value else "standing"
    if name == "shift" and isinstance(claim.value, dict):
        shifts = (f"{_name_of(record, 'weights', key)} {spelled(far)}" for key, far in claim.value.items())
        return ", ".join(shifts) or "nothing moved"
    if claim.value is None:
        return "blank"
    if item.step == "fills" and isinstance(claim.value, int | float):
        return f"{claim.value * 100:.6g}%"
    return claim.entry.typed.get(name) or spelled(claim.value)


def who(entry: Entry) -> str:
    """A tablet's own word for who recorded an entry is shown beside the account that sent it."""
    sender = str(entry.author)
    return sender if entry.recorder in ("", sender) else f"{entry.recorder} (sent by {sender})"


def when(entry: Entry) -> datetime:
    return timezone.localtime(entry.taken or entry.recorded).replace(microsecond=0)


def stamp(entry: Entry) -> dict[str, str]:
    return {"by": who(entry), "when": when(entry).isoformat()}
