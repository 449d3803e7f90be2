"""Work done in a forked process, while this one goes on."""

import multiprocessing
import os
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any

from stability.naval.errors import StabilityError

MOST_PROCESSES = 4


def processors() -> int:
    """One, where there is no safe fork."""
    return min(len(os.sched_getaffinity(0)), MOST_PROCESSES) if sys.platform == "linux" else 1


def _send(steps: Iterator[Any], pipe: Connection, other_end: Connection, scratch: str) -> None:
    other_end.close()  # or it would wait forever on a parent that was killed
    # A forked process ends without tidying up, so its scratch files go where its parent will remove them.
    tempfile.tempdir = scratch
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    with suppress(BrokenPipeError):
        try:
            for result in steps:
                pipe.send(result)
        except StabilityError as error:
            pipe.send(StabilityError(str(error)))


def _receive(pipe: Connection) -> Iterator[Any]:
    while True:
        try:
            result = pipe.recv()
        except (EOFError, OSError) as error:
            raise StabilityError("A process ended before its work was done. It may have run out of memory.") from error
        if isinstance(result, StabilityError):
            raise result
        yield result


@contextmanager
def apart(steps: Iterator[Any]) -> Iterator[Iterator[Any]]:
    """Runs the steps in a forked process, which lasts no longer than the block."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    with ours, tempfile.TemporaryDirectory() as scratch:
        process = context.Process(target=_send, args=(steps, theirs, ours, scratch))
        with theirs:
            process.start()
        try:
            yield _receive(ours)
        finally:
            process.kill()
            process.join()
