"""Every key of the vessel file."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from stability.naval.description.base import (
    Box,
    Count,
    Distance,
    FileName,
    Fill,
    Item,
    Mass,
    Name,
    Outline,
    Point,
    Record,
    Text,
    WaterGravity,
)
from stability.naval.description.basis import Basis
from stability.naval.description.booklet import BookletMatter
from stability.naval.description.equipment import Hook, Lifting, Sailing, Towing
from stability.naval.description.fishing import Fishing, Gear, Ice, Icing
from stability.naval.description.frames import Frames
from stability.naval.description.plan import TestPlan
from stability.naval.description.service import (
    FRESH,
    CargoDeck,
    Operating,
    Rolling,
    RuleId,
    Ruling,
    Service,
    one_by_one,
    ruled_one_by_one,
)
from stability.naval.description.simplified import Simplified
from stability.naval.description.subdivision import Subdivision
from stability.naval.description.test import InclineTest, StatedLightship
from stability.naval.errors import Place
from stability.naval.measures import map_quantities
from stability.naval.units import SYSTEMS, Kind, Length, Number, Share, Units, X, Y

FORMAT = 1
SALT_WATER, FRESH_WATER = 1.025, 1.0

Route = Literal["exposed", "partially-protected", "protected"]
Closure = Literal["none", "weathertight", "watertight", "watertight-quick", "watertight-automatic"]
# 170.055(g): an opening floods unless it can be closed watertight.
NOT_WATERTIGHT = ("none", "weathertight")
NOT_WEATHERTIGHT = ("none",)  # the IS Code
NOT_QUICK = (*NOT_WATERTIGHT, "watertight")  # 171.055(f)
NOT_AUTOMATIC = (*NOT_QUICK, "watertight-quick")  # 173.095(e), 174.015(b)
FreeSurface = Literal["170.285", "actual", "shift"]
MeshUnit = Literal["m", "mm", "cm", "ft", "in"]
Axis = Literal["x", "-x", "y", "-y", "z", "-z"]


class Barge(Record):
    """A box between the perpendiculars. A rake's height is how far the bottom has risen at that end."""

    bow_rake_length: Annotated[Length, Field(ge=0)] = 0.0
    bow_rake_height: Annotated[Length, Field(ge=0)] = 0.0
    stern_rake_length: Annotated[Length, Field(ge=0)] = 0.0
    stern_rake_height: Annotated[Length, Field(ge=0)] = 0.0


class Hull(Record):
    file: FileName | None = None
    units: MeshUnit | None = None
    up: Axis | None = None
    along: Axis | None = None
    shift: tuple[Length, Length, Length] | None = None
    layers: tuple[Name, ...] | None = None  # of a Rhino model
    above_deck: Literal["open", "watertight"] | None = None  # what the file has above the deck edge, or the depth
    wells: Literal["dry", "flooded"] | None = None
    barge: Barge | None = None
    hydrostatics: FileName | None = None
    cross_curves: FileName | None = None
    angles: FileName | None = None
    windage: FileName | None = None
    # The sheet, or the pages of a PDF, that each of those is read from; `file` is for offsets.
    sheets: dict[Literal["file", "hydrostatics", "cross_curves", "angles", "windage"], Name] | None = None
    specific_gravity: WaterGravity | None = None
    assumed_kg: Length | None = None
    allowance: Annotated[Share, Field(ge=0, le=0.1)] | None = None  # for shell and appendages, of molded displacement

    def tables(self) -> list[str]:
        return [name for name in (self.hydrostatics, self.cross_curves, self.angles, self.windage) if name]


class Mark(Record):
    name: Name
    x: X
    y: Y = 0.0
    z: Length = 0.0


class Opening(Record):
    name: Name
    at: Point
    closure: Closure = "none"


class Tank(Record):
    name: Name
    box: Box | None = None
    file: FileName | None = None
    units: MeshUnit | None = None
    part: Name | None = None
    table: FileName | None = None
    sheet: Name | None = None
    specific_gravity: Annotated[Number, Field(gt=0, le=14)]
    permeability: Annotated[Share, Field(gt=0, le=1)] = 1.0
    consumable: Name | None = None
    pair: Name | None = None
    sounded_at: tuple[X, Y] | None = None  # the foot of its sounding pipe


class Deck(Record):
    name: Name
    lcg: X
    vcg: Length
    side_center: Annotated[Length, Field(ge=0)] | None = None
    area: tuple[X, X, Y, Y] | None = None  # a rectangle around all that is open to passengers


class Condition(Record):
    name: Name
    weights: tuple[Item, ...] = ()
    fills: dict[Name, Fill] = {}
    passengers: dict[Name, Count] = {}
    hook: Hook | None = None
    profile: tuple[Outline, ...] = ()
    criteria: tuple[RuleId, ...] | None = None
    free_surface: FreeSurface | None = None
    common: bool | None = None  # False leaves out the vessel's common loads
    gear: tuple[Gear, ...] | None = None
    ice: Ice | None = None


