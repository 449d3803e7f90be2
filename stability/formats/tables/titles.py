"""What the lines around a table say of it: its trim, its water, its assumed KG."""

import math
import re
from contextlib import suppress

from stability.formats.quantities import QuantityError, Reader, tidy
from stability.naval.units import FOOT, INCH, LONG_TON, POUND, Kind

LEVEL = re.compile(r"\b(even keel|level trim|no trim|zero trim|trim:? (zero|level))\b|^level$")
NO_LABEL = re.compile(r"trim (and|&) stab|to (change |alter )?trim|free trim|trim free|trim is per")
TRIM_WORDS = re.compile(
    r"\b(trim(med)?|дифферент|by|the|of|at|for|with|initial|fixed|hydrostatics?|tables?|cross curves|kn|"
    r"is|are|all|values|note|this|calculated|computed|down)\b|[:=()\[\]]"
)
BY_THE_HEAD, BY_THE_STERN = (
    re.compile(r"\b(head|bow|fwd|forward)\b|(?<=[\d ])f$"),
    re.compile(r"\b(stern|aft)\b|(?<=[\d ])a$"),
)
SIGN, END = r"(?:positive|negative|[-+]ve|\+)", r"(?:head|bow|fwd|forward|stern|aft)"
TRIM_SIGN = re.compile(
    rf"({SIGN}) ?(?:trim )?(?:is |= ?|when |for |means )?(?:trim )?(?:down )?(?:by )?(?:the )?({END})\b(?: down)?|"
    rf"(?:by )?(?:the )?\b({END})(?: down)? (?:trim )?(?:is )?({SIGN})(?! ?[\d.])"
)
G = r"(?<!\.)c?g(?= (?:assumed|taken|at|is))"
KG = rf"(?<!\d)(?<!\d )(?<!in )\b(?:kg|vcg|pole height|pole|cent(?:er|re) of gravity|{G})\b(?!/)"
ASSUMED_KG = re.compile(
    rf"{KG}(?: ?(?:[:=]|of|at|is|assumed|taken|as|to be))* ?(?:\((\w+)\))?[ :=]*(-?\d[\d.,]*\d|-?\d) ?(ft|feet|m|')?"
)
GRAVITY = (
    r"\b(?:specific gravity|spec\.? ?grav\w*|sp\.? ?gr|s\.?g|"
    r"(?:unit )?weight of (?:sea |salt |fresh )?water|density|dens|rho|ρ|плотность)\b"
)
PER_VOLUME = r"(kg/m|lbs?/(?:cu\.? ?)?f|pcf|lbs?/gal|(?:ft\^?3|cu\.? ?ft|cubic feet) ?(?:/|per ))"
FRESH = r"\b(fresh ?water|fw)\b"


def trim_way(text: str) -> int:
    """+1 where the words count trim by the head as positive, -1 where by the stern, and 0 where they do not say."""
    parts = (
        part for part in re.split(r";|\. ", tidy(text[:300])) if re.search("trim|by (the )?(head|bow|stern)", part)
    )
    if not (
        found := next(filter(None, (TRIM_SIGN.search(re.sub(r"\blc[bfg]\b.*", "", each)) for each in parts)), None)
    ):
        return 0
    sign, end = found[1] or found[4], found[2] or found[3]
    return (-1 if end in ("stern", "aft") else 1) * (-1 if sign[0] in "-n" else 1)


def trim_in(text: str, reader: Reader, length: float | None, bare: bool = False, way: int = 0) -> float | None:
    """The trim by the stern that a label states. With `bare`, as for a sheet's name, a number alone will do."""
    way, text = trim_way(text) or way, TRIM_SIGN.sub(" ", tidy(text[:300]).replace("_", " "))
    clause = next((part for part in re.split(r"[;,] | - ", text) if re.search("trim|дифферент", part)), None)
    if LEVEL.search(text):
        return 0.0
    if NO_LABEL.search(clause or text) or not re.search(r"\d", clause or (text if bare else "")):
        return None
    words = " ".join(TRIM_WORDS.sub(" ", clause or text).split())
    sign = -1 if BY_THE_HEAD.search(words) or (way > 0 and not BY_THE_STERN.search(words)) else 1
    amount = BY_THE_STERN.sub("", BY_THE_HEAD.sub("", words)).strip()
    amount = re.sub(r"^([a-z]+) (.*\d)$", r"\2 \1", amount)
    with suppress(QuantityError):
        if amount != words and amount.startswith("-"):
            raise QuantityError
        # GHS gives trim over a length, or as an angle.
        if over := re.fullmatch(r"(\d+\.\d*)/(\d+\.\d*)", amount):
            return sign * float(over[1]) * (length / float(over[2]) if length and float(over[2]) else 1)
        if length and re.search("deg|°", amount):
            return sign * length * math.tan(math.radians(reader.read(Kind.ANGLE, amount)))
        return sign * reader.read(Kind.LENGTH, amount)
    if clause is None:
        return None
    raise QuantityError(f'the trim in "{clause}" cannot be read: write it as "Trim 0.5 m aft"')


