"""What she does and where, which decides the rules that she is held to and the limits that she needs."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from stability.naval.description.base import Count, Distance, Record, Text
from stability.naval.units import Area, Length, Number, X

RuleId = Literal[
    "170.135", "170.170", "170.173", "170.173(e)", "171.017", "171.050", "171.050-headcount", "171.052", "171.055",
    "171.057", "171.070", "171.080", "171.085", "173.020", "173.025", "173.095", "174.015", "174.145", "174.185",
    "28.570", "28.575", "IS-2.2", "IS-2.3", "IS-3.1",
    "171.065", "172", "173.051", "173.063", "174.030", "174.200", "174.250", "174.310", "174.360", "178.330",
    "178.340", "179.220", "28.500", "28.540", "28.545", "28.550", "28.565", "28.580", "SOLAS-II-1",
]  # fmt: skip
# Stored vessels name these together, as "28.500".
OF_28_500: tuple[RuleId, ...] = ("28.540", "28.545", "28.550", "28.565", "28.580")
VesselType = Literal[
    "passenger", "cargo", "tug", "offshore-supply", "fishing", "deck-barge", "tank-ship", "tank-barge",
    "sailing-school", "school-ship", "research", "hopper-dredge", "drilling-unit", "liftboat", "other",
]  # fmt: skip
Waters = Literal["ocean", "coastwise", "great-lakes", "lakes-bays-sounds", "rivers"]
Subchapter = Literal["C", "D", "H", "I", "I-A", "K", "L", "M", "O", "R", "T", "U"]
AT_SEA, FRESH = ("ocean", "coastwise"), ("great-lakes", "rivers")
TANK_VESSELS = ("tank-ship", "tank-barge")


class Service(Record):
    type: VesselType | None = None
    subchapter: Subchapter | None = None  # under which she is inspected
    new_vessel: bool | None = None  # a towing vessel begun or converted from July 20, 2017: 136.110
    existing_basis: Literal["stability-document", "service-record", "trials", "assessment"] | None = None  # 144.300
    existing_reference: Text | None = None
    load_line: bool | None = None  # a towing vessel is assigned one, 144.305(c); a fishing vessel must be, 28.500
    towline: bool | None = None  # false for a towboat that is not equipped to tow on a line: 173.090
    hull_form: Literal["monohull", "catamaran", "pontoon"] | None = None
    waters: Waters | None = None
    documented_length: Distance | None = None  # on her certificate: 175.400 and 28.50
    convention_tons: Annotated[Number, Field(gt=0)] | None = None  # GT ITC, where `gross_tons` is regulatory
    self_propelled: bool | None = None
    speed: Annotated[Number, Field(gt=0, le=80)] | None = None  # knots
    passengers: Count | None = None
    crew: Count | None = None
    ferry: bool | None = None
    international: bool | None = None
    certificate: Literal["load-line", "solas", "high-speed-craft"] | None = None  # 170.165
    questioned: bool | None = None  # by the OCMI
    simplified_test: bool | None = None  # of part 178
    wood_in_cold_water: bool | None = None  # 179.212(a)(3)
    low_cockpit: bool | None = None  # or well deck: 178.420(b) and 178.430(d)
    bulk_grain: bool | None = None  # 172.010
    tank_cargo: Literal["30.25-1", "151.05", "other"] | None = None
    open_boat: bool | None = None  # that meets 173.063(e)
    watertight_deck: bool | None = None  # 174.020
    cargo_height: Distance | None = None  # 174.020
    hatches_flooded: bool | None = None  # 28.570(b)
    stern_freeboard: Distance | None = None  # by her load line: 174.185(e)

    @property
    def has_load_line(self) -> bool:
        return bool(self.load_line or self.certificate in ("load-line", "solas"))

    @property
    def is_towing_vessel(self) -> bool:
        """Under Subchapter M. A vessel of another type keeps her own rules, whatever subchapter is stated."""
        return self.subchapter == "M" and self.type in (None, "tug")

    @property
    def is_existing_towing_vessel(self) -> bool:
        return self.is_towing_vessel and self.new_vessel is False

    @property
    def is_new_towing_vessel(self) -> bool:
        """Unless she is said to be existing, since more is asked of a new one."""
        return self.is_towing_vessel and self.new_vessel is not False


class Ruling(Record):
    """An engineer's decision to add or waive a rule."""

    rule: RuleId
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]


def one_by_one(rules: tuple[RuleId, ...] | None) -> tuple[RuleId, ...] | None:
    if not rules or "28.500" not in rules:
        return rules
    return tuple(dict.fromkeys(each for rule in rules for each in (OF_28_500 if rule == "28.500" else (rule,))))


def ruled_one_by_one(rulings: tuple[Ruling, ...], others: tuple[Ruling, ...]) -> tuple[Ruling, ...]:
    """A section's own ruling, among these or the others, stands against one on 28.500."""
    ruled = {each.rule for each in (*rulings, *others)}
    return tuple(
        each.model_copy(update={"rule": rule})
        for each in rulings
        for rule in one_by_one((each.rule,)) or ()
        if rule == each.rule or rule not in ruled
    )


class Rolling(Record):
    bilge: Literal["round", "sharp"] = "round"
    keel_area: Annotated[Area, Field(ge=0)] = 0.0  # of bilge keels and bar keel together


class Operating(Record):
    """The range that her limits must span: 170.110(c). What is left out follows from her conditions."""

    least_draft: Distance | None = None
    greatest_draft: Distance | None = None
    trims: Annotated[tuple[Length, ...], Field(max_length=9)] = ()


class CargoDeck(Record):
    aft: X
    forward: X
    z: Length
    heights: Annotated[tuple[Distance, ...], Field(max_length=12)] = ()  # of the cargo's center, above the deck
