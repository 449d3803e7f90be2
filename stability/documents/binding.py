"""Plans and scans, bound into a document."""

from collections.abc import Iterator, Sequence
from io import BytesIO

from pypdf import PageObject, PdfReader, PdfWriter

from stability.documents import overlays
from stability.documents.as_seen import as_seen, is_plain
from stability.formats.photos import as_address, for_print
from stability.formats.plans import plan_pages
from stability.formats.results import Data

MARGINS = 54, 72, 54, 92  # points, around a sheet and clear of its title
PIXELS = 3000
BoundSheet = tuple[Data, PageObject | None]  # what its template needs, and the page of a PDF that is laid there


def sheets_of(content: bytes, name: str, title: str) -> Iterator[BoundSheet]:
    pages = plan_pages(content, name)
    if not pages:
        yield {"title": title, "address": as_address(for_print(content, name, PIXELS))}, None
    for number, page in enumerate(pages, 1):
        sheet = {"title": title + (f", sheet {number} of {len(pages)}" if len(pages) > 1 else "")}
        yield sheet, page if is_plain(page) else as_seen(content, number, name)


def with_sheets(pages: bytes, sheets: Sequence[BoundSheet]) -> bytes:
    """Each sheet of a PDF goes on the page that was left for it, so it has the running heads and the mark too."""
    if all(sheet is None for _, sheet in sheets):
        return pages
    reader, writer = PdfReader(BytesIO(pages)), PdfWriter(clone_from=BytesIO(pages))
    for number, (_, sheet) in enumerate(sheets, 1):
        if sheet is not None:
            page = writer.pages[reader.get_destination_page_number(reader.named_destinations[f"plan-{number}"]) or 0]
            left, bottom, right, top = MARGINS
            frame = left, bottom, float(page.mediabox.width) - right, float(page.mediabox.height) - top
            overlays.lay_over(writer, page, overlays.as_form(writer, sheet), overlays.fitted(sheet, frame))
    return overlays.written(writer)
