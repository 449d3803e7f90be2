from uuid import uuid4

from django.contrib.auth.models import AbstractUser
from django.db import models


class Role(models.TextChoices):
    RECORDER = "recorder"
    ENGINEER = "engineer"
    REVIEWER = "reviewer"
    ISSUER = "issuer", "Issuing authority"
    MASTER = "master"


class Organization(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    name = models.CharField(max_length=120, unique=True)
    address = models.TextField(blank=True, max_length=400, help_text="Printed on the letters that it issues.")
    is_authority = models.BooleanField(
        "reviews booklets and issues letters", default=False, help_text="Other organizations can then submit to it."
    )

    logo = models.CharField(max_length=64, blank=True, editable=False)  # a stored file's hash

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class User(AbstractUser):
    """A superuser administers organizations and roles. That alone opens no vessel."""

    is_demo = models.BooleanField(default=False, editable=False)

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def roles_in(self, organization: Organization) -> set[str]:
        return set(self.memberships.filter(organization=organization).values_list("role", flat=True))

    def organizations(self, *roles: Role) -> models.QuerySet[Organization]:
        held = self.memberships.filter(role__in=roles or Role.values)
        return Organization.objects.filter(pk__in=held.values("organization"))


class Membership(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "organization", "role"], name="role_held_once")]