def assumed_kg_in(text: str, reader: Reader) -> float | None:
    text = tidy(text[:300])
    if found := ASSUMED_KG.search(text):
        return reader.read(Kind.LENGTH, f"{found[2]} {found[3] or found[1] or ''}")
    raised = re.search(r"[1-9]\d* ?(ft|feet|m|in|['\"])?\.? ?(above|abv|over|abl)\b", text)
    named = re.search(rf"{KG}.*\d|\d.*{KG}|assumed (kg|vcg|g)\b", text)
    if raised or (named and not re.search(r"\bsin|\bkn ?-|baseline$", text)):
        raise QuantityError('this note seems to give an assumed KG, and is not understood. "Assumed KG = 2.5 m" is')
    return None


def density_in(text: str) -> float | None:
    """The specific gravity that a note gives, by a figure or by naming the water."""
    text = re.sub(r"\bf\. ?w\b\.?|\bsweet water", "fw", tidy(text[:300]))
    unclear = QuantityError('this note seems to give a density, and is not understood. "Specific gravity = 1.025" is')
    figure = r"(\d*[.,]?\d+)"
    found = re.search(rf"{GRAVITY}(?:[^\d;]|(?<=[mt^])3){{0,40}}?(?<![mt^]){figure}", text) or re.search(
        rf"{figure} ?(?:{PER_VOLUME}|(?:t|mt|tonnes?)/m\^?3|{GRAVITY})|water[ :=(@]*(?:at )?(\d[.,]\d{{2,}})", text
    )
    if found:
        number = float((found[1] or found[3]).replace(",", "."))
        unit = per[1] if (per := re.search(PER_VOLUME, text[found.start() : found.end() + 14])) else ""
        if unit.startswith(("ft", "cu")):
            number = LONG_TON / FOOT**3 / (number or math.inf)
        elif unit.startswith(("lb", "pcf")):
            number *= POUND / (231 * INCH**3 if "gal" in unit else FOOT**3)
        gravity = round(number / 1000 if number > 400 else number, 4)
        if not 0.4 <= gravity <= 4:
            raise unclear
        # Sea water at 35 ft³ to the ton is only a rounded 1.025.
        return 1.025 if abs(gravity - 1.025) < 0.0005 else gravity
    if re.search(rf"\bunit {GRAVITY}|{GRAVITY} (of |= ?)?(unity|one)\b|\b(multipl\w+ by|times) (the )?{GRAVITY}", text):
        raise unclear
    if re.search(rf"allowance|\b(tank|tk|fwa)\b|{FRESH}\W*(no\b|\d|[ps]\b|port|stbd)", text):
        return None
    fresh, salt = re.search(FRESH, text), re.search(r"\b(salt|sea) ?water\b", text)
    # "Freshwater Queen" is only a name.
    plain = re.search(rf"{FRESH} ?($|[^\w ]|displ|hydro|at\b|and\b)", text)
    if (fresh and (salt or not plain)) or re.search(r"brackish|(river|lake|dock) water", text):
        raise unclear
    return 1.0 if fresh else 1.025 if salt else None


def is_heeled(text: str) -> bool:
    found = re.search(
        r"\b(?:heel|list)(?: angle)? ?[:=]? ?(?:port |stbd )?-?(\d+[.,]?\d*) ?(?:°|deg)", tidy(text[:300])
    )
    return bool(found and float(found[1].replace(",", ".")))
