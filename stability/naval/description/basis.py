"""What her lightweight rests on, where that is not an inclining test of her own."""

from datetime import date as Date
from typing import Literal

from stability.naval.description.base import Item, Mass, Name, Record, Text
from stability.naval.description.test import Lightship
from stability.naval.units import X, Y

BasisKind = Literal["test", "sister", "sister-survey", "estimate", "tank-vessel"]


class Sister(Lightship):
    """The approved results of her sister's test: 170.175(c)."""

    name: Name
    official_number: Text = ""
    tested: Date | None = None
    place: Text = ""
    approval: Text = ""


class TankVessel(Record):
    """170.200. A condition that is left out has not been shown to hold."""

    type: Literal["ship", "barge"]
    ordinary_form: bool | None = None
    flush_deck: bool | None = None
    longitudinal_bulkhead: bool | None = None
    no_independent_tanks: bool | None = None
    no_cargo_above_deck: bool | None = None
    no_listed_cargo: bool | None = None
    weight: Mass | None = None
    lcg: X | None = None
    tcg: Y | None = None


class Basis(Record):
    kind: BasisKind = "test"
    acceptance: Text = ""
    reason: Text | None = None  # why it stands in place of her own test's result
    sister: Sister | None = None
    differences: tuple[Item, ...] = ()
    estimate: tuple[Item, ...] = ()
    tank_vessel: TankVessel | None = None
