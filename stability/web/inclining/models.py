from uuid import uuid4

from django.db import models

from stability.web.accounts.models import User
from stability.web.vessels.models import Vessel


class IncliningTest(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="tests")
    started = models.DateTimeField(auto_now_add=True)


class Entry(models.Model):
    """One thing recorded. It is never changed or deleted: a later entry replaces it, or strikes it out."""

    id = models.UUIDField(
        primary_key=True
    )  # made with the form or by the tablet, so that sending it twice records it once
    test = models.ForeignKey(IncliningTest, models.PROTECT, related_name="entries")
    position = models.PositiveIntegerField()
    step = models.CharField(max_length=30)
    value = models.JSONField(null=True)  # in the vessel's units; null strikes out the entry that it replaces
    typed = models.JSONField(default=dict)  # each field's text, as it was typed
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replacement")
    reason = models.CharField(max_length=300, blank=True)
    author = models.ForeignKey(User, models.PROTECT)
    recorded = models.DateTimeField(auto_now_add=True)
    files = models.JSONField(default=dict)  # each name that it brings, to its StoredFile's hash
    # From a tablet only. Its `value` then holds just the fields that it claims: see `claims.py`.
    item = models.CharField(max_length=200, blank=True)
    supersedes = models.JSONField(default=list)
    recorder = models.CharField(max_length=300, blank=True)  # by the tablet's word; `author` is who sent it
    device = models.CharField(max_length=300, blank=True)
    taken = models.DateTimeField(null=True)  # by the tablet's clock

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["test", "position"], name="entry_placed_once"),
            models.CheckConstraint(
                condition=models.Q(replaces=None) | ~models.Q(reason=""), name="correction_has_a_reason"
            ),
        ]
