"""The shape of the result of `stability limits`."""

from dataclasses import dataclass

from stability.naval.rules.outcome import Note, Status
from stability.naval.units import Length, Moment, Share, Weight
from stability.naval.water import Water


@dataclass(frozen=True, kw_only=True)
class Limit:
    """KG includes the free surface correction. `status` is that of the best KG: `pass` where there is a limit."""

    status: Status
    max_kg: Length | None = None
    min_gm: Length | None = None
    min_kg: Length | None = None  # where she also fails below some KG
    remark: str = ""


@dataclass(frozen=True, kw_only=True)
class RuleLimit(Limit):
    id: str
    check: str = ""  # the one that sets it


@dataclass(frozen=True, kw_only=True)
class LimitRow(Limit):
    draft: Length
    trim: Length
    displacement: Weight | None = None
    kmt: Length | None = None
    governing: str | None = None
    rules: tuple[RuleLimit, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Greatest:
    condition: str
    weight: Weight | None  # None where she does not pass with none
    governing: str  # a rule, or what else stops it


@dataclass(frozen=True, kw_only=True)
class MostPassengers(Greatest):
    count: int | None
    decks: dict[str, int]


@dataclass(frozen=True, kw_only=True)
class MostCargo(Greatest):
    height: Length  # of its center, above the deck


@dataclass(frozen=True, kw_only=True)
class MostOnHook(Greatest):
    radius: Length
    height: Length
    counterballasted: bool
    fill: Share | None = None
    side: str = ""


@dataclass(frozen=True)
class Counterballast:
    hook_side: str
    tanks: tuple[str, ...]
    fill: Share
    weight: Weight
    moment: Moment  # of the hook and the boom, that it balances
    free_surface_moment: Moment


@dataclass(frozen=True)
class VerticalMoment:
    condition: str
    draft: Length
    fill: Share
    weight: Weight | None = None  # of deck cargo and hook load together
    hook: Weight | None = None  # that the counterballast balances
    moment: Moment | None = None  # about the baseline
    governing: str = ""


@dataclass(frozen=True)
class Named:
    id: str
    title: str
    notes: tuple[Note, ...]


@dataclass(frozen=True, kw_only=True)
class Limits:
    rows: tuple[LimitRow, ...]
    water: Water
    envelope: tuple[str, ...]  # the rules in the rows
    rules: tuple[Named, ...]  # those, and any others that the tables below rest on
    passenger_load: dict[str, int]  # that the rows allow for
    passengers: tuple[MostPassengers, ...] = ()
    deck_cargo: tuple[MostCargo, ...] = ()
    hook_loads: tuple[MostOnHook, ...] = ()
    counterballast: tuple[Counterballast, ...] = ()
    vertical_moments: tuple[VerticalMoment, ...] = ()
    warnings: tuple[str, ...] = ()
