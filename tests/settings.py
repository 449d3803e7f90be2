"""The real settings, on a throwaway data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["STABILITY_HOME"] = tempfile.mkdtemp(prefix="plumbline-tests-")
atexit.register(shutil.rmtree, os.environ["STABILITY_HOME"], ignore_errors=True)
for name in ("DATABASE_URL", "REDIS_URL"):
    os.environ.pop(name, None)

from stability.web.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
