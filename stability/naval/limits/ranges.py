"""The drafts and trims that her limits span."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import ceil, floor, log10

import numpy as np

from stability.naval.description.service import Operating
from stability.naval.description.vessel import Condition
from stability.naval.errors import MissingInput
from stability.naval.floating.engine import Sinks, Waterline
from stability.naval.floating.loading import Line, loading_of
from stability.naval.hydrostatics import usual_drafts
from stability.naval.ship import Ship

SPARE_DRAFT = 0.035  # meters past her deepest condition, so that a limit can be a round figure


def waterlines(ship: Ship, light: Line, conditions: Sequence[Condition]) -> Iterator[Waterline]:
    """Light, and in each condition in which she floats."""
    for condition in (Condition(name="Lightship"), *conditions):
        with suppress(Sinks, MissingInput):
            yield ship.engine.afloat(loading_of(ship, light, condition).load).waterline()


def round_steps(ship: Ship, low: float, high: float, most: int) -> list[float]:
    """Round figures in her own units, from at or under `low` to at or over `high`."""
    rough = (high - low) / (most - 1) / ship.units.meters
    decade = 10.0 ** floor(log10(rough))
    for size in (1, 2, 2.5, 5, 10, 20):
        step = size * decade * ship.units.meters
        if len(counts := range(floor(low / step + 1e-6), ceil(high / step - 1e-6) + 1)) <= most:
            break
    return [step * count for count in counts]


def operating_drafts(ship: Ship, lines: list[Waterline], most: int = 10) -> list[float]:
    span, known = ship.vessel.operating or Operating(), usual_drafts(ship)
    high = span.greatest_draft or max((line.draft + SPARE_DRAFT for line in lines), default=known[-1])
    low = span.least_draft or min([0.9 * high, *(line.draft for line in lines or [Waterline(known[0], known[0])])])
    high = max(high, 1.02 * low)
    first, last = (known[0], known[-1]) if not ship.geometry else (0.5 * low, max(known[-1], high))
    drafts = np.clip(round_steps(ship, low, high, most), span.least_draft or first, span.greatest_draft or last)
    return np.unique(drafts.round(12)).tolist()


def operating_trims(ship: Ship, lines: list[Waterline]) -> list[float]:
    """Those of her conditions, and at least a quarter of one percent of her length each way."""
    if ship.vessel.operating and ship.vessel.operating.trims:
        return sorted(set(ship.vessel.operating.trims))
    trims = [side * 0.0025 * ship.vessel.length for side in (-1, 1)] + [line.trim for line in lines]
    return np.unique(np.clip(round_steps(ship, min(trims), max(trims), 4), *ship.engine.trims())).tolist()


def heaviest(ship: Ship) -> float:
    """The displacement at her greatest draft. With none stated, just short of her deck."""
    stated = ship.vessel.operating and ship.vessel.operating.greatest_draft
    trim = float(np.clip(0.0, *ship.engine.trims()))
    return ship.engine.form(stated or usual_drafts(ship)[-1], trim).displacement
