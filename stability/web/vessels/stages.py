"""How far along a vessel is, and what comes next."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from stability.web.calculations.models import Booklet, Job
from stability.web.inclining.models import Entry
from stability.web.letters.models import Letter
from stability.web.reviews.models import State, Submission
from stability.web.vessels.models import Revision, Vessel


@dataclass(frozen=True)
class Stage:
    name: str
    next_step: str
    route: str


STAGES = {
    "issued": Stage("Letter issued", "Post the letter in the pilothouse", "booklets"),
    State.APPROVED: Stage("Approved", "The authority issues the letter", "booklets"),
    State.OPEN: Stage("In review", "The reviewer answers", "booklets"),
    State.RETURNED: Stage("Returned", "Answer the reviewer's comment", "booklets"),
    "booklet": Stage("Booklet drafted", "Submit it for review", "booklets"),
    "checked": Stage("Criteria run", "Generate the booklet", "booklets"),
    "changed": Stage("Changed since her last run", "Run the criteria again", "criteria"),
    "loaded": Stage("Conditions entered", "Run the criteria", "criteria"),
    "testing": Stage("Inclining test", "Finish the test, then enter conditions", "test"),
    "stated": Stage("Lightship known", "Enter loading conditions", "conditions"),
    "described": Stage("Described", "Record the inclining test", "test"),
    "new": Stage("New", "Bring in her hull or her tables", "hull"),
}


def with_stages(vessels: QuerySet[Vessel]) -> list[tuple[Vessel, Stage]]:
    """In one query, however many there are."""
    latest = Revision.objects.filter(vessel=OuterRef("pk")).order_by("-number")[:1]
    current = {"revision__vessel": OuterRef("pk"), "revision__fingerprint": OuterRef("fingerprint")}
    submitted = Submission.objects.filter(vessel=OuterRef("pk"), booklet__revision__fingerprint=OuterRef("fingerprint"))
    judged = Job.objects.filter(state=Job.State.DONE).exclude(kind=Job.Kind.LIMITS)
    known = Q(data__has_key="lightship") | Q(data__basis__kind="sister") | Q(data__basis__kind="estimate")
    rows = vessels.annotate(fingerprint=Subquery(latest.values("fingerprint"))).annotate(
        issued=Exists(submitted.filter(letter__in=Letter.objects.all())),
        review=Subquery(submitted.order_by("-submitted").values("state")[:1]),
        booklet=Exists(Booklet.objects.filter(**current)),
        checked=Exists(judged.filter(**current)),
        changed=Exists(judged.filter(revision__vessel=OuterRef("pk"))),
        loaded=Exists(Revision.objects.filter(pk=Subquery(_latest_of_outer()), data__conditions__0__isnull=False)),
        testing=Exists(Entry.objects.filter(test__vessel=OuterRef("pk"))),
        described=Exists(Revision.objects.filter(pk=Subquery(_latest_of_outer()), data__has_key="hull")),
        stated=Exists(Revision.objects.filter(known, pk=Subquery(_latest_of_outer()))),
    )
    return [(row, next((STAGES[key] for key in STAGES if _reached(row, key)), STAGES["new"])) for row in rows]


def _latest_of_outer() -> QuerySet:
    return Revision.objects.filter(vessel=OuterRef(OuterRef("pk"))).order_by("-number").values("pk")[:1]


def _reached(row: Vessel, key: str) -> bool:
    return getattr(row, "review", None) == key if key in State.values else getattr(row, key, False)
