"""Characters that no font has, which print as boxes.

They are found as the pages are painted, so the fonts are those of the machine that painted them. The PDF keeps the
finding among its properties, so whoever holds it later can tell the user.
"""

import json
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

from pypdf import PdfReader, PdfWriter

from stability.documents.overlays import written
from stability.formats.pdfium import in_use

PROPERTY = "/UnprintedCharacters"
MOST_CHARACTERS, MOST_PAGES, AROUND = 12, 5, 40
CURE = "Write the text another way, or install a font that has {} on the computer that makes the PDFs."


class Box(NamedTuple):
    character: str
    pages: list[int]
    words: str  # around its first use


def located(pdf: bytes, characters: Iterable[str]) -> Iterator[Box]:
    import pypdfium2

    with in_use, pypdfium2.PdfDocument(pdf) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    for character in characters:
        pages = [number for number, text in enumerate(texts, 1) if character in text]
        before, found, after = (texts[pages[0] - 1] if pages else "").partition(character)
        words = before.rpartition("\n")[2][-AROUND:] + found + after.partition("\n")[0][:AROUND]
        yield Box(character, pages, "".join(each if each.isprintable() else "�" for each in " ".join(words.split())))


def note(writer: PdfWriter, boxes: list[Box]) -> None:
    if boxes:
        writer.add_metadata({PROPERTY: json.dumps(boxes)})


def noted(pdf: bytes, characters: Iterable[str]) -> bytes:
    writer = PdfWriter(clone_from=BytesIO(pdf))
    note(writer, list(located(pdf, characters)))
    return written(writer)


def boxes_in(pdf: bytes) -> list[Box]:
    """Of a PDF that was made here."""
    properties = PdfReader(BytesIO(pdf)).metadata
    return [Box(*each) for each in json.loads(properties.get(PROPERTY, "[]"))] if properties else []


def _named(character: str) -> str:
    return f"{character} (U+{ord(character):04X})" if character.isprintable() else f"U+{ord(character):04X}"


def _place(box: Box) -> str:
    pages = ", ".join(map(str, box.pages[:MOST_PAGES])) + (" and others" if len(box.pages) > MOST_PAGES else "")
    return f" on page{'s' if len(box.pages) > 1 else ''} {pages}" if pages else ""


def warning_of(pdf: bytes) -> str:
    """Which characters print as boxes, and where. It is blank if none does."""
    if not (boxes := boxes_in(pdf)):
        return ""
    groups: list[list[Box]] = []
    for box in boxes[:MOST_CHARACTERS]:
        if groups and box.pages == groups[-1][0].pages and box.character in groups[-1][0].words:
            groups[-1].append(box)
        else:
            groups.append([box])
    found = [
        ", ".join(_named(box.character) for box in [first, *rest])
        + _place(first)
        + (f", in “{first.words}”" if first.words else "")
        for first, *rest in groups
    ]
    if len(boxes) > MOST_CHARACTERS:
        found.append(f"and {len(boxes) - MOST_CHARACTERS} more")
    if len(boxes) == 1:
        return f"A character prints as a box, because no font has it: {found[0]}. {CURE.format('it')}"
    return f"Some characters print as boxes, because no font has them: {'; '.join(found)}. {CURE.format('them')}"
