"""The small shapes that the rest of a description is made of."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from stability.naval.units import Length, Number, Share, Weight, X, Y

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=120)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000)]
FileName = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=1000)]
Distance = Annotated[Length, Field(gt=0)]
Mass = Annotated[Weight, Field(gt=0)]
Fill = Annotated[Share, Field(ge=0, le=1)]
# Wide enough for hot fresh water and brine, and narrow enough to catch a density in kg/m³ or lb/ft³.
WaterGravity = Annotated[Number, Field(ge=0.9, le=1.3)]
Count = Annotated[int, Field(ge=0, le=100_000, strict=True)]
Point = tuple[X, Y, Length]
Box = tuple[X, X, Y, Y, Length, Length]
Outline = Annotated[tuple[tuple[X, Length], ...], Field(min_length=3)]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Item(Record):
    """A named weight at its center of gravity."""

    name: Name
    weight: Weight
    lcg: X
    tcg: Y = 0.0
    vcg: Length
