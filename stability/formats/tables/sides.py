"""Words of a side or a direction, held against where the figures put each row."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from stability.formats.quantities import is_by_frame, tidy
from stability.formats.tables.columns import Heading, with_usual_datums
from stability.formats.tables.headers import Context, text_of
from stability.formats.tables.sheets import Cell
from stability.formats.tables.statements import PLACE

# A port is also a harbor, or a hole in the side; and the side that the wind is on is no weight's.
NO_SIDE = re.compile(
    r"\b(in|from|at|into) port\b(?! (?!with|after|before|on|at|and)[a-z])|\b(wind|breeze|current|moored)\b[^,;]*|"
    r"\b(home|next|freeing|air|cargo|fill|exhaust|access|leaving|departure|arrival) port\b(?! ?side)|"
    r"\bport (of(?! (the )?(cl|cent))|lights?|holes?|departure|arrival|condition)\b|\w's\b|\b[a-z]/[a-z]\b"
)
PORT = re.compile(r"\b(port(side)?|prt|ps|left|larboard|babord|backbord)\b|\bp\.s\b|\(p\)|(^|[\d .-])p\.?( side|$)")
STARBOARD = re.compile(r"\b(starboard|stbd?|starb|sb|right|tribord|steuerbord)\b|\(s\)|(^|[\d .-])s\.?( side|$)")
BOTH = re.compile(r"\bp ?(&|and|\+) ?s\b|\b(both|each|either|per) sides?\b")
AFT, FORWARD = re.compile(r"\b(aft|abaft|astern|stern)\b"), re.compile(r"\b(fwd|forward|ahead|bow)\b")
ONLY_A_WAY = re.compile(r"\W*([\d.]+ ?\w* |(lcg|is|to|measured|items?|all) )*(aft|abaft|astern|fwd|forward|[af])\W*")
LETTER = re.compile(r"(?:^|[^a-z])(f|a|fwd|aft|forward)\b")


def side_in(text: str) -> int:
    """+1 for starboard, -1 for port, and 0 where the words name neither or both. A move is to its second side."""
    words = tidy(text[:300])
    if moved := re.search(r"\b(?:p|s|port|stbd|starboard) ?(?:to|-?>|→) ?(p|s|port|stbd|starboard)\b", words):
        return 1 if moved[1][0] == "s" else -1
    words = NO_SIDE.sub(" ", words).strip()
    # What is in brackets is an aside, where the rest names a side.
    if PORT.search(main := re.sub(r" ?\(.*?\)", "", words)) or STARBOARD.search(main):
        words = main
    return 0 if BOTH.search(words) else bool(STARBOARD.search(words)) - bool(PORT.search(words))


def is_against_side(text: str, values: Mapping[str, Any]) -> bool:
    """Whether the words put a row on one side, and its figure puts it on the other."""
    if values.keys() & {"port", "starboard", "direction"}:
        return False
    across = [value for key, value in values.items() if re.fullmatch("tcg|y|distance|moment|shift .*", key) and value]
    return bool(across and (side := side_in(text)) and all(value * side < 0 for value in across))


def is_against_end(text: str, cell: Cell, x: float, heading: Heading, context: Context) -> bool:
    """Whether "aft" or "forward" in the words may be the sign that the figure in `cell` lacks."""
    words, forward = tidy(text[:300]), context.reader.forward
    alone = ONLY_A_WAY.fullmatch(words)
    way = (1 if alone[3][0] == "f" else -1) if alone else bool(FORWARD.search(words)) - bool(AFT.search(words))
    if not way or is_by_frame(cell) or not re.fullmatch(r"[\d.,]*[1-9][^a-z]*(ft|m|in)?", tidy(text_of(cell))):
        return False
    if not (context.ends and forward):
        return True
    counted = heading.direction or {"ap": 1, "fp": -1}.get(heading.datum, forward)
    # In "on the aft deck" it is only a place, and the figure may well put the row there.
    return (x - sum(context.ends) / 2) * forward * way < 0 or bool(alone and way != counted and not heading.datum)


def origin_question(
    text: str, heading: Heading, cells: Sequence[tuple[str, float]], over_letters: str, context: Context
) -> str:
    """F and A are most often counted from amidships, which the vessel's origin need not be."""
    ends, forward, key = context.ends, context.reader.forward, heading.column.key
    if heading.datum or heading.from_origin or not (ends and forward):
        return ""
    question = (
        f'"{text}" is counted forward or aft, and does not say from where. '
        f'Map it to "{key}, from midships", or to "{key}, from origin"'
    )
    if re.search(rf"\b(?!origin){PLACE}\b", with_usual_datums(tidy(over_letters))):
        return question
    length, middle = abs(ends[1] - ends[0]), sum(ends) / 2 * forward
    # The hydrostatics' own centers are held against amidships later.
    if abs(middle) < 0.001 * length or key in ("lcb", "lcf"):
        return ""
    # How far each figure lies from the origin toward amidships, in lengths of the vessel.
    inward = 1 if middle > 0 else -1
    reaches = [x * forward * inward / length for cell, x in cells if not is_by_frame(cell)] or [1.0]
    # A figure of over half the length is not from amidships.
    beyond = max(reaches) > 0.55
    if not any(LETTER.search(cell.lower()) for cell, _ in cells):
        # Plain figures are from the origin, unless they then lie outside the vessel.
        outside = min(reaches) < (0 if heading.direction == -inward else -0.15)
        return question if outside and not (beyond or heading.told) else ""
    # GHS, which prints 12.50a, counts from the origin.
    printed = all(re.fullmatch(r"[\d.]+[fa]?", cell) for cell, _ in cells)
    return "" if (beyond and min(reaches) > -0.15) or (printed and min(reaches) >= 0) else question
