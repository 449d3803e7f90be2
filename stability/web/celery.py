import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "stability.web.settings")
app = Celery("stability", include=["stability.web.calculations.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
