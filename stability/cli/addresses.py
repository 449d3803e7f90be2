"""The address that tablets are given. A browser keeps the app and its queue under it, so it should never change."""

import os
import re
import sys
from contextlib import suppress
from io import StringIO
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

import segno

from stability.cli.certificates import is_local, machine_name, names_in
from stability.naval.errors import InputError
from stability.web.home import is_loopback

WHY = (
    "Prefer this name: a tablet keeps its entries under the address that it opened, and a numeric address can change.\n"
    "A tablet that holds entries under another address must send them from there first."
)
NO_NAME = (
    "A tablet keeps its entries under the address that it opened, and a numeric address can change.\n"
    "Give --name, or have the router reserve the address for this machine."
)


def _is_numeric(host: str) -> bool:
    with suppress(ValueError):
        return bool(ip_address(host))
    return False


def checked_name(name: str) -> str:
    if _is_numeric(name) or not re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)*", name.lower()):
        raise InputError(f"--name {name}: give a name alone, like plumbline.lan, with no https:// and no port.")
    return name.lower()


def stable_url(name: str | None, host: str, port: int, https: bool, certificate: Path | None) -> str:
    """Empty if there is no name to offer. With `https` alone, it is one that the installation may certify."""
    scheme, own_authority = "https" if https or certificate else "http", https and not certificate
    if name:
        return f"{scheme}://{name}:{port}"

    def suits(found: str) -> bool:
        return bool(found) and not (_is_numeric(found) or is_loopback(found)) and (is_local(found) or not own_authority)

    if suits(urlsplit(given := os.environ.get("STABILITY_URL", "")).hostname or ""):
        return given.rstrip("/")
    names = [host.lower(), *(names_in(certificate) if certificate else [machine_name()])]
    return next((f"{scheme}://{each}:{port}" for each in names if suits(each)), "")


def invitation(stable: str, numeric: list[str]) -> list[str]:
    """What is printed for tablets. Each is given as a scheme, a host and a port."""
    if not stable and not numeric:
        return []
    first, *others = (f"{url}/deck/" for url in filter(None, [stable, *numeric]))
    lines = [f"Tablets open {first}", qr_code(first), WHY if stable else NO_NAME]
    return [*filter(None, lines), *(f"If a tablet cannot find that, it can open {url}" for url in others)]


def qr_code(url: str) -> str:
    """In block characters. A terminal that lacks them gets its own colors, and a log that lacks them gets nothing."""
    try:
        "█▀▄".encode(sys.stdout.encoding or "ascii")
    except UnicodeEncodeError:
        if not sys.stdout.isatty():
            return ""
        has_blocks = False
    else:
        has_blocks = True
    segno.make_qr(url).terminal(drawn := StringIO(), compact=has_blocks)
    return drawn.getvalue().rstrip("\n")
