"""The letters that a firm sends to an authority with a document."""

from collections.abc import Sequence
from dataclasses import dataclass

from stability.documents import pdf
from stability.documents.imprint import Imprint
from stability.documents.letter.pages import letter_pages, unissued_content
from stability.formats.results import Data
from stability.naval.errors import InputError

# What each kind of document is called in a letter, and what is asked of the authority.
REQUESTS = {
    "Booklet": ("stability booklet", "its approval under 46 CFR 170.080 and 170.110(b)"),
    "Calculations": (
        "stability calculations",
        "their approval under 46 CFR 170.090, and your agreement that no booklet is required under 170.110(e)",
    ),
    "Test procedure": ("stability test procedure", "its approval under 46 CFR 170.085 and 170.185(g)"),
    "Test results": ("stability test results", "approval of the vessel’s lightship under 46 CFR 170.175"),
}


@dataclass(frozen=True)
class Submittal:
    imprint: Imprint
    vessel: Data  # the description
    title: str
    to: str
    to_address: str
    sender: str
    note: str = ""
    earlier: str = ""  # the revision that this one replaces, and its answer
    simplified_rule: str = ""  # where it is of a simplified test


def _render(template: str, submittal: Submittal, **own: object) -> bytes:
    document, request = REQUESTS.get(submittal.title, (submittal.title.lower(), "approval under 46 CFR part 170"))
    if submittal.title == "Test results" and submittal.vessel.get("basis"):
        document = "lightship report"  # it may rest on no test of this vessel
        if (
            submittal.vessel["basis"]["kind"] == "history"
            and submittal.vessel.get("service", {}).get("subchapter") == "M"
        ):
            request += " and 144.315"
    if rule := submittal.simplified_rule:
        document, request = f"simplified {document}", f"approval under 46 CFR {rule}"
        request += ", and a stability letter under 178.210" if submittal.title == "Test results" else ""
    shared = {"sample": submittal.imprint.sample, "paper": submittal.vessel.get("booklet", {}).get("paper")}
    return pdf.render(template, vars(submittal) | shared | {"document": document, "request": request} | own)


def render_transmittal(
    submittal: Submittal, enclosures: Sequence[tuple[str, str]], explanations: Sequence[Data]
) -> bytes:
    return _render("documents/transmittal.html", submittal, enclosures=enclosures, explanations=explanations)


def render_response(submittal: Submittal, comments: Sequence[Data], changes: Sequence[Data]) -> bytes:
    return _render("documents/response.html", submittal, comments=comments, changes=changes)


def render_proposed_letter(vessel: Data, results: Data, imprint: Imprint, to: str) -> bytes:
    """Wording for the authority to put on its own paper. It has no letterhead, serial or place for a signature."""
    if bars := results.get("check", {}).get("bars_to_a_letter"):
        raise InputError(" ".join(["No letter can be proposed.", *(each["text"] for each in bars)]))
    content = unissued_content(vessel, results, imprint.date)
    content |= {"vessel": vessel, "imprint": imprint, "sample": imprint.sample, "to": to}
    pages = letter_pages(content, "documents/proposed_letter.html")
    return pdf.marked(pages, "PROPOSED", "Not issued. Do not post it, or operate the vessel by it.")
