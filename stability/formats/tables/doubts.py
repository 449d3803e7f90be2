"""Columns that are not read, yet could change the result. The user is asked about each."""

import re
from collections.abc import Sequence

from stability.formats.quantities import tidy
from stability.formats.tables.columns import IGNORE, is_unit
from stability.formats.tables.sheets import Cell

SIDES = re.compile(
    r"(to )?(p|s|ps|sb|port|stbd|starboard|f|a|fwd|forward|aft|c|cl|add(ed)?|remove[d]?|deduct|on|off|\+)( to \w+)?"
)
FREE_SURFACE = r"\bf ?s ?[mcei]?t?\b|free surf|slack|inertia"
SCALING = (
    r"\b(qty|quantity|count|factor|multiplier|margin|allowance|contingency|fill|load %|% (full|load\w*)|"
    r"includ\w+|exclud\w+|active|on ?board|aboard|status|action|sign|sense|direction|dir|side|datum|origin)\b|\+/-"
)
OF_SIDES = r"(f|a|fwd|aft|forward|p|s|port|stbd) ?(/|or) ?(f|a|fwd|aft|forward|p|s|port|stbd|starboard)\b"
ANSWERS = {"yes", "no", "y", "n", "true", "false"}
UNITS = r"^(\w+ )?(units?|uom)$"
WATER = r"\b(density|specific gravity|sg|s g|rho)\b"
# Without one of these the table still reads, as if on the centerline or level.
ASSUMED = {"tcg": r"\b(tcg|trans\w*|t ?mom\w*|y)\b", "trim": r"^trim\b(?! mom)"}
# Figures in a list of weights that cannot change what a row weighs, or where.
BYSTANDERS = (
    r"mom(ent)?s?\b|\b([ltv]m|m[xyz]|id|ref\w*|code|e?swbs|group|frames?|fr|dwg|drawing|tag|serial|date|year|page|"
    r"rev|cost|price|limit|extent|volume|remarks?|notes?|comments?)\b|^(item|line|row|part) ?(no|number|#)?$"
)
NUMBERING = r"(no|nr|num|number|n|#|№|pos|seq|index)"
READ_ALREADY = r"(weight|wt|mass|[ltv]cg)\b"


def _may_scale(name: str, filled: list[str], found: set[str]) -> bool:
    """Whether a column of figures beside weights may be a count, a share or a free surface."""
    if not any(re.match(r"[-+x]? ?\.?\d", cell) for cell in filled) or re.search(BYSTANDERS, name):
        return False
    if re.fullmatch(NUMBERING, name) and "weight" in found:
        return filled != [str(number + 1) for number in range(len(filled))]
    # The same column again, in another unit.
    return not re.fullmatch(rf"{READ_ALREADY} ?[(\[,]? ?\w+[)\]]?", name) or not is_unit(re.sub(READ_ALREADY, "", name))


def doubt_of(text: str, cells: Sequence[Cell], wanted: set[str], found: set[str]) -> str:
    """The question to ask of an unread column, if any. A table of its kind may have `wanted`, and it has `found`."""
    name = " ".join(tidy(text).replace(".", " ").replace("_", " ").split())
    filled = [tidy(cell) if isinstance(cell, str) else f"{cell:g}" for cell in cells if cell != ""]
    if all(re.fullmatch(r"[-+]?0*[.,]?0*", cell) and "0" in cell for cell in filled):
        return ""
    cure, is_list = f'map it to "{IGNORE}"', not wanted & {"trim"}
    if "weight" in wanted and is_list and re.search(FREE_SURFACE, name) and not name.endswith(" type"):
        return (
            f'"{text}" gives a free surface, which a list of weights cannot carry. Describe each slack tank as a tank '
            f"and take its row out; then {cure}"
        )
    if "unit_weight" in found and not found & {"weight", "quantity"} and _may_scale(name, filled, found):
        return f'"{text}" may give the quantity: map it to "quantity", or {cure}'
    for key, pattern in ASSUMED.items():
        if key in wanted - found and re.search(pattern, name):
            return f'"{text}" may give the {key}, but is not understood: map it to "{key}" with its unit, or {cure}'
    # A column of only A or C is more likely one of labels.
    sided = all(map(SIDES.fullmatch, filled)) and not set(filled) <= {"a", "c", "cl"}
    sided |= bool(re.match(OF_SIDES, name) or (is_list and re.fullmatch(r"(port|stbd|starboard)( side)?", name)))
    # Yes for some rows and no for others may say which of them count.
    sided |= "weight" in wanted and is_list and set(filled) <= ANSWERS and bool(set(filled) & {"no", "n", "false"})
    if (
        re.search(UNITS, name)
        or sided
        or (is_list and re.search(SCALING, name))
        or (is_list and "weight" in wanted and _may_scale(name, filled, found))
        or (not is_list and re.search(rf"{WATER}|^heel\b", name))
    ):
        return f'"{text}" could change the result, and is not read. Work it into the other columns, or {cure}'
    return ""
