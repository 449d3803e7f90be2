"""The folder that holds an installation's database, files and secrets."""

import os
import secrets
import tempfile
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

from platformdirs import user_data_path

DEMO_MARK = "demo"
AUTHORITY = "https/authority.crt"


def home_folder(demo: bool = False) -> Path:
    if chosen := os.environ.get("STABILITY_HOME"):
        return Path(chosen).expanduser().resolve()
    return user_data_path("plumbline-demo" if demo else "plumbline", appauthor=False)


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"


def secret(home: Path, name: str) -> str:
    """Read a secret, making it on first use. Processes that start together all get the same one."""
    path = home / name
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=home, delete=False) as draft:
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
        with suppress(FileExistsError):
            os.link(draft.name, path)
        Path(draft.name).unlink()
    return path.read_text().strip()
