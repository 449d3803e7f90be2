"""The stability booklet, generated whole from one description of the vessel."""

from dataclasses import dataclass
from datetime import date

from stability.documents import pdf
from stability.documents.checklists import checklist_rows
from stability.documents.figures.arrangement import arrangement_figure
from stability.documents.report import lightweight_results
from stability.formats.results import Data, as_data
from stability.naval import hydrostatics
from stability.naval.assessment import assess
from stability.naval.capacities import capacities
from stability.naval.errors import InputError
from stability.naval.floating.engine import Waterline
from stability.naval.lightweight import has_own_test
from stability.naval.limits.tables import limits
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, in_turn

# The sixteen items of 170.110(d), and the section that holds each.
ITEMS = [
    ("Description and lightweight data", "vessel"),
    ("How to use the booklet", "use"),
    ("Arrangement plans (openings and tanks only; no compartments or deck loads)", "vessel"),
    ("Hydrostatic tables", "hydrostatics"),
    ("Capacity plan", "tanks"),
    ("Sounding tables", "tanks"),
    ("Loading limits, such as a maximum KG curve", "limits"),
    ("Examples of loading conditions", "conditions"),
    ("A rapid means of checking other conditions", None),
    ("Calculations and assumptions", "assumptions"),
    ("Precautions against flooding", "use"),
    ("Contents (there is no index)", "contents"),
    ("Cross-flooding", None),
    ("Fixed ballast", None),
    ("Other guidance, normal and emergency", None),
    ("Specific gravity of dredge spoil", None),
]


@dataclass(frozen=True)
class Imprint:
    """Who prepared a booklet, from which revision, and when."""

    date: date
    organization: str = ""
    revision: str = ""
    fingerprint: str = ""
    sample: bool = False


def booklet_results(ship: Ship, run: Runner = in_turn) -> Data:
    """Everything that the booklet prints, and that a reviewer and the letter later read."""
    results = {"check": as_data(ship, assess(ship, run)), "limits": as_data(ship, limits(ship, run=run))}
    if ship.vessel.test or not has_own_test(ship):
        try:
            results |= lightweight_results(ship)
        except InputError as error:
            results["check"]["warnings"].append(f"The inclining test cannot be reduced, and is left out: {error}")
    drafts = hydrostatics.usual_drafts(ship)
    trim = min(max(0.0, ship.engine.trims()[0]), ship.engine.trims()[1])
    results["hydrostatics"] = as_data(ship, hydrostatics.form_table(ship, drafts, trim))
    if ship.geometry or (ship.vessel.hull and ship.vessel.hull.cross_curves):
        results["cross_curves"] = as_data(
            ship, hydrostatics.cross_curves(ship, drafts, hydrostatics.usual_heels(ship), trim)
        )
    results["capacities"] = as_data(ship, capacities(ship))
    return results


def deepest_waterline(ship: Ship, check: Data) -> Waterline | None:
    afloat = [condition for condition in check["conditions"] if condition["status"] == "pass"]
    deepest = max(afloat, key=lambda condition: condition["draft"], default=None)
    meters = ship.units.meters
    return Waterline(deepest["draft_aft"] * meters, deepest["draft_forward"] * meters) if deepest else None


def render_booklet(ship: Ship, results: Data, imprint: Imprint) -> bytes:
    """The pages, with neither a draft mark nor a stamp."""
    context, check = pdf.context_of(ship, imprint.date, imprint.sample), results["check"]
    context |= {
        "imprint": imprint,
        "items": [(text, None if text.startswith("Arrangement") and not ship.geometry else at) for text, at in ITEMS],
        "checklist": checklist_rows(context["vessel"].get("test", {})),
        "not_passing": [condition for condition in check["conditions"] if condition["status"] != "pass"],
        "waterline": (waterline := deepest_waterline(ship, check)),
        "arrangement": ship.geometry and arrangement_figure(ship, ship.geometry, waterline),
    }
    return pdf.render("documents/booklet.html", context | results)
