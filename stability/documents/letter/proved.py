"""What the stored results of a simplified test give a letter to rest on."""

from functools import cache

from pydantic import TypeAdapter

from stability.documents.filters import long_date
from stability.documents.letter.wording import cited
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.naval.simplified.limits import Proved


@cache
def _adapter() -> TypeAdapter[Proved]:
    return TypeAdapter(Proved)


def proved_from(data: Data) -> Proved:
    return _adapter().validate_python(data)


def proved_as_data(proved: Proved) -> Data:
    found: Data = _adapter().dump_python(proved, mode="json")
    return found


def _witness(test: Data) -> str:
    return test.get("witness", "").strip() or next((each["name"] for each in test.get("signatures", ())), "")


def why_no_letter(vessel: Data, proof: Data) -> str:
    if proof["status"] != "pass" or not proof["proved"]:
        verdict = "fails" if proof["status"] == "fail" else "has not been shown to pass"
        causes = (each["text"] for each in proof["causes"][:3])
        return " ".join([f"The simplified test {verdict}, so no letter can rest on it.", *causes])
    if not _witness(vessel.get("test", {})):
        return "No witness is recorded for the simplified test, so no letter can rest on it."
    return ""


def proved_for_a_letter(vessel: Data, results: Data) -> Proved:
    if why := why_no_letter(vessel, results["simplified"]):
        raise InputError(why)
    return proved_from(results["simplified"]["proved"])


def unverified_in(proof: Data) -> dict[str, str]:
    """By the rule that each belongs to."""
    rule_of = {
        note["text"]: rule
        for rule, part in ((proof["plan"]["terms"]["rule"], proof), *((each["id"], each) for each in proof["others"]))
        for note in part["notes"]
        if note["kind"] == "unverified"
    }
    return {rule: " ".join(text for text in rule_of if rule_of[text] == rule) for rule in sorted({*rule_of.values()})}


def findings_of(vessel: Data, proof: Data) -> Data:
    """The parts of the letter's opening paragraph."""
    test, passed = vessel["test"], {each["id"] for each in proof["others"] if each["status"] == "pass"}
    facts = {"at": test.get("place"), "on": test.get("date") and long_date(test["date"])}
    held = "".join(f" {word} {fact}" for word, fact in facts.items() if fact)
    return {
        "statement": f"The vessel passed a simplified stability proof test{held}, witnessed by {_witness(test)}.",
        "rules": cited([proof["proved"]["rule"]]),
        "subdivision": "Its bulkheads are spaced as 46 CFR 179.220 requires." if "179.220" in passed else "",
        "unjudged": "",
        "unverified": unverified_in(proof),
    }
