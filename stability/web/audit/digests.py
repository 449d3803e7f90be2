"""How events and the rows that they vouch for are hashed. Any change to a line here breaks every stored trail."""

import json
from datetime import UTC, datetime
from hashlib import sha256
from typing import Any

SEALED = {
    "vessels.revision": ("vessel_id", "number", "data", "files", "author_id"),
    "calculations.booklet": ("revision_id", "results", "pages_id", "draft_id"),
    "reviews.submission": (
        *("revision_id", "booklet_id", "results", "pages_id", "authority_id", "note", "explanations", "route"),
        *("submitted_by_id", "step", "state", "comment", "decided_by_id", "decided", "stamped_id", "paper", "scan_id"),
    ),
    "reviews.comment": ("submission_id", "number", "section", "text", "author_id", "answer"),
    "reviews.sending": ("submission_id", "day", "how", "by_id"),
    "reviews.enclosure": ("submission_id", "is_received", "name", "file_id"),
    "reviews.revocation": ("submission_id", "why", "by_id"),
    "letters.letter": ("submission_id", "number", "content", "file_id", "token", "expires", "revoked", "issued_by_id"),
    "letters.lastserial": ("authority_id", "number", "restoration_id"),
    "weights.weightchange": ("vessel_id", "day", "what", "action", "weight", "at", "to", "struck"),
}
# Fields that came later. They are sealed only where one is set, so that earlier rows keep their seals.
ALSO_SEALED = {"weights.weightchange": ("place", "windage", "opening")}


def _plain(value: Any) -> Any:
    """The same from every database: PostgreSQL's JSON turns 1e20 into an integer, and -0.0 into 0.0."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) + 0.0
    return value


def digest_of(*values: Any) -> str:
    return sha256(json.dumps(_plain(values), sort_keys=True, default=str).encode()).hexdigest()


def name_of(row: Any) -> str:
    return f"{row._meta.label_lower}:{row.pk}"


def seal_of(row: Any) -> str:
    later = [getattr(row, field) for field in ALSO_SEALED.get(row._meta.label_lower, ())]
    return digest_of(*(getattr(row, field) for field in SEALED[row._meta.label_lower]), *later * any(later))


def link(previous: str, event: Any) -> str:
    return digest_of(
        previous, event.chain_id, event.number, event.when, event.who, event.what, event.record, event.seal
    )
