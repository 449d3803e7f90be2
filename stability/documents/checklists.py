"""The plans of 46 CFR 170.180 and the preparations of 170.185, by paragraph."""

from collections.abc import Iterator

from stability.documents.gaps import gaps_in_readings, gaps_in_signatures
from stability.documents.simplified import gaps_of_proof
from stability.formats.results import Data

PLANS = {
    "a": "Lines",
    "b": "Curves of form",
    "c": "Capacity plans, with vertical and longitudinal centers",
    "d": "Tank sounding tables",
    "e": "Draft mark locations",
    "f": "General arrangement of decks, holds and inner bottoms",
    "g": "Inboard and outboard profiles",
    "h": "The stability test procedure",
}
PREPARATIONS = {
    "a": "The vessel is as complete as practicable",
    "b": "Tanks are empty and dry, or their contents are accepted",
    "c": "Dunnage, tools and other foreign items are ashore",
    "d": "There is ample water under the keel",
    "e": "Mooring lines leave the vessel free to heel",
    "f": "For a drilling unit: the draft and axis give acceptable accuracy",
}
CHECKLISTS = {"plans": ("170.180", PLANS), "preparations": ("170.185", PREPARATIONS)}


def checklist_rows(test: Data) -> list[Data]:
    """Every paragraph, answered or not."""
    return [
        {"paragraph": f"{section}({letter})", "text": text, **test.get(key, {}).get(letter, {})}
        for key, (section, items) in CHECKLISTS.items()
        for letter, text in items.items()
    ]


def gaps_of_test(vessel: Data) -> Iterator[str]:
    """The gravest first."""
    test = vessel.get("test", {})
    yield from gaps_in_signatures(test)
    yield from gaps_in_readings(vessel)
    unanswered = (
        section + ", ".join(letters)
        for key, (section, items) in CHECKLISTS.items()
        if (letters := [f"({letter})" for letter in items if letter not in test.get(key, {})])
    )
    if paragraphs := " or ".join(unanswered):
        yield f"The test's record has no answer to {paragraphs}."
    yield from test.get("notes", ())


def gaps_in_record(vessel: Data, results: Data) -> Iterator[str]:
    """What a reviewer would ask about, where these results rest on a test or a survey."""
    if "simplified" in results:
        yield from gaps_of_proof(vessel)
    elif "test" in results or results.get("basis", {}).get("survey"):
        yield from gaps_of_test(vessel)
