"""From a booklet's results to its pages."""

from collections.abc import Iterator
from itertools import pairwise

from stability.documents import pdf
from stability.documents.binding import BoundSheet, sheets_of, with_sheets
from stability.documents.booklet.contents import cross_floodings, lifts
from stability.documents.booklet.prose import prose_of
from stability.documents.imprint import Imprint
from stability.documents.letter.instructions import instructions_of
from stability.documents.letter.tables import tables_of
from stability.documents.letter.wording import Words
from stability.documents.report import papers_of_test
from stability.formats.permits import permit_from
from stability.formats.results import Data
from stability.naval.description.vessel import Condition
from stability.naval.permit.reading import against_the_sheet
from stability.naval.permit.results import Permit, Sheet
from stability.naval.permit.worksheet import fill_at, sounding_at, worked
from stability.naval.ship import Ship
from stability.naval.units import Units

INDEX_ROWS = 40
# Each term of the index, and where it leads. One whose section is absent is left out.
TERMS = {
    "use": ["How to use the booklet", "Master, duties of"],
    "operating": [
        "Operating limits",
        "Draft, maximum",
        "Freeboard, minimum",
        "Trim, limits of",
        "Passengers, number of",
        "Route",
    ],
    "vessel": ["Particulars"],
    "lightweight": ["Lightship"],
    "ballast": ["Ballast, fixed"],
    "marks": ["Draft marks"],
    "arrangement": ["Arrangement"],
    "openings": ["Downflooding angles", "Openings and closures", "Vents"],
    "deck-loads": ["Deck loads"],
    "precautions": ["Flooding, precautions against", "Bilges", "Watertight doors"],
    "doors": ["Loading doors"],
    "cross-flooding": ["Cross-flooding"],
    "emergency": ["Emergencies", "List, correcting a", "Ice"],
    "spoil": ["Dredge spoil"],
    "limits": ["KG, maximum, by rule", "GM, minimum"],
    "proof": ["Proof of the limits"],
    "lifting": ["Lifting", "Hook loads"],
    "worksheet": ["Worksheet", "Free surface correction", "KG, maximum"],
    "conditions": ["Sample conditions"],
    "subdivision": ["Subdivision", "Margin line", "Bulkheads", "Damage stability", "Floodable length", "Permeability"],
    "hydrostatics": ["Hydrostatics", "Displacement"],
    "cross-curves": ["Cross curves"],
    "capacities": ["Capacities"],
    "soundings": ["Sounding tables"],
    "assumptions": ["Assumptions", "Applicable criteria", "Interpretations"],
    "test": ["Inclining test, or other basis"],
    "revisions": ["Revisions"],
}


def _plans(ship: Ship) -> Iterator[BoundSheet]:
    for plan in ship.vessel.booklet.plans if ship.vessel.booklet else ():
        yield from sheets_of(ship.attachment(plan.file), plan.file, plan.title)


def _absent(vessel: Data, results: Data) -> set[str]:
    own, layout = vessel.get("booklet", {}), results["check"]["subdivision"]
    has = {
        "marks": vessel["marks"],
        "deck-loads": own.get("deck_loads"),
        "lifting": lifts(vessel),
        "subdivision": layout and not layout["problem"],
        "cross-curves": "cross_curves" in results,
        "test": "test" in results or "basis" in results,
        "worksheet": (results["operating"] or {}).get("has_curve"),
        "spoil": own.get("spoil_gravity"),
    }
    states = {item["anchor"]: item["state"] for item in results["contents"]}
    has |= {name: states[name] == "present" for name in ("doors", "capacities", "soundings")}
    has["proof"] = results["permit"]
    has["cross-flooding"] = states["cross-flooding"] != "not-applicable"
    return {name for name, present in has.items() if not present}


def _index(vessel: Data, absent: set[str]) -> list[list[tuple[str, str]]]:
    """In two columns, read down a page at a time."""
    found = [(term, anchor) for anchor, terms in TERMS.items() if anchor not in absent for term in terms]
    found += [(f"{each['name']} (condition)", f"condition-{at}") for at, each in enumerate(vessel["conditions"], 1)]
    found += [(f"{each['name']} (tank)", f"tank-{at}") for at, each in enumerate(vessel["tanks"], 1)]
    found.sort(key=lambda each: each[0].casefold())
    pages = [found[start : start + 2 * INDEX_ROWS] for start in range(0, len(found), 2 * INDEX_ROWS)]
    return [page[row :: (len(page) + 1) // 2] for page in pages for row in range((len(page) + 1) // 2)]


def _worksheet(permit: Permit, sheet: Sheet, units: Units) -> Data:
    """Its example is the named condition that has the most to show, and no hook load."""

    def as_sounded(condition: Condition) -> Condition:
        soundings = ((tank, round(sounding_at(tank, condition.fills.get(tank.name, 0)), 2)) for tank in sheet.tanks)
        fills = {tank.name: fill_at(tank, sounding, units.length) for tank, sounding in soundings}
        return condition.model_copy(update={"fills": fills})

    def example(condition: Condition) -> Data:
        found = worked(sheet, condition)
        faults = list(against_the_sheet(permit, sheet, found, units.length))
        return {"name": condition.name, "worked": found, "faults": faults}

    bare = [each.condition for each in permit.named if not each.condition.hook] or [Condition(name="Lightship")]
    examples = [example(as_sounded(each)) for each in bare]
    return {
        "example": max(
            examples, key=lambda each: (not each["faults"], sum(e.weight > 0 for e in each["worked"].entries))
        ),
        "moment_digits": sheet.digits - 1,
        "middle": (sheet.aft + sheet.forward) / 2,
        "length": sheet.forward - sheet.aft,
        "columns": list(pairwise(sheet.trims)),
        "rows": list(zip(pairwise(sheet.drafts), sheet.cells, strict=True)),
    }


def _of_the_permit(vessel: Data, results: Data, units: Units) -> Data:
    if not results["permit"]:
        return {}
    words = Words(vessel, permit := permit_from(results["permit"]))
    said = instructions_of(words, results["check"]["lightship"])
    return {
        "permit": permit,
        "sheet": permit.sheet,
        "stored_proof": results["permit"]["proof"],
        "terms": tables_of(words) | {"instructions": [{"heading": key, "text": text} for key, text in said.items()]},
        "worksheet": permit.sheet and _worksheet(permit, permit.sheet, units),
        "limits": results["limits"] | {"deepest": permit.draft},
    }


def render_booklet(ship: Ship, results: Data, imprint: Imprint) -> bytes:
    """The pages, with neither a draft mark nor a stamp."""
    context, plans = pdf.context_of(ship, imprint.date, imprint.sample), list(_plans(ship))
    vessel = context["vessel"]
    absent = _absent(vessel, results)
    context |= papers_of_test(ship) | {
        "imprint": imprint,
        "prose": prose_of(vessel),
        "absent": absent,
        "index": _index(vessel, absent),
        "paged": True,
        "brief": vessel.get("booklet", {}).get("excused"),
        "doubts": [each for each in results["check"]["warnings"] if each not in ship.warnings],
        "outstanding": [item for item in results["contents"] if item["state"] == "outstanding"],
        "cross_floodings": cross_floodings(results),
        "plans": [plan for plan, _ in plans],
    }
    pages = pdf.render("booklet/booklet.html", context | results | _of_the_permit(vessel, results, ship.units))
    return with_sheets(pages, plans)
