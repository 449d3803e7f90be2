"""What is known of her, and how a question of scope is answered when a fact is not.

A question is a plain function of `Facts`. When it reaches for a fact that is not stated, it is asked again with each
value that the fact could have. Only if the answers differ is the fact needed.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, get_args

from stability.naval.description.service import Service, VesselType, Waters
from stability.naval.description.vessel import Route, Vessel
from stability.naval.floating.engine import Engine
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.persons import passengers_of
from stability.naval.size import Span, convention_tonnages, documented_lengths, gross_tonnages
from stability.naval.units import FOOT

Value = TypeVar("Value")
UNPOWERED = ("deck-barge", "tank-barge", "drilling-unit")
PASSENGER_COUNTS = (6, 12, 49)  # past each of which another rule can begin to apply


@dataclass(frozen=True)
class Fact:
    field: str
    name: str
    harder_way: bool = False  # without it she is held to whatever asks more of her, and is not incomplete


TYPE = Fact("service.type", "type of vessel")
ROUTE = Fact("route", "route")
WATERS = Fact("service.waters", "waters")
HULL_FORM = Fact("service.hull_form", "hull form")
PASSENGERS = Fact("service.passengers", "number of passengers")
TONS = Fact("gross_tons", "gross tonnage")
CONVENTION_TONS = Fact("service.convention_tons", "Convention tonnage (GT ITC)")
LENGTH = Fact("service.documented_length", "documented length", harder_way=True)


@dataclass(frozen=True)
class Answer:
    """With `needs`, it cannot be told, and `applies` is the likelier answer."""

    applies: bool
    paragraph: str
    why: str
    needs: Fact | None = None


class _Unstated(Exception):
    def __init__(self, fact: Fact, values: Sequence[Any]) -> None:
        self.fact, self.values = fact, values


@dataclass(frozen=True)
class Facts:
    """A duty that is not declared, such as towing or an international voyage, is one that she does not have."""

    vessel: Vessel  # in SI
    engine: Engine | None = None
    small_lifts: str = ""  # the working that shows every lift to be under the threshold of 173.005
    exempt_barge: bool = False  # she meets 174.020 in every condition
    supposed: Mapping[Fact, Any] = field(default_factory=dict)

    def _one_of(self, fact: Fact, values: Sequence[Value]) -> Value:
        """The likeliest value comes first."""
        if fact in self.supposed:
            return self.supposed[fact]
        if len(values) > 1:
            raise _Unstated(fact, values)
        return values[0]

    def one_of(self, fact: Fact, values: Sequence[Value]) -> Value:
        """For a fact that only one part's questions ask."""
        return self._one_of(fact, values)

    def _holds(self, fact: Fact, values: Sequence[Value], test: Callable[[Value], bool]) -> bool:
        if len(found := {test(value) for value in values}) == 1:
            return found.pop()
        return test(self._one_of(fact, values))

    @property
    def trade(self) -> Service:
        return self.vessel.trade

    def is_a(self, *types: str) -> bool:
        if self.trade.is_towing_vessel:
            return "tug" in types
        likely = "passenger" if passengers_of(self.vessel) > 6 else "tug" if self.vessel.towing else "other"
        possible: list[str] = [self.trade.type] if self.trade.type else [likely, *get_args(VesselType)]
        return self._holds(TYPE, possible, types.__contains__)

    def goes_on(self, *routes: str) -> bool:
        return self._holds(ROUTE, [self.vessel.route] if self.vessel.route else get_args(Route), routes.__contains__)

    def works_in(self, *waters: str) -> bool:
        possible = [self.trade.waters] if self.trade.waters else waters_open_to(self.vessel.route)
        return self._holds(WATERS, possible, waters.__contains__)

    def has_form(self, *forms: str) -> bool:
        rig = self.vessel.sailing
        twin = (rig and rig.hull_spacing) or (isinstance(self.engine, MeshEngine) and self.engine.has_two_hulls)
        possible = ["catamaran", "pontoon"] if twin and not rig else ["catamaran"] if twin else ["monohull"]
        if self.trade.hull_form in ("catamaran", "pontoon"):
            possible = [self.trade.hull_form]
        return self._holds(HULL_FORM, possible, forms.__contains__)

    def carries_over(self, count: int) -> bool:
        if (
            (known := passengers_of(self.vessel))
            or self.trade.passengers == 0
            or not (self.trade.ferry or self.is_a("passenger"))
        ):
            return known > count
        return self._holds(PASSENGERS, [*(each + 1 for each in PASSENGER_COUNTS), 151], lambda each: each > count)

    def _reaches(self, fact: Fact, span: Span, least: float) -> bool:
        return self._holds(fact, sorted(set(span)), lambda each: round(each - least, 9) >= 0)

    def has_tons(self, least: float) -> bool:
        return self._reaches(TONS, gross_tonnages(self.vessel, self.engine), least)

    def has_convention_tons(self, least: float) -> bool:
        fact = (
            CONVENTION_TONS if self.vessel.gross_tons else replace(CONVENTION_TONS, field="gross_tons", name=TONS.name)
        )
        return self._reaches(fact, convention_tonnages(self.vessel, self.engine), least)

    def is_longer(self, feet: float, meters: float, or_equal: bool = False) -> bool:
        """By her documented length, which stands in for her load line length too."""
        limit = self.vessel.system.printed(feet * FOOT, meters) + (0.0 if or_equal else 1e-6)
        return self._reaches(LENGTH, documented_lengths(self.vessel, self.engine), limit)

    @property
    def is_powered(self) -> bool:
        vessel = self.vessel
        if self.trade.self_propelled or vessel.towing or (vessel.sailing and vessel.sailing.auxiliary):
            return True
        return self.trade.self_propelled is None and not vessel.sailing and not self.is_a(*UNPOWERED)


def waters_open_to(route: Route | None) -> list[Waters]:
    """Ocean service is always exposed, and coastwise service is never protected (170.050)."""
    closed = {"protected": ("ocean", "coastwise"), "partially-protected": ("ocean",)}.get(route or "", ())
    return [waters for waters in get_args(Waters)[::-1] if waters not in closed]


Question = Callable[[Facts], Answer]


def known(test: Callable[[Facts], Value], facts: Facts) -> Value | Fact:
    """The result, or else the first fact that it needs."""
    try:
        return test(facts)
    except _Unstated as unstated:
        return unstated.fact


def answer(question: Question, facts: Facts) -> Answer:
    try:
        return question(facts)
    except _Unstated as unstated:
        fact, values = unstated.fact, unstated.values
    found = [answer(question, replace(facts, supposed={**facts.supposed, fact: value})) for value in values]
    if len({(each.applies, each.needs) for each in found}) == 1:
        return found[0]
    if fact.harder_way:
        harder = max(found, key=lambda each: (each.applies, each.needs is not None))
        return replace(
            harder,
            why=f"{harder.why} That is the stricter interpretation, since the {fact.name} is not given.",
        )
    held = next(each for each in found if each.applies or each.needs)
    return Answer(found[0].applies, held.paragraph, f"It depends on the {fact.name}, which is not given.", fact)
