"""Runs Schemathesis against a real server on loopback, with a token and real ids. It is no part of `make test`.

.venv/bin/python -m tests.fuzz_api PATH/TO/schemathesis sqlite|postgresql [its options]
"""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import django
import tomli_w

from stability.web.environment import read_environment
from tests.server import postgresql, run, serving

# A description can fit the schema and still be no vessel, so a 422 for data that fits is no fault.
OPTIONS = [
    "--workers",
    "1",
    "--max-time",
    "90",
    "--continue-on-failure",
    "--exclude-checks",
    "positive_data_acceptance",
]


def furnish():
    """A vessel with a booklet and a letter. Gives a token that sees them, and real values for the requests."""
    from types import SimpleNamespace

    from stability.web.accounts.models import Organization
    from stability.web.accounts.services import new_token
    from stability.web.calculations.running import run_job
    from stability.web.reviews.answering import approve
    from stability.web.vessels.services import create_vessel
    from tests.shapes import barge, box, stl
    from tests.web.steps import hire, issue, send_booklet

    office = Organization.objects.create(name="Office")
    authority = Organization.objects.create(name="Authority", is_authority=True)
    engineer, issuer = hire(office, "engineer", "engineer"), hire(authority, "issuer", "reviewer", "issuer")
    cast = SimpleNamespace(engineer=engineer, issuer=issuer, authority=authority)
    vessel = create_vessel(engineer, office, barge().described.as_data(), {"hull.stl": stl(box(40, 10, 5))})
    job = vessel.current().jobs.create(kind="booklet", requested_by=engineer)
    run_job(job.pk)
    approve(issuer, submission := send_booklet(cast, job.booklet))
    found = {"organization": office, "vessel": vessel, "job": job, "booklet": job.booklet}
    found |= {"submission": submission, "letter": issue(cast, submission)}
    values = {f"path.{name}_id": str(each.pk) for name, each in found.items()}
    return new_token(engineer, "Schemathesis"), values | {"body.fingerprint": vessel.current().fingerprint}


def main(program, database, *options):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        # Nothing of a real installation's is to be reached.
        for name in [name for name in os.environ if name.startswith("STABILITY_") or name.endswith("_URL")]:
            del os.environ[name]
        if {"sqlite": False, "postgresql": True}[database]:
            os.environ["DATABASE_URL"] = stack.enter_context(postgresql()).url
        run(home := folder / "home", "upgrade")
        os.environ |= {"STABILITY_HOME": str(home), "DJANGO_SETTINGS_MODULE": "stability.web.settings"}
        read_environment()
        django.setup()
        token, values = furnish()
        (folder / "schemathesis.toml").write_text(tomli_w.dumps({"parameters": values}))
        server = stack.enter_context(serving(home))
        words = [Path(program).resolve(), "run", f"{server.url}/api/v1/openapi.json", *OPTIONS, *options]
        done = subprocess.run([*words, "--header", f"Authorization: Bearer {token}"], cwd=folder)
        print("The server's log:", server.log.read_text(), sep="\n")
        return done.returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
