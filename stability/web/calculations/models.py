from uuid import uuid4

from django.db import models

from stability.web.accounts.models import User
from stability.web.vessels.models import Revision, StoredFile


class Job(models.Model):
    """A job's state is this row. The broker only says which row to look at."""

    class Kind(models.TextChoices):
        CRITERIA = "criteria"
        LIMITS = "limits"
        BOOKLET = "booklet"
        RECHECK_PROCEDURE = "recheck-procedure"
        RECHECK_TEST = "recheck-test"
        RECHECK_BOOKLET = "recheck-booklet"
        RECHECK_UPGRADE = "recheck-upgrade"
        TEST_PAPER = "test-paper"
        WEIGHT_HISTORY = "weight-history"

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELED = "canceled"

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="jobs")
    kind = models.CharField(max_length=20, choices=Kind)
    label = models.CharField(max_length=8, blank=True)  # the revision letter that was chosen for a booklet
    subject = models.CharField(max_length=120, blank=True, default="", db_index=True)  # which paper, and its hash
    state = models.CharField(max_length=20, choices=State, default=State.WAITING, db_index=True)
    percent = models.PositiveSmallIntegerField(default=0)
    message = models.TextField(blank=True)  # what is under way, or why it failed
    result = models.JSONField(null=True)
    requested_by = models.ForeignKey(User, models.PROTECT)
    requested = models.DateTimeField(auto_now_add=True)
    sent = models.DateTimeField(null=True)  # to the broker, most lately
    attempts = models.PositiveSmallIntegerField(default=0)
    worker = models.CharField(max_length=300, blank=True)
    heard_from = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-requested"]
        constraints = [
            models.UniqueConstraint(
                fields=["revision", "kind", "subject"],
                condition=models.Q(state__in=["waiting", "running"]),
                name="job_open_once",
            )
        ]

    @property
    def is_open(self) -> bool:
        return self.state in (self.State.WAITING, self.State.RUNNING)


JUDGING = (Job.Kind.CRITERIA, Job.Kind.BOOKLET)  # those whose result is that of the criteria


class Piece(models.Model):
    """One task's result, known by a hash of all that it rests on. It can always be worked again."""

    key = models.CharField(max_length=64, primary_key=True)
    result = models.TextField(blank=True)  # blank while a worker is at it
    begun = models.DateTimeField(db_index=True)


class Booklet(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    job = models.OneToOneField(Job, models.PROTECT)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="booklets")
    results = models.JSONField()
    status = models.CharField(max_length=20)  # the worst of its conditions
    pages = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")  # unmarked, and never served
    draft = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    page_count = models.PositiveIntegerField()
    label = models.CharField(max_length=8, blank=True)  # its revision letter
    client = models.CharField(max_length=120, blank=True)  # as printed
    job_number = models.CharField(max_length=40, blank=True)  # likewise
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created"]

    @property
    def revision_label(self) -> str:
        """An earlier release printed the number of the vessel's revision."""
        return self.label or str(self.revision.number)

    @property
    def changed_details(self) -> list[str]:
        """They are kept beside the vessel's description, so changing them makes no revision."""
        vessel = self.revision.vessel
        return ["client"] * (self.client != vessel.client) + ["job number"] * (self.job_number != vessel.job)
