from django.db import models

from stability.web.accounts.models import User
from stability.web.vessels.models import Vessel


class WeightChange(models.Model):
    """In the vessel's units. It is never edited: a wrong one is struck out."""

    class Action(models.TextChoices):
        ADD = "add", "Added"
        REMOVE = "remove", "Removed"
        MOVE = "move", "Moved"

    id = models.UUIDField(primary_key=True)  # made with the form, so that sending it twice records it once
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="weight_changes")
    day = models.DateField()
    what = models.CharField(max_length=200)
    action = models.CharField(max_length=10, choices=Action)
    weight = models.FloatField()
    at = models.JSONField()  # LCG, TCG and VCG
    to = models.JSONField(null=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    struck = models.CharField(max_length=300, blank=True)  # why

    class Meta:
        ordering = ["day", "created"]
        constraints = [models.CheckConstraint(condition=models.Q(weight__gt=0), name="weight_change_has_weight")]
