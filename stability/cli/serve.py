"""`stability serve`: make the installation ready, then run the web server and the workers."""

import ipaddress
import os
import socket
from pathlib import Path
from urllib.parse import urlsplit

from stability.cli.addresses import checked_name, invitation, stable_url
from stability.cli.certificates import check_pair, issue, own_addresses
from stability.cli.installation import start_django, unserved
from stability.naval.errors import InputError
from stability.web.environment import read_environment
from stability.web.home import DEMO_MARK, home_folder

EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def run(
    demo: bool,
    host: str,
    port: int,
    https: bool,
    certificate: Path | None,
    key: Path | None,
    workers: int,
    name: str | None,
) -> int:
    if (certificate is None) != (key is None):
        raise InputError("Give both --certificate and --key, or neither.")
    family, _, _, _, address = resolve(host, port)
    listen = str(address[0])
    is_shared, name = not ipaddress.ip_address(listen).is_loopback, name and checked_name(name)
    if demo and is_shared:
        raise InputError("The demo lets anyone in, so it is served on this machine only. Leave out --host.")
    given, home = read_environment(), _claim_folder(demo)
    with unserved(home):
        check_port(family, listen, port)
        local = EVERY_ADDRESS.get(listen, listen)
        pair, notes = list[Path](), list[str]()
        if certificate and key:
            check_pair(certificate, key)
            pair = [certificate.resolve(), key.resolve()]
        stable = stable_url(name, host, port, https, certificate) if is_shared or name else ""
        if https and not pair:
            hosts = [local if listen in EVERY_ADDRESS else host, urlsplit(stable).hostname]
            pair, fingerprint = issue(home, *filter(None, hosts))
            notes = [f"Each tablet must trust /certificate.crt, whose SHA-256 fingerprint is\n  {fingerprint}"]
        if is_shared and not pair:
            notes = ["Without --https, passwords travel in the clear, and a tablet cannot reopen the app offline."]

        def url_of(host: str) -> str:
            return f"{'https' if pair else 'http'}://{_bracketed(host)}:{port}"

        numeric = [url_of(each) for each in (own_addresses() if listen in EVERY_ADDRESS else [listen] * is_shared)]
        notes[:0] = invitation(stable, numeric)
        offered = stable or next(iter(numeric), "")
        os.environ["STABILITY_HTTPS"] = str(bool(pair))
        os.environ["STABILITY_URL"] = given.url or offered or url_of(local if listen in EVERY_ADDRESS else host)
        os.environ["STABILITY_TABLET_URL"] = offered
        allowed = "*" if listen in EVERY_ADDRESS else f"{host},{_bracketed(local)}"
        os.environ.setdefault("STABILITY_ALLOWED_HOSTS", allowed)
        start_django(home)
        from stability.cli.supervisor import supervise
        from stability.web.operations.startup import prepare, reset_embedded_broker

        greeting = [f"Plumbline is at {url_of(local)}{prepare(has_workers=True)}", *notes, f"Data: {home}"]
        reset_embedded_broker()
        return supervise(listen, local, port, pair, workers, "\n".join(greeting))


def _bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def resolve(host: str, port: int) -> tuple:
    try:
        return min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM), key=lambda found: found[0])
    except OSError as error:
        raise InputError(f"--host {host}: {error.strerror}") from error


def check_port(family: int, listen: str, port: int) -> None:
    try:
        socket.create_server((listen, port), family=family).close()
    except OSError as error:
        # Not os.strerror, which knows none of Windows's numbers for sockets.
        cause = str(error.strerror).partition(" (while")[0]
        raise InputError(f"Cannot listen on {listen}:{port}: {cause}. Try --port.") from error


def _claim_folder(demo: bool) -> Path:
    home = home_folder(demo)
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        if demo and not (home / "secret-key").exists() and not (home / "stability.sqlite3").exists():
            (home / DEMO_MARK).touch()
    except OSError as error:
        raise InputError(f"{home} cannot be used as the data folder: {error.strerror}.") from error
    if demo != (home / DEMO_MARK).exists():
        holds = (
            "a real installation, so it cannot serve the demo" if demo else "a demo, so it cannot be served for real"
        )
        raise InputError(f"{home} holds {holds}. Set STABILITY_HOME to another folder.")
    return home
