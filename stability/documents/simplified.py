"""What the papers of a simplified stability proof test print: its results, its checklist and the gaps in its record."""

from collections.abc import Iterator

from stability.documents.gaps import gaps_in_signatures
from stability.formats.results import Data, as_data
from stability.naval.ship import Ship
from stability.naval.simplified.conduct import items_to_check
from stability.naval.simplified.proving import prove

DETAILS = {
    "date": "the date",
    "place": "the place",
    "conducted_by": "who conducted it",
    "witness": "the inspector who witnessed it",
    "weather": "the weather",
    "moorings": "the moorings",
}


def proof_results(ship: Ship) -> Data:
    """Raises InputError where the description lacks what the plan needs."""
    return {"simplified": as_data(ship, prove(ship))}


def proof_checklist(ship: Ship) -> list[Data]:
    """Every item, answered or not."""
    answers = ship.described.as_data().get("test", {}).get("proof_checks", {})
    items = items_to_check(ship.vessel.trade.hull_form == "pontoon")
    return [{"paragraph": paragraph, "text": text, **answers.get(key, {})} for key, (paragraph, text) in items.items()]


def gaps_of_proof(vessel: Data) -> Iterator[str]:
    """What a reviewer would ask about, though the verdict does not hang on it. The gravest first."""
    test = vessel.get("test", {})
    yield from gaps_in_signatures(test)
    for key, answer in test.get("proof_checks", {}).items():
        if answer["state"] == "departure":
            yield f"The checklist has a departure, under “{key}”. {answer.get('note', '')}".strip()
    if unrecorded := [words for key, words in DETAILS.items() if not test.get(key)]:
        yield f"The test's record does not give {', '.join(unrecorded)}."
    yield from test.get("notes", ())
