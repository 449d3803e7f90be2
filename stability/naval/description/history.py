"""An approved lightship, and the changes made to the vessel since: 46 CFR 144.315."""

from datetime import date as Date
from typing import Annotated, Literal

from pydantic import Field

from stability.naval.description.base import Item, Mass, Point, Text
from stability.naval.description.test import Lightship
from stability.naval.units import Weight

Source = Literal["test", "stated", "sister", "sister-survey", "estimate", "tank-vessel"]


class ApprovedLightship(Lightship):
    source: Source = "test"  # of its KG
    tested: Date | None = None
    place: Text = ""
    approval: Text = ""
    surveyed: Date | None = None  # where its weight and LCG come from a later survey
    changed: Annotated[Weight, Field(ge=0)] = 0.0  # between the test and that survey, without regard to sign


class LoggedChange(Item):
    weight: Mass
    action: Literal["add", "remove", "move"]
    to: Point | None = None
    date: Date | None = None
    place: Text = ""
