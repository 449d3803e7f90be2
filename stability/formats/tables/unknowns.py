"""Words in the place of a unit, a liquid or a count. The lists here excuse a word; one that is in none is a doubt."""

import re
from collections.abc import Iterator, Sequence

from stability.formats.quantities import tidy
from stability.formats.tables.columns import Column, Heading, fits, is_unit
from stability.formats.tables.hints import HARMLESS, LIQUIDS
from stability.formats.tables.statements import FILLER, PLACE, WAY, clauses_of, sentences_of
from stability.naval.units import Kind

# Units that are not read, which are asked about wherever they stand.
FOREIGN = re.compile(r"cwt|hundredweights?|quintals?|slugs?|ounces|oz|grams|newtons?|kgf|yds?|yards|fathoms|dm")
IN_ODD = re.compile(r"\bin (stones?|frames|frame (spaces|numbers)|stations)\b(?! ?\d)")
# The words that lead to a unit's place.
UNITS_ARE = r"\bunits? ?(?:[:=,]|are|is|of)"
AFTER_A_NAME = rf"{UNITS_ARE}|\bin |^ ?(?:[:=(\[]|(?:are|is) (?=\w+$))"
OF_ALL = rf"{UNITS_ARE}|\b(?:all|figures|values|dimensions|distances|lengths|centers|arms|expressed|measured)\b.*\bin "
NO_UNIT = re.compile(
    rf"{WAY}|{PLACE}|\w+(ed|ing|tion|ary|ly)|air|order|service|general|total|place|holds?|tanks?|transit|use|part|full|"
    r"detail|brief|final|draft|copy|cont|approx|est|actual|net|gross|dry|wet|new|old|typ|typical|upright|intact|si|"
    r"english|customary|summer|winter|departure|arrival|light(ship)?|cargo|stores|crew|none|tbd|ditto|p|s|c|sw|fw|or"
)
OF_TANKS = re.compile(
    r"tk|soundings?|ullages?|innages?|capacit\w+|calibration|volumes?|weights?|moments?|free|surface|fsm|inertia|"
    r"[ltv]cg|trim|keel|contents?|liquid|fluid|product|wing|double|bottom|db|deep|day|peak|fore(peak)?|after|aftpeak|"
    r"storage|service|settling|main|upper|lower|inner|outer|inboard|outboard|mid\w*|ap|fp|pipe|tube|top|plate|"
    r"positive|negative|permeability|gravity|specific|compartment|characteristics|name|page|rev|deg\w*|ref|per|not|"
    r"this|only|head|structure|allow\w+|deduct\w+|includ\w+|reference|each|one|either|percent|empty|end"
)
# To the end of its clause, this names the vessel, the maker or the day.
CREDIT = re.compile(
    r"(\b(m/?[vty]|[fsr]/v|vessel|ship|barge|tug|hull|project|job|printed|dated?|drawn|prepared|checked|ghs|"
    r"autohydro|maxsurf|napa)\b|[^,;:]*\b(inc|llc|ltd|shipyard|marine|architects?)\b)((?! - |"
    r"\b\w+ tank|tank|\bfor\b)[^;])*"
)
WATERS = (
    r"\bwaters?\b(?![ -]?(line|plane|tight|level|taxi))|salinity|\bgreat lakes\b|\b(river|lake) (service|use)\b|"
    r"wasser\b|\b(eau|agua|acqua)\b"
)
COUNT = re.compile(
    r"\b(each|ea|apiece|twice|doubled?(?! \w)|halved?|multipl\w+|qty|quantity)\b(?! (row|line|sheet|page))|"
    r"\bper (?!(the|dwg|drawing|builder|owner|vendor|"
    r"maker|yard|spec\w*|survey|manu\w+|catalog\w*|uscg|cfr)\b)"
    r"(?!\w+ \w*\d)[a-z]+|"
    r"^\W*[x×] ?\d+\W*$|^\W*\d+ ?[x×]\W*$|"
    r"\b(\d+|two|three|four|six) (off|no|nos|pcs|pieces|units|sets|req\w*|of these)\b|"
    r"\b(one|1) side\b|\bhalf (of )?(the )?(vessel|ship|hull)\b|\b(add|plus|less|apply|exclud\w+)\b.*\d ?(%|percent)"
)


def _is_plain(word: str) -> bool:
    return any(each.fullmatch(word) for each in (HARMLESS, FILLER, NO_UNIT)) or is_unit(word)


def strange_words(text: str, columns: Sequence[Column] = ()) -> list[str]:
    names = {name for column in columns for name in column.spellings}
    words = re.findall(r"[^\W\d_]+", tidy(text[:300]))
    return [word for word in words if not _is_plain(word) and not {word, word.removesuffix("s")} & names]


