"""What happens between `stability serve` and the first request."""

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connections
from django.urls import reverse

from stability.web.accounts.models import User
from stability.web.accounts.services import setup_code
from stability.web.calculations.services import resume_jobs
from stability.web.errors import Refused


def prepare() -> str:
    """Migrate, fill an empty demo, and resume jobs. Gives the path of the page to open first."""
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except DatabaseError as error:
        raise Refused(f"The database cannot be used: {error}") from error
    # DATABASE_URL can point any folder at any database, so the database is asked too.
    if User.objects.exists() and User.objects.filter(is_demo=True).exists() != settings.DEMO:
        raise Refused("This database cannot serve both as a demo and for real. Check DATABASE_URL.")
    if settings.DEMO and not User.objects.exists():
        from stability.web.demo.seed import seed

        print("Preparing the demo...", flush=True)
        seed()
    resume_jobs()
    path = "/" if User.objects.exists() else f"{reverse('setup')}?code={setup_code()}"
    connections.close_all()
    return path
