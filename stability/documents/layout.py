"""HTML laid out in pages. Nothing but bundled files and inline figures can be fetched."""

import gc
import mimetypes
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from threading import Lock
from types import ModuleType
from typing import Any

from stability.assets import STATIC
from stability.documents import pango
from stability.naval.errors import StabilityError

BASE = "file:///plumbline-bundled/"  # not a real folder: the fetcher maps it to the static files

# Pango's font map is not made to be shared between threads.
_rendering = Lock()


class RenderError(StabilityError):
    """A PDF could not be made."""


@contextmanager
def uncollected() -> Iterator[None]:
    """A layout makes millions of objects that all live to its end. Searching them for garbage takes long."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def load_weasyprint() -> ModuleType:
    """It is slow to import, and needs a system library."""
    try:
        return import_module("weasyprint")
    except OSError as error:
        raise RenderError(pango.advice()) from error


@contextmanager
def laid_out(html: str) -> Iterator[Any]:
    """WeasyPrint's document, to be painted within the block."""
    weasyprint = load_weasyprint()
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
        with _rendering, uncollected():
            fetcher = Bundled(allowed_protocols=["data"], fail_on_errors=True)
            yield weasyprint.HTML(string=html, base_url=BASE, url_fetcher=fetcher).render()
    except FatalURLFetchingError as error:
        raise RenderError(f"The document refers to something that is not bundled: {error}") from error