def unknown_units(text: str, headings: Sequence[Heading]) -> Iterator[Column]:
    """The columns for which a note has something in a unit's place that is no unit of theirs."""
    columns = [each.column for each in headings if each.column.kind not in (None, Kind.NUMBER)]
    bare = [each.column for each in headings if each.column in columns and not each.unit]
    words = tidy(text[:1000])
    if re.search(r"\b(imp(erial)?|uk|british|canadian)\.? gal", words):
        yield from (each.column for each in headings if each.column.kind is Kind.VOLUME and not each.mapped)
    # A word alone in brackets is likely a unit, unless it is written as a name is.
    bracketed = re.findall(r"[(\[]([a-z][a-zA-Z]{1,5})\.?[)\]]", text[:1000])
    loose = re.findall(r"(?<![\d-])(?<!\d )\b[a-z]+", words)
    if strange_words(" ".join(bracketed), columns) or any(map(FOREIGN.fullmatch, loose)) or IN_ODD.search(words):
        yield from bare
    for sentence in sentences_of(text):
        for named, said in clauses_of(sentence, columns):
            lead = AFTER_A_NAME if named else OF_ALL
            for found in re.findall(rf"(?:{lead}) ?([^\W\d][^\d,;()\[\]]*)(?=$|[,;()\[\]])", said):
                for unit in filter(None, map(str.strip, re.split(r"\band\b|&", found))):
                    own = [each for each in named or bare if each in bare]
                    if _is_no_unit_of(unit, own, bool(named), columns):
                        yield from own


def _is_no_unit_of(unit: str, own: Sequence[Column], named: bool, columns: Sequence[Column]) -> bool:
    words = unit.split()
    if is_unit(unit):
        return named and not any(fits(column, unit) for column in own)
    if len(words) > 3 or words[0] == "the" or is_unit(words[0]) or re.fullmatch(r"water|\w+tion", words[-1]):
        return False
    return bool(strange_words(unit, columns))


def is_like_a_unit(cell: str, sure: bool, columns: Sequence[Column]) -> bool:
    """Of a cell next to the heading of a column of figures. Over one, a word with a capital is more likely a title."""
    short = len(cell.split()) <= 2 and not cell.endswith(":") and (sure or not cell[0].isupper())
    scale = re.match(r"[(\[]?([x×] ?10+\b|'?000|%|each\b)", cell.lower())
    return bool(scale) or (short and not cell[0].isdigit() and (is_unit(cell) or bool(strange_words(cell, columns))))


def hints_at_unknown_liquid(text: str, tank: str, gravity: float) -> bool:
    """Any word may name a liquid, unless it is known for something else, or is in the tank's own name."""
    words = CREDIT.sub(" ", tidy(text[:300]))
    for names, (low, high) in LIQUIDS.items():
        words = re.sub(rf"\b({names})\b", " ", words) if low <= gravity <= high else words
    own = re.findall(r"[^\W\d_]+", tidy(tank))
    return any(len(word) > 2 and word not in own and not OF_TANKS.fullmatch(word) for word in strange_words(words))


def hints_at_density(text: str) -> bool:
    """A figure that could be one, under any name; or a water that is not known."""
    words = re.sub(r"[^,;:]*(, )?\b(inc|llc|ltd)\b", " ", tidy(text[:300]))
    words = re.sub(
        r"\b(rev\w*|ver\w*|v|job|table|section|sheet|page|no|fig\w*|appendix|part|ghs)\.? ?[\d.]+", " ", words
    )
    ratio = r"\d ?(ppg|ppt|psu|pcf|°? ?(be|baume|brix)\b|(k?g|t|lt|lbs?|kn|n|slugs?|tons?|m3|l|ft3) ?(/|per )"
    ratio += r" ?(?!in|cm\b|ft\b(?!\^)|m\b(?!\^)|deg)[a-z])|\b(feet|ft3?) (to the|per) (long )?ton"
    bare = r"(?<![\d.,/x-])(?<!x )(0?[.,][6-9]\d+|[12][.,]\d\d+)"
    bare += r"(?![\d./]| ?(m|ft|feet|in|deg\w*|x|[aft]|lt|aft|fwd)\b| ?['\"°%])"
    sized = re.search(r"trim|draft|draught|heel|\b(kg|vcg|keel|permeab\w*|shell|appendage|c[bpmw])\b", words)
    water = re.search(WATERS, words)
    return bool(
        re.search(ratio, words) or (re.search(bare, words) and not sized) or (water and not _is_of_a_tank(words))
    )


def _is_of_a_tank(words: str) -> bool:
    return bool(re.search(r"\b(tank|tk|allowance|ballast|potable|(salt|sea|fresh) water)\b", words))


def hints_at_part_of_hull(text: str) -> bool:
    words = r"\b((per|each|one|single) (demi-?hull|pontoon)|(per|each|one|half) hull|one side only)\b"
    return bool(re.search(words, tidy(text[:300])))


def hints_at_count(text: str) -> bool:
    """With a weight of its own, as in "12 at 185 lb each", it only shows how the row was worked out."""
    words = tidy(text[:300]).replace("as per", "by")
    worked = re.search(r"\d ?(lbs?|kg|t|lt|#)\W* ?(each|ea|per)\b", words)
    return bool(COUNT.search(words) and not worked)
