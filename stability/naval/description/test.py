"""The record of an inclining test. It may be unfinished: the reduction says what it lacks."""

from datetime import date as Date
from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from stability.naval.description.base import Distance, Fill, Item, Mass, Name, Point, Record, Text, WaterGravity
from stability.naval.description.papers import Attestation, Change, ChecklistItem, Photo, PlanItem, Remark, Signature
from stability.naval.description.simplified import ProofCheck, ProofReadings, ProofStation, ProofWeight
from stability.naval.units import Length, Moment, Number, Reading, Share, Weight, X, Y

MOVE_LABEL = r"^(0|[1-9][0-9]{0,2})[a-z]?$"  # 3a was put in after 3
Method = Literal["classical", "hull-form"]
Paragraph = Literal["a", "b", "c", "d", "e", "f", "g", "h"]


AsTyped = dict[Name, Text]  # for the report to show. No figure is worked from it.
HydrometerBasis = Literal["density", "60/60", "in-air"]
LiquidGravity = Annotated[Number, Field(gt=0, le=14)]
Extent = Annotated[Length, Field(ge=0)]


class Station(Record):
    """Read from `z`, or from the top of the deck and of a bulwark that stand on it."""

    x: X
    y: Extent
    z: Length
    deck_thickness: Extent | None = None
    bulwark: Extent | None = None

    @property
    def top(self) -> float:
        return self.z + (self.deck_thickness or 0.0) + (self.bulwark or 0.0)


class Freeboard(Station):
    port: Length | None = None
    starboard: Length | None = None
    typed: AsTyped | None = None  # by side


class DraftReading(Record):
    """A mark that the vessel's description lacks is placed here, by `x`, `y` and the `z` of its zero."""

    mark: Name
    port: Length | None = None
    starboard: Length | None = None
    x: X | None = None
    y: Extent | None = None
    z: Length | None = None
    typed: AsTyped | None = None  # by side


class WaterSample(Record):
    place: Text | None = None
    depth: Extent | None = None
    temperature: Annotated[Number, Field(ge=-5, le=120)] | None = None  # °F in a US vessel, else °C


class AsInclined(Record):
    displacement: Mass
    kmt: Distance
    lcg: X | None = None
    free_surface_moment: Annotated[Moment, Field(ge=0)] = 0.0


class Pendulum(Record):
    name: Name
    length: Distance | None = None
    kind: Literal["pendulum", "u-tube", "inclinometer"] = "pendulum"
    location: Text = ""
    x: X | None = None  # where it hangs, for the sketch
    grows_to: Literal["starboard", "port"] | None = None  # which way its scale is numbered; starboard unless given


class PlacedWeight(Item):
    weight: Mass


class InclineWeight(PlacedWeight):
    certificate: Text | None = None
    certified: Date | None = None


class Drum(Record):
    """A straight-sided drum or portable tank, round or rectangular, for water that is moved as the weight."""

    name: Name
    lcg: X
    tcg: Y
    bottom: Length
    diameter: Distance | None = None
    length: Distance | None = None
    breadth: Distance | None = None
    water: Annotated[Weight, Field(ge=0)]  # at the zero reading
    specific_gravity: WaterGravity | None = None  # fresh water unless given


class OtherTank(PlacedWeight):
    """Liquid in a tank that the vessel's description lacks. Its surface's size is nil when it is pressed up."""

    length: Extent
    breadth: Extent
    specific_gravity: LiquidGravity


class CheckedSpace(Record):
    name: Name
    state: Literal["dry", "pumped-dry", "wet", "not-opened"]


class SurveyItem(PlacedWeight):
    action: Literal["add", "deduct", "relocate"]
    to: Point | None = None


class Attempt(Record):
    """Readings that were set aside when their move was read again."""

    readings: tuple[Reading | None, ...]
    typed: AsTyped | None = None
    why: Text = ""


