"""The record of an inclining test. It may be unfinished: the reduction says what it lacks."""

from datetime import date as Date
from typing import Annotated, Literal

from pydantic import Field

from stability.naval.description.base import Distance, Fill, Item, Mass, Name, Point, Record, Text, WaterGravity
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


class PlacedWeight(Item):
    weight: Mass


class SurveyItem(PlacedWeight):
    action: Literal["add", "deduct", "relocate"]
    to: Point | None = None


class Move(Record):
    shift: dict[Name, Y] = {}
    moment: Moment | None = None
    readings: tuple[Reading | None, ...]


class Deviations(Record):
    reading: Annotated[Length, Field(ge=0)] | None = None
    freeboard: Annotated[Length, Field(ge=0)] | None = None
    distance: Annotated[Length, Field(ge=0)] | None = None
    specific_gravity: Annotated[Number, Field(ge=0)] | None = None
    weight: Annotated[Share, Field(ge=0, le=1)] | None = None


class ChecklistItem(Record):
    """The answer to one paragraph of 170.180 or 170.185."""

    state: Literal["done", "departure", "not-applicable"]
    note: Text = ""
    by: Text = ""


class InclineTest(Record):
    date: Date | None = None
    place: Text = ""
    conducted_by: Text = ""
    witness: Text = ""
    weather: Text = ""
    plans: dict[Paragraph, ChecklistItem] = {}
    preparations: dict[Paragraph, ChecklistItem] = {}
    specific_gravity: tuple[WaterGravity, ...] = ()
    freeboards: tuple[Freeboard, ...] = ()
    drafts: tuple[DraftReading, ...] = ()
    as_inclined: AsInclined | None = None
    pendulums: tuple[Pendulum, ...] = ()
    weights: tuple[PlacedWeight, ...] = ()
    fills: dict[Name, Fill] = {}
    survey: tuple[SurveyItem, ...] = ()
    moves: tuple[Move, ...] = ()
    method: Method = "classical"
    uncertainty: Deviations | None = None


class Lightship(Record):
    weight: Annotated[Weight, Field(gt=0)]
    lcg: X
    tcg: Y = 0.0
    vcg: Length
