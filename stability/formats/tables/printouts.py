"""A printout's tables, found among its titles, notes and page breaks."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby

from stability.formats import limits
from stability.formats.tables.printed_columns import MisalignedError, Rows, laid_out
from stability.formats.tables.printed_lines import PAGE, Line, Word, is_number
from stability.naval.errors import InputError, Problem

FIGURE = re.compile(r"-?(\d[\d,]*)?\.?\d+[faps]?")
OVER_NUMBERS = re.compile(r"(?i)displ|dra(f|ugh)t|volume|station|sounding|heel|x\b|(long|metric) tons|pounds")
LABEL = re.compile(r"[:=]|\d/\d+/\d|\d-\w+-\d\d|(?i:\btrim(med)? +[-+]?\d)")


def is_printout(lines: list[str], separator: str) -> bool:
    """Its commas are only those of its titles and its thousands."""

    def is_printed(line: str) -> bool:
        figures = sum(bool(FIGURE.fullmatch(word[:30])) for word in line.split())
        bare = re.sub(r"(?<=\d),(?=\d)", "", line) if "  " in line.strip() else line
        return figures > 1 and separator not in bare

    printed = [is_printed(line) for line in lines]
    others = [line for line, each in zip(lines, printed, strict=True) if not each]
    mark = re.escape(separator)
    return sum(printed) > sum(bool(re.search(rf"\d[a-z\" ]{{0,2}}{mark}[\" ]*-?\.?\d", line)) for line in others)


def printed_rows(text: str, name: str) -> Rows:
    lines, page, count = [], 0, 0
    text = text if re.search(r"\S  +\S", text) else text.replace(" ", "  ")
    for number, line in enumerate(text.split("\n"), 1):
        page += line.count("\f")
        limits.at_most(20 * limits.COLUMNS, len(line), "letters in a line", name)
        if words := [Word(*each.span(), each[0]) for each in re.finditer(r"\S+", line.replace("\f", "").expandtabs())]:
            lines.append(Line(number, words, page))
            limits.at_most(limits.ROWS, len(lines), "rows", name)
            limits.at_most(limits.CELLS, count := count + len(words), "cells", name)
    return aligned_rows(lines, lambda number: f"{name}, row {number}")


def aligned_rows(lines: list[Line], where: Callable[[int], str]) -> Rows:
    """A title or a note is one cell. Every other line has a cell for each column of its table."""
    lines = list(_without_page_numbers([line for line in lines if line.parts]))
    try:
        rows = [row for table in _tables(lines) for row in laid_out(*table)]
    except MisalignedError as error:
        cause = "these columns do not line up, so each row needs every cell. Save the table with tabs or commas"
        raise InputError(Problem(cause, file=where(error.line.number))) from error
    placed = {number for number, _ in rows}
    rows += [(line.number, [" ".join(word.text for word in line.parts)]) for line in lines if line.number not in placed]
    return sorted(rows, key=lambda row: row[0])


def _without_page_numbers(lines: list[Line]) -> Iterator[Line]:
    for _, group in groupby(lines, lambda line: line.page):
        page = list(group)
        for line in page:
            if found := PAGE.search(line.text):
                rest = line.text.replace(found[0], "").strip()
                yield from [Line(line.number, [Word(0, len(rest), rest)], line.page)] if rest else ()
            elif not (lines[-1].page and line.text.isdigit() and (line is page[0] or line is page[-1])):
                yield line


def _tables(lines: list[Line]) -> Iterator[tuple[list[Line], list[Line], list[Line]]]:
    """The headings of each, its rows, and the lines among them that have only one number."""
    headings, rows, short, above = list[Line](), list[Line](), list[Line](), list[Line]()
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if not line.is_values or _heads_numbers(line, following):
            above.append(line)
            continue
        found = _headings(above, len(line.phrases))
        short += _short([each for each in above if not found or each.number < found[0].number], rows)
        if found:
            yield from [(headings, rows, short)] if rows else ()
            headings, rows, short = found, [], []
            short += [each for each in above if each.number > found[-1].number and _short([each], [line])]
        rows.append(line)
        above = []
    if rows:
        yield headings, rows, short + _short(above, rows)


def _short(lines: list[Line], rows: list[Line]) -> list[Line]:
    """A row with most of its cells blank is still a row."""
    return [
        line
        for line in (lines if rows else ())
        if any(map(is_number, line.phrases))
        and not LABEL.search(line.text)
        and (line.phrases[1:] or not line.words[1:])
    ]


def _heads_numbers(line: Line, following: Line | None) -> bool:
    """Heels and waterlines are headings that are numbers."""
    return line.is_ruled or bool(OVER_NUMBERS.match(line.text) and following and is_number(following.phrases[0]))


def _headings(above: list[Line], width: int) -> list[Line]:
    found: list[Line] = []
    for line in reversed(above[-8:]):
        count, is_next = len(line.phrases), bool(found) and found[0].number - line.number == 1
        if LABEL.search(line.text) or (any(map(is_number, line.phrases)) and not line.is_values):
            is_heading = False
        elif not found:
            tight = len(line.parts) >= width and max(len(word.text) for word in line.parts) < 13 and line is above[-1]
            is_heading = count >= max(2, width / 2) or (tight and count > 1)
        elif count > 1:
            is_heading = is_next or (len(found) == 1 and count >= max(3, len(found[0].phrases)))
        else:
            # A word alone is a heading where it stands over just one other. At the margin it may be a title.
            word = line.phrases[0]
            under = max((sum(each.overlap(word) > 0 for each in low.phrases) for low in found), default=0)
            at_margin = word.start < min(low.phrases[0].end for low in found)
            is_heading = is_next and under == 1 and len(line.text) <= (5 if at_margin else 12)
        if is_heading:
            found.insert(0, line)
        elif found:
            break
    # Units may be given for only a few columns.
    last = next((line for line in above if found and line.number == found[-1].number + 1), None)
    is_units = (
        last
        and not LABEL.search(last.text)
        and all(re.fullmatch(r"[(\[].{1,12}[)\]]|[a-zA-Z/.³^-]{1,3}\d?", each.text) for each in last.phrases)
    )
    return [*found, last] if last and is_units else found
