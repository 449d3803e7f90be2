"""The command's tasks, shared among this machine's processors."""

import os
import pickle
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import IO, Any

from stability.naval.ship import Ship
from stability.naval.tasks import Task, in_turn

MOST_PROCESSES = 4
FEWEST_TASKS = 4
MOST_TASKS = 2000  # whose numbers fit in any pipe at once


def processors() -> int:
    """One, where there is no safe fork."""
    return min(len(os.sched_getaffinity(0)), MOST_PROCESSES) if sys.platform == "linux" else 1


def _taken(ship: Ship, tasks: Sequence[Task[Any]], queue: int) -> Iterator[tuple[int, Any]]:
    while number := os.read(queue, 2):
        index = int.from_bytes(number)
        yield index, tasks[index].run(ship)


def _helper(ship: Ship, tasks: Sequence[Task[Any]], queue: int, stack: ExitStack) -> IO[bytes]:
    """A forked process has her mesh already. It lasts no longer than the stack."""
    ours, theirs = os.pipe()
    if not (process := os.fork()):
        try:
            os.close(ours)
            with os.fdopen(theirs, "wb") as pipe:
                pipe.write(pickle.dumps(dict(_taken(ship, tasks, queue))))
        finally:
            os._exit(0)
    os.close(theirs)
    stack.callback(os.waitpid, process, 0)
    stack.callback(os.kill, process, signal.SIGKILL)
    return stack.enter_context(os.fdopen(ours, "rb"))


def in_parallel(ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
    """Each process takes the next task that is free. What a helper does not finish is worked here, fault and all."""
    if processors() == 1 or not FEWEST_TASKS <= len(tasks) <= MOST_TASKS:
        return in_turn(ship, tasks)
    ship.read_parts()
    queue, filling = os.pipe()
    os.write(filling, b"".join(index.to_bytes(2) for index in range(len(tasks))))
    os.close(filling)
    with ExitStack() as stack:
        stack.callback(os.close, queue)
        helpers = [_helper(ship, tasks, queue, stack) for _ in range(processors() - 1)]
        found = dict(_taken(ship, tasks, queue))
        for helper in helpers:
            with suppress(EOFError, pickle.UnpicklingError):
                found |= pickle.load(helper)
    return [found[index] if index in found else task.run(ship) for index, task in enumerate(tasks)]
