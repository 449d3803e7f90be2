"""The record of an inclining test. It may be unfinished: the reduction says what it lacks."""

from datetime import date as Date
from typing import Annotated, Literal

from pydantic import Field

from stability.naval.description.base import Distance, Fill, Item, Mass, Name, Point, Record, Text, WaterGravity
from stability.naval.description.papers import Change, ChecklistItem, Photo, PlanItem, Signature
from stability.naval.units import Length, Moment, Number, Reading, Share, Weight, X, Y

Method = Literal["classical", "hull-form"]
Paragraph = Literal["a", "b", "c", "d", "e", "f", "g", "h"]


class Freeboard(Record):
    x: X
    y: Annotated[Length, Field(ge=0)]
    z: Length
    port: Length | None = None
    starboard: Length | None = None


class DraftReading(Record):
    mark: Name
    port: Length | None = None
    starboard: Length | None = None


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


class PlacedWeight(Item):
    weight: Mass


class SurveyItem(PlacedWeight):
    action: Literal["add", "deduct", "relocate"]
    to: Point | None = None


class Move(Record):
    shift: dict[Name, Y] = {}
    moment: Moment | None = None
    readings: tuple[Reading | None, ...]
    swings: dict[Name, Text] = {}  # by device: the two ends as they were read, of which the reading is the middle
    excluded: Text = ""  # why it is left off the plot. Its shift still counts.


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
    plans: dict[Paragraph, PlanItem] = {}
    preparations: dict[Paragraph, ChecklistItem] = {}
    specific_gravity: tuple[WaterGravity, ...] = ()
    freeboards: tuple[Freeboard, ...] = ()
    drafts: tuple[DraftReading, ...] = ()
    as_inclined: AsInclined | None = None
    pendulums: tuple[Pendulum, ...] = ()
    weights: tuple[PlacedWeight, ...] = ()
    fills: dict[Name, Fill] = {}
    soundings: dict[Name, Annotated[Length, Field(ge=0)]] = {}
    people: tuple[PlacedWeight, ...] = ()
    survey: tuple[SurveyItem, ...] = ()
    moves: tuple[Move, ...] = ()
    method: Method = "classical"
    uncertainty: Deviations | None = None
    accepted: dict[Name, Text] = {}  # by a finding's id: why the witness accepts it
    photos: tuple[Photo, ...] = ()
    changes: tuple[Change, ...] = ()
    signatures: tuple[Signature, ...] = ()
    unsettled: tuple[Text, ...] = ()  # what a person must settle before there is any result


class Lightship(Record):
    weight: Annotated[Weight, Field(gt=0)]
    lcg: X
    tcg: Y = 0.0
    vcg: Length


class StatedLightship(Lightship):
    reason: Text | None = None  # why it stands in place of her own test's result
