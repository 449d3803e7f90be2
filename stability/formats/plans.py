"""Plans that are bound into a booklet: PDFs and pictures."""

import logging
from io import BytesIO

from pypdf import PageObject, PdfReader

from stability.formats.photos import photo_ending
from stability.naval.errors import InputError, Problem

MOST_PAGES = 40
logging.getLogger("pypdf").setLevel(logging.ERROR)


def plan_pages(content: bytes, name: str) -> list[PageObject]:
    """A PDF's pages; or none, for a picture."""
    if b"%PDF-" not in content[:1024]:
        try:
            photo_ending(content, name)
        except InputError as error:
            raise InputError(Problem("this must be a whole PDF, JPEG or PNG, of no great size", file=name)) from error
        return []
    try:
        pages = list(PdfReader(BytesIO(content)).pages[: MOST_PAGES + 1])
        for page in pages:
            if min(page.cropbox.width, page.cropbox.height) <= 0 or page.rotation % 90:
                raise ValueError("a page has no size")
            page.get_contents()
    except Exception as error:  # pypdf raises errors of many kinds on a damaged file
        raise InputError(Problem("this PDF is damaged, or locked with a password", file=name)) from error
    if not 0 < len(pages) <= MOST_PAGES:
        raise InputError(Problem(f"it must have from 1 to {MOST_PAGES} pages", file=name))
    return pages
