from django.db import models


class Pulse(models.Model):
    """When the scheduler last made its round."""

    when = models.DateTimeField()