class Move(Record):
    label: Annotated[str, StringConstraints(pattern=MOVE_LABEL)] | None = None  # where that is not its place in order
    shift: dict[Name, Y] = {}
    rise: dict[Name, Length] | None = None  # of each weight, in this move alone
    along: dict[Name, X] | None = None  # the change in each weight's x, in this move alone
    water: dict[Name, Weight] | None = None  # gained by each drum or tank in this move; what one loses is negative
    moment: Moment | None = None
    readings: tuple[Reading | None, ...]
    swings: dict[Name, Text] = {}  # by device: the two ends as they were read, of which the reading is the middle
    excluded: Text = ""  # why it is left off the plot. Its shift still counts.
    new_zero: tuple[Name, ...] | None = None  # instruments that were bumped just before this reading
    earlier: tuple[Attempt, ...] | None = None
    typed: AsTyped | None = None  # by instrument
    when: datetime | None = None


class Deviations(Record):
    reading: Annotated[Length, Field(ge=0)] | None = None
    freeboard: Annotated[Length, Field(ge=0)] | None = None
    distance: Annotated[Length, Field(ge=0)] | None = None
    specific_gravity: Annotated[Number, Field(ge=0)] | None = None
    weight: Annotated[Share, Field(ge=0, le=1)] | None = None


class InclineTest(Record):
    date: Date | None = None
    place: Text = ""
    conducted_by: Text = ""
    witness: Text = ""
    weather: Text = ""
    moorings: Text = ""
    water_depth: Distance | None = None
    wind: Text | None = None
    current: Text | None = None
    heading: Text | None = None
    hydrometer: Text | None = None
    hydrometer_basis: HydrometerBasis | None = None
    plans: dict[Paragraph, PlanItem] = {}
    preparations: dict[Paragraph, ChecklistItem] = {}
    specific_gravity: tuple[WaterGravity, ...] = ()
    samples: tuple[WaterSample, ...] | None = None  # one for each of `specific_gravity`
    freeboards: tuple[Freeboard, ...] = ()
    drafts: tuple[DraftReading, ...] = ()
    as_inclined: AsInclined | None = None
    pendulums: tuple[Pendulum, ...] = ()
    weights: tuple[InclineWeight, ...] = ()
    drums: tuple[Drum, ...] | None = None
    fills: dict[Name, Fill] = {}
    soundings: dict[Name, Annotated[Length, Field(ge=0)]] = {}
    liquids: dict[Name, LiquidGravity] | None = None  # by tank, as measured on the day
    other_tanks: tuple[OtherTank, ...] | None = None
    spaces: tuple[CheckedSpace, ...] | None = None
    people: tuple[PlacedWeight, ...] = ()
    survey: tuple[SurveyItem, ...] = ()
    moves: tuple[Move, ...] = ()
    method: Method = "classical"
    uncertainty: Deviations | None = None
    # Of a simplified stability proof test.
    proof: ProofReadings | None = None
    proof_checks: dict[ProofCheck, ChecklistItem] | None = None
    proof_stations: tuple[ProofStation, ...] | None = None
    proof_weights: tuple[ProofWeight, ...] | None = None
    accepted: dict[Name, Text] = {}  # by a finding's id: why the witness accepts it
    photos: tuple[Photo, ...] = ()
    remarks: tuple[Remark, ...] | None = None
    changes: tuple[Change, ...] = ()
    signatures: tuple[Signature, ...] = ()
    engineer: Attestation | None = None
    notes: tuple[Text, ...] | None = None  # what a reader should know of the record, where no figure hangs on it
    unsettled: tuple[Text, ...] = ()  # what a person must settle before there is any result


class Lightship(Record):
    weight: Annotated[Weight, Field(gt=0)]
    lcg: X
    tcg: Y = 0.0
    vcg: Length


class StatedLightship(Lightship):
    reason: Text | None = None  # why it stands in place of her own test's result
