"""What 46 CFR part 28 asks of a fishing vessel; and ice and gear, which any vessel may carry."""

import re
from typing import Annotated, Literal

from pydantic import Field

from stability.naval.description.base import Count, Item, Mass, Name, Record
from stability.naval.units import POUND, Area, Length, Units, X, Y

# "none" is a statement: outside the icing area and season. With no value, nothing has been said.
Ice = Literal["none", "half", "full"]
SHARES: dict[str | None, float] = {None: 0.0, "none": 0.0, "half": 0.5, "full": 1.0}  # of the ice of 28.550(b)
COUNTED = re.compile(r" \([\d,]+ at [\d,.]+ (lb|kg) each\)$")  # how the name of gear ends, as a weight


class Fishing(Record):
    """A blank holds her to the section, but for `open_boat`."""

    built: Literal["new", "altered", "existing"] | None = None  # against September 15, 1991
    lifting_gear: bool | None = None  # 28.545(a)
    bulwarks: bool | None = None  # 28.565(a)
    open_boat: bool | None = None  # 28.580(a)


class Surface(Record):
    name: Name
    facing: Literal["horizontal", "vertical"]
    area: Annotated[Area, Field(gt=0)]  # of every face that ices
    lcg: X
    tcg: Y = 0.0
    vcg: Length


class Icing(Record):
    waters: Ice | None = None  # the ice that her area and season call for: 28.550(a) to (c)
    surfaces: tuple[Surface, ...] = ()
    house_tops_listed: bool | None = None  # so they are not taken from her profile


class Gear(Record):
    """Like pieces, such as pots, at the center of them all."""

    name: Name
    count: Count
    unit_weight: Mass
    lcg: X
    tcg: Y = 0.0
    vcg: Length

    def each(self, units: Units) -> str:
        kilograms = 1000 * self.unit_weight * units.tonnes
        amount, unit = (kilograms / 1000 / POUND, "lb") if units.name == "us" else (kilograms, "kg")
        return f"{amount:,.1f}".removesuffix(".0") + f" {unit}"

    def as_item(self, units: Units) -> Item:
        name = f"{self.name[:80]} ({self.count:,} at {self.each(units)} each)"
        return Item(name=name, weight=self.count * self.unit_weight, lcg=self.lcg, tcg=self.tcg, vcg=self.vcg)