class Vessel(Record):
    format: Literal[1] = 1
    name: Name
    units: Literal["us", "metric"]
    official_number: Text = ""
    gross_tons: Annotated[Number, Field(gt=0)] | None = None
    route: Route | None = None
    aft_perpendicular: X | None = None
    forward_perpendicular: X | None = None
    frames: Frames | None = None
    beam: Distance | None = None
    depth: Distance | None = None
    specific_gravity: WaterGravity | None = None
    criteria: tuple[RuleId, ...] | None = None
    added: tuple[Ruling, ...] = ()
    waived: tuple[Ruling, ...] = ()
    free_surface: FreeSurface = "170.285"
    fixed_trim: bool | None = None  # where a rule allows the choice
    person_weight: Mass | None = None
    service: Service | None = None
    rolling: Rolling | None = None
    operating: Operating | None = None
    cargo_deck: CargoDeck | None = None
    hull: Hull | None = None
    columns: dict[Name, Name] = {}
    marks: tuple[Mark, ...] = ()
    deck_edge: tuple[Point, ...] = ()
    profile: tuple[Outline, ...] = ()
    openings: tuple[Opening, ...] | None = None
    tanks: tuple[Tank, ...] = ()
    decks: tuple[Deck, ...] = ()
    lightship: StatedLightship | None = None
    towing: Towing | None = None
    lifting: Lifting | None = None
    sailing: Sailing | None = None
    fishing: Fishing | None = None
    icing: Icing | None = None
    subdivision: Subdivision | None = None
    booklet: BookletMatter | None = None
    basis: Basis | None = None
    simplified: Simplified | None = None
    plan: TestPlan | None = None
    test: InclineTest | None = None
    common: tuple[Item, ...] | None = None  # loads that every condition carries, such as crew and stores
    conditions: tuple[Condition, ...] = ()

    @property
    def system(self) -> Units:
        return SYSTEMS[self.units]

    @property
    def forward(self) -> int:
        """+1 where x grows forward, as it is taken to without perpendiculars; -1 where it grows aft."""
        aft, forward = self.aft_perpendicular, self.forward_perpendicular
        return -1 if aft is not None and forward is not None and forward < aft else 1

    @property
    def length(self) -> float:
        """Between perpendiculars. It is nil without them."""
        return abs((self.forward_perpendicular or 0) - (self.aft_perpendicular or 0))

    @property
    def trade(self) -> Service:
        return self.service or Service()

    @property
    def density(self) -> float:
        """Of the water that she is floated in."""
        return density_in(self.trade.waters, self.specific_gravity)

    @property
    def allowance(self) -> float:
        return (self.hull and self.hull.allowance) or 0.0

    def buoyancy(self, density: float | None = None) -> float:
        """Tonnes carried by each molded cubic meter of her hull, with its shell, in her own water unless given.

        Every step between a weight and a molded volume goes through here.
        """
        return (density or self.density) * (1 + self.allowance)

    def expanded(self) -> Self:
        """As calculations take her: gear and common loads are among each condition's weights, the bulkheads run from
        aft, and 28.500 is named by its sections.

        Doing it twice changes nothing more.
        """

        def whole(condition: Condition) -> Condition:
            common = () if condition.common is False else self.common or ()
            weights = (*condition.weights, *(each.as_item(self.system) for each in condition.gear or ()), *common)
            changes = {"weights": weights, "criteria": one_by_one(condition.criteria), "common": None, "gear": None}
            return condition.model_copy(update=changes)

        conditions, parts = (
            tuple(map(whole, self.conditions)),
            self.subdivision and self.subdivision.from_aft(self.forward),
        )
        rules = {
            "criteria": one_by_one(self.criteria),
            "added": ruled_one_by_one(self.added, self.waived),
            "waived": ruled_one_by_one(self.waived, self.added),
        }
        return self.model_copy(update={"conditions": conditions, "common": None, "subdivision": parts, **rules})

    def as_data(self) -> dict[str, Any]:
        """Plain data that validates back to this description. Defaults are spelled out, so they cannot drift."""
        return self.model_dump(mode="json", exclude_none=True)

    def files(self) -> list[str]:
        """The names of the files that she is made of, and of her plans and photos."""
        hull, test = self.hull or Hull(), self.test or InclineTest()
        names = [hull.file, *hull.tables(), *(tank.file or tank.table for tank in self.tanks)]
        names += [*(plan.file for plan in test.plans.values()), *(photo.file for photo in test.photos)]
        names += [signature.scan for signature in test.signatures]
        names += [plan.file for plan in self.booklet.plans] if self.booklet else []
        return [name for name in dict.fromkeys(names) if name]

    def in_si(self) -> Self:
        """A copy in meters, tonnes and kilowatts. Its `units` still says which she is described in."""
        devices = [pendulum.kind for pendulum in self.test.pendulums] if self.test else []

        def convert(kind: Kind, value: float, place: Place) -> float:
            return value * self.system.size(reading_kind(devices, place) if kind is Kind.READING else kind)

        return self.model_validate(map_quantities(type(self), self.model_dump(), convert))


def density_in(waters: str | None, stated: float | None) -> float:
    return stated or (FRESH_WATER if waters in FRESH else SALT_WATER)


def reading_kind(devices: Sequence[str], place: Place) -> Kind:
    """A reading is an angle or a deflection, by the device in the same position."""
    return Kind.ANGLE if "inclinometer" in devices[int(place[-1]) :][:1] else Kind.Y
