"""Opening an installation from the command line."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from stability.naval.errors import InputError
from stability.web.environment import read_environment, strays
from stability.web.home import home_folder


def start_django(home: Path) -> None:
    import django

    read_environment()
    for stray in strays():
        print(f"warning: {stray}", file=sys.stderr)
    os.environ |= {"STABILITY_HOME": str(home), "DJANGO_SETTINGS_MODULE": "stability.web.settings"}
    try:
        django.setup()
    except OSError as error:
        raise InputError(f"STABILITY_HOME is wrong: {home} cannot be used: {error.strerror}.") from error


@contextmanager
def unserved(home: Path) -> Iterator[None]:
    try:
        lock = FileLock(home / "serve.lock", timeout=0).acquire()
    except Timeout:
        raise InputError(f"{home} is already being served.") from None
    with lock:
        yield


def is_installed(demo: bool) -> bool:
    return bool(os.environ.get("DATABASE_URL")) or (home_folder(demo) / "stability.sqlite3").exists()


def open_installation(demo: bool = False, as_it_is: bool = False) -> None:
    """One that exists. The embedded database is upgraded if it needs to be; another is left to `stability upgrade`."""
    home = home_folder(demo)
    if not is_installed(demo):
        raise InputError(f"There is no installation in {home}. Set STABILITY_HOME, or DATABASE_URL.")
    start_django(home)
    from stability.web.operations.upgrading import is_behind, upgrade

    if is_behind() and not as_it_is:
        if os.environ.get("DATABASE_URL"):
            raise InputError("The database is not ready for this release. Run `stability upgrade` first.")
        with unserved(home):
            upgrade()
