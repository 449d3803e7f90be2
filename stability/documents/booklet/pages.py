"""From a booklet's results to its pages."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from io import BytesIO
from itertools import groupby

from pypdf import PageObject, PdfReader, PdfWriter

from stability.documents import overlays, pdf
from stability.documents.booklet.contents import cross_floodings, lifts
from stability.documents.booklet.operating import sorted_conditions
from stability.documents.booklet.prose import prose_of
from stability.documents.booklet.worksheet import LIST_FACTOR, MOST_LIST, loads_of, trims_by, worked
from stability.documents.report import papers_of_test
from stability.formats.photos import as_address, for_print
from stability.formats.plans import plan_pages
from stability.formats.results import Data
from stability.naval.ship import Ship

MARGINS = 54, 72, 54, 92  # points, around a plan and clear of its title
Earlier = tuple[str, date, str]
PLAN_PIXELS = 3000
INDEX_ROWS = 40
# Each term of the index, and where it leads. One whose section is absent is left out.
TERMS = {
    "use": ["How to use the booklet", "Master, duties of"],
    "operating": ["Operating limits", "Draft, greatest", "Trim, limits of", "Passengers, number of", "Route"],
    "vessel": ["Particulars"],
    "lightweight": ["Lightweight"],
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
    "limits": ["KG, greatest", "GM, least"],
    "lifting": ["Lifting", "Hook loads"],
    "worksheet": ["Worksheet", "Free surface correction"],
    "conditions": ["Sample conditions"],
    "subdivision": ["Subdivision", "Margin line", "Bulkheads", "Damage stability", "Floodable length", "Permeability"],
    "hydrostatics": ["Hydrostatics", "Displacement"],
    "cross-curves": ["Cross curves"],
    "capacities": ["Capacities"],
    "soundings": ["Sounding tables"],
    "assumptions": ["Assumptions", "Rules that apply", "Unverified formulas"],
    "test": ["Inclining test, or other basis"],
    "revisions": ["Revisions"],
}


@dataclass(frozen=True)
class Imprint:
    """Who prepared a booklet, from which revision, and when."""

    date: date
    organization: str = ""
    revision: str = ""
    fingerprint: str = ""
    sample: bool = False
    logo: bytes = b""  # as `for_print` gives it
    history: tuple[Earlier, ...] = ()  # each earlier booklet's revision, date and fate
    changes: str = ""  # since the last of them


def _plans(ship: Ship) -> Iterator[tuple[Data, PageObject | None]]:
    for plan in ship.vessel.booklet.plans if ship.vessel.booklet else ():
        pages = plan_pages(content := ship.attachment(plan.file), plan.file)
        if not pages:
            yield {"title": plan.title, "address": as_address(for_print(content, plan.file, PLAN_PIXELS))}, None
        for number, page in enumerate(pages, 1):
            yield {"title": plan.title + f", sheet {number} of {len(pages)}" * (len(pages) > 1)}, page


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


def _worksheet(vessel: Data, results: Data) -> Data:
    """Its example is the permitted condition that has the most to show, and no hook load."""
    names = [each["name"] for each in vessel["conditions"] if each["name"] in results["operating"]["permitted"]]
    bare = [each["name"] for each in vessel["conditions"] if each["name"] in names and "hook" not in each]
    sheets = {name: worked(vessel, results, loads_of(vessel, results, name)) for name in bare or names}
    name = max(
        sheets, key=lambda each: (not sheets[each]["faults"], sum(line["weight"] > 0 for line in sheets[each]["lines"]))
    )
    by_draft = sorted(results["limits"]["rows"], key=lambda row: (row["draft"], row["trim"]))
    return {
        "example": sheets[name],
        "name": name + ", before the lift" * (not bare),
        "trims_by": trims_by(results),
        "middle": (vessel["aft_perpendicular"] + vessel["forward_perpendicular"]) / 2,
        "length": vessel["forward_perpendicular"] - vessel["aft_perpendicular"],
        "list_factor": LIST_FACTOR,
        "most_list": MOST_LIST,
        "rows": [list(rows) for _, rows in groupby(by_draft, lambda row: row["draft"])],
    }


def render_booklet(ship: Ship, results: Data, imprint: Imprint) -> bytes:
    """The pages, with neither a draft mark nor a stamp."""
    context, plans = pdf.context_of(ship, imprint.date, imprint.sample), list(_plans(ship))
    vessel = context["vessel"]
    absent = _absent(vessel, results)
    context |= papers_of_test(ship) | {
        "imprint": imprint,
        "logo": imprint.logo and as_address(imprint.logo),
        "prose": prose_of(vessel),
        "absent": absent,
        "index": _index(vessel, absent),
        "forbidden": sorted_conditions(vessel, results["check"])[1],
        "outstanding": [item for item in results["contents"] if item["state"] == "outstanding"],
        "cross_floodings": cross_floodings(results),
        "worksheet": None if "worksheet" in absent else _worksheet(vessel, results),
        "plans": [plan for plan, _ in plans],
    }
    deepest = {"deepest": results["operating"]["draft"]} if results["operating"] else {}
    pages = pdf.render("booklet/booklet.html", context | results | {"limits": results["limits"] | deepest})
    return _with_plans(pages, [page for _, page in plans])


def _with_plans(pages: bytes, plans: list[PageObject | None]) -> bytes:
    """Each sheet of a PDF goes on the page that was left for it, so it has the running heads and the mark too."""
    if all(plan is None for plan in plans):
        return pages
    reader, writer = PdfReader(BytesIO(pages)), PdfWriter(clone_from=BytesIO(pages))
    for number, plan in enumerate(plans, 1):
        if plan is not None:
            page = writer.pages[reader.get_destination_page_number(reader.named_destinations[f"plan-{number}"]) or 0]
            left, bottom, right, top = MARGINS
            frame = left, bottom, float(page.mediabox.width) - right, float(page.mediabox.height) - top
            overlays.lay_over(writer, page, overlays.as_form(writer, plan), overlays.fitted(plan, frame))
    return overlays.written(writer)
