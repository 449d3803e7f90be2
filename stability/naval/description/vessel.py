"""Every key of the vessel file."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from stability.naval.description.base import (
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
from stability.naval.description.plan import TestPlan
from stability.naval.description.test import InclineTest, Lightship
from stability.naval.errors import Place
from stability.naval.measures import map_quantities
from stability.naval.units import SYSTEMS, Kind, Length, Number, Power, Share, Units, X, Y

FORMAT = 1

Route = Literal["exposed", "partially-protected", "protected"]
Closure = Literal["none", "weathertight", "watertight", "watertight-quick", "watertight-automatic"]
# 170.055(g): an opening floods unless it can be closed watertight.
NOT_WATERTIGHT = ("none", "weathertight")
FreeSurface = Literal["170.285", "actual", "shift"]
MeshUnit = Literal["m", "mm", "cm", "ft", "in"]
Axis = Literal["x", "-x", "y", "-y", "z", "-z"]
RuleId = Literal[
    "170.170", "170.173", "170.173(e)", "171.017", "171.050", "171.050-headcount", "171.052", "171.055", "171.057",
    "171.080", "173.020", "173.025", "173.095", "174.015", "174.145", "174.185", "28.570", "28.575",
    "IS-2.2", "IS-2.3", "IS-3.1",
]  # fmt: skip
Count = Annotated[int, Field(ge=0, le=100_000, strict=True)]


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
    barge: Barge | None = None
    hydrostatics: FileName | None = None
    cross_curves: FileName | None = None
    angles: FileName | None = None
    windage: FileName | None = None
    specific_gravity: WaterGravity | None = None
    assumed_kg: Length | None = None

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
    box: tuple[X, X, Y, Y, Length, Length] | None = None
    file: FileName | None = None
    units: MeshUnit | None = None
    part: Name | None = None
    table: FileName | None = None
    sheet: Name | None = None
    specific_gravity: Annotated[Number, Field(gt=0, le=14)]
    permeability: Annotated[Share, Field(gt=0, le=1)] = 1.0
    consumable: Name | None = None
    pair: Name | None = None


class Deck(Record):
    name: Name
    lcg: X
    vcg: Length
    side_center: Annotated[Length, Field(ge=0)] | None = None


class Towing(Record):
    propellers: Annotated[Count, Field(ge=1)]
    shaft_power: Annotated[Power, Field(gt=0)]
    propeller_diameter: Distance
    rudder_fraction: Annotated[Share, Field(gt=0, le=1)]
    bitt_height: Distance


class Lifting(Record):
    counterballasted: bool = False


class Sailing(Record):
    sails: tuple[Outline, ...] = ()
    storm_sails: tuple[Outline, ...] | None = None
    auxiliary: bool = False


class Subdivision(Record):
    bulkheads: tuple[X, ...] = ()
    permeabilities: tuple[Fill, ...] = ()
    standard: Literal[1, 2] | None = None


class Hook(Record):
    weight: Mass
    at: Point


class Condition(Record):
    name: Name
    weights: tuple[Item, ...] = ()
    fills: dict[Name, Fill] = {}
    passengers: dict[Name, Count] = {}
    hook: Hook | None = None
    profile: tuple[Outline, ...] = ()
    criteria: tuple[RuleId, ...] | None = None
    free_surface: FreeSurface | None = None


class Vessel(Record):
    format: Literal[1] = 1
    name: Name
    units: Literal["us", "metric"]
    official_number: Text = ""
    gross_tons: Annotated[Number, Field(gt=0)] | None = None
    route: Route | None = None
    aft_perpendicular: X | None = None
    forward_perpendicular: X | None = None
    beam: Distance | None = None
    depth: Distance | None = None
    specific_gravity: WaterGravity = 1.025
    criteria: tuple[RuleId, ...] | None = None
    free_surface: FreeSurface = "170.285"
    hull: Hull | None = None
    columns: dict[Name, Name] = {}
    marks: tuple[Mark, ...] = ()
    deck_edge: tuple[Point, ...] = ()
    profile: tuple[Outline, ...] = ()
    openings: tuple[Opening, ...] | None = None
    tanks: tuple[Tank, ...] = ()
    decks: tuple[Deck, ...] = ()
    lightship: Lightship | None = None
    towing: Towing | None = None
    lifting: Lifting | None = None
    sailing: Sailing | None = None
    subdivision: Subdivision | None = None
    basis: Basis | None = None
    plan: TestPlan | None = None
    test: InclineTest | None = None
    conditions: tuple[Condition, ...] = ()

    @property
    def system(self) -> Units:
        return SYSTEMS[self.units]

    @property
    def forward(self) -> int:
        """+1 where x grows forward, as it is taken to without perpendiculars; -1 where it grows aft."""
        aft, forward = self.aft_perpendicular, self.forward_perpendicular
        return -1 if aft is not None and forward is not None and forward < aft else 1

    def as_data(self) -> dict[str, Any]:
        """Plain data that validates back to this description. Defaults are spelled out, so they cannot drift."""
        return self.model_dump(mode="json", exclude_none=True)

    def files(self) -> list[str]:
        """The names of the files that she is made of, and of her test's plans and photos."""
        hull, test = self.hull or Hull(), self.test or InclineTest()
        names = [hull.file, *hull.tables(), *(tank.file or tank.table for tank in self.tanks)]
        names += [*(plan.file for plan in test.plans.values()), *(photo.file for photo in test.photos)]
        return [name for name in dict.fromkeys(names) if name]

    def in_si(self) -> Self:
        """A copy in meters, tonnes and kilowatts. Its `units` still says which she is described in."""
        devices = [pendulum.kind for pendulum in self.test.pendulums] if self.test else []

        def convert(kind: Kind, value: float, place: Place) -> float:
            return value * self.system.size(reading_kind(devices, place) if kind is Kind.READING else kind)

        return self.model_validate(map_quantities(type(self), self.model_dump(), convert))


def reading_kind(devices: Sequence[str], place: Place) -> Kind:
    """A reading is an angle or a deflection, by the device in the same position."""
    return Kind.ANGLE if "inclinometer" in devices[int(place[-1]) :][:1] else Kind.Y
