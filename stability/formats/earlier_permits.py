"""The limits that an earlier release stored with a booklet or a letter, as a permit. They have no proof."""

from dataclasses import replace
from itertools import pairwise
from math import radians, tan

from stability.formats.permits import permit_from
from stability.formats.results import Data
from stability.formats.validation import validated
from stability.naval.description.base import Item
from stability.naval.permit import results as shapes
from stability.naval.permit import samples
from stability.naval.permit.rounding import down, up
from stability.naval.permit.sheet import digits_for
from stability.naval.rules.catalog import FLOODING
from stability.naval.units import POUND, SYSTEMS
from stability.naval.water import water_of

TCG_FACTOR, MOST_LIST = 10, 1.0  # as its worksheet has them
LEVEL = 0.005  # the trim that passes for that of a column


def _met(condition: Data) -> list[str]:
    return [rule["id"] for rule in condition["rules"] if rule["status"] == "pass"]


def _of_named_conditions(data: Data, results: Data) -> shapes.Permit | None:
    vessel, check = validated(data), results["check"]
    states = {each["id"]: (each["state"], each["applies"]) for each in check.get("applicability", ())}
    named, forbidden, own = [], [], {each["name"]: each for each in check["conditions"]}
    for each in vessel.conditions:
        found = own[each.name]
        if each.hook:
            forbidden.append(shapes.Forbidden(each.name, "its lift was not proved"))
        elif why := samples.why_not(
            vessel, each, found["status"], {r["id"]: r["status"] for r in found["rules"]}, states
        ):
            forbidden.append(shapes.Forbidden(each.name, why))
        else:
            named.append(shapes.Named(each, found["draft"], found["trim"]))
    if not named:
        return None

    def work(*rules: str) -> shapes.Work | None:
        allowed = {name: {*_met(own[name]), *samples.excused(states)} for name in (each.name for each in conditions)}
        names = tuple(name for name, met in allowed.items() if met & set(rules))
        return shapes.Work(names if len(names) < len(named) else ()) if names else None

    conditions, trims = [each.condition for each in named], [each.trim for each in named]
    person = vessel.person_weight or 185 * POUND / vessel.system.tonnes
    return shapes.Permit(
        route=vessel.route,
        waters=(shapes.PermittedWater(water_of(vessel.density).name, vessel.density),),
        named=tuple(named),
        forbidden=tuple(forbidden),
        draft=up(max(each.draft for each in named)),
        trims=(down(min(trims)), up(max(trims))),
        deck_height=results.get("outlines", {}).get("deck_height") or vessel.depth,
        seating=samples.seating_of(vessel, conditions, may_move_down=False),
        crew=samples.crew_of(vessel, conditions, person),
        person=person,
        lightship=check["lightship"]["weight"],
        towing=work("173.095") if vessel.towing else None,
        sailing=work("171.055", "171.057") if vessel.sailing else None,
        sail_area=(results.get("operating") or {}).get("sail_area", 0.0),
        rules=tuple(dict.fromkeys(rule for each in conditions for rule in _met(own[each.name]))),
        waived=tuple(each.rule for each in vessel.waived),
    )


def _cells(rows: list[Data]) -> Data:
    """Each band takes the lowest of the four rows around it. No trim is allowed that was not worked."""
    known = {(row["draft"], row["trim"]): row for row in rows}
    drafts, trims = (sorted({place[axis] for place in known}) for axis in (0, 1))

    def cell(deep: tuple[float, float], trimmed: tuple[float, float]) -> shapes.Cell:
        around = [known[draft, trim] for draft in deep for trim in trimmed]
        if any(row["status"] != "pass" for row in around):
            return shapes.Cell()
        floors = [up(row["min_kg"]) for row in around if row["min_kg"] is not None]
        return shapes.Cell(down(min(row["max_kg"] for row in around)), max(floors, default=None))

    columns = list(pairwise(sorted(2 * trims)))  # at a column's own trim, it alone is read
    return {
        "drafts": tuple(drafts),
        "trims": tuple(trim + way * LEVEL for trim in trims for way in (-1, 1)),
        "cells": tuple(tuple(cell(deep, each) for each in columns) for deep in pairwise(drafts)),
    }


