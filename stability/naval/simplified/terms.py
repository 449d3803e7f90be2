"""What the test needs to know of the vessel. It is worked in feet and pounds, or meters and kilograms, as printed."""

from dataclasses import dataclass
from typing import Literal

from stability.naval.description.simplified import DeckType, Panel, Pontoon, Simplified
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError, Problem
from stability.naval.persons import ASSUMED_POUNDS, passengers_of
from stability.naval.units import POUND

Form = Literal["flush-deck", "well-deck", "cockpit", "open-boat", "sailing", "catamaran", "pontoon"]
PRESSURES = {"protected": (7.5, 36.6), "partially-protected": (10.0, 48.8), "exposed": (15.0, 73.3)}
SAIL_PRESSURE = (1.0, 4.9)


@dataclass(frozen=True)
class Scale:
    weight: str
    length: str
    small: str
    per_ton: float
    per_length: float  # small units in one length

    def weighs(self, value: float) -> str:
        return f"{value:,.0f} {self.weight}"

    def long(self, value: float) -> str:
        return f"{value:,.2f} {self.length}"

    def short(self, value: float) -> str:
        return f"{value * self.per_length:z,.{2 if self.small == 'in' else 0}f} {self.small}"

    def moment(self, value: float) -> str:
        return f"{value:,.0f} {self.length}·{self.weight}"


SCALES = {"us": Scale("lb", "ft", "in", 2240, 12), "metric": Scale("kg", "m", "mm", 1000, 1000)}


@dataclass(frozen=True)
class Area:
    name: str
    area: float
    center: float  # above the waterline


@dataclass(frozen=True)
class Wind:
    pressure: float
    source: Literal["printed", "unverified", "inspector"]
    parts: tuple[Area, ...]
    area: float
    height: float
    moment: float


@dataclass(frozen=True)
class Load:
    name: str
    weight: float
    where: str


@dataclass(frozen=True)
class Terms:
    """All that holds whatever the head count. A tablet is given it, to judge a test with no signal."""

    rule: Literal["178.330", "178.340"]
    form: Form
    route: str
    scale: Scale
    passengers: int  # that the service asks for
    upper_passengers: int
    crew: int
    person: float
    dive_gear: float
    loads: tuple[Load, ...]  # the dive gear among them
    main_width: float
    upper_width: float | None
    main_height: float  # the minimum for the weight's center, above each deck
    upper_height: float
    edge: float  # K of 178.340
    wind: Wind
    sails: Wind | None
    deck_length: float
    mark_limit: float  # the mark is no further from the bow
    cockpit_length: float | None
    non_return: bool
    pontoon_width: float | None
    pontoon_depth: float | None  # None for a round one
    ferry: bool


def _area(panel: Panel) -> Area:
    share, center = (1 / 2, 1 / 3) if panel.shape == "triangle" else (1.0, 1 / 2)
    return Area(panel.name, share * panel.length * panel.height, panel.bottom + center * panel.height)


def _wind(panels: tuple[Panel, ...], pressure: float, source: Literal["printed", "unverified", "inspector"]) -> Wind:
    parts = tuple(map(_area, panels))
    area, moment = sum(each.area for each in parts), sum(each.area * each.center for each in parts)
    return Wind(pressure, source, parts, area, moment / area, pressure * moment)


def _beam_wind(vessel: Vessel, own: Simplified, form: Form) -> Wind:
    usual = vessel.system.printed(*PRESSURES[vessel.route or ""])
    if own.wind_pressure and (form != "pontoon" or own.wind_pressure > usual):
        return _wind(own.wind, own.wind_pressure, "inspector")
    return _wind(own.wind, usual, "printed" if form == "pontoon" else "unverified")


def _form(vessel: Vessel, deck: DeckType | None) -> Form | None:
    if vessel.trade.hull_form == "pontoon":
        return "pontoon"
    if deck == "flush-deck" and vessel.trade.hull_form == "catamaran":
        return "catamaran"
    return "sailing" if deck == "flush-deck" and vessel.sailing else deck


