"""What her lightweight rests on, where that is not an inclining test of her own."""

from datetime import date as Date
from typing import Literal

from stability.naval.description.base import Item, Mass, Name, Record, Text
from stability.naval.description.history import ApprovedLightship, LoggedChange
from stability.naval.description.test import Lightship
from stability.naval.units import X, Y

BasisKind = Literal["test", "sister", "sister-survey", "estimate", "tank-vessel", "history"]


class Statement(Record):
    """One point of the claim to be a sister, and who vouches for it: 144.155(b)."""

    point: Literal["verified", "authorized", "standards", "plans", "machinery", "unmodified", "shipyard", "lightship"]
    by: Name
    date: Date


class Sister(Lightship):
    """The approved results of her sister's test: 170.175(c)."""

    name: Name
    official_number: Text = ""
    tested: Date | None = None
    place: Text = ""
    approval: Text = ""
    delivered: Date | None = None  # the vessel that makes the claim, not the one that was tested
    statements: tuple[Statement, ...] | None = None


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
    approved: ApprovedLightship | None = None
    changes: tuple[LoggedChange, ...] | None = None

    @property
    def origin(self) -> str:
        """What her KG first came from, before any logged change."""
        return self.approved.source if self.kind == "history" and self.approved else self.kind
