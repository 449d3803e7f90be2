"""Templates to PDF. Nothing but bundled files and inline figures can be fetched."""

import gc
import json
import mimetypes
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from importlib import import_module
from io import BytesIO
from threading import Lock
from types import ModuleType
from typing import Any

from django.conf import settings
from django.template import Context, Engine
from pypdf import PdfReader, PdfWriter

from stability.assets import FILTERS, STATIC, TEMPLATES
from stability.documents.overlays import as_form, lay_over, written
from stability.naval.errors import StabilityError
from stability.naval.ship import Ship

BASE = "file:///plumbline-bundled/"  # not a real folder: the fetcher maps it to the static files
INSTALL_PANGO = "apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"

_engine = Engine(dirs=[str(TEMPLATES)], builtins=FILTERS)
# Pango's font map is not made to be shared between threads.
_rendering = Lock()


class RenderError(StabilityError):
    """A PDF could not be made."""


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


@contextmanager
def _uncollected() -> Iterator[None]:
    """A layout makes millions of objects that all live to its end. Searching them for garbage takes long."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def typesetter() -> ModuleType:
    """It is slow to import, and needs a system library."""
    try:
        return import_module("weasyprint")
    except OSError as error:
        raise RenderError(f"PDFs need the Pango library. On Debian: {INSTALL_PANGO}") from error


@contextmanager
def laid_out(html: str) -> Iterator[Any]:
    """WeasyPrint's document, to be painted within the block."""
    weasyprint = typesetter()
    from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

    class Bundled(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not url.startswith(BASE):
                return super().fetch(url, headers)
            path = (STATIC / url.removeprefix(BASE)).resolve()
            if not path.is_relative_to(STATIC.resolve()):
                raise ValueError(f"{url} is not a bundled file")
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": mimetypes.guess_type(path)[0] or ""})

    try:
        with _rendering, _uncollected():
            fetcher = Bundled(allowed_protocols=["data"], fail_on_errors=True)
            yield weasyprint.HTML(string=html, base_url=BASE, url_fetcher=fetcher).render()
    except FatalURLFetchingError as error:
        raise RenderError(f"The document refers to something that is not bundled: {error}") from error


def from_html(html: str) -> bytes:
    with laid_out(html) as document:
        return document.write_pdf()


def page_count(pdf: bytes) -> int:
    return len(PdfReader(BytesIO(pdf)).pages)


def marked(pdf: bytes, heading: str, detail: str) -> bytes:
    """Lay a mark over the foot of every page, so that a draft becomes an approved copy with no page rendered again."""
    writer = PdfWriter(clone_from=BytesIO(pdf))
    context = {"heading": heading, "detail": detail, "paper": "a4" if writer.pages[0].mediabox.width < 600 else ""}
    mark = as_form(writer, PdfReader(BytesIO(render("documents/mark.html", context))).pages[0])
    for page in writer.pages:
        lay_over(writer, page, mark)
    return written(writer)


def as_draft(pdf: bytes) -> bytes:
    return marked(pdf, "DRAFT", "Not approved. Do not load or operate the vessel by this document.")
