"""From a test's record to the `test` of the description.

What a tablet sends is always stored. If the description cannot take it, it is held out and named: in `unsettled` where
a figure hangs on it, so that there is no result until a person has seen to it, and else in `notes`.
"""

from collections.abc import Callable

from stability.formats.results import Data
from stability.naval.errors import InputError, Place, Problem
from stability.web.inclining.changes import changes_of
from stability.web.inclining.claims import ANSWERED, SAMPLE, Item
from stability.web.inclining.clocks import clock_notes
from stability.web.inclining.disputes import (
    NAMED_BY_MOVES,
    bears_on_the_result,
    disputes_of,
    immersion_out_of_date,
    question_about,
    twins_of,
)
from stability.web.inclining.folded_moves import as_move, faults_of
from stability.web.inclining.record import DETAILS, ENGINEER, GROUPS, LISTS, Record
from stability.web.inclining.wording import label_of, stamp, subject_of

SIDES = ("port", "starboard")
# Lists that a description leaves out when they are empty.
SELDOM = ("drums", "other_tanks", "spaces", "remarks", "proof_weights", "proof_stations")
# An item of a list, or one key of another step. None stands for the whole item.
Held = tuple[Item, str | None]


class Folding:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.held: dict[Held, str] = {}
        self.problems: dict[str, Problem] = {}  # by the words that `unsettled` has for each
        self._rows: dict[str, list[Item]] = {}

    def settled(self, check: Callable[[Data], object]) -> Data:
        """The test, less whatever makes `check` raise."""
        while True:
            test = self.as_test()
            try:
                check(test)
            except InputError as error:
                if not sum(self._hold(problem) for problem in error.problems):
                    raise
            else:
                return test

    def _hold(self, problem: Problem) -> bool:
        if (found := self._owner(problem.place)) is None or found in self.held:
            return False
        item, key = found
        name = key or next((str(part) for part in problem.place[2:] if isinstance(part, str)), "")
        where = ", ".join(filter(None, [subject_of(self.record, item), name and label_of(self.record, item, name)]))
        self.held[found] = f"{where}: {problem.cause.rstrip('.')}."[:2000]
        self.problems[self.held[found]] = problem
        return True

    def _owner(self, place: Place) -> Held | None:
        if place[:1] != ("test",) or len(place) < 2:
            return None
        step = "specific_gravity" if place[1] == "samples" else str(place[1])
        if step in LISTS and len(place) > 2:
            return self._rows[step][int(place[2])], None
        if step in GROUPS:
            return self.record.groups[step], None if step == "as_inclined" else str(place[2])
        return self.record.groups[DETAILS], step

    def _group(self, step: str) -> Data:
        item = self.record.groups[step]
        value = {key: each for key, each in item.value.items() if not {(item, key), (item, None)} & self.held.keys()}
        if step not in ANSWERED:
            return value
        answers = {}
        for letter, answer in value.items():
            if "state" in answer:
                entry = item.claims[f"{letter}/state"][0].entry
                answers[letter] = answer | (stamp(entry) if entry.item else {})
        return answers

    def as_test(self) -> Data:
        record = self.record
        self._rows = {step: [item for item in record.standing(step) if (item, None) not in self.held] for step in LISTS}
        for step in ("freeboards", "drafts"):
            # A station may be laid out before it is read.
            self._rows[step] = [item for item in self._rows[step] if item.fields.keys() & SIDES]
        self._rows["moves"] = record.standing("moves")
        moves, stopped = self._moves()
        details, samples = self._group(DETAILS), [item.value for item in self._rows["specific_gravity"]]
        about_samples = [{key: each for key, each in sample.items() if key != SAMPLE} for sample in samples]
        lists = {step: [self._row(item) for item in rows] for step, rows in self._rows.items()}
        held = {text: bears_on_the_result(*found) for found, text in self.held.items()}
        notes = [*details.get("notes", ()), *clock_notes(record.entries), *disputes_of(record, blocking=False)]
        notes += [f"Left out: {text}"[:2000] for text, blocks in held.items() if not blocks]
        if moved := sum(bool(entry.original) for entry in record.entries):
            notes.append(f"Entries that were first recorded in another test, and moved to this one: {moved}.")
        return {
            **details,
            "witness": details.get("witness") or next((each.get("name", "") for each in lists["signatures"]), ""),
            **{step: group for step in GROUPS if (group := self._group(step))},
            **{step: rows for step, rows in lists.items() if rows or step not in SELDOM},
            "specific_gravity": [sample.get(SAMPLE) for sample in samples],
            "samples": about_samples if any(about_samples) else None,
            "moves": moves,
            "engineer": self._attestation(),
            "changes": [*details.get("changes", ()), *changes_of(record)],
            "notes": list(dict.fromkeys(notes)) or None,
            "unsettled": [
                *disputes_of(record, blocking=True),
                *(question_about(record, *pair) for pair in twins_of(record)),
                *(text for text, blocks in held.items() if blocks),
                *stopped,
                *immersion_out_of_date(record),
            ],
        }

    def _moves(self) -> tuple[list[Data], list[str]]:
        """Each moment rests on every earlier shift, so they stop at the first that is not known."""
        names = {step: {item.key: item.fields.get("name", "") for item in self._rows[step]} for step in NAMED_BY_MOVES}
        moves: list[Data] = []
        for item in self._rows["moves"]:
            if (item, None) in self.held:
                break
            if faults := list(faults_of(self.record, item, names)):
                return moves, faults[:1]
            moves.append(as_move(item, len(moves), names))
        return moves, []

    def _row(self, item: Item) -> Data:
        if item.step in ("freeboards", "drafts"):
            return item.value | {"typed": {side: item.typed(side) for side in SIDES if item.typed(side)} or None}
        if item.step == "signatures":
            return _signed(item)
        if item.step not in ("photos", "remarks") or "subject" in item.fields:
            return item.value
        step, _, key = str(item.fields.get("about")).partition("/")
        shown = self.record.find(step, key) if step in (*LISTS, *self.record.groups) else None
        own = {key: value for key, value in item.fields.items() if key != "about"}
        return own | {"subject": subject_of(self.record, shown) if shown else "", **stamp(item.entries[0])}

    def _attestation(self) -> Data | None:
        """The engineer signs for the whole record, so any later entry voids the signature."""
        patches = self.record.patches
        return _signed(patches[-1].item) if patches and patches[-1].item.step == ENGINEER else None


def _signed(item: Item) -> Data:
    signed = {key: value for key, value in item.fields.items() if key != "covers"}
    return (
        signed | stamp(item.entries[0])
        if item.entries[0].item and "copied" not in signed
        else signed | {"copied": True}
    )
