"""What her booklet says besides what is calculated."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from stability.naval.description.base import FileName, Item, Name, Record
from stability.naval.units import Number, X

Prose = Annotated[str, StringConstraints(strip_whitespace=True, max_length=20_000)]


class DeckLoad(Record):
    name: Name
    aft: X
    forward: X
    load: Annotated[Number, Field(gt=0)]  # lb/ft², or kg/m²


class BoundPlan(Record):
    title: Name
    file: FileName


class BookletMatter(Record):
    """Prose that is not given is the default for a vessel like her."""

    excused: bool | None = None  # 170.110(e): it goes for approval as calculations, and her letter stands alone
    paper: Literal["letter", "a4"] | None = None
    description: Prose | None = None
    use: Prose | None = None
    precautions: Prose | None = None
    doors: Prose | None = None
    cross_flooding: Prose | None = None
    lifting: Prose | None = None
    emergency: Prose | None = None
    fixed_ballast: tuple[Item, ...] = ()  # part of her lightship
    no_fixed_ballast: bool | None = None
    foam: Prose | None = None  # where her flotation foam is, and of what kind: 178.230
    loading_doors: bool | None = None
    deck_loads: tuple[DeckLoad, ...] = ()
    plans: Annotated[tuple[BoundPlan, ...], Field(max_length=20)] = ()
    spoil_gravity: Annotated[Number, Field(ge=1, le=5)] | None = None
