"""Items, fields and values in the words that the report uses."""

from datetime import datetime
from typing import Any

from django.utils import timezone

from stability.documents.checklists import CHECKLISTS
from stability.documents.filters import words
from stability.web.inclining.claims import BY_TANK, READING, SAME_AS, SAMPLE, STRUCK, Claim, Item
from stability.web.inclining.models import Entry
from stability.web.inclining.record import BY_KEY, Record

SUBJECTS = {
    "details": "The test",
    "fills": "Fill",
    "soundings": "Sounding",
    "liquids": "Specific gravity of the liquid",
    "drums": "Drum",
    "other_tanks": "Tank",
    "spaces": "Space",
    "remarks": "Remark",
    "moved": "Transfer",
    "engineer": "Signature of the engineer",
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
    "proof": "The simplified test",
    "proof_checks": "The vessel's condition",
    "proof_weights": "Test weight:",
    "proof_stations": "Station, from the bow:",
    "photos": "Photo",
    "signatures": "Signature of",
}
CAPITALS = {"lcg": "LCG", "tcg": "TCG", "vcg": "VCG", "kmt": "KMt"}


def spelled(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def subject_of(record: Record, item: Item) -> str:
    if item.step == "moves":
        return "Zero reading" if item.key == "0" else f"Move {item.key}"
    noun = SUBJECTS.get(item.step) or words(item.step)
    if item.step in record.groups:
        return noun
    if "from_bow" in item.fields:
        return f"{noun} {item.typed('from_bow') or spelled(item.fields['from_bow'])}"
    name = next((item.fields[key] for key in ("name", "mark", "x") if key in item.fields), None)
    return f"{noun} {record.items[item.step].index(item) + 1 if name is None else spelled(name)}"


def _name_of(record: Record, step: str, key: str) -> str:
    """A tank is named outright, and has no item."""
    return str(item.fields.get("name")) if (item := record.find(step, key)) else key.removeprefix("=")


def label_of(record: Record, item: Item, name: str) -> str:
    outer, _, inner = name.partition("/")
    if item.step in (*BY_TANK, "accepted"):
        return name
    if item.step in CHECKLISTS:
        return f"{CHECKLISTS[item.step][0]}({outer}) {inner.replace('_', ' ')}".strip()
    if item.step == "proof_checks":
        return f"{outer} {inner.replace('_', ' ')}".strip()
    if READING.match(name):
        return _name_of(record, "pendulums", inner) + ("" if outer == "readings" else ", read again")
    if outer == "new_zero":
        return f"new zero for {_name_of(record, 'pendulums', inner)}"
    if outer == "repeated":
        return "repeated, because"
    if outer in (SAME_AS, "apart"):
        return "the same as" if outer == SAME_AS else f"not the same as {_name_of(record, item.step, inner)}"
    if outer == "to":
        return f"new {'xyz'[int(inner)] if inner else 'position'}"
    return "" if name in (STRUCK, SAMPLE) else CAPITALS.get(name, name.replace("_", " "))


def text_of(record: Record, item: Item, name: str, claim: Claim) -> str:
    """As it was typed, where that is known."""
    if name == STRUCK:
        return "struck out" if claim.value else "standing"
    if isinstance(claim.value, dict) and name in BY_KEY:
        shifts = (f"{_name_of(record, BY_KEY[name], key)} {spelled(far)}" for key, far in claim.value.items())
        return ", ".join(shifts) or "nothing moved"
    if claim.value is None:
        return "blank"
    if isinstance(claim.value, bool):
        return "yes" if claim.value else "no"
    if name == SAME_AS and item.step in record.items:
        return _name_of(record, item.step, claim.value)
    if item.step == "fills" and isinstance(claim.value, int | float):
        return f"{claim.value * 100:.6g}%"
    return claim.entry.typed.get(name) or spelled(claim.value)


def who(entry: Entry) -> str:
    """A tablet's own word for who recorded an entry is shown beside the account that sent it."""
    sender = str(entry.author)
    return sender if entry.recorder in ("", sender) else f"{entry.recorder} (sent by {sender})"


def source_of(entry: Entry) -> str:
    return f"on {entry.device}" if entry.device else "at a desk"


def when(entry: Entry) -> datetime:
    """In the time of the place where it was recorded, if that is known."""
    zone = None if entry.utc_offset is None else timezone.get_fixed_timezone(entry.utc_offset)
    return timezone.localtime(entry.taken or entry.recorded, zone or timezone.get_default_timezone()).replace(
        microsecond=0
    )


def stamp(entry: Entry) -> dict[str, str]:
    return {"by": who(entry), "when": when(entry).isoformat()}
