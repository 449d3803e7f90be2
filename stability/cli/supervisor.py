"""The processes of `stability serve`: one web server, and workers that are started again if they die."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Event

from django.db import DatabaseError, connections

from stability.web.calculations.services import worker_lost

WORKERS = 2


def _start(*words: str) -> subprocess.Popen:
    command = [sys.executable, "-P", "-m", "stability.web.process", *words]
    return subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True)


def supervise(listen: str, local: str, port: int, pair: list[Path], greeting: str) -> int:
    """`pair` is a certificate and its key, or is empty for plain HTTP."""
    stopping = Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: stopping.set())
    web, workers = _start("web", listen, str(port), *map(str, pair)), [_start("worker") for _ in range(WORKERS)]
    try:
        while not stopping.wait(0.2):
            if web.poll() is not None:
                print(f"error: the web server stopped, with status {web.returncode}.", file=sys.stderr)
                return 1
            workers = [worker if worker.poll() is None else _replace(worker) for worker in workers]
            if greeting:
                with suppress(OSError), socket.create_connection((local, port), timeout=1):
                    print(greeting, flush=True)
                    greeting = ""
        return 0
    finally:
        _stop([web, *workers])


def _replace(worker: subprocess.Popen) -> subprocess.Popen:
    print(f"warning: a worker stopped, with status {worker.returncode}. Starting another.", file=sys.stderr)
    with suppress(DatabaseError):
        worker_lost(worker.pid)
    connections.close_all()
    time.sleep(1)
    return _start("worker")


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
