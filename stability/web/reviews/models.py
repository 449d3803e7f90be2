from datetime import date
from uuid import uuid4

from django.db import models
from django.utils import timezone

from stability.documents.letter.proved import why_no_letter
from stability.formats.results import Data
from stability.web.accounts.models import Organization, User
from stability.web.calculations.models import Booklet
from stability.web.vessels.models import Revision, StoredFile, Vessel


class Kind(models.TextChoices):
    PROCEDURE = "procedure", "Test procedure"
    TEST = "test", "Test results"
    BOOKLET = "booklet"


class State(models.TextChoices):
    OPEN = "open", "Waiting for review"
    RETURNED = "returned", "Returned for revision"
    APPROVED = "approved"
    DISAPPROVED = "disapproved"
    WITHDRAWN = "withdrawn"


# What a letter and the master's limits rest on: a booklet, or the results of a simplified test.
SETS_LIMITS = models.Q(kind=Kind.BOOKLET) | models.Q(kind=Kind.TEST, results__has_key="simplified")


class Submission(models.Model):
    """A document, frozen with its revision and results; where it is on its route; and the answer to it."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="submissions")
    vessel_name = models.CharField(max_length=120)  # as submitted
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.BOOKLET)
    excused = models.BooleanField(default=False)  # calculations in place of a booklet: 170.110(e)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="submissions")
    basis = models.CharField(max_length=64)  # a hash of what it rests on, as the vessel stood when it was sent
    booklet = models.ForeignKey(Booklet, models.PROTECT, null=True, related_name="submissions")
    results = models.JSONField(null=True)  # a booklet keeps its own
    pages = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")  # unmarked, and never served
    draft = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    page_count = models.PositiveIntegerField()
    label = models.CharField(max_length=8, blank=True)  # its revision letter
    # An outside authority has no account here. Its name and address are in the route's last step.
    authority = models.ForeignKey(Organization, models.PROTECT, null=True, related_name="submissions")
    note = models.TextField(blank=True)
    explanations = models.JSONField(default=list)  # each concern, and what the sender says of it
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted = models.DateTimeField(auto_now_add=True)

    route = models.JSONField(default=list)  # each step's name, and whether it is in-house
    step = models.PositiveSmallIntegerField(default=0)
    holder = models.ForeignKey(Organization, models.PROTECT, null=True, related_name="held")
    reached = models.DateTimeField(null=True)  # the authority, which sees nothing until then
    due = models.DateField()

    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    comment = models.TextField(blank=True)
    with_comments = models.BooleanField(default=False)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided = models.DateTimeField(null=True)
    stamped = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    paper = models.JSONField(null=True)  # the date, reference and signer of an answer that came on paper
    scan = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    is_their_stamp = models.BooleanField(default=False)  # `stamped` is the outside authority's own copy

    class Meta:
        ordering = ["-submitted"]
        constraints = [
            models.UniqueConstraint(
                fields=["vessel", "kind"], condition=models.Q(state="open"), name="one_open_of_a_kind"
            ),
            models.CheckConstraint(
                condition=models.Q(state="open") | models.Q(decided_by__isnull=False, decided__isnull=False),
                name="answer_has_who_and_when",
            ),
            models.CheckConstraint(
                condition=~models.Q(state="approved") | models.Q(stamped__isnull=False), name="approval_is_stamped"
            ),
        ]

    @property
    def title(self) -> str:
        return "Calculations" if self.excused else self.get_kind_display()

    @property
    def is_simplified_test(self) -> bool:
        return self.kind == Kind.TEST and "simplified" in self.numbers

    @property
    def sets_limits(self) -> bool:
        """As `SETS_LIMITS` selects."""
        return self.kind == Kind.BOOKLET or self.is_simplified_test

    @property
    def why_no_letter(self) -> str:
        """Of a simplified test, which may be approved as a record though it proves nothing."""
        return why_no_letter(self.revision.data, self.numbers["simplified"]) if self.is_simplified_test else ""

    @property
    def revision_label(self) -> str:
        """An earlier release printed the number of the vessel's revision."""
        return self.label or str(self.revision.number)

    @property
    def outside(self) -> Data | None:
        return self.route[-1].get("outside") if self.route else None

    @property
    def authority_name(self) -> str:
        return self.outside["name"] if self.outside else str(self.authority)

    @property
    def numbers(self) -> Data:
        return self.booklet.results if self.booklet else self.results or {}

    @property
    def reference(self) -> str:
        return self.paper["reference"] if self.paper else self.id.hex[:8].upper()

    @property
    def is_in_house(self) -> bool:
        return self.reached is None

    @property
    def step_name(self) -> str:
        return self.route[self.step]["name"]

    @property
    def outcome(self) -> str:
        if self.state == State.OPEN and not self.holder_id:
            return "Sent, and waiting for an answer" if self.sendings.exists() else "Ready for you to send"
        if self.state == State.APPROVED and hasattr(self, "revocation"):
            return "Approval revoked"
        comments = " with comments" * (self.with_comments and self.state == State.APPROVED)
        return f"{self.get_state_display()}{comments}{', on paper' if self.paper and not self.outside else ''}"

    @property
    def answered_on(self) -> date:
        return date.fromisoformat(self.paper["date"]) if self.paper else timezone.localdate(self.decided)

    @property
    def age(self) -> int:
        """In days, with the organization that has it."""
        return (timezone.localdate() - timezone.localdate(self.reached or self.submitted)).days

    @property
    def is_overdue(self) -> bool:
        is_late = self.state == State.OPEN and self.due < timezone.localdate()
        return is_late and (bool(self.holder_id) or self.sendings.exists())


class Sending(models.Model):
    """The firm's word that it sent a package to an outside authority. Plumbline itself sends nothing."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="sendings")
    day = models.DateField()
    how = models.CharField(max_length=300)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["day", "pk"]
        constraints = [models.UniqueConstraint(fields=["submission", "day", "how"], name="sending_recorded_once")]


class Enclosure(models.Model):
    """A file of the package for an outside authority, or one that came with an answer."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="enclosures")
    is_received = models.BooleanField()
    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=200)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["position"]


class Revocation(models.Model):
    """The end of an approval. No earlier one comes back into force."""

    submission = models.OneToOneField(Submission, models.PROTECT, primary_key=True, related_name="revocation")
    why = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    when = models.DateTimeField(auto_now_add=True)


class Decision(models.Model):
    """A step that was passed on the way. The last answer is the submission's own."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="decisions")
    step = models.PositiveSmallIntegerField()
    text = models.TextField(blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    when = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["step"]
        constraints = [models.UniqueConstraint(fields=["submission", "step"], name="step_passed_once")]


class Comment(models.Model):
    id = models.UUIDField(primary_key=True)  # made with the form, so that sending it twice records it once
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="comments")
    number = models.PositiveIntegerField()  # it runs on through resubmissions
    in_house = models.BooleanField()  # the authority never sees these, which are numbered apart
    section = models.CharField(max_length=200)
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    answer = models.TextField(blank=True)
    answered_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["created"]
        constraints = [
            models.UniqueConstraint(fields=["submission", "in_house", "number"], name="comment_numbered_once")
        ]

    @property
    def label(self) -> str:
        return f"{'In-house comment' if self.in_house else 'Comment'} {self.number}"
