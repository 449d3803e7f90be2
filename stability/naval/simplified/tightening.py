"""An issuer's edits to what a simplified test proved. They may only tighten it. Their weights are in tons."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from stability.naval.errors import InputError, Problem
from stability.naval.permit.tightening import ROUTES
from stability.naval.simplified.aboard import vehicles_permitted
from stability.naval.simplified.limits import Proved
from stability.naval.units import Kind

SLACK = 1e-9
Edits = Mapping[str, Any]


class Limit(NamedTuple):
    label: str
    approved: float
    spelled: str
    kind: Kind | None = None  # None for a head count
    is_minimum: bool = False


def editable_limits(proved: Proved) -> dict[str, Limit]:
    """Each figure that may be tightened, by its key among the edits."""
    scale = proved.scale

    def weight(label: str, value: float) -> Limit:
        return Limit(label, value / scale.per_ton, scale.weighs(value), Kind.WEIGHT)

    found = {"passengers": Limit("Passengers in all", proved.passengers, str(proved.passengers))}
    if upper := proved.upper_passengers:
        found["upper_passengers"] = Limit("Passengers on the upper deck", upper, str(upper))
    found["freeboard"] = Limit("Minimum freeboard", proved.freeboard, scale.short(proved.freeboard), Kind.LENGTH, True)
    found |= {f"load{at}": weight(each.name, each.weight) for at, each in enumerate(proved.loads)}
    if vehicles := vehicles_permitted(proved):
        found["vehicles"] = weight("Vehicles", vehicles)
    if area := proved.sail_area:
        found["sail_area"] = Limit("Maximum sail area", area, f"{area:,.1f} {scale.length}²", Kind.AREA)
    return found


def _looser(proved: Proved, edits: Edits) -> Iterator[Problem]:
    for key, limit in editable_limits(proved).items():
        excess = edits.get(key, limit.approved) - limit.approved
        if (-excess if limit.is_minimum else excess) > SLACK:
            yield Problem(f"this is looser than the approved {limit.spelled}", (key,))
    if ROUTES.index(edits.get("route") or proved.route) > ROUTES.index(proved.route):
        yield Problem(f"this is looser than the approved {proved.route.replace('-', ' ')} waters", ("route",))


def tightened(proved: Proved, edits: Edits) -> Proved:
    """The test weight and its head count stay as they were tested."""
    if problems := list(_looser(proved, edits)):
        raise InputError(*problems)
    given = {key: edits[key] for key in editable_limits(proved) if key in edits}
    passengers, per_ton = given.get("passengers", proved.passengers), proved.scale.per_ton
    return replace(
        proved,
        route=edits.get("route") or proved.route,
        passengers=passengers,
        upper_passengers=min(given.get("upper_passengers", proved.upper_passengers), passengers),
        persons_weight=proved.persons_weight - (proved.passengers - passengers) * proved.person,
        freeboard=given.get("freeboard", proved.freeboard),
        loads=tuple(
            replace(each, weight=given[f"load{at}"] * per_ton) if f"load{at}" in given else each
            for at, each in enumerate(proved.loads)
        ),
        vehicles=given["vehicles"] * per_ton if "vehicles" in given else proved.vehicles,
        sail_area=given.get("sail_area", proved.sail_area),
    )
