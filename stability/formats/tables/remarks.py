"""Words beside a row's figures. They are never obeyed, so any that could change the row are asked about."""

import re
from collections.abc import Mapping
from typing import Any

from stability.formats.quantities import QuantityError, tidy
from stability.formats.tables.columns import Heading, is_unit, with_usual_datums
from stability.formats.tables.counts import has_uncounted
from stability.formats.tables.headers import Context, Layout
from stability.formats.tables.hints import hints_at_other_liquid, hints_at_removal, hints_at_trim
from stability.formats.tables.sheets import Cell
from stability.formats.tables.sides import BOTH, is_against_end, is_against_side, side_in
from stability.formats.tables.statements import PLACE, SIGNED, WAY
from stability.formats.tables.titles import density_in, is_heeled
from stability.formats.tables.unknowns import FOREIGN, hints_at_count, hints_at_density

DATUM = re.compile(
    rf"\b([ltv]cg|kg|arm|height|distance|measured)\b.*\b(from|above|below|abaft|off|about|{WAY} of)\b|"
    rf"^\W*([\d.]+ ?\w* )?(from|above|abv|below|abaft|off|{WAY} of) (the |main |upper )*{PLACE}( \d+)?\W*$|"
    r"\b(from|abaft|of) (the )?(midships|ap|fp)\b|^(midships|ap|fp)$"
)
TAKEN_OFF = re.compile(r"(less|remove|deduct|minus)\b|.*\((to be )?removed?\)")
EACH = re.compile(r"\((each|ea\.?|per \w+)\)|\b(each|ea\.?)$")


def _names_a_unit(words: str) -> bool:
    """After a figure, as in "500 lb davit", a unit is only that figure's."""
    found = re.findall(r"(?:^|\bin |\()((?:long |short |metric )?[a-z]{2,})\.?(?:$|\))", words)
    return any(is_unit(each) or FOREIGN.fullmatch(each) for each in found)


def _of_the_water(text: str, layout: Layout) -> bool:
    try:
        density = density_in(text)
    except QuantityError:
        return True
    if density is not None:
        return density != (layout.liquid or 1.025)
    return hints_at_density(text) or bool(layout.liquid and hints_at_other_liquid(text, layout.liquid))


def remark_doubt(
    text: str, values: Mapping[str, Any], along: list[tuple[Cell, Heading]], layout: Layout, context: Context
) -> str:
    """What a remark may give that the row's figures do not. `along` has the row's longitudinal positions as typed."""
    words, keys = with_usual_datums(tidy(text[:300])), {column.key for column in layout.columns}
    if is_against_side(text, values) or ("tcg" in keys - values.keys() and side_in(text)):
        return "a side"
    if "unit_weight" in keys and values.get("tcg") and (BOTH.search(words) or re.search(r"\bp/s\b", words)):
        return "a side"
    if any(is_against_end(text, cell, values[each.column.key], each, context) for cell, each in along):
        return "a direction"
    if DATUM.search(words) or SIGNED.search(words):
        return "a datum or a sign"
    if _names_a_unit(words):
        return "a unit"
    if "unit_weight" in keys:
        if re.search(r"^\W*(half|pair)\b|\d ?% ?(full|only|load|of)", words):
            return "a quantity"
        if "unit_weight" in values and re.search(r"\b(total|for (both|all|the (pair|set|lot)))\b", words):
            return "a quantity"
        if has_uncounted(words, values) or ("quantity" not in values and hints_at_count(text)):
            return "a quantity"
        if "action" not in keys and hints_at_removal(text) and values.get("weight", values.get("unit_weight", 0)) > 0:
            return "a weight taken off"
    if ("trim" in keys or layout.afloat) and _of_the_water(text, layout):
        return "a density"
    if "trim" in keys and (hints_at_trim(text) or is_heeled(text) or re.search(r"\btrim\b.*[1-9]|[1-9].*trim", words)):
        return "" if values.get("trim") else "a trim or a heel"
    return ""


def name_doubt(text: str, values: Mapping[str, Any]) -> str:
    """A name is freer than a remark: a "Forward locker" may be anywhere."""
    words = tidy(text[:300])
    if is_against_side(text, values):
        return "a side"
    if TAKEN_OFF.match(words) and "action" not in values and values.get("weight", 0) > 0:
        return "a weight taken off"
    if has_uncounted(words, values):
        return "a quantity"
    if "weight" in values and "quantity" not in values and EACH.search(words) and not re.search(r"\d", words):
        return "a quantity"
    return "a unit" if any(map(_names_a_unit, re.findall(r"\(.*?\)", words))) else ""
