from django.db import models


class Chain(models.Model):
    """The trail of one vessel or organization. It knows its last event, so that none can go missing from the end."""

    id = models.UUIDField(primary_key=True)  # the vessel's or the organization's
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)


class Event(models.Model):
    chain = models.ForeignKey(Chain, models.PROTECT, related_name="events")
    number = models.PositiveIntegerField()
    when = models.DateTimeField()
    who = models.TextField()
    what = models.TextField()
    record = models.CharField(max_length=100, blank=True)  # the row that it vouches for
    seal = models.CharField(max_length=64, blank=True)  # of that row, as it then stood
    digest = models.CharField(max_length=64)  # of all this, and of the digest before it

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["chain", "number"], name="event_numbered_once")]
