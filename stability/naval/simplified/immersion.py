"""How far the low side may go down: 178.330(d) and 178.340(c)."""

from dataclasses import dataclass
from math import acos, radians, sqrt, tan

from stability.naval.errors import MissingInput
from stability.naval.simplified.demands import Working
from stability.naval.simplified.terms import Terms

MOST_HEEL = 14.0
SHARES = {"flush-deck": ("(d)(1)", 2), "well-deck": ("(d)(2)", 2), "open-boat": ("(d)(4)", 4), "sailing": ("(d)(5)", 1)}


@dataclass(frozen=True)
class Allowed:
    immersion: float
    by_type: float
    by_heel: float
    working: tuple[Working, ...]


def dry_section(terms: Terms, freeboard: float) -> float:
    """Of one pontoon, whose top is `freeboard` above the water."""
    width = terms.pontoon_width or 0.0
    dry = min(max(freeboard, 0.0), terms.pontoon_depth or width)
    if terms.pontoon_depth:
        return width * dry
    radius = width / 2
    return radius**2 * acos(1 - dry / radius) - (radius - dry) * sqrt(dry * (width - dry))


def _of_a_pontoon(terms: Terms, freeboard: float) -> tuple[float, Working]:
    """At least half of what was dry must stay so, to equal what goes under, and at least a quarter of the whole."""
    scale, depth = terms.scale, terms.pontoon_depth or terms.pontoon_width or 0.0
    if freeboard >= depth:
        raise MissingInput("The freeboard is more than the pontoon's depth. Measure to its top.", "test.proof_stations")
    whole, upright = dry_section(terms, depth), dry_section(terms, freeboard)
    needed, low, high = max(upright / 2, whole / 4), 0.0, depth
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if dry_section(terms, middle) < needed else (low, middle)
    text = (
        f"The larger of {upright:.3f} / 2 and {whole:.3f} / 4 = {needed:.3f} {scale.length}² must stay dry. "
        f"That takes {scale.short(high)} of freeboard. i = {scale.short(freeboard)} − {scale.short(high)}"
    )
    return freeboard - high, Working("178.340(c)", "", text)


def _by_type(terms: Terms, freeboard: float, gunwale: float | None, draft: float | None) -> tuple[float, Working]:
    scale, f = terms.scale, terms.scale.short(freeboard)
    if terms.form == "pontoon":
        return _of_a_pontoon(terms, freeboard)
    if terms.form == "cockpit":
        deck, cockpit, factor = terms.deck_length, terms.cockpit_length or 0.0, 1.5 if terms.route == "exposed" else 1
        times = "1.5·" if factor > 1 else ""
        text = f"i = f·(2L − {times}L′)/(4L) = {f} × (2 × {deck:.2f} − {times}{cockpit:.2f}) / (4 × {deck:.2f})"
        return freeboard * (2 * deck - factor * cockpit) / (4 * deck), Working("178.330(d)(3)", "", text)
    if terms.form == "catamaran":
        if not draft:
            raise MissingInput("A catamaran's draft is needed.", "test.proof.draft")
        text = f"i = the lesser of f and the draft, / 3 = the lesser of {f} and {scale.short(draft)}, / 3"
        return min(freeboard, draft) / 3, Working("178.330(d)(6)", "", text)
    may_go_under = terms.form == "well-deck" and terms.non_return and terms.route == "protected"
    if may_go_under and gunwale and round(gunwale / 4 - freeboard, 9) >= 0:
        text = f"f is at most a quarter of the gunwale's {scale.short(gunwale)} above the water, so i = f"
        return freeboard, Working("178.330(d)(2)", "", text)
    paragraph, parts = SHARES[terms.form]
    return freeboard / parts, Working(
        f"178.330{paragraph}", "", f"i = f/{parts} = {f} / {parts}" if parts > 1 else "i = f"
    )


def allowed_immersion(
    terms: Terms, freeboard: float, breadth: float, *, listed: float = 0.0, gunwale: float | None, draft: float | None
) -> Allowed:
    """`listed` is how far the low side is already down, which counts toward the 14°."""
    scale, (by_type, line) = terms.scale, _by_type(terms, freeboard, gunwale, draft)
    by_heel = breadth / 2 * tan(radians(MOST_HEEL)) - listed
    heeled = f"{scale.long(breadth)} / 2 × tan 14°" + (f" − {scale.short(listed)} of list" if listed else "")
    least = min(by_type, by_heel)
    working = (
        Working(line.paragraph, "Immersion for the type of vessel", f"{line.text} = {scale.short(by_type)}"),
        Working("178.330(d)(7)", "Immersion at 14° of heel", f"{heeled} = {scale.short(by_heel)}"),
        Working("178.330(d)", "Immersion allowed", f"The lesser of these = {scale.short(least)}"),
    )
    return Allowed(least, by_type, by_heel, working)