def _sheet(vessel: Data, results: Data, permit: shapes.Permit) -> shapes.Sheet | None:
    capacities, light, units = results["capacities"], results["check"]["lightship"], SYSTEMS[vessel["units"]]
    aft, forward, rows = vessel["aft_perpendicular"], vessel["forward_perpendicular"], results["hydrostatics"]["rows"]
    per, digits = round(units.meters / units.small_meters), digits_for(light["weight"])
    if "least_moments" not in capacities or any(
        None in (row["lcb"], row["lcf"], row["kml"] or row["moment_to_trim"]) for row in rows
    ):
        return None

    def level(row: Data) -> shapes.Level:
        by_kml = row["kml"] and row["displacement"] * (row["kml"] - light["vcg"]) / abs(forward - aft) / per
        return shapes.Level(row["displacement"], row["draft"], row["lcb"], row["lcf"], by_kml or row["moment_to_trim"])

    def tank(table: Data) -> shapes.SheetTank:
        keys = "fill", "weight", "lcg", "tcg", "vcg"
        lines = (
            shapes.Contents(round(row["sounding"], 2), *(row["contents"][k] for k in keys)) for row in table["rows"]
        )
        return shapes.SheetTank(table["name"], table["consumable"], table["greatest_free_surface_moment"], tuple(lines))

    names = {each.condition.name for each in permit.named if not each.condition.hook}
    own = [each for each in results["check"]["conditions"] if each["name"] in names]
    # Its allowance for list covers a righting area, but not a margin line.
    floods = set(FLOODING) & set(results["limits"]["envelope"])
    listed = 0.0 if floods else min((each["gm"] for each in own), default=0.0) * tan(radians(MOST_LIST))
    return shapes.Sheet(
        digits=digits,
        lightship=Item(name="Lightship", **{key: light[key] for key in ("weight", "lcg", "tcg", "vcg")}),
        decks=tuple(
            Item(name=deck["name"], weight=capacities["person"], lcg=deck["lcg"], vcg=deck["vcg"])
            for deck in vessel["decks"]
        ),
        tanks=tuple(map(tank, capacities["tanks"])),
        least_moments=capacities["least_moments"],
        aft=aft,
        forward=forward,
        per=per,
        start=rows[0]["trim"],
        levels=tuple(map(level, rows)),
        max_tcg=round(max([listed, *(abs(each["tcg"]) for each in own)]), 2),
        tcg_factor=TCG_FACTOR,
        **_cells(results["limits"]["rows"]),
    )


def approved_permit(vessel: Data, results: Data) -> shapes.Permit | None:
    """What a new letter may say. With no proof, that is only her named conditions, and no lift."""
    if "permit" in results:
        return results["permit"] and permit_from(results["permit"])
    return _of_named_conditions(vessel, results)


def permit_in_force(vessel: Data, results: Data, terms: Data) -> shapes.Permit | None:
    """What she sails under. `terms` are those of her letter, if she has one."""
    if terms.get("permit"):
        return permit_from(terms["permit"])
    permit, stored = approved_permit(vessel, results), terms.get("operating") or results.get("operating")
    if "permit" in results or not (permit and stored and results.get("operating")):
        return permit
    caps = stored.get("deck_caps", {})
    return replace(
        permit,
        named=tuple(each for each in permit.named if each.condition.name in stored["permitted"]),
        draft=stored["draft"],
        trims=(round(stored["trims"][0], 2), round(stored["trims"][1], 2)),
        seating=shapes.Seating(sum(stored["passengers"].values()), stored["passengers"]),
        deck_load=shapes.DeckLoad(caps.get("weight"), caps.get("height"), counts_stores=True),
        sheet=_sheet(vessel, results, permit) if stored["has_curve"] else None,
    )
