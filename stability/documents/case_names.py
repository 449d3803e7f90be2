"""Flooded cases by their compartments' names. A result keeps the short ids that programs read, such as "3+4"."""

import re
from collections import Counter
from collections.abc import Sequence

from stability.formats.results import Data

HULLS = {"P": "port", "S": "starboard"}
# Where the rules' own sentences give a case's id, or a list of them.
IDS = re.compile(r"(^Case )([^:]+)|(\d cases: )(.+?)(?=\.(?: |$))|(cross-flooding into )(.+?)(?=\.$|, and has no)")
STANDARD = re.compile(r"171\.017\[([\d+]+)\]")


def compartments_of(check: Data | None) -> list[Data]:
    return list(((check or {}).get("subdivision") or {}).get("compartments", ()))


def case_name(case_id: str, rooms: Sequence[Data]) -> str:
    """Compartments that share a name are told apart by their numbers. A space's id is its name already."""
    uses = Counter(room["name"] for room in rooms)
    names = {
        room["label"]: room["name"] + (f" (no. {room['label']})" if uses[room["name"]] > 1 else "") for room in rooms
    }
    hulls = {label + key: f"{name}, {side}" for label, name in names.items() for key, side in HULLS.items()}
    labels = case_id.split("+" if re.fullmatch(r"\d+\+\d+", case_id) else " + ")
    return " + ".join(names.get(label) or hulls.get(label, label) for label in labels)


def with_case_names(text: str, rooms: Sequence[Data]) -> str:
    def named(found: re.Match[str]) -> str:
        before, ids = filter(None, found.groups())
        return before.replace("Case", "Flooding") + "; ".join(case_name(each, rooms) for each in ids.split("; "))

    if not rooms:
        return text
    return STANDARD.sub(lambda found: f"171.017 ({case_name(found[1], rooms)} flooded)", IDS.sub(named, text))
