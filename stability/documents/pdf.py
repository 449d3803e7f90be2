"""Templates to PDF, and the marks laid over it."""

import json
import re
from collections.abc import Mapping
from datetime import date
from io import BytesIO
from typing import Any

from django.conf import settings
from django.template import Context, Engine
from pypdf import PdfReader, PdfWriter

from stability.assets import FILTERS, TEMPLATES
from stability.documents import boxes
from stability.documents.layout import laid_out
from stability.documents.overlays import as_form, lay_over, written
from stability.naval.ship import Ship

_engine = Engine(dirs=[str(TEMPLATES)], builtins=FILTERS)


def context_of(ship: Ship, day: date, sample: bool) -> dict[str, Any]:
    """What every document about a vessel starts from."""
    units = ship.units
    paper = ship.vessel.booklet and ship.vessel.booklet.paper
    shared = {"units": units.name, "u": units.symbols, "date": day, "sample": sample, "paper": paper}
    vessel = ship.described.as_data()
    return {"vessel": vessel, "short_words": not re.search(r"\S{28}", json.dumps(vessel, ensure_ascii=False)), **shared}


def html_of(template: str, context: Mapping[str, Any]) -> str:
    if not settings.configured:
        settings.configure(USE_I18N=False)
    return _engine.get_template(template).render(Context(dict(context)))


def render(template: str, context: Mapping[str, Any]) -> bytes:
    return from_html(html_of(template, context))


def from_html(html: str) -> bytes:
    with laid_out(html) as document:
        pages = document.write_pdf()
        lacking = dict.fromkeys(chr(code) for font in document.fonts.values() for code in font.missing)
        del document  # or it outlives the next collection, and a worker keeps several layouts at once
    return boxes.noted(pages, lacking) if lacking else pages


def page_count(pdf: bytes) -> int:
    return len(PdfReader(BytesIO(pdf)).pages)


def marked(pdf: bytes, heading: str, detail: str) -> bytes:
    """Lay a mark over the foot of every page, so that a draft becomes an approved copy with no page rendered again."""
    writer = PdfWriter(clone_from=BytesIO(pdf))
    context = {"heading": heading, "detail": detail, "paper": "a4" if writer.pages[0].mediabox.width < 600 else ""}
    drawn = render("documents/mark.html", context)
    mark = as_form(writer, PdfReader(BytesIO(drawn)).pages[0])
    if in_mark := boxes.boxes_in(drawn):
        everywhere = list(range(1, len(writer.pages) + 1))
        boxes.note(
            writer, [*boxes.boxes_in(pdf), *(boxes.Box(box.character, everywhere, box.words) for box in in_mark)]
        )
    for page in writer.pages:
        lay_over(writer, page, mark)
    return written(writer)


def as_draft(pdf: bytes) -> bytes:
    return marked(pdf, "DRAFT", "Not approved. Do not load or operate the vessel by this document.")


def for_approval(pdf: bytes) -> bytes:
    """An outside authority stamps these very pages, so the words must stay true once it has."""
    detail = "Not approved. Do not load or operate the vessel by it unless the authority has stamped it."
    return marked(pdf, "FOR APPROVAL", detail)
