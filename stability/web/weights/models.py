from django.db import models

from stability.naval.description.base import Outline
from stability.naval.description.history import LoggedChange
from stability.naval.description.vessel import Opening
from stability.web.accounts.models import User
from stability.web.vessels.models import Vessel


class WeightChange(models.Model):
    """In the vessel's units. It is never edited: a wrong one is struck out."""

    class Action(models.TextChoices):
        ADD = "add", "Added"
        REMOVE = "remove", "Removed"
        MOVE = "move", "Moved"
        NONE = "none", "No change of weight"

    id = models.UUIDField(primary_key=True)  # made with the form, so that sending it twice records it once
    vessel = models.ForeignKey(Vessel, models.PROTECT, related_name="weight_changes")
    day = models.DateField()
    what = models.CharField(max_length=200)
    action = models.CharField(max_length=10, choices=Action)
    weight = models.FloatField(null=True)
    at = models.JSONField(null=True)  # LCG, TCG and VCG
    to = models.JSONField(null=True)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created = models.DateTimeField(auto_now_add=True)
    struck = models.CharField(max_length=300, blank=True)  # why
    place = models.CharField(max_length=200, blank=True)  # where the work was done
    windage = models.JSONField(null=True)  # x from and to, and z from and to, of what was added to her side view
    opening = models.JSONField(null=True)  # its name, and where it now is

    class Meta:
        ordering = ["day", "created"]
        constraints = [models.CheckConstraint(condition=models.Q(weight__gt=0), name="weight_change_has_weight")]

    @property
    def of_weight(self) -> LoggedChange | None:
        if not (self.weight and self.at):
            return None
        at = dict(zip(("lcg", "tcg", "vcg"), self.at, strict=True))
        own = {"action": self.action, "weight": self.weight, "to": self.to, "date": self.day, "place": self.place}
        return LoggedChange.model_validate({"name": self.what[:120]} | at | own)

    @property
    def outline(self) -> Outline | None:
        if not self.windage:
            return None
        start, end, low, high = self.windage
        return (start, low), (end, low), (end, high), (start, high)

    @property
    def new_opening(self) -> Opening | None:
        return Opening.model_validate(self.opening) if self.opening else None
