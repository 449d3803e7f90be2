"""What a vessel that takes the simplified test still lacks, and what comes next for her."""

from django.urls import reverse

from stability.formats.results import Data
from stability.web.inclining.proof_pages import proof_or_lacks
from stability.web.vessels.models import Revision


def _unanswered(found: Data) -> list[Data]:
    """What the description can still supply, as causes."""
    if "lacks" in found:
        return found["lacks"]
    proof = found["simplified"]
    return [
        {"text": check["working"] or check["title"], "field": check["field"]}
        for check in proof["eligibility"]
        if check["status"] == "incomplete"
    ] + [
        {"text": f"{rule['id']}: {rule['reason']}", "field": rule["field"]}
        for rule in proof["others"]
        if rule["status"] == "incomplete" and rule["field"].startswith("simplified")
    ]


def lacking_for_proof(revision: Revision) -> dict[str, str]:
    """By the key of its section."""
    causes = _unanswered(proof_or_lacks(revision))
    return {"simplified": causes[0]["text"].rstrip(".")} if causes else {}


def next_for_proof(revision: Revision) -> tuple[str, str]:
    """Its words and its address."""
    key, found = revision.vessel_id, proof_or_lacks(revision)
    if "simplified" not in revision.data:
        return "Describe the vessel for the simplified test", reverse("edit", args=[key, "simplified"])
    if causes := _unanswered(found):
        text, field = causes[0]["text"].rstrip("."), causes[0]["field"]
        return text, reverse("field", args=[key, field]) if field else reverse("test-plan", args=[key])
    proof, latest = found["simplified"], revision.vessel.tests.last()
    if any(check["status"] == "fail" for check in proof["eligibility"]):
        return "See why the vessel may not take the simplified test", reverse("test-plan", args=[key])
    if proof["verdict"]["status"] != "pass":
        if latest and not (latest.in_use or latest.abandoned):
            return f"Finish {latest}, and choose to use it", reverse("test", args=[key])
        if proof["verdict"]["status"] == "fail":
            return "The vessel failed the test. See what to try, and start another", reverse("test", args=[key])
        if "test" not in revision.data:
            return "Read the plan, and hold the test", reverse("test-plan", args=[key])
        return "Finish the test", reverse("test", args=[key])
    if proof["status"] != "pass":
        return proof["causes"][0]["text"].rstrip("."), reverse("lightweight", args=[key])
    return "Submit the test’s report for review", reverse("lightweight", args=[key])
