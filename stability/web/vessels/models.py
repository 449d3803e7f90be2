from functools import cached_property
from uuid import uuid4

from django.db import models

from stability.naval.description.vessel import Vessel as Description
from stability.web.accounts.models import Organization, User


class StoredFile(models.Model):
    """Bytes that never change, known by their hash."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    file = models.FileField(max_length=200)


class Vessel(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="vessels")
    name = models.CharField(max_length=120)  # her latest revision's, for lists
    official_number = models.TextField(blank=True)  # likewise
    client = models.CharField(max_length=120, blank=True)
    job = models.CharField("job number", max_length=40, blank=True)
    archived = models.DateTimeField(null=True)
    given_to = models.ManyToManyField(User, related_name="given_vessels")  # the masters and owners who see her
    due = models.CharField(max_length=10, blank=True)  # "survey", "test" or "look", as her weight log last found
    typed = models.JSONField(default=dict)  # how her quantities were typed: see `typed.py`

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def current(self) -> "Revision":
        return self.revisions.latest("number")


class Revision(models.Model):
    """Her whole description at one moment. It is never changed."""

    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    data = models.JSONField()
    files = models.JSONField()  # each name in the description, to its StoredFile's hash
    fingerprint = models.CharField(max_length=64)  # of the data and the files
    note = models.CharField(max_length=200)
    author = models.ForeignKey(User, models.PROTECT)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["vessel", "number"], name="revision_numbered_once")]

    @cached_property
    def description(self) -> Description:
        return Description.model_validate(self.data)

    def is_current(self) -> bool:
        """An edit that was undone leaves nothing stale."""
        return self.fingerprint == self.vessel.current().fingerprint
