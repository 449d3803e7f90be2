"""A table against itself. What is in doubt is warned of and blanked, so that no result rests on it."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from stability.formats.tables.table import Row
from stability.naval.arrays import Floats

NOT_USED = "Nothing that rests on it is calculated."


@dataclass
class Block:
    """The rows for one trim, in rising order, as columns in SI."""

    label: str
    by: str
    rows: list[Row]
    columns: dict[str, Floats]
    warnings: list[str]

    def doubt(self, key: str, index: int, why: str) -> None:
        row = self.rows[index]
        shown = key if key in row.positions else "displacement"
        self.warnings.append(f"{row.where(shown)}: {why}. {NOT_USED}")
        self.columns[key][index] = np.nan

    def doubt_all(self, why: str) -> None:
        self.warnings.append(f"{self.rows[0].where()}: the table for {self.label} {why}. {NOT_USED}")
        for key in self.columns.keys() - {self.by}:
            self.columns[key][:] = np.nan


def _rising_runs(values: Floats) -> np.ndarray:
    """The length of the longest rising sequence that ends at each value."""
    tails: list[float] = []
    lengths = []
    for value in values.tolist():
        at = bisect_left(tails, value)
        tails[at : at + 1] = [value]
        lengths.append(at + 1)
    return np.array(lengths, dtype=int)


def check_rising(block: Block, key: str, what: str) -> None:
    """The fewest rows that break the rise are in doubt; where it could be either of two, both are."""
    known = np.flatnonzero(~np.isnan(block.columns[key]))
    values = block.columns[key][known]
    before, after = _rising_runs(values), _rising_runs(-values[::-1])[::-1]
    longest = before + after - 1 == before.max(initial=0)
    sound = longest & (np.bincount(before[longest], minlength=len(values) + 1)[before] == 1)
    for index in known[~sound]:
        block.doubt(key, int(index), f"{what} does not rise with {block.by}")


def check_smooth(block: Block, key: str, floor: float = 0.0) -> None:
    """A spike, not a step: a knuckle or a transom makes steps, but no hull makes one row jump out and back."""
    known = np.flatnonzero(~np.isnan(block.columns[key]))
    values = block.columns[key][known]
    if len(values) < 5:
        return
    steps = np.abs(np.diff(values))
    floor = max(floor, 0.02 * float(np.median(np.abs(values))))
    beyond = np.maximum(
        values[1:-1] - np.maximum(values[:-2], values[2:]), np.minimum(values[:-2], values[2:]) - values[1:-1]
    )
    padded = np.concatenate([[0], steps, [0]])
    calm = np.maximum(np.abs(values[2:] - values[:-2]) / 2, np.minimum(padded[:-3], padded[3:]))
    spikes = (np.flatnonzero(beyond > np.maximum(2 * calm, floor)) + 1).tolist()
    # An end row has one neighbor, so only a sign that plainly belongs the other way is caught there.
    for end, near, far in ((0, 1, 2), (-1, -2, -3)):
        expected = 2 * values[near] - values[far]
        if abs(values[end] - expected) > max(floor, 4 * abs(values[end] + expected)) and values[end] * values[near] < 0:
            spikes.append(end % len(values))
    for index in spikes:
        neighbor = values[index - 1 if index else 1]
        hint = ", as if it had lost or gained a minus sign" if values[index] * neighbor < 0 else ""
        block.doubt(key, known[index], f"this is out of line with the rows around it{hint}")


def check_immersion(block: Block) -> None:
    """Each layer's volume is its thickness times a waterplane area between those at its top and its bottom."""
    draft, volume, area = (block.columns[key] for key in ("draft", "volume", "waterplane_area"))
    layers = np.diff(volume) / np.diff(draft)
    # Rounding in the table shows most in thin layers.
    slack = 0.05 * np.maximum(area[:-1], area[1:]) + 0.002 * volume[1:] / np.diff(draft)
    off = (layers > np.maximum(area[:-1], area[1:]) + slack) | (layers < np.minimum(area[:-1], area[1:]) - slack)
    if off.sum() > max(len(off) / 2, 2):
        ratio = np.nanmedian(layers / area[1:])
        block.doubt_all(f"gains displacement {ratio:.2f} times as fast as its immersion column says. Check their units")
        return
    padded = np.concatenate([[False], off, [False]])
    both = padded[:-1] & padded[1:]
    both[[0, -1]] = off[[0, -1]] & ~both[[1, -2]]
    for index in np.flatnonzero(both):
        block.doubt("volume", int(index), "this displacement does not agree with the immersion or waterplane area")
    for index in np.flatnonzero(off & ~both[:-1] & ~both[1:]):
        where = block.rows[index + 1].where()
        block.warnings.append(
            f"{where}: the step in displacement from the row before does not agree with the immersion."
        )


def check_copies(blocks: dict[float, Block], keys: list[str]) -> None:
    """One trim's figures pasted under another's name.

    LCB must change with trim. KN may change too slowly to show, so it is held against trims that lie no farther apart.
    """

    def share_alike(first: Block, second: Block) -> float:
        a, b = (np.array([block.columns[key] for key in keys]) for block in (first, second))
        return (
            float(((a == b) & (np.abs(a) > 0)).sum() / max((np.abs(a) > 0).sum(), 1)) if a.shape == b.shape else np.nan
        )

    shares = {pair: share_alike(blocks[pair[0]], blocks[pair[1]]) for pair in combinations(blocks, 2)}
    for pair in (pair for pair, share in shares.items() if share > 0.6):
        gap = (pair[1] - pair[0]) * 1.001
        telling = any(share < 0.35 and last - first <= gap for (first, last), share in shares.items())
        if telling or (keys == ["lcb"] and shares[pair] > 0.9):
            a, b = blocks[pair[0]].columns, blocks[pair[1]].columns
            wrong = _farther_from_the_trend(blocks, pair, max(keys, key=lambda key: a[key][a[key] == b[key]].sum()))
            blocks[wrong].doubt_all(f"repeats that for {blocks[pair[pair[0] == wrong]].label}")


def _farther_from_the_trend(blocks: dict[float, Block], pair: tuple[float, float], key: str) -> float:
    copied = blocks[pair[0]].columns[key]
    others = {
        trim: block.columns[key] - copied
        for trim, block in blocks.items()
        if trim not in pair and block.columns[key].shape == copied.shape and not np.isnan(block.columns[key]).all()
    }
    rows = np.array(list(others.values())).reshape(len(others), len(copied))
    rows = rows[:, ~np.isnan(rows).any(axis=0)]
    if len(others) < 2 or not rows.size:
        return max(pair, key=abs)
    slopes, intercepts = np.polyfit(list(others), rows, 1)
    return max(pair, key=lambda trim: float(np.median(np.abs(slopes * trim + intercepts))))


def lcb_per_trim(blocks: dict[float, Block]) -> dict[float, float]:
    """How far each block's LCB lies from that of the block nearest level, for each meter of trim."""
    sound = {trim: block for trim, block in blocks.items() if not np.isnan(block.columns["lcb"]).all()}
    level, rates = min(sound, key=abs, default=0.0), {}
    for trim in sound.keys() - {level}:
        mine, its = sound[trim].columns, sound[level].columns
        shifts = mine["lcb"] - np.interp(mine["draft"], its["draft"], its["lcb"], left=np.nan, right=np.nan)
        if not np.isnan(shifts).all():
            rates[trim] = float(np.nanmedian(shifts)) / (trim - level)
    return rates
