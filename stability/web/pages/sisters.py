"""Copying a vessel as a sister, whose lightship rests on the lead ship's approved test: 46 CFR 170.175(c)."""

from dataclasses import dataclass

from stability.formats.results import Data
from stability.naval.description.basis import Basis
from stability.naval.description.vessel import Vessel as Description
from stability.web.accounts.models import User
from stability.web.audit.trail import log
from stability.web.errors import Refused
from stability.web.reviews.freezing import is_current
from stability.web.reviews.lead_ships import citation_of
from stability.web.reviews.models import Kind, State
from stability.web.vessels.keeping import set_job
from stability.web.vessels.models import Revision, Vessel
from stability.web.vessels.services import create_vessel
from stability.web.vessels.ships import reader_of

# What was granted to the lead ship alone, by its place in the description.
GRANTED = {
    ("subdivision", "heel_approved"): "The approval of 15° of heel after damage, under 46 CFR 171.080(e).",
    ("subdivision", "existing"): "Treatment as an existing vessel, under 46 CFR 171.080(e).",
    ("booklet", "excused"): "The exemption from carrying a booklet, under 46 CFR 170.110(e).",
    ("service", "simplified_test"): "The use of the simplified test of 46 CFR part 178.",
}


@dataclass(frozen=True)
class Copy:
    lead: Revision
    data: Data
    left_out: list[str]
    has_changed: bool  # the lead ship, since the approval


def _rests_on_her_test(vessel: Description) -> bool:
    return not vessel.lightship and (vessel.basis or Basis()).kind == "test"


def copy_of(vessel: Vessel) -> Copy:
    """Refuses, with the reason, where she cannot be a lead ship."""
    approvals = vessel.submissions.filter(state=State.APPROVED, revocation=None).exclude(kind=Kind.PROCEDURE)
    if not (approved := approvals.order_by("decided").last()):
        raise Refused("A sister rests on approved results, and this vessel has no approved test results or booklet.")
    lead, then = vessel.current(), approved.revision.description
    if approved.is_simplified_test:
        raise Refused("A simplified stability proof test gives no lightship, so no sister can rest on it.")
    if not (then.test and _rests_on_her_test(then) and _rests_on_her_test(lead.description)):
        raise Refused("This vessel's lightship does not come from its own inclining test, so no sister can rest on it.")
    lightship = (approved.numbers.get("check") or approved.numbers["test"])["lightship"]
    if lightship["lcg"] is None:
        raise Refused("The approved results give no LCG, so no sister can rest on them.")
    sister = {key: lightship[key] for key in ("weight", "lcg", "tcg", "vcg")} | {
        "name": then.name,
        "official_number": then.official_number,
        "tested": then.test.date and then.test.date.isoformat(),
        "place": then.test.place,
        "approval": citation_of(approved),
    }
    data = lead.description.as_data()
    left_out = [f"The waiver of {each['rule']}: {each['reason']}" for each in data["waived"]]
    if lead.description.trade.new_vessel is False:
        left_out.append("Treatment as an existing towing vessel, under 46 CFR 144.300.")
        for key in ("new_vessel", "existing_basis", "existing_reference"):
            data["service"].pop(key, None)
    left_out += [text for (part, key), text in GRANTED.items() if data.get(part, {}).pop(key, None)]
    data |= {"test": None, "plan": None, "waived": [], "basis": {"kind": "sister", "sister": sister}}
    return Copy(lead, data, left_out, not is_current(approved))


def add_sister(
    user: User, lead: Vessel, claim: Data, name: str, official_number: str, client: str = "", job: str = ""
) -> Vessel:
    copy = copy_of(lead)
    if name.casefold() == lead.name.casefold():
        raise Refused("Give the sister a name of its own.")
    if official_number and (other := lead.organization.vessels.filter(official_number__iexact=official_number).first()):
        raise Refused(f"That is the official number of {other}.")

    def note(first: Revision) -> None:
        copied = f"Copied as a sister from revision {copy.lead.number} of {lead}."
        log(first.vessel, user, " ".join([copied, *(f"Not copied: {text}" for text in copy.left_out)]))
        set_job(user, first.vessel, client, job)

    parts = {file: reader_of(copy.lead.files)(file) for file in copy.lead.files}
    data = copy.data | {"name": name, "official_number": official_number}
    data["basis"]["sister"] |= {key: value for key, value in claim.items() if value}
    return create_vessel(user, lead.organization, data, parts, then=note)
