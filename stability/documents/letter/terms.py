"""All that a letter says, from the permit that was approved and the issuer's edits."""

from stability.documents.letter.added_words import looser_in_words, looser_than_proved
from stability.documents.letter.instructions import REWORDABLE, instructions_of
from stability.documents.letter.proved import findings_of, proved_as_data, proved_for_a_letter
from stability.documents.letter.proved_instructions import instructions_for
from stability.documents.letter.tables import tables_of
from stability.documents.letter.wording import Words, cited, listed
from stability.formats.earlier_permits import approved_permit
from stability.formats.permits import permit_as_data, subdivision_met
from stability.formats.results import Data
from stability.naval.description.service import Service
from stability.naval.errors import InputError
from stability.naval.permit.results import Permit
from stability.naval.permit.tightening import tightened
from stability.naval.rules.catalog import FLOODING, RULES
from stability.naval.scope.towing_vessels import standing
from stability.naval.simplified import tightening
from stability.naval.units import SYSTEMS

FACTS = {"place": "at", "date": "on", "witness": "before"}


def permit_for_a_letter(vessel: Data, results: Data) -> Permit:
    if not (permit := approved_permit(vessel, results)):
        raise InputError("No loading condition passes, so there is nothing that a letter could permit.")
    if not permit.route:
        raise InputError("The vessel's route is not given, and a letter must state it.")
    return permit


def _subdivision(met: Data) -> str:
    parts = [
        met["standard"],
        "the damage stability criteria of 46 CFR 171.080" * met["damage"],
        "the Type III limits that the engineer supplied" if met["type_iii"] else "",
    ]
    return f"It meets {listed(filter(None, parts))}." if any(parts) else ""


def _statement(vessel: Data, check: Data) -> str:
    """The first release stored no statement."""
    if "lightship_statement" in check or check["lightship_basis"] != "test":
        text: str = check.get("lightship_statement", "The vessel's lightship is as stated by the engineer.")
    else:
        facts = [f"{word} {vessel['test'][key]}" for key, word in FACTS.items() if vessel["test"].get(key)]
        text = " ".join(["The vessel's lightship comes from an inclining test", *facts]) + "."
    return text.replace("Her lightweight", "The vessel's lightship", 1)


def _with_added_words(said: dict[str, str], edits: Data) -> list[Data]:
    for heading, own in ((key.removeprefix("say "), own) for key, own in edits.items() if key.startswith("say ")):
        said[heading] = own if heading in REWORDABLE else f"{said.get(heading, '')} {own}".strip()
    instructions = [{"heading": heading, "text": text} for heading, text in said.items()]
    return instructions + [
        {"heading": "", "text": line} for line in edits.get("extra", "").splitlines() if line.strip()
    ]


def _terms_of_a_test(vessel: Data, results: Data, edits: Data) -> Data:
    proof, proved = results["simplified"], tightening.tightened(proved_for_a_letter(vessel, results), edits)
    if problems := list(looser_than_proved(proved, edits)):
        raise InputError(*problems)
    return findings_of(vessel, proof) | {
        "instructions": _with_added_words(instructions_for(vessel, proof, proved), edits),
        "conditions": [],
        "lift_tables": [],
        "excused": False,
        "dropped": [],
        "proved": proved_as_data(proved),
    }


def letter_terms(vessel: Data, results: Data, edits: Data | None = None) -> Data:
    """It is copied into the issued letter's record."""
    if "simplified" in results:
        return _terms_of_a_test(vessel, results, edits or {})
    edits, check, units = edits or {}, results["check"], SYSTEMS[vessel["units"]]
    permit = tightened(permit_for_a_letter(vessel, results), edits, units)
    if problems := list(looser_in_words(permit, units, edits)):
        raise InputError(*problems)
    words = Words(vessel, permit)
    return tables_of(words) | {
        "instructions": _with_added_words(instructions_of(words, check["lightship"]), edits),
        "rules": cited(rule for rule in permit.rules if rule not in (*FLOODING, "170.135")),
        "unjudged": cited(each["id"] for each in check.get("applicability", ()) if each["state"] == "left-out"),
        "unverified": {rule: RULES[rule].unverified for rule in sorted(permit.rules) if RULES[rule].unverified},
        "statement": f"{_statement(vessel, check)} {standing(Service(**vessel.get('service', {})))}".strip(),
        "subdivision": _subdivision(subdivision_met(permit, check)),
        "excused": bool(vessel.get("booklet", {}).get("excused")),
        "dropped": list(permit.dropped),
        "permit": permit_as_data(permit) | {"proof": []},
    }
