"""A letter's terms as its pages, or as the text for a certificate."""

from datetime import date

import segno

from stability.documents import pdf
from stability.documents.letter.tables import tables_as_text
from stability.documents.letter.terms import letter_terms
from stability.formats.results import Data
from stability.naval.units import SYSTEMS


def unissued_content(vessel: Data, results: Data, day: date) -> Data:
    """What a letter would say before any issuer has edited it."""
    own = {key: vessel[key] for key in ("name", "official_number", "units")}
    paper = vessel.get("booklet", {}).get("paper")
    return own | {"terms": letter_terms(vessel, results), "date": day.isoformat(), "paper": paper}


def letter_pages(content: Data, template: str = "documents/letter.html") -> bytes:
    return pdf.render(template, content | {"u": SYSTEMS[content["units"]].symbols})


def render_letter(content: Data, logo: str = "") -> bytes:
    """Without a `serial`, it is a draft."""
    code = content.get("url") and segno.make(content["url"], error="m").svg_data_uri(border=0, scale=4, light="#fff")
    pages = letter_pages(content | {"logo": logo, "code": code})
    return (
        pages if content.get("serial") else pdf.marked(pages, "DRAFT", "Not issued. Do not operate the vessel by it.")
    )


def certificate_text(content: Data) -> str:
    """For a Certificate of Inspection or a Load Line Certificate: 170.110(e) and 170.120(b)."""
    terms = content["terms"]
    source = "test results" if "proved" in terms else "calculations" if terms["excused"] else "booklet"
    lines = [
        f"STABILITY: {content['name']}"
        + f", official number {content['official_number']}" * bool(content["official_number"]),
        f"From the stability {source}, revision {content['revision']}, approved by {content['authority']} on "
        f"{content['approved']} under reference {content['approval']}.",
        "The Master is responsible for stability at all times. Where two instructions differ, obey the stricter.",
        *["SAMPLE: NOT FOR ANY REAL VESSEL"] * content["sample"],
        "",
    ]
    for number, each in enumerate(terms["instructions"], 1):
        text = each["text"].replace("this letter", "these limits")
        lines.append(f"{number}. {each['heading']}{': ' * bool(each['heading'])}{text}")
    return "\n".join([*lines, *tables_as_text(terms)]) + "\n"
