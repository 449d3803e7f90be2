"""What a tablet needs to plan and judge a simplified stability proof test with no signal."""

from dataclasses import asdict

from stability.formats.results import Data
from stability.naval.errors import InputError, StabilityError
from stability.naval.simplified.conduct import MAY_NOT_APPLY, condition_items
from stability.naval.simplified.disagreements import bounds_of, disagreements
from stability.naval.simplified.doubts import contradictions
from stability.naval.simplified.proving import prove
from stability.web.inclining.proof_pages import proof_or_lacks
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of


def proof_for_a_tablet(revision: Revision) -> Data:
    """`besides` is what stands in the way of a letter, whatever the test shows."""
    ship = ship_of(revision)
    try:
        proof = prove(ship)
    except InputError:
        return {"lacks": [each["text"] for each in proof_or_lacks(revision)["lacks"]]}
    except StabilityError as error:
        return {"lacks": [str(error)]}
    plan, vessel = proof.plan, ship.described
    # The tablet works these out from its own entries, which may be newer.
    doubts = (each for each in contradictions(vessel, plan.terms, proof.verdict) if each.field.startswith("test."))
    own = {*proof.verdict.causes, *doubts, *disagreements(vessel, plan.terms)}
    return {
        "lacks": [],
        "terms": asdict(plan.terms),
        "bounds": asdict(bounds_of(vessel, plan.terms)),
        "beam": vessel.beam,
        "block": plan.block,
        "mark": plan.mark,
        "conditions": condition_items(plan.terms),
        "mayNotApply": MAY_NOT_APPLY,
        "besides": [cause.text for cause in proof.causes if cause not in own],
        "notes": [note.text for note in proof.notes],
    }
