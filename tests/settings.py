"""The real settings, on a throwaway data folder. With TEST_DATABASE=postgresql, on a throwaway PostgreSQL server."""

import atexit
import os
import tempfile
from contextlib import ExitStack

from tests.server import postgresql

cleanup = ExitStack()
atexit.register(cleanup.close)
for name in [
    name for name in os.environ if name.startswith("STABILITY_") or name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL")
]:
    del os.environ[name]
os.environ["STABILITY_HOME"] = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="plumbline-tests-"))
if os.environ.get("TEST_DATABASE") == "postgresql":
    # Each test process finds the server that the first one started.
    os.environ["TEST_DATABASE"] = cleanup.enter_context(postgresql()).url
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE", "")

from stability.web.settings import *  # noqa: E402, F403
from stability.web.settings import DATABASES, HOME  # noqa: E402

if not os.environ.pop("DATABASE_URL"):
    # A file, so that threads lock it as processes do.
    DATABASES["default"]["TEST"] = {"NAME": str(HOME / "tests.sqlite3")}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
