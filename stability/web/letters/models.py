from uuid import uuid4

from django.db import models

from stability.web.accounts.models import Organization, User
from stability.web.reviews.models import Submission
from stability.web.vessels.models import StoredFile


class Letter(models.Model):
    """An issued letter. It is never edited or rendered again; a vessel's latest supersedes the others."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="letter")
    authority = models.ForeignKey(Organization, models.PROTECT, related_name="letters")
    number = models.PositiveIntegerField()
    content = models.JSONField()  # all that it says, copied at issue
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-issued"]
        constraints = [models.UniqueConstraint(fields=["authority", "number"], name="serial_used_once")]

    @property
    def serial(self) -> str:
        return self.content["serial"]
