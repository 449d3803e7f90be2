from uuid import uuid4

from django.db import models

from stability.web.accounts.models import Organization, User
from stability.web.calculations.models import Booklet
from stability.web.vessels.models import Revision, StoredFile, Vessel


class State(models.TextChoices):
    OPEN = "open", "Waiting for review"
    RETURNED = "returned", "Returned for revision"
    APPROVED = "approved"
    WITHDRAWN = "withdrawn"


class Submission(models.Model):
    """A booklet, frozen with its revision and results, and the authority's answer to it."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="submissions")
    vessel_name = models.CharField(max_length=120)  # as submitted
    booklet = models.ForeignKey(Booklet, models.PROTECT, related_name="submissions")
    authority = models.ForeignKey(Organization, models.PROTECT, related_name="submissions")
    note = models.TextField(blank=True)
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted = models.DateTimeField(auto_now_add=True)
    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    comment = models.TextField(blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided = models.DateTimeField(null=True)
    stamped = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-submitted"]
        constraints = [
            models.UniqueConstraint(fields=["vessel"], condition=models.Q(state="open"), name="one_open_review"),
            models.CheckConstraint(
                condition=models.Q(state="open") | models.Q(decided_by__isnull=False, decided__isnull=False),
                name="answer_has_who_and_when",
            ),
            models.CheckConstraint(
                condition=~models.Q(state="approved") | models.Q(stamped__isnull=False), name="approval_is_stamped"
            ),
        ]

    @property
    def revision(self) -> Revision:
        return self.booklet.revision

    @property
    def reference(self) -> str:
        return self.id.hex[:8].upper()
