"""Time a vessel's booklet as a job in a new worker, with the source in the working folder, whichever commit it is."""

import os
import sys
import tempfile
import time
import tomllib
from pathlib import Path

import django


def main(file):
    os.environ["DJANGO_SETTINGS_MODULE"] = "stability.web.settings"
    django.setup()
    from django.contrib.auth import get_user_model
    from django.core.management import call_command

    from stability.web.accounts.models import Organization
    from stability.web.calculations.models import Job
    from stability.web.calculations.running import run_job
    from stability.web.inclining.services import import_test
    from stability.web.vessels.services import create_vessel

    call_command("migrate", verbosity=0)
    firm = Organization.objects.create(name="Firm")
    engineer = get_user_model().objects.create(username="engineer")
    engineer.memberships.create(organization=firm, role="engineer")
    data = tomllib.loads(file.read_text())
    parts = {data["hull"]["file"]: (file.parent / data["hull"]["file"]).read_bytes()}
    vessel = create_vessel(engineer, firm, data, parts, import_test)
    job = Job.objects.create(revision=vessel.current(), kind="booklet", requested_by=engineer)
    start = time.perf_counter()
    run_job(job.pk)
    seconds = time.perf_counter() - start
    job.refresh_from_db()
    assert job.state == "done", job.message
    print(seconds)


if __name__ == "__main__":
    sys.path[0] = str(Path.cwd())
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"STABILITY_HOME": home, "OPENBLAS_NUM_THREADS": "1"}
        main(Path(sys.argv[1]))
