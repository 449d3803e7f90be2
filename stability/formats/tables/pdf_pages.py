"""The text of a PDF's pages, as the lines of a printout."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from math import degrees
from statistics import median, mode
from typing import Any

from stability.formats import limits
from stability.formats.pdfium import in_use
from stability.formats.tables.printed_lines import Line, Word
from stability.formats.tables.printouts import aligned_rows
from stability.naval.errors import InputError, Problem

PAGES, PAGES_READ, LETTERS = 2_000, 200, 1_000_000
Letter = tuple[float, float, float, float, str]  # its middle down the page, left, right, height, and itself


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith((b"PK", b"\xd0\xcf"))


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[Any]:
    import pypdfium2

    limits.at_most(limits.FILE_BYTES, len(data), "bytes", name)
    try:
        with in_use, pypdfium2.PdfDocument(data) as document:
            limits.at_most(PAGES, len(document), "pages", name)
            yield document
    except pypdfium2.PdfiumError as error:
        raise InputError(Problem("this PDF is damaged, or locked with a password", file=name)) from error


def page_names(data: bytes, name: str) -> list[str]:
    with _opened(data, name) as document:
        return [f"Page {number}" for number in range(1, len(document) + 1)]


def _numbers(pages: str | None, count: int, name: str) -> list[int]:
    numbers = set[int]()
    for part in re.sub(r"(?i)pages?", "", pages or f"1-{count}").split(","):
        span = re.fullmatch(r"(\d{1,6})(?: *(?:-|–|to) *(\d{1,6}))?", part.strip())
        if not span or not 1 <= int(span[1]) <= int(span[2] or span[1]) <= count:
            raise InputError(
                Problem(f'it has no "{pages}". Choose from pages 1 to {count}, as "Pages 1-{count}"', file=name)
            )
        numbers.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    limits.at_most(PAGES_READ, len(numbers), "pages read at once. Choose the pages that hold the table", name)
    return sorted(numbers)


def pdf_rows(
    data: bytes, name: str, pages: str | None, warnings: list[str]
) -> tuple[list[tuple[int, list[str]]], dict[int, str]]:
    """The rows of the chosen pages, and where each is."""
    lines, places, bare, count = list[Line](), dict[int, str](), [], 0
    with _opened(data, name) as document:
        for number in _numbers(pages, len(document), name):
            page = document[number - 1]
            text = page.get_textpage()
            limits.at_most(
                LETTERS, count := count + text.count_chars(), "letters. Choose the pages that hold the table", name
            )
            found = _lines(_letters(text))
            page.close()
            if not found:
                bare.append(str(number))
            for at, words in enumerate(found, 1):
                lines.append(Line(len(lines) + 1, words, page=number))
                places[len(lines)] = f"page {number}, line {at}"
    if not lines:
        cause = "there is no text here, only a scan or a drawing. Type the table into a spreadsheet, and check it"
        raise InputError(Problem(cause, file=f"{name}, {pages.lower()}" if pages else name))
    if bare:
        warnings.append(f"{name}: these pages have no text, as a scan has none, and were not read: {', '.join(bare)}.")
    return aligned_rows(lines, lambda number: f"{name}, {places[number]}"), places


def _letters(text: Any) -> list[Letter]:
    """Those that run the way that most do, turned upright. A watermark runs another way."""
    from pypdfium2 import raw

    found = []
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        # PDFium marks a hyphen at the end of a line with a code of its own.
        letter = "-" if code in (2, 0xAD, 0xFFFE) else chr(min(code, 0x10FFFF))
        if not letter.isspace():
            angle = round(degrees(raw.FPDFText_GetCharAngle(text, index)) / 10) * 10 % 360
            left, bottom, right, top = text.get_charbox(index, loose=True)
            for _ in range(angle // 90):
                left, bottom, right, top = -top, left, -bottom, right
            shown = letter if letter.isprintable() else "\ufffd"
            found.append((angle, (-(bottom + top) / 2, left, right, max(top - bottom, 0.1), shown)))
    usual = mode(angle for angle, _ in found) if found else 0
    return [letter for angle, letter in found if angle == usual]


def _lines(letters: list[Letter]) -> list[list[Word]]:
    """Words are placed in widths of a space, as a printout's are."""
    digit = median([right - left for _, left, right, _, letter in letters if letter.isdigit()] or [5.0]) or 5.0
    if any(right - left < 0.7 * digit for _, left, right, _, letter in letters if letter in ".,il"):
        digit *= 0.55  # in proportional type a space is narrower
    rows: list[list[Letter]] = []
    for letter in sorted(letters):
        if not rows or letter[0] - rows[-1][0][0] > 0.5 * max(letter[3], rows[-1][0][3]):
            rows.append([])
        rows[-1].append(letter)
    lines = []
    for row in rows:
        words: list[Word] = []
        for _, left, right, height, each in sorted(row, key=lambda letter: letter[1]):
            if words and left - words[-1].end * digit < 0.13 * height:
                words[-1] = Word(words[-1].start, max(right / digit, words[-1].end), words[-1].text + each)
            else:
                words.append(Word(left / digit, right / digit, each))
        lines.append(words)
    return lines