def _lacking(vessel: Vessel, own: Simplified, form: Form | None) -> list[Problem]:
    needed: dict[str, object] = {
        "route": vessel.route,
        "service.hull_form": vessel.trade.hull_form,
        "service.passengers": passengers_of(vessel) or None,
        "service.crew": vessel.trade.crew,
        "simplified.deck_type": form,
        "simplified.deck_length": own.deck_length,
        "simplified.main_width": own.main_width,
        "simplified.wind": own.wind or None,
    }
    if form == "cockpit":
        needed["simplified.cockpit_length"] = own.cockpit_length
    if form == "pontoon":
        needed["simplified.pontoon"] = own.pontoon
    if own.pontoon and own.pontoon.shape == "wall-sided":
        needed["simplified.pontoon.depth"] = own.pontoon.depth
    if own.upper_passengers:
        needed["simplified.upper_width"] = own.upper_width
    if own.upper_width:
        needed["simplified.upper_passengers"] = own.upper_passengers
    if own.wind_pressure:
        needed["simplified.wind_pressure_source"] = own.wind_pressure_source or None
    if vessel.sailing or own.sails or vessel.trade.type == "sailing-school":
        needed |= {"simplified.sails": own.sails or None, "sailing": vessel.sailing}
    cause = "this is missing, and is needed for the simplified test"
    problems = [Problem(cause, tuple(key.split("."))) for key, value in needed.items() if value is None]
    if own.wind and min(panel.bottom for panel in own.wind) > 0:
        problems.append(Problem("no part starts at the waterline: add the hull's own side", ("simplified", "wind")))
    if (own.cockpit_length or 0) > (own.deck_length or float("inf")):
        problems.append(Problem("the cockpit is longer than the deck", ("simplified", "cockpit_length")))
    if (own.upper_passengers or 0) > passengers_of(vessel) > 0:
        problems.append(Problem("this is more than the vessel carries in all", ("simplified", "upper_passengers")))
    return problems


def terms_of(vessel: Vessel) -> Terms:
    """For a vessel in her own units."""
    own, printed, scale = vessel.simplified or Simplified(), vessel.system.printed, SCALES[vessel.units]
    form = _form(vessel, own.deck_type)
    if problems := _lacking(vessel, own, form):
        raise InputError(*problems)
    assert form and vessel.route and own.deck_length and own.main_width

    def height(seated: bool | None) -> float:
        return printed(30 / 12, 0.76) if seated else printed(39 / 12, 1.0)

    gear = (own.divers or 0) * printed(80, 36.3)
    loads = [Load(each.name, each.weight * scale.per_ton, each.where) for each in own.loads]
    loads += [Load(f"Dive gear for {own.divers}", gear, "where it is stowed")] if gear else []
    person = printed(ASSUMED_POUNDS, ASSUMED_POUNDS * POUND * 1000)
    pontoon: Pontoon | None = own.pontoon if form == "pontoon" else None
    return Terms(
        rule="178.340" if form == "pontoon" else "178.330",
        form=form,
        route=vessel.route,
        scale=scale,
        passengers=passengers_of(vessel),
        upper_passengers=own.upper_passengers or 0,
        crew=vessel.trade.crew or 0,
        person=vessel.person_weight * scale.per_ton if vessel.person_weight else person,
        dive_gear=gear,
        loads=tuple(loads),
        main_width=own.main_width,
        upper_width=own.upper_width,
        main_height=height(own.main_seated),
        upper_height=height(own.upper_seated),
        edge=printed(2.0, 0.61),
        wind=_beam_wind(vessel, own, form),
        sails=_wind(own.wind + own.sails, printed(*SAIL_PRESSURE), "printed") if own.sails else None,
        deck_length=own.deck_length,
        mark_limit=own.deck_length if pontoon else 0.75 * (vessel.trade.documented_length or own.deck_length),
        cockpit_length=own.cockpit_length,
        non_return=bool(own.non_return),
        pontoon_width=pontoon.width if pontoon else None,
        pontoon_depth=pontoon.depth if pontoon and pontoon.shape == "wall-sided" else None,
        ferry=bool(vessel.trade.ferry),
    )
