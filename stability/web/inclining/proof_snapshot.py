"""What a tablet needs to plan and judge a simplified stability proof test with no signal."""

from dataclasses import asdict

from stability.formats.results import Data
from stability.naval.errors import InputError, StabilityError
from stability.naval.ship import Ship
from stability.naval.simplified.proving import prove
from stability.naval.simplified.setup import MAY_NOT_APPLY, condition_items


def proof_for_a_tablet(ship: Ship) -> Data:
    """`besides` is what stands in the way of a letter, whatever the test shows."""
    try:
        proof = prove(ship)
    except InputError as error:
        return {"lacks": [str(problem) for problem in error.problems]}
    except StabilityError as error:
        return {"lacks": [str(error)]}
    plan = proof.plan
    return {
        "lacks": [],
        "terms": asdict(plan.terms),
        "block": plan.block,
        "mark": plan.mark,
        "conditions": condition_items(plan.terms),
        "mayNotApply": MAY_NOT_APPLY,
        "besides": [cause.text for cause in proof.causes if cause not in proof.verdict.causes],
        "notes": [note.text for note in proof.notes],
    }
