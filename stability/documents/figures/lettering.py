"""Words on a figure: how wide they are, and where they can stand clear of each other."""

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from itertools import count

from PIL import ImageFont

from stability.assets import STATIC

FONT, LINE, LONGEST = 9.5, 11, 28
LEADER = 'stroke="#66727f" stroke-width="0.8" fill="none"'


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(STATIC / f"vendor/ibm-plex-sans/IBMPlexSans-{'SemiBold' if bold else 'Regular'}.ttf", 100)


@lru_cache(maxsize=1000)
def width_of(words: str, bold: bool = False) -> float:
    return _font(bold).getlength(words) * FONT / 100


def text_at(x: float, y: float, words: str, anchor: str = "start", bold: bool = False) -> str:
    """It is placed here, since `text-anchor` would make each label an object of its own in a PDF."""
    x -= {"start": 0, "middle": 0.5, "end": 1}[anchor] * width_of(words, bold)
    weight = ' font-weight="600"' * bold
    return f'<text x="{x:.1f}" y="{y:.1f}"{weight}>{escape(words)}</text>'


def _backing(left: float, base: float, width: float) -> str:
    return f"M{left - 1:.1f} {base - 8:.1f}h{width + 2:.1f}v10h{-width - 2:.1f}z"


def labeled_lines(marks: Sequence[tuple[float, str]], width: int, top: float, bottom: float) -> tuple[str, float]:
    """Upright lines, with their labels in rows over the plot; and the height that those rows add."""
    taken: list[tuple[int, float, float]] = []
    lines, backings, texts = "", "", ""
    # From the right, so that each label passes over the heads of the lines before it.
    for x, words in sorted(marks, reverse=True):
        size = width_of(words)
        left = x + 3 if x + 3 + size <= width else x - 3 - size
        start, end = min(left, x) - 2, max(left + size, x) + 2
        row = next(at for at in count() if all(at != other or end < a or b < start for other, a, b in taken))
        taken.append((row, start, end))
        base = top - 4 - LINE * row
        lines += f"M{x} {bottom}V{base - 7}"
        backings += _backing(left, base, size)
        texts += text_at(left, base, words)
    drawn = f'<path d="{lines}" {LEADER}/><path d="{backings}" fill="#fff"/>{texts}' if marks else ""
    return drawn, LINE * max((row for row, _, _ in taken), default=0)


def labeled_points(points: Sequence[tuple[float, float, str]], frame: tuple[float, float, float, float]) -> str:
    """Each name at the nearest free place in the frame. One that had to move is joined to its point."""
    taken = [(x - 3, x + 3, y + 3) for x, y, _ in points]
    leaders, backings, texts = "", "", ""
    for x, y, name in points:
        words = name if len(name) <= LONGEST else f"{name[: LONGEST - 1]}…"
        size = width_of(words)
        steps = sorted(range(-8, 9), key=lambda step: (abs(step), -step))
        places = [(left, y + 3 + LINE * step) for step in steps for left in (x + 6, x - 6 - size)]
        free = (
            (left, base)
            for left, base in places
            if frame[0] <= left <= frame[2] - size
            and frame[1] <= base <= frame[3] - 2
            and all(left + size + 2 < a or b < left - 2 or abs(base - other) >= LINE - 1 for a, b, other in taken)
        )
        left, base = next(free, places[0])
        taken.append((left, left + size, base))
        if abs(base - y - 3) > 1:
            leaders += f"M{x} {y}L{x + (5 if left > x else -5):.1f} {base - 3:.1f}"
        backings += _backing(left, base, size)
        texts += text_at(left, base, words)
    joined = f'<path d="{leaders}" {LEADER}/>' if leaders else ""
    return f'{joined}<path d="{backings}" fill="#fff" fill-opacity="0.8"/>{texts}' if points else ""
