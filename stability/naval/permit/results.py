"""The shape of a permit. Every figure is in the vessel's own units and rounded as it is printed, so that what is
proved is what the master reads.
"""

from dataclasses import dataclass, field

from stability.naval.description.base import Item
from stability.naval.description.fishing import Gear, Ice
from stability.naval.description.vessel import Condition


@dataclass(frozen=True)
class Proved:
    """One loading that was judged, with the check that it has the least to spare on."""

    part: str  # of the permit that rests on it
    name: str
    status: str
    check: str = ""
    title: str = ""
    required: float | None = None
    actual: float | None = None
    unit: str = ""
    spare: float = 1.0  # as a share of what is required
    draft: float | None = None
    trim: float | None = None


@dataclass(frozen=True)
class Named:
    """A sample condition that is permitted as it stands."""

    condition: Condition
    draft: float
    trim: float


@dataclass(frozen=True)
class Forbidden:
    name: str
    why: str


@dataclass(frozen=True)
class PermittedWater:
    name: str
    specific_gravity: float
    factor: float = 1.0  # her displacement times this enters her hydrostatic table


@dataclass(frozen=True)
class Seating:
    total: int = 0
    decks: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class TankRange:
    tanks: tuple[str, ...]  # one, or a pair that is kept level
    low: float
    high: float


@dataclass(frozen=True)
class Ranges:
    """Every loading with each of these anywhere in its range, and nothing else aboard."""

    tanks: tuple[TankRange, ...]
    weights: tuple[Item, ...]  # each in its place, and no heavier
    seating: Seating
    profile: tuple[tuple[tuple[float, float], ...], ...] = ()
    draft: float = 0.0  # the deepest of them
    trims: tuple[float, float] = (0.0, 0.0)
    ice: Ice | None = None  # they are proved both with it and without


@dataclass(frozen=True)
class Contents:
    sounding: float
    fill: float
    weight: float
    lcg: float
    tcg: float
    vcg: float


@dataclass(frozen=True)
class SheetTank:
    name: str
    liquid: str
    moment: float  # of free surface, whenever it is slack
    rows: tuple[Contents, ...]


@dataclass(frozen=True)
class Level:
    """A row of the worksheet's hydrostatic table."""

    displacement: float
    draft: float
    lcb: float
    lcf: float
    moment_to_trim: float


@dataclass(frozen=True)
class Cell:
    """The KG that passes everywhere between two drafts and two trims."""

    max_kg: float | None = None
    min_kg: float | None = None
    governing: str = ""


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """All that her worksheet reads."""

    digits: int  # of a weight; a moment has one fewer
    lightship: Item
    decks: tuple[Item, ...]  # each with the weight of one person
    tanks: tuple[SheetTank, ...]
    least_moments: dict[str, float]  # of free surface, while any of that liquid is aboard
    aft: float
    forward: float
    per: int  # inches to the foot, or centimeters to the meter
    start: float  # the trim of `levels`
    levels: tuple[Level, ...]
    drafts: tuple[float, ...] = ()
    trims: tuple[float, ...] = ()
    cells: tuple[tuple[Cell, ...], ...] = ()  # by draft, then by trim
    max_tcg: float = 0.0
    tcg_factor: float = 0.0  # an earlier release's table is for her upright, and adds this times TCG to KG
    ice: Item | None = None  # the line that is added in the icing area and season


@dataclass(frozen=True)
class Stack:
    """The side view that deck cargo may fill."""

    aft: float
    forward: float
    deck: float
    top: float


@dataclass(frozen=True)
class DeckLoad:
    weight: float | None = None
    height: float | None = None  # of its center, above the baseline
    counts_stores: bool = False  # as an earlier release's letter does


@dataclass(frozen=True)
class HookLoad:
    radius: float
    height: float
    counterballasted: bool
    abeam: float  # within `ABEAM` degrees of square to her side
    any_slew: float
    draft: float = 0.0
    governing: str = ""


@dataclass(frozen=True)
class LiftTable:
    name: str
    loading: Ranges
    rows: tuple[HookLoad, ...]


@dataclass(frozen=True)
class Ballasting:
    """How full the tanks of one side are kept, for each moment of a hook load over the other."""

    hook_side: int
    tanks: tuple[str, ...]
    moments: tuple[float, ...]
    fills: tuple[float, ...]


@dataclass(frozen=True)
class Lifts:
    x: float  # of the crane's pivot
    y: float
    ballasting: tuple[Ballasting, ...]
    tables: tuple[LiftTable, ...] = ()


@dataclass(frozen=True)
class Work:
    only_in: tuple[str, ...] = ()  # these conditions; with none, in every loading that is permitted


@dataclass(frozen=True)
class Gauge:
    """Two places that show her trim: draft marks, or her deck edge. Each is `(name, x, z)`."""

    are_marks: bool
    aft: tuple[str, float, float]
    forward: tuple[str, float, float]
    span: float  # as a share of her length between perpendiculars

    def deeper_aft(self, trim: float) -> float:
        """How much more the aft mark reads; or how much less her freeboard is aft."""
        return trim * self.span - self.aft[2] + self.forward[2]


@dataclass(frozen=True)
class AssumedIce:
    amount: Ice | None  # the most that a permitted loading was calculated with
    required: Ice | None  # by 28.550, in her icing area and season
    weights: tuple[Item, ...]  # of the ice, by the name of each permitted condition that has it


@dataclass(frozen=True, kw_only=True)
class Permit:
    route: str | None
    waters: tuple[PermittedWater, ...]  # her own first
    named: tuple[Named, ...]
    forbidden: tuple[Forbidden, ...]
    draft: float  # molded, amidships
    trims: tuple[float, float]
    deck_height: float | None  # at side, amidships
    ends: tuple[float, float] | None = None  # the x of her stern and her bow
    gauge: Gauge | None = None
    seating: Seating
    crew: int | None = None
    person: float
    lightship: float
    everyday: Ranges | None = None  # what needs no worksheet
    sheet: Sheet | None = None
    stack: Stack | None = None
    exempt_height: float | None = None  # of cargo above her deck, on which 174.020 rests
    deck_load: DeckLoad = DeckLoad()  # as her issuer has capped it
    lifts: Lifts | None = None
    towing: Work | None = None
    sailing: Work | None = None
    sail_area: float = 0.0
    ice: AssumedIce | None = None
    gear: tuple[Gear, ...] = ()
    rules: tuple[str, ...] = ()  # that every permitted loading meets where they concern it
    waived: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()  # conditions that her issuer has forbidden
    barred: tuple[Condition, ...] = ()  # those of them that were forbidden by name, and break no other limit
    remarks: tuple[str, ...] = ()  # what could not be proved
    proof: tuple[Proved, ...] = ()

    @property
    def freeboard(self) -> float | None:
        return None if self.deck_height is None else self.deck_height - self.draft
