"""What she is equipped to do: tow, lift or sail."""

from datetime import date as Date
from typing import Annotated

from pydantic import Field

from stability.naval.description.base import Count, Distance, Mass, Name, Outline, Point, Record, Text
from stability.naval.units import Angle, Length, Moment, Power, Share, X, Y


class Towing(Record):
    propellers: Annotated[Count, Field(ge=1)]
    shaft_power: Annotated[Power, Field(gt=0)]
    propeller_diameter: Distance
    rudder_fraction: Annotated[Share, Field(gt=0, le=1)]
    bitt_height: Distance
    azimuthing: bool | None = None  # Z-drives, which have no rudder to measure `rudder_fraction` by
    rudder_fraction_source: Text | None = None


class Hook(Record):
    weight: Mass
    at: Point


class Reach(Record):
    """One position of the crane, slewed square to the side."""

    radius: Annotated[Length, Field(ge=0)]
    height: Distance  # of the crane head, above the baseline
    rated: Mass | None = None
    boom_moment: Annotated[Moment, Field(ge=0)] = 0.0  # of the crane itself, beyond what it has when stowed


class Demonstration(Record):
    """A lift made before the OCMI, at her deepest draft: 173.020(c)."""

    date: Date
    place: Text = ""
    witness: Name
    draft: Distance
    hook: Hook
    heel: Annotated[Angle, Field(ge=0, lt=90)]


class Lifting(Record):
    counterballasted: bool = False
    counterballast: tuple[Name, ...] = ()
    crane_x: X | None = None
    crane_y: Y | None = None
    reaches: Annotated[tuple[Reach, ...], Field(max_length=30)] = ()
    demonstration: Demonstration | None = None


class Sailing(Record):
    sails: tuple[Outline, ...] = ()
    storm_sails: tuple[Outline, ...] | None = None
    auxiliary: bool = False
    hull_spacing: Distance | None = None  # a catamaran's, between centerlines
