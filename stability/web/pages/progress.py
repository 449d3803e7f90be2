"""Which parts of a vessel's description are done, and what is really next."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from django.urls import reverse

from stability.formats.results import Data
from stability.naval.applicability import HELD, applicability
from stability.naval.errors import StabilityError
from stability.naval.gaps import gaps_of
from stability.naval.lightweight import lightweight_of
from stability.naval.rules.catalog import FLOODING
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.calculations.models import JUDGING, Job
from stability.web.editing.field_links import anchor
from stability.web.editing.sections import links
from stability.web.pages.proof_progress import lacking_for_proof, next_for_proof
from stability.web.pages.stages import STAGES, Stage
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of

# The keys that show that a part has been entered.
HOLDS = {
    "particulars": ("name",),
    "equipment": ("towing", "lifting", "sailing"),
    "operating": ("operating", "cargo_deck"),
    "rules": ("criteria", "added", "waived"),
}
# Nearly every vessel has these, though nothing can tell that she does.
USUAL = {"marks": "Enter the draft marks", "profile": "Enter the wind profile", "tanks": "Enter the tanks"}
WORKING = [STAGES[key] for key in ("checked", "failing", "changed", "loaded", "testing", "stated", "described", "new")]


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    state: str  # done, needed or blank
    lacks: str = ""


@dataclass(frozen=True)
class Next:
    text: str
    address: str


def _lacking(revision: Revision) -> dict[str, str]:
    data, ship, lacks = revision.data, ship_of(revision), {}
    if "aft_perpendicular" not in data or "type" not in data.get("service", {}):
        lacks["particulars"] = "Give the particulars, with the type of vessel"
    if "hull" not in data:
        lacks["hull"] = "Import the hull or its tables"
    if "openings" not in data and not data.get("hull", {}).get("hydrostatics"):
        lacks["openings"] = "List the openings, or say that there are none"
    if ship.vessel.trade.type == "passenger" and not data["decks"]:
        lacks["decks"] = "Enter the passenger decks"
    if ship.vessel.trade.type == "passenger" and not (ship.vessel.trade.passengers or data["conditions"]):
        lacks["service"] = "Give the service, with the number of passengers"
    with suppress(StabilityError):
        table = applicability(ship)
        if any(each.id in FLOODING and each.state in HELD for each in table) and "subdivision" not in data:
            lacks["subdivision"] = "Enter the watertight bulkheads"
        for cause in gaps_of(ship, table):
            if not cause.field.startswith("conditions") and (found := anchor(data, tuple(cause.field.split(".")))):
                lacks.setdefault(found[0], cause.text.rstrip("."))
    try:
        lightweight_of(ship)
    except StabilityError:
        lacks["lightship"] = "Finish the inclining test" if "test" in data else "State the lightship, or hold a test"
    return lacks


def _is_entered(data: Data, key: str) -> bool:
    if key == "service":
        return bool(data.get(key, {}).keys() - {"type"})
    return key in ("lightship", "openings") or any(data.get(each) for each in HOLDS.get(key, (key,)))


@lru_cache(maxsize=64)
def _sections(revision: Revision, fingerprint: str) -> list[Section]:
    lacks = lacking_for_proof(revision) if takes_simplified_test(revision.description) else _lacking(revision)
    return [
        Section(key, title, "needed", lacks[key])
        if key in lacks
        else Section(key, title, "done" if _is_entered(revision.data, key) else "blank")
        for key, title in links(revision.data).items()
    ]


def sections_of(revision: Revision) -> list[Section]:
    return _sections(revision, revision.fingerprint)


def _in_the_description(revision: Revision) -> Next | None:
    """A usual part is suggested only until the engineer has gone on past it."""
    sections, key = sections_of(revision), revision.vessel_id
    for index, section in enumerate(sections):
        is_passed = revision.data["conditions"] or any(each.state == "done" for each in sections[index + 1 :])
        if text := section.lacks or (section.state == "blank" and not is_passed and USUAL.get(section.key)):
            is_tested = section.key == "lightship" and "test" in revision.data
            return Next(text, reverse("test", args=[key]) if is_tested else reverse("edit", args=[key, section.key]))
    return None


def _in_the_results(revision: Revision) -> Next | None:
    key = revision.vessel_id
    if not revision.data["conditions"]:
        return Next("Enter the loading conditions", reverse("conditions", args=[key]))
    jobs = Job.objects.filter(revision__vessel=key, revision__fingerprint=revision.fingerprint, kind__in=JUDGING)
    check = jobs.filter(state=Job.State.DONE).values_list("result", flat=True).first()
    if not check:
        is_running = jobs.filter(state__in=[Job.State.WAITING, Job.State.RUNNING]).exists()
        return Next(
            "See the results, which are being worked" if is_running else "Run the criteria",
            reverse("criteria", args=[key]),
        )
    causes = check.get("causes") or check.get("bars_to_a_letter") or [{"text": "Put right what does not pass"}]
    if check["status"] != "pass" or check.get("bars_to_a_letter"):
        return Next(causes[0]["text"].rstrip("."), reverse("criteria", args=[key]))
    return Next("Generate the booklet", reverse("booklets", args=[key]))


def next_for(revision: Revision, stage: Stage) -> Next:
    if stage in (STAGES["proof-testing"], STAGES["proof-planning"]):
        return Next(*next_for_proof(revision))
    found = stage in WORKING and (_in_the_description(revision) or _in_the_results(revision))
    return found or Next(stage.next_step, reverse(stage.route, args=[revision.vessel_id]))
