"""The plan of a simplified test: what to bring aboard, what to move and how far, and where to mark the side."""

from contextlib import suppress
from dataclasses import dataclass
from math import ceil

from stability.naval.description.simplified import Simplified
from stability.naval.description.vessel import Vessel
from stability.naval.errors import MissingInput
from stability.naval.simplified.demands import Demands, demands_of
from stability.naval.simplified.immersion import Allowed, allowed_immersion
from stability.naval.simplified.terms import Terms, terms_of


@dataclass(frozen=True)
class Stack:
    """The blocks on one deck. They start on the centerline, and `moved` of them go `distance` to the low side."""

    place: str
    blocks: int
    weight: float
    height: float
    moved: int
    distance: float
    moment: float


@dataclass(frozen=True)
class ProofPlan:
    terms: Terms
    demands: Demands
    block: float
    stacks: tuple[Stack, ...]
    shortfall: float  # of the moment, where moving every block to the side does not reach it
    allowed: Allowed | None  # at the estimated freeboard
    mark: str


def _up(value: float) -> int:
    return ceil(round(value, 9))


def stacks_of(terms: Terms, demands: Demands, block: float) -> tuple[Stack, ...]:
    """A block's center comes no nearer to the side than a person's does in 178.340."""
    stacks, wanted, steps = [], demands.moment, 12 if terms.scale.small == "in" else 100
    for place, weight, width, height in (
        ("main", demands.main_weight, terms.main_width, terms.main_height),
        ("upper", demands.upper_weight, terms.upper_width or 0.0, terms.upper_height),
    ):
        if blocks := _up(weight / block):
            reach = max(width - terms.edge, width / 2) / 2
            moved = min(blocks, max(_up(wanted / (block * reach)), 0))
            distance = min(_up(steps * wanted / (block * moved)) / steps, reach) if moved else 0.0
            stacks.append(Stack(place, blocks, blocks * block, height, moved, distance, moved * block * distance))
            wanted -= stacks[-1].moment
    return tuple(stacks)


def where_to_mark(terms: Terms) -> str:
    if terms.form == "pontoon":
        return "Measure the freeboard to the top of the low pontoon, where it is smallest, and mark it there."
    top = "gunwale" if terms.form in ("cockpit", "open-boat") else "weather deck at the side"
    return (
        f"Measure the freeboard to the top of the {top}. Mark the low side at the minimum freeboard, or "
        f"{terms.scale.long(terms.mark_limit)} aft of the bow if the minimum is further aft than that."
    )


def plan_proof(vessel: Vessel) -> ProofPlan:
    """For a vessel in her own units."""
    terms, own, allowed = terms_of(vessel), vessel.simplified or Simplified(), None
    demands = demands_of(terms, terms.passengers, terms.upper_passengers)
    block = own.block * terms.scale.per_ton if own.block else vessel.system.printed(50, 25)
    stacks = stacks_of(terms, demands, block)
    if own.freeboard and (breadth := own.breadth or vessel.beam):
        with suppress(MissingInput):
            allowed = allowed_immersion(terms, own.freeboard, breadth, gunwale=own.gunwale, draft=own.draft)
    shortfall = max(round(demands.moment - sum(stack.moment for stack in stacks), 6), 0.0)
    return ProofPlan(terms, demands, block, stacks, shortfall, allowed, where_to_mark(terms))
