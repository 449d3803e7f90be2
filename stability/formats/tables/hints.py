"""Notes that state nothing in a form that is read, yet hint at a datum, a unit, a trim or a liquid."""

import re
from collections.abc import Iterator, Sequence

from stability.formats.quantities import tidy, unit_size
from stability.formats.tables.columns import Column, Heading, is_unit
from stability.formats.tables.statements import FILLER, WAY, axis_of, bears_on, clauses_of, places, sentences_of
from stability.naval.units import Kind

# Beside the name of a position, these words leave it as it is read by default.
HARMLESS = re.compile(
    r"the|of|in|to|at|as|by|vs|versus|against|from|above|base|line|baseline|abl|bl|cl|cent(er|re)(line)?|ctr|mou?lded|"
    r"mean|us|long|short|metric|cubic|tons?|units?|decimal|curves?|cross|form|data|list|summary|estimated?|report|"
    r"calculat\w+|buoyancy|flotation|stability|properties|particulars|level|even|no|zero|salt|sea|fresh|water|"
    r"design|range|vessel|marks?|sheet|heel|angles?"
)
SIDED = re.compile(
    rf"\b(figures|values|numbers|distances|arms|all) (are )?(to )?{WAY}\b|"
    rf"\b{WAY}\b.*\b(unless|marked|brackets|parenthes\w+)\b|\b(unless|(un)?marked|brackets|parenthes\w+)\b.*\b{WAY}\b"
)
# After a figure or a stroke, a unit is only that figure's.
ALONE = r"(?<![\d/.-])(?<![\d/] )(?<!per )(?<!cubic )(?<!cu )\b"
WEIGHT_UNITS = {
    rf"{ALONE}kips?|(1,?000|thousand) (lbs?|pounds)": "kip",
    rf"{ALONE}(lbs?|pounds)": "lb",
    rf"{ALONE}(short|net) tons?|tons?\b.*\b2,?000 ?(lbs?|pounds)|2,?000[ -]?(lbs?|pound) tons?|\(st(?=\))": "st",
    rf"{ALONE}(long tons?|lt)|2,?240 ?(lbs?|pounds)": "lt",
    rf"{ALONE}(tonnes|metric tons?)": "t",
    rf"{ALONE}(kilos|kilograms|kgs)|\(kg(?=\))": "kg",
}
LENGTH_UNITS = {
    rf"{ALONE}{words}": unit
    for words, unit in {"met(er|re)s": "m", "feet": "ft", "inches": "in", "mm": "mm", "cm": "cm"}.items()
}
# The specific gravities that each liquid may have.
LIQUIDS = {
    r"diesel|fuel|oil|mdo|mgo|hfo|lube|hydraulic": (0.78, 0.995),
    r"gasoline|petrol|kerosene|jp-?\d|methanol": (0.68, 0.85),
    r"mud|brine|cement|molasses": (1.05, 3.0),
    r"(salt|sea) ?water|ballast|s\.?w": (0.99, 1.04),
    r"potable|fresh ?water|f\.?w": (0.99, 1.01),
}


def unclear_places(text: str, columns: Sequence[Column]) -> Iterator[Column]:
    """The positions of which a note says something, where that is not read as a datum or a sign."""
    placed = [each for each in columns if axis_of(each) in ("along", "across", "up") or each.key == "draft"]
    # The x of "120 x 30" is no axis.
    for sentence in sentences_of(re.sub(r"(?<=[\d'\"tm]) [x×] (?=\d)", " by ", text)):
        clauses = clauses_of(sentence, [each for each in columns if each.kind])
        unread = [(named, words) for named, words in clauses if not any(places(named, words, placed))]
        lead = "".join(words for named, words in unread if named is None)
        for named, words in unread:
            if named is None and SIDED.search(words):
                yield from (each for each in placed if bears_on(each, words))
            rest = re.findall(r"[a-z]+", FILLER.sub(" ", f"{lead} {words}"))
            if re.search(r"[-+] ?\d", words) or not all(HARMLESS.fullmatch(each) or is_unit(each) for each in rest):
                yield from (each for each in named or () if each in placed)


def unclear_units(text: str, headings: Sequence[Heading], defaults: tuple[str, str]) -> Iterator[Column]:
    """The columns with no unit, where a note names one that is neither the vessel's nor another column's."""
    text = tidy(text[:1000])
    for kinds, names, default in (
        ((Kind.WEIGHT,), WEIGHT_UNITS, defaults[0]),
        ((Kind.LENGTH, Kind.X, Kind.Y), LENGTH_UNITS, defaults[1]),
    ):
        own = [each for each in headings if each.column.kind in kinds]
        known = {unit_size(kinds[0], each.unit or default) for each in own}
        named = (
            unit for pattern, unit in names.items() if re.search(rf"(?:{pattern})\b(?![/-]|\)? ?[:=] ?-?\d)", text)
        )
        if any(unit_size(kinds[0], unit) not in known for unit in named):
            yield from (each.column for each in own if not each.unit)


def hints_at_trim(text: str) -> bool:
    text = tidy(text[:300])
    words = r"\b(by (the )?(stern|head|bow)|(stern|head|bow) (down|up)|drag)\b"
    return bool("trim" not in text and re.search("[1-9]", text) and re.search(words, text))


def hints_at_removal(text: str) -> bool:
    words = r"\b(removed?|removals?|deduct\w*|(taken?|comes?|weights?|items?) off|offloaded|not (on ?board|aboard))\b"
    return bool(re.search(rf"{words}|^(less|ashore|off|deleted?)\b(?![ -]cent)", tidy(text[:300])))


def hints_at_two_tanks(text: str) -> bool:
    text = tidy(text[:300])
    words = r"\b((both|two|pair of) tanks|(per|the|as a) pair|(p ?[&/+] ?s|stbd|starboard) (combined|together))\b"
    return bool(re.search(words, text) and not re.search(r"\b(each|either|one tank|per tank)\b", text))


def hints_at_other_liquid(text: str, gravity: float) -> bool:
    text = tidy(text[:300])
    ranges = [limits for names, limits in LIQUIDS.items() if re.search(rf"\b({names})\b", text)]
    measured = re.search(r"\bapi\b|\b(gal\w*|bbls?|barrels) ?(/|per ) ?(lt|(long )?ton)", text)
    return bool(measured or (ranges and not any(low <= gravity <= high for low, high in ranges)))
