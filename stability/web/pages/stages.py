"""How far along a vessel is, and what comes next."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce

from stability.web.calculations.models import JUDGING, Booklet, Job
from stability.web.inclining.models import Entry
from stability.web.letters.models import Letter
from stability.web.letters.standing import standing_from
from stability.web.reviews.models import SETS_LIMITS, Kind, Sending, Submission
from stability.web.vessels.models import Revision, Vessel


@dataclass(frozen=True)
class Stage:
    name: str
    next_step: str
    route: str


# The first that she has reached is her stage.
STAGES = {
    "test-due": Stage("New test due", "Plan an inclining test", "weights"),
    "survey-due": Stage("Survey due", "Hold a deadweight survey", "weights"),
    "look-due": Stage("Fresh look due", "Have the logged changes checked against the approved limits", "weights"),
    "current": Stage("Letter issued", "Post the letter in the pilothouse", "reviews"),
    "expired": Stage("Letter expired", "Ask the authority for another letter", "reviews"),
    "revoked": Stage("Letter revoked", "Put right what the authority found", "reviews"),
    "booklet-revoked": Stage("Approval revoked", "Put right what the authority found", "reviews"),
    "booklet-outside-approved": Stage("Approved", "File the authority’s letter when it comes", "reviews"),
    "booklet-unsent": Stage("Ready to send", "Send the package to the authority", "reviews"),
    "booklet-sent": Stage("With the authority", "Record its answer when it comes", "reviews"),
    "booklet-approved": Stage("Approved", "The authority issues the letter", "reviews"),
    "booklet-open": Stage("In review", "The reviewer answers", "reviews"),
    "booklet-returned": Stage("Returned", "Answer the comments, and submit it again", "reviews"),
    "booklet-disapproved": Stage("Disapproved", "Read why, and revise the work", "reviews"),
    "booklet": Stage("Booklet drafted", "Submit it for review", "booklets"),
    "paper-unsent": Stage("Test papers ready to send", "Send the package to the authority", "reviews"),
    "paper-sent": Stage("Test papers with the authority", "Record its answer when it comes", "reviews"),
    "paper-open": Stage("Test papers in review", "The reviewer answers", "reviews"),
    "paper-returned": Stage("Test papers returned", "Answer the comments, and submit them again", "reviews"),
    "paper-disapproved": Stage("Test papers disapproved", "Read why, and revise them", "reviews"),
    "proof-testing": Stage("Simplified test", "Finish the test, and submit its report", "test"),
    "proof-planning": Stage("Planning the simplified test", "Describe the vessel, and hold the test", "test-plan"),
    "failing": Stage("Criteria not met", "Put right what fails or is incomplete", "criteria"),
    "checked": Stage("Criteria run", "Generate the booklet", "booklets"),
    "changed": Stage("Changed since the last run", "Run the criteria again", "criteria"),
    "loaded": Stage("Conditions entered", "Run the criteria", "criteria"),
    "testing": Stage("Inclining test", "Finish the test, then enter conditions", "test"),
    "stated": Stage("Lightship known", "Enter loading conditions", "conditions"),
    "described": Stage("Being described", "Finish the description, and give the lightship", "vessel"),
    "new": Stage("New", "Import the hull or its tables", "hull"),
}


def with_stages(vessels: QuerySet[Vessel]) -> list[tuple[Vessel, Stage]]:
    """In one query, however many there are."""
    latest = Revision.objects.filter(vessel=OuterRef("pk")).order_by("-number")[:1]
    current = {"revision__vessel": OuterRef("pk"), "revision__fingerprint": OuterRef("fingerprint")}
    sent = Submission.objects.filter(vessel=OuterRef("pk")).order_by("-submitted")
    is_outside, is_sent = Q(holder=None), Exists(Sending.objects.filter(submission=OuterRef("pk")))
    sent = sent.annotate(
        fate=Case(
            When(revocation__isnull=False, then=Value("revoked")),
            When(is_outside & Q(state="approved"), then=Value("outside-approved")),
            When(is_outside & Q(state="open") & is_sent, then=Value("sent")),
            When(is_outside & Q(state="open"), then=Value("unsent")),
            default="state",
        )
    )
    booklets = sent.filter(
        Q(basis=OuterRef("fingerprint"))
        | Q(revision__fingerprint=OuterRef("fingerprint"))
        | Q(is_outside, state="open"),
        SETS_LIMITS,
        # A simplified test that had to be explained supports no letter.
        Q(kind=Kind.BOOKLET) | Q(explanations=[]),
    )
    letters = Letter.objects.filter(submission__vessel=OuterRef("pk")).order_by("-issued")
    judged = Job.objects.filter(state=Job.State.DONE, kind__in=JUDGING)
    known = (
        Q(data__has_key="lightship") | Q(data__basis__kind="sister") | Q(data__basis__kind__in=["estimate", "history"])
    )
    # As `takes_simplified_test` has it.
    simplified = Q(data__service__simplified_test=True) & (Q(data__has_key="simplified") | ~Q(data__has_key="hull"))
    rows = vessels.annotate(fingerprint=Subquery(latest.values("fingerprint"))).annotate(
        letter_basis=Subquery(letters.values("submission__basis")[:1]),
        revoked=Subquery(letters.values(ended=Coalesce("revoked", "submission__revocation__when"))[:1]),
        expires=Subquery(letters.values("expires")[:1]),
        review=Subquery(booklets.values("fate")[:1]),
        simplified=Exists(Revision.objects.filter(simplified, pk=Subquery(_latest_of_outer()))),
        paper=Subquery(sent.exclude(kind=Kind.BOOKLET).values("fate")[:1]),
        booklet=Exists(Booklet.objects.filter(**current)),
        checked=Exists(judged.filter(**current)),
        failing=Exists(judged.filter(**current).exclude(result__status="pass")),
        changed=Exists(judged.filter(revision__vessel=OuterRef("pk"))),
        loaded=Exists(Revision.objects.filter(pk=Subquery(_latest_of_outer()), data__conditions__0__isnull=False)),
        testing=Exists(Entry.objects.filter(test__vessel=OuterRef("pk"))),
        described=Exists(Revision.objects.filter(pk=Subquery(_latest_of_outer()), data__has_key="hull")),
        stated=Exists(Revision.objects.filter(known, pk=Subquery(_latest_of_outer()))),
    )
    return [(row, _stage(row)) for row in rows]


def _latest_of_outer() -> QuerySet:
    return Revision.objects.filter(vessel=OuterRef(OuterRef("pk"))).order_by("-number").values("pk")[:1]


def _stage(row: Any) -> Stage:
    reached = {f"{row.due}-due", f"booklet-{row.review}", f"paper-{row.paper}", "new"}
    if row.simplified:
        reached.add("proof-testing" if row.testing else "proof-planning")
    reached |= {
        key
        for key in ("booklet", "failing", "checked", "changed", "loaded", "testing", "stated", "described")
        if getattr(row, key)
    }
    standing = standing_from(row.revoked, row.expires)
    # A lapsed letter shows through any edit, until there is a new booklet or a new submission.
    is_lapsed = row.letter_basis and standing != "current" and not (row.booklet or row.review)
    if (is_lapsed or row.letter_basis == row.fingerprint) and row.review not in ("open", "sent", "unsent"):
        reached.add(standing)
    return next(stage for key, stage in STAGES.items() if key in reached)
