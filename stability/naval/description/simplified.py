"""The simplified stability proof test of 46 CFR 178.330 and 178.340: the vessel's measurements, and its record."""

from typing import Annotated, Literal

from pydantic import Field

from stability.naval.description.base import Count, Distance, Mass, Name, Record, Text
from stability.naval.units import Angle, Length, Number, Weight, Y

DeckType = Literal["flush-deck", "well-deck", "cockpit", "open-boat"]
ProofCheck = Literal["complete", "ballast", "tanks", "trim", "lifesaving", "loads", "scuppers", "afloat"]
Extent = Annotated[Length, Field(ge=0)]
Heads = Annotated[int, Field(ge=0, le=1000)]  # not strict: a tablet sends every number as a float


class Panel(Record):
    """One part of the side view above the water, as a tape measures it. A triangle stands on its base."""

    name: Name
    length: Distance
    height: Distance
    bottom: Extent  # above the waterline
    shape: Literal["rectangle", "triangle"] | None = None


class VariableLoad(Record):
    name: Name
    weight: Mass
    where: Text = ""


class Pontoon(Record):
    shape: Literal["round", "wall-sided"]
    width: Distance  # or diameter
    depth: Distance | None = None  # of a wall-sided one
    spacing: Distance | None = None  # between centerlines
    plain_hulls: bool | None = None  # two, symmetric, closed, constant over 90% of their length, and empty
    deck_within: bool | None = None  # passengers cannot go beyond the hulls' sides or ends
    deck_height: Extent | None = None  # the most, above the top of the hulls


class Bulkhead(Record):
    """A main transverse watertight bulkhead, or the transom."""

    from_bow: Distance  # from the forward end of the bulkhead deck
    freeboard: Distance | None = None  # from the deepest waterline to the bulkhead deck


class Simplified(Record):
    deck_type: DeckType | None = None
    deck_length: Distance | None = None  # L, of the weather deck
    cockpit_length: Distance | None = None
    non_return: bool | None = None  # a well deck's scuppers or freeing ports
    main_width: Distance | None = None  # the most that is open to passengers
    main_seated: bool | None = None  # they stand, unless this says so
    upper_width: Distance | None = None
    upper_seated: bool | None = None
    upper_passengers: Count | None = None
    divers: Count | None = None
    loads: tuple[VariableLoad, ...] = ()
    wind: tuple[Panel, ...] = ()
    sails: tuple[Panel, ...] = ()
    wind_pressure: Annotated[Number, Field(gt=0, le=200)] | None = None  # the inspector's, in lb/ft² or kg/m²
    wind_pressure_source: Text | None = None
    pontoon: Pontoon | None = None
    # Who may take the test: 178.310(c), 178.320(a) and, under sail, 178.325(a).
    decks_above: Count | None = None  # the bulkhead deck, a pilot house aside
    tumblehome: Extent | None = None  # at the deck amidships, on one side
    daylight_only: bool | None = None
    usual_rig: bool | None = None  # and type and hull form, with a weathertight deck
    downflooding_angle: Annotated[Angle, Field(gt=0, le=180)] | None = None
    self_bailing: bool | None = None  # her cockpit
    # Where she needs them: the collision bulkhead of 179.310, and the spacing of 179.220.
    bulkheads: Annotated[tuple[Bulkhead, ...], Field(max_length=40)] = ()
    lbp: Distance | None = None  # where her perpendiculars are not given
    bow_overhang: Extent | None = None  # from the forward end of the bulkhead deck to the forward perpendicular
    bulkhead_deck_length: Distance | None = None  # where it is not `deck_length`
    depth: Distance | None = None  # D: amidships, a quarter of the beam out, inside the bottom to the deck at side
    # Estimates for the plan. No result rests on them, save that outlines of her side are cut at `draft`.
    freeboard: Distance | None = None
    breadth: Distance | None = None
    gunwale: Distance | None = None
    draft: Distance | None = None
    block: Mass | None = None  # one sandbag or drum


class ProofReadings(Record):
    passengers: Heads | None = None  # that this test is for
    upper_passengers: Heads | None = None
    gunwale: Distance | None = None  # a well deck's, above the water at the mark
    draft: Distance | None = None  # a catamaran's
    heel: Annotated[Angle, Field(ge=0, lt=90)] | None = None  # where it was measured too
    bow_freeboard: Length | None = None  # the least to a pontoon's top, with the weight forward
    stern_freeboard: Length | None = None
    ferry_passengers: Heads | None = None
    ferry_vehicles: Annotated[Weight, Field(ge=0)] | None = None
    ferry_deck_edge: Literal["dry", "submerged"] | None = None
    ferry_method: Text | None = None


class ProofStation(Record):
    """Freeboards with the test weight aboard and not yet moved, and how far the low side then went down."""

    from_bow: Extent
    port: Distance | None = None
    starboard: Distance | None = None
    breadth: Distance | None = None
    immersion: Extent | None = None


class ProofWeight(Record):
    name: Name
    weight: Mass
    place: Literal["main", "upper", "load"]  # for people on that deck, or for a variable load where it is stowed
    height: Extent | None = None  # of its center, above its deck
    shift: Y | None = None
