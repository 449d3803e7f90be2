"""`stability serve`: make the installation ready, then run the web server and the workers."""

import ipaddress
import os
import socket
from pathlib import Path

from filelock import FileLock, Timeout

from stability.naval.errors import InputError
from stability.web.home import DEMO_MARK, home_folder

EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def run(demo: bool, host: str, port: int) -> int:
    family, _, _, _, address = _resolve(host, port)
    listen = str(address[0])
    if demo and not ipaddress.ip_address(listen).is_loopback:
        raise InputError("The demo lets anyone in, so it is served on this machine only. Leave out --host.")
    home = _claim_folder(demo)
    try:
        lock = FileLock(home / "serve.lock", timeout=0).acquire()
    except Timeout:
        raise InputError(f"{home} is already being served.") from None
    with lock:
        _check_port(family, listen, port)
        local = EVERY_ADDRESS.get(listen, listen)
        name = f"[{local}]" if ":" in local else local
        os.environ["STABILITY_HOME"] = str(home)
        os.environ["DJANGO_SETTINGS_MODULE"] = "stability.web.settings"
        os.environ.setdefault("STABILITY_ALLOWED_HOSTS", "*" if listen in EVERY_ADDRESS else f"{host},{name}")

        import django

        django.setup()
        from stability.cli.supervisor import supervise
        from stability.web.startup import prepare

        first_page = prepare()
        return supervise(listen, local, port, f"Plumbline is at http://{name}:{port}{first_page}\nData: {home}")


def _resolve(host: str, port: int) -> tuple:
    try:
        return min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM), key=lambda found: found[0])
    except OSError as error:
        raise InputError(f"--host {host}: {error.strerror}") from error


def _check_port(family: int, listen: str, port: int) -> None:
    try:
        socket.create_server((listen, port), family=family).close()
    except OSError as error:
        raise InputError(f"Cannot listen on {listen}:{port}: {os.strerror(error.errno or 0)}. Try --port.") from error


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
