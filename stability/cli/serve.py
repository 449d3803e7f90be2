"""`stability serve`: make the installation ready, then run the web server and the worker until one of them ends."""

import ipaddress
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Event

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
        from stability.web.startup import prepare

        first_page = prepare()
        return _supervise(listen, local, port, f"Plumbline is at http://{name}:{port}{first_page}\nData: {home}")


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
        holds = "a real installation, so it cannot serve the demo" if demo else "a demo, so it cannot be served for real"
        raise InputError(f"{home} holds {holds}. Set STABILITY_HOME to another folder.")
    return home


def _supervise(listen: str, local: str, port: int, greeting: str) -> int:
    stopping = Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: stopping.set())
    # The calculations are many small arrays, for which a BLAS thread pool only gets in the way.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    children = {
        name: subprocess.Popen(
            [sys.executable, "-P", "-m", "stability.web.process", *words],
            stdin=subprocess.PIPE,
            env=environment,
            start_new_session=True,
        )
        for name, words in (("web server", ["web", listen, str(port)]), ("worker", ["worker"]))
    }
    try:
        while not stopping.wait(0.2):
            for name, child in children.items():
                if child.poll() is not None:
                    print(f"error: the {name} stopped, with status {child.returncode}.", file=sys.stderr)
                    return 1
            if greeting:
                with suppress(OSError), socket.create_connection((local, port), timeout=1):
                    print(greeting, flush=True)
                    greeting = ""
        return 0
    finally:
        _stop(list(children.values()))


def _stop(children: list[subprocess.Popen]) -> None:
    """A job that is cut short is run again at the next start."""
    for child in children:
        child.terminate()
    deadline = time.monotonic() + 5
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.wait(max(deadline - time.monotonic(), 0))
        if hasattr(os, "killpg"):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child.pid, signal.SIGKILL)
        child.kill()
        child.wait()
