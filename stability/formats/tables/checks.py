"""A table against itself. What is in doubt is warned of and blanked, so that no result rests on it."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from stability.formats.tables.reading import Row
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


def check_rising(block: Block, key: str, what: str) -> None:
    values = block.columns[key]
    while len(known := np.flatnonzero(~np.isnan(values))) > 1:
        falls = np.flatnonzero(np.diff(values[known]) <= 0)
        if not len(falls):
            return
        at = int(falls[0])
        # Of the two, the first is at fault if the rest rise without it and it is the farther from their line.
        first = at == 0 or values[known[at - 1]] < values[known[at + 1]]
        second = at + 2 >= len(known) or values[known[at]] < values[known[at + 2]]
        if first and second:
            others = np.delete(known, [at, at + 1])
            if len(others) > 1:
                x = block.columns[block.by]
                misses = np.abs(
                    np.interp(x[known[at : at + 2]], x[others], values[others]) - values[known[at : at + 2]]
                )
                first = bool(misses[0] > misses[1])
        block.doubt(key, known[at if first else at + 1], f"{what} does not rise with {block.by}")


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
        hint = ". Has it lost or gained a minus sign?" if values[index] * neighbor < 0 else ""
        block.doubt(key, known[index], f"this is out of line with the rows around it{hint}".rstrip("?"))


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
    """One trim's figures pasted under another's name. Only LCB must change with trim; the rest may do so too slowly."""

    def same(first: Block, second: Block, key: str) -> bool:
        a, b = first.columns[key], second.columns[key]
        return a.shape == b.shape and np.nanmax(np.abs(np.append(a, 0))) > 0 and np.array_equal(a, b, equal_nan=True)

    pairs = {
        pair: [key for key in keys if same(blocks[pair[0]], blocks[pair[1]], key)] for pair in combinations(blocks, 2)
    }
    for pair, copied in pairs.items():
        gap = pair[1] - pair[0]
        closer_differ = any(not other and last - first <= 2 * gap for (first, last), other in pairs.items())
        if "lcb" in copied or (len(copied) > len(keys) / 2 and closer_differ and "lcb" not in keys):
            wrong = _farther_from_the_trend(blocks, pair, "lcb" if "lcb" in copied else copied[len(copied) // 2])
            blocks[wrong].doubt_all(f"repeats that for {blocks[pair[pair[0] == wrong]].label}")


def _farther_from_the_trend(blocks: dict[float, Block], pair: tuple[float, float], key: str) -> float:
    copied = blocks[pair[0]].columns[key]
    others = {
        trim: np.nanmean(block.columns[key] - copied)
        for trim, block in blocks.items()
        if trim not in pair
        and block.columns[key].shape == copied.shape
        and not np.isnan(block.columns[key] - copied).all()
    }
    if len(others) < 2:
        return max(pair, key=abs)
    trend = np.polynomial.Polynomial.fit(list(others), list(others.values()), 1)
    return max(pair, key=lambda trim: abs(trend(trim)))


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
