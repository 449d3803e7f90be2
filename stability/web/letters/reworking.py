"""After an upgrade, each booklet or simplified test in force is worked again. What was issued stays as it is."""

from django.db import transaction
from django.urls import reverse

from stability.formats.earlier_permits import approved_permit
from stability.formats.results import Data
from stability.web.accounts.models import Role
from stability.web.calculations.models import Job
from stability.web.calculations.pieces import code_hash
from stability.web.calculations.services import OPEN, queue_job
from stability.web.letters.models import Reworking
from stability.web.letters.standing import CURRENT, letters_of
from stability.web.notices.services import notify
from stability.web.reviews.models import SETS_LIMITS, State, Submission
from stability.web.vessels.services import lock

AT_ONCE = 2  # jobs, so that a large fleet does not hold up the day's work
LOOKED_AT = 100  # in one round


def _may_be_sailed_on(submission: Submission) -> bool:
    """It has her current letter, or is the latest approval, on which a letter or a certificate may rest."""
    letters = letters_of(submission.vessel)
    if any(each.standing == CURRENT and each.submission_id == submission.pk for each in letters):
        return True
    return submission == submission.vessel.submissions.filter(SETS_LIMITS, state=State.APPROVED).first()


def is_of_this_release(submission: Submission) -> bool:
    return submission.numbers.get("worked_with") == code_hash()


def start_reworkings() -> None:
    approved = Submission.objects.filter(SETS_LIMITS, state=State.APPROVED)
    for key in approved.exclude(reworkings__code=code_hash()).values_list("pk", flat=True)[:LOOKED_AT]:
        submission = approved.select_related("vessel").get(pk=key)
        is_needed = not is_of_this_release(submission) and _may_be_sailed_on(submission)
        if is_needed and Job.objects.filter(kind=Job.Kind.RECHECK_UPGRADE, state__in=OPEN).count() >= AT_ONCE:
            return
        with transaction.atomic():
            lock(submission.vessel)
            if submission.reworkings.filter(code=code_hash()).exists():
                continue
            kind = Job.Kind.RECHECK_TEST if submission.is_simplified_test else Job.Kind.RECHECK_UPGRADE
            job = queue_job(submission.submitted_by, submission.revision, kind) if is_needed else None
            submission.reworkings.create(code=code_hash(), job=job, **({} if job else {"lapses": []}))


def _lapses_of_a_test(proved: Data | None, job: Job) -> list[Data]:
    if not proved:
        return []
    name, proof = f"{proved['passengers']} passengers", (job.result or {}).get("simplified")
    if not proof:
        return [{"name": name, "status": "incomplete", "why": f"It could not be worked. {job.message}"}]
    if not proof["proved"]:
        return [{"name": name, "status": proof["status"], "why": " ".join(each["text"] for each in proof["causes"])}]
    if any(proof["proved"][key] < proved[key] for key in ("passengers", "upper_passengers")):
        return [{"name": name, "status": "fail", "why": "The test now proves fewer passengers."}]
    return []


def _lapses(submission: Submission, job: Job) -> list[Data]:
    results = submission.numbers
    if submission.is_simplified_test:
        return _lapses_of_a_test(results["simplified"]["proved"], job)
    if operating := results.get("operating"):
        permitted = operating["permitted"]
    else:
        permit = approved_permit(submission.revision.data, results)
        permitted = [each.condition.name for each in permit.named] if permit else []
    if not job.result:
        return [
            {"name": name, "status": "incomplete", "why": f"It could not be worked. {job.message}"}
            for name in permitted
        ]
    return [
        {"name": each["name"], "status": each["status"], "why": " ".join(cause["text"] for cause in each["causes"])}
        for each in job.result["conditions"]
        if each["name"] in permitted and each["status"] != "pass"
    ]


def _tell(submission: Submission, lapses: list[Data]) -> None:
    subject = f"{submission.vessel_name}: a permitted condition no longer passes"
    lines = [
        f"Plumbline was upgraded, and the approved {submission.title.lower()} of revision {submission.revision_label} "
        "was worked again. The issued documents are unchanged. These conditions are permitted by them:",
        *(
            f"“{each['name']}” is now {'failing' if each['status'] == 'fail' else 'incomplete'}. {each['why']}"
            for each in lapses
        ),
    ]
    people = [
        *submission.vessel.organization.people(Role.ENGINEER, Role.ADMINISTRATOR),
        *(submission.authority.people(Role.REVIEWER, Role.ISSUER) if submission.authority else ()),
    ]
    notify(people, subject, reverse("review", args=[submission.pk]), "\n\n".join(lines))


def finish_reworkings() -> None:
    """Nobody is told twice of the same lapses, however many upgrades follow."""
    for each in Reworking.objects.filter(lapses__isnull=True).exclude(job__state__in=OPEN).select_related("job"):
        submission = each.submission
        lapses, earlier = _lapses(submission, each.job) if each.job else [], lapses_of(submission)
        with transaction.atomic():
            is_mine = Reworking.objects.filter(pk=each.pk, lapses__isnull=True).update(lapses=lapses)
            if is_mine and not {(a["name"], a["status"]) for a in lapses} <= {
                (b["name"], b["status"]) for b in earlier
            }:
                _tell(submission, lapses)


def lapses_of(submission: Submission | None) -> list[Data]:
    """As last found."""
    if not submission:
        return []
    known = submission.reworkings.filter(lapses__isnull=False, job__isnull=False).order_by("-pk")
    return known.values_list("lapses", flat=True).first() or []


def bar_to_a_letter(submission: Submission) -> str:
    """By this release's calculations, whichever made the booklet."""
    if submission.why_no_letter:
        return submission.why_no_letter
    check = submission.numbers.get("check", {})
    if not is_of_this_release(submission):
        found = submission.reworkings.filter(code=code_hash(), lapses__isnull=False).first()
        if not found:
            made = "worked this test" if submission.is_simplified_test else "made this booklet"
            return f"An earlier release {made}, and it is being worked again. Try again in a few minutes."
        if found.lapses or not found.job or not found.job.result:
            return "Worked again since an upgrade, not all that it permits still passes. It must be submitted again."
        check = found.job.result
    bars = [each["text"] for each in check.get("bars_to_a_letter", ())]
    return (
        " ".join(["No letter is issued while a rule that may apply is left out with no reason.", *bars]) if bars else ""
    )
