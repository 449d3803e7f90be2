"""The processes of `stability serve`: one web server, the scheduler, and workers that are started again if they die."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread

from django.conf import settings
from django.db import DatabaseError, connections

from stability.web.calculations.models import Job
from stability.web.calculations.services import take_back, worker_name
from stability.web.celery import CALCULATIONS, MAIL
from stability.web.demo.finishing import finish_behind
from stability.web.lifetime import descendants_of, kill_all
from stability.web.operations.scheduler import keep_watch


def _start(*words: str) -> subprocess.Popen:
    command = [sys.executable, "-P", "-m", "stability.web.process", str(os.getpid()), *words]
    # In a group of its own, so that Ctrl-C reaches only the supervisor. Each system ignores the other's way to ask.
    group = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True, creationflags=group)


def when_told_to_stop() -> Event:
    stopping = Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: stopping.set())
    return stopping


def supervise(listen: str, local: str, port: int, pair: list[Path], count: int, greeting: str) -> int:
    """`pair` is a certificate and its key, or is empty for plain HTTP. `count` is of calculation workers."""
    stopping, queues = when_told_to_stop(), [CALCULATIONS] * count + [MAIL] * settings.SENDS_MAIL
    web, workers = _start("web", listen, str(port), *map(str, pair)), [_start(queue, "worker") for queue in queues]
    Thread(target=keep_watch, args=[stopping], daemon=True).start()
    if settings.DEMO:
        Thread(target=finish_behind, args=[stopping], daemon=True).start()
    try:
        while not stopping.wait(0.2):
            if web.poll() is not None:
                print(f"error: the web server stopped, with status {web.returncode}.", file=sys.stderr)
                return 1
            workers = [
                each if each.poll() is None else _replace(each, queue)
                for each, queue in zip(workers, queues, strict=True)
            ]
            if greeting:
                with suppress(OSError), socket.create_connection((local, port), timeout=1):
                    print(greeting, flush=True)
                    greeting = ""
        return 0
    finally:
        _stop([web, *workers])


def _replace(worker: subprocess.Popen, queue: str) -> subprocess.Popen:
    print(f"warning: a worker stopped, with status {worker.returncode}. Starting another.", file=sys.stderr)
    with suppress(DatabaseError):
        take_back(Job.objects.filter(worker=worker_name(worker.pid)))
    connections.close_all()
    time.sleep(1)
    return _start(queue, "worker")


def _stop(children: list[subprocess.Popen]) -> None:
    """A job that is cut short is run again at the next start."""
    # Found first: Windows has no group to kill, and no way to find them once their parents have gone.
    family = descendants_of(os.getpid())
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
    kill_all(family)
