"""A passenger count or a draft in the issuer's own words, which must be no looser than the letter's limit."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from stability.formats.results import Data
from stability.naval.errors import Problem
from stability.naval.permit.results import Permit
from stability.naval.simplified.limits import Proved
from stability.naval.units import FOOT, Units

NUMBER = r"\d+(?:\.\d+)?"
FRACTION = r"(?P<over>\d)/(?P<under>[1-9]\d?)|(?P<part>[¼½¾])"
INCHES = rf"(?P<inches>{NUMBER})?\s*(?:{FRACTION})?\s*(?:in\b|inch(?:es)?\b|[\"″”])"
LENGTH = re.compile(
    rf"(?P<feet>{NUMBER})[\s-]*(?:ft\b\.?|feet\b|foot\b|['′’])(?:[\s,-]*(?=[\d¼½¾]){INCHES})?"
    rf"|(?P<meters>{NUMBER})\s*(?:m|meters?|metres?)\b",
    re.IGNORECASE,
)
COUNT = re.compile(r"(\d[\d,]*)\s+(?:passengers|persons|people|guests)\b", re.IGNORECASE)
DRAFT = re.compile(r"\b(?:draft|draught|draws?)\b", re.IGNORECASE)
SENTENCE_END = r"(?<!ft)[.;](?!\d)|\n"


def _meters(found: re.Match[str]) -> float:
    if found["meters"]:
        return float(found["meters"])
    inches = float(found["inches"] or 0) + int(found["over"] or 0) / int(found["under"] or 1)
    return (float(found["feet"]) + (inches + " ¼½¾".index(found["part"] or " ") / 4) / 12) * FOOT


def _excesses(permit: Permit, units: Units, sentence: str) -> Iterator[str]:
    decks = permit.seating.decks
    named = [most for name, most in decks.items() if re.search(rf"(?i)(?<!\w){re.escape(name)}(?!\w)", sentence)]
    for found in COUNT.finditer(sentence):
        crew = 0 if named or "passengers" in found[0].lower() else permit.crew or 0
        if int(found[1].replace(",", "")) > min(sum(named or decks.values()), permit.seating.total) + crew:
            yield found[0]
    if word := DRAFT.search(sentence):
        # The first length after the word; or, with none, the last before it.
        length = LENGTH.search(sentence, word.end()) or [None, *LENGTH.finditer(sentence)][-1]
        if length and _meters(length) > permit.draft * units.meters + 1e-6:
            yield length[0]


def _beyond_the_test(proved: Proved, sentence: str) -> Iterator[str]:
    is_upper = "upper deck" in sentence.lower() and "main deck" not in sentence.lower()
    for found in COUNT.finditer(sentence):
        crew = 0 if "passengers" in found[0].lower() else proved.crew
        if int(found[1].replace(",", "")) > (proved.upper_passengers if is_upper else proved.passengers) + crew:
            yield found[0]


def _looser(excesses: Callable[[str], Iterator[str]], edits: Data) -> Iterator[Problem]:
    """Catches the plainest cases. For the rest, the letter says to obey the stricter of two instructions."""
    for key, text in edits.items():
        for sentence in re.split(SENTENCE_END, text) if isinstance(text, str) else ():
            for excess in excesses(sentence):
                yield Problem(f"“{excess}” is looser than the letter's own limit", (key,))


def looser_in_words(permit: Permit, units: Units, edits: Data) -> Iterator[Problem]:
    return _looser(partial(_excesses, permit, units), edits)


def looser_than_proved(proved: Proved, edits: Data) -> Iterator[Problem]:
    return _looser(partial(_beyond_the_test, proved), edits)
