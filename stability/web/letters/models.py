from secrets import token_urlsafe
from uuid import uuid4

from django.db import models

from stability.web.accounts.models import Organization, User
from stability.web.calculations.models import Job
from stability.web.reviews.models import Submission
from stability.web.vessels.models import StoredFile


def new_token() -> str:
    return token_urlsafe(18)


class Letter(models.Model):
    """An issued or a filed letter. It is never edited or rendered again; a vessel's latest supersedes the others."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="letters")
    # Both are null where the firm has filed an outside authority's own letter.
    authority = models.ForeignKey(Organization, models.PROTECT, null=True, related_name="letters")
    number = models.PositiveIntegerField(null=True)
    content = models.JSONField()  # all that it says, copied at issue
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued = models.DateTimeField(auto_now_add=True)
    drafted = models.CharField(
        max_length=64, blank=True
    )  # a hash of the draft, so that issuing it twice issues it once
    token = models.CharField(max_length=40, unique=True, default=new_token)  # in the address of its public page
    expires = models.DateField(null=True)  # the last day of a temporary letter
    revoked = models.DateTimeField(null=True)
    revoked_why = models.TextField(blank=True)

    standing: str  # given by `letters_of`

    class Meta:
        ordering = ["-issued"]
        constraints = [models.UniqueConstraint(fields=["authority", "number"], name="serial_used_once")]

    @property
    def is_filed(self) -> bool:
        return self.authority_id is None

    @property
    def serial(self) -> str:
        return self.content["serial"]


class Draft(models.Model):
    """The issuer's edits to the letter that an approval would give."""

    submission = models.OneToOneField(Submission, models.PROTECT, primary_key=True, related_name="+")
    edits = models.JSONField(default=dict)


class Confirmation(models.Model):
    """An authority has compared a formula with the printed regulation."""

    authority = models.ForeignKey(Organization, models.PROTECT, related_name="confirmations")
    rule = models.CharField(max_length=30)
    formula = models.TextField()  # as it was shown, so that a changed one is confirmed again
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    when = models.DateTimeField(auto_now_add=True)


class Reworking(models.Model):
    """An approved booklet, held against the calculations of one release."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reworkings")
    code = models.CharField(max_length=64)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")  # null where none was needed
    lapses = models.JSONField(null=True)  # each permitted condition that no longer passes; null until that is known

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "code"], name="reworked_once_a_release")]


class SigningKey(models.Model):
    """The latest is used. One with no organization is the installation's own."""

    organization = models.ForeignKey(Organization, models.PROTECT, null=True, related_name="keys")
    fingerprint = models.CharField(max_length=64)  # of its certificate
    subject = models.TextField()
    packed = models.TextField(blank=True)  # PKCS#12, under the secret key; blank once it is retired
    created = models.DateTimeField(auto_now_add=True)
    expires = models.DateTimeField(null=True)  # learned by the scheduler, which warns of it once
    is_warned = models.BooleanField(default=False, db_default=False)

    class Meta:
        ordering = ["-pk"]


class Restoration(models.Model):
    """A backup was restored. Each authority's last serial must be stated after the latest of these."""

    when = models.DateTimeField(auto_now_add=True)


class LastSerial(models.Model):
    """An administrator's word that an authority's serials have been used up to this number."""

    authority = models.ForeignKey(Organization, models.PROTECT, related_name="last_serials")
    number = models.PositiveIntegerField()
    restoration = models.ForeignKey(Restoration, models.PROTECT, null=True, related_name="+")
