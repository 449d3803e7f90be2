"""What the review page works out: cautions, the route so far, what changed, and a recalculation."""

from functools import lru_cache

from stability.documents.boxes import warning_of
from stability.documents.checklists import gaps_in_record
from stability.documents.key_figures import changed_figures, changed_results, key_figures
from stability.documents.pictures import sections_of
from stability.documents.procedure import procedure_items
from stability.formats.results import Data
from stability.web.accounts.models import User
from stability.web.calculations.models import Job
from stability.web.editing.comparing import changes_between
from stability.web.inclining.renamings import renamings_between
from stability.web.reviews.access import is_of_the_office, thread_of
from stability.web.reviews.freezing import inputs_of
from stability.web.reviews.models import State, Submission
from stability.web.vessels import files
from stability.web.vessels.models import StoredFile


@lru_cache(maxsize=64)
def sections(pages: StoredFile) -> list[tuple[str, int]]:
    return sections_of(files.read(pages))


@lru_cache(maxsize=256)
def _boxes(stored: StoredFile) -> str:
    return warning_of(files.read(stored))


def boxes_of(submission: Submission) -> list[str]:
    """What prints as a box in the document, its stamp, or a paper of its package."""
    own = (submission.authority and submission.stamped) or submission.pages
    package = submission.enclosures.filter(is_received=False, name__endswith=".pdf").exclude(file=submission.draft)
    papers = [(submission.title, own), *((each.name, each.file) for each in package)]
    return [f"{name}: {_boxes(stored)}" for name, stored in papers if _boxes(stored)]


def cautions_of(vessel: Data, results: Data) -> list[str]:
    """Every finding, warning and outstanding item, each once."""
    parts = [
        results[key] for key in ("planned", "test", "basis", "check", "simplified_plan", "simplified") if key in results
    ]
    found = [finding["message"] for part in parts for finding in part.get("findings", ())]
    found += [warning for part in parts for warning in part.get("warnings", ())]
    found += [gap["text"] for gap in results.get("basis", {}).get("gaps", ())]
    found += gaps_in_record(vessel, results)
    if "planned" in results:
        found += [f"Item {each['number']} lacks {each['lacks']}." for each in procedure_items(vessel) if each["lacks"]]
    if not vessel.get("booklet", {}).get("excused"):
        outstanding = (each for each in results.get("contents", ()) if each["state"] == "outstanding")
        found += [f"{each['paragraph']} is outstanding. {each['reason']}" for each in outstanding]
    return list(dict.fromkeys(found))


def steps_of(user: User, submission: Submission) -> list[Data]:
    passed, inside = (
        {each.step: each for each in submission.decisions.select_related("by")},
        is_of_the_office(user, submission),
    )
    return [
        step
        | {
            "organization": submission.vessel.organization if step["in_house"] else submission.authority_name,
            "decision": passed.get(number),
            "is_private": step["in_house"] and not inside,
            "is_present": number == submission.step,
        }
        for number, step in enumerate(submission.route)
        if number <= submission.step or submission.state == State.OPEN
    ]


def changes_of(user: User, submission: Submission) -> Data | None:
    """Since the last submission that this user was shown."""
    earlier = thread_of(submission).filter(submitted__lt=submission.submitted)
    if not is_of_the_office(user, submission):
        earlier = earlier.filter(authority=submission.authority, reached__isnull=False)
    last = earlier.first()
    return changes_since(last, submission) if last else None


def changes_since(last: Submission, submission: Submission) -> Data:
    before, after = (inputs_of(each.kind, each.revision) for each in (last, submission))
    inputs = changes_between(before, after, renamings_between(last.revision, submission.revision))
    return {"last": last, "inputs": inputs, "results": changed_results(last.numbers, submission.numbers)}


def recheck_of(submission: Submission) -> Data:
    job = submission.revision.jobs.filter(kind=f"recheck-{submission.kind}").first()
    if not job or job.state != Job.State.DONE or not job.result:
        return {"job": job}
    stored = {key: value for key, value in submission.numbers.items() if key in job.result}
    fresh = {key: job.result[key] for key in stored}
    return {"job": job, "count": len(key_figures(fresh)), "differences": changed_figures(stored, fresh)}
