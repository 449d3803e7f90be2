"""A booklet's chapters, typeset by several processes at once and bound as one.

A chapter starts on a new page, so it is laid out the same alone; each sample condition counts as one. The binder
typesets only the chapters that cite page numbers, with a blank leaf for each page of the others. That gives the running
heads, page numbers, links and bookmarks of the whole. The other chapters' pages are then laid over their leaves.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack
from html import escape
from io import BytesIO
from types import SimpleNamespace
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter

from stability.documents import overlays
from stability.documents.layout import laid_out

# Runs the steps in another process, starting at once, and gives what each yields.
Apart = Callable[[Iterator[Any]], AbstractContextManager[Iterator[Any]]]

# Users' text is escaped, so it can match none of these.
CHAPTER = re.compile(r'(?=<section class="(?:chapter|condition)[^">]*" id=")')
NAME = re.compile(r'<section [^>]*id="([^"]+)"')
CITES_A_PAGE = re.compile(r'<\w+ class="(page|contents|index)"')
NUMBERED_HEADING = "<h2>"
NO_HEADS = '<link rel="stylesheet" href="css/unbound.css"></head>'


class Leaf(NamedTuple):
    """What leads to a page, and from it."""

    anchors: dict[str, Any]
    bookmarks: list[Any]
    links: list[Any]


def _split(html: str) -> tuple[str, dict[str, str], str]:
    """The opening, each chapter by its name and with its number, and the closing."""
    body, end, rest = html.rpartition("</body>")
    opening, *texts = CHAPTER.split(body)
    chapters, number = {}, opening.count(NUMBERED_HEADING)
    for text in texts:
        chapters[NAME.findall(text)[0]] = text.replace(">", f' style="counter-set: chapter {number}">', 1)
        number += text.count(NUMBERED_HEADING)
    return opening, chapters, end + rest


def _shares(chapters: dict[str, str], count: int) -> list[list[str]]:
    """Of about equal work, which goes by the number of elements."""
    work = {name: text.count("<") for name, text in chapters.items() if not CITES_A_PAGE.search(text)}
    shares: list[list[str]] = [[] for _ in range(min(count, len(work)))]
    for name in sorted(work, key=work.__getitem__, reverse=True):
        min(shares, key=lambda share: sum(work[each] for each in share)).append(name)
    return shares


def _typeset(html: str, names: Sequence[str]) -> Iterator[Any]:
    """First each chapter's leaves, so that the binder can start; then their pages."""
    with laid_out(html) as document:
        pages = document.pages
        starts = [next(at for at, page in enumerate(pages) if name in page.anchors) for name in names]
        leaves = [Leaf(page.anchors, page.bookmarks, [link[:3] for link in page.links]) for page in pages]
        yield {name: leaves[start:end] for name, start, end in zip(names, starts, [*starts[1:], None], strict=True)}
        for page in pages:
            page.bookmarks, page.links = [], []
        yield document.copy(pages[starts[0] :]).write_pdf()


def _blank(name: str, leaves: list[Leaf]) -> str:
    marks = ("".join(f'<div id="{escape(anchor)}"></div>' for anchor in leaf.anchors) for leaf in leaves)
    return "".join(f'<div class="chapter" id="leaf-{name}-{at}">{each}&nbsp;</div>' for at, each in enumerate(marks))


def _frame(html: str, leaves: dict[str, list[Leaf]]) -> tuple[bytes, list[int]]:
    """The binder's own pages, and the place of each leaf among them."""
    with laid_out(html) as document:
        found = {anchor: at for at, page in enumerate(document.pages) for anchor in page.anchors}
        places = {found[f"leaf-{name}-{at}"]: leaf for name, own in leaves.items() for at, leaf in enumerate(own)}
        for place, leaf in places.items():
            page = document.pages[place]
            page.anchors, page.bookmarks = leaf.anchors, leaf.bookmarks
            # WeasyPrint notes each link's annotation on its box, which stayed in the other process.
            page.links = [(*link, SimpleNamespace()) for link in leaf.links]
        return document.write_pdf(), list(places)


def bound(html: str, count: int, apart: Apart) -> bytes:
    """The same pages as `pdf.from_html` gives, from `count` processes and this one."""
    opening, chapters, closing = _split(html)
    # Without the cover, but with the body's own tag, on whose classes the styles depend.
    unbound = opening[: opening.index(">", opening.index("<body")) + 1].replace("</head>", NO_HEADS)
    with ExitStack() as stack:
        parts = [
            stack.enter_context(apart(_typeset(unbound + "".join(map(chapters.__getitem__, names)) + closing, names)))
            for names in _shares(chapters, count)
        ]
        leaves = {name: own for part in parts for name, own in next(part).items()}
        texts = (_blank(name, leaves[name]) if name in leaves else text for name, text in chapters.items())
        frame, places = _frame(opening + "".join(texts) + closing, leaves)
        pages = [page for part in parts for page in PdfReader(BytesIO(next(part))).pages]
    writer = PdfWriter(clone_from=BytesIO(frame))
    for place, page in zip(places, pages, strict=True):
        overlays.lay_over(writer, writer.pages[place], overlays.as_form(writer, page))
    return overlays.written(writer)
