"""A child process does not outlive its parent, on any system.

It looks at the parent, and does not wait on a pipe from it. On Windows, a thread that is blocked on standard input can
hang the loading of a library, or the start of another process.
"""

import os
import signal
import sys
import time
from contextlib import suppress
from threading import Thread

import psutil

LOOK_EVERY = 0.25  # seconds


def descendants_of(pid: int) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return psutil.Process(pid).children(recursive=True)
    return []


def kill_all(processes: list[psutil.Process]) -> None:
    for each in processes:
        with suppress(psutil.Error):
            each.kill()


def end_with(parent: int) -> None:
    """When that process ends, however it does, so do this one and all that it has started."""
    Thread(target=_watch, args=[parent], daemon=True).start()


def _watch(pid: int) -> None:
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        while _lives(parent):
            time.sleep(LOOK_EVERY)
    kill_all(descendants_of(os.getpid()))
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def _lives(process: psutil.Process) -> bool:
    # Not being able to look, as when no file can be opened, is no sign of its end.
    with suppress(OSError, psutil.AccessDenied):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return True
