"""The command's tasks, shared among this machine's processors."""

import multiprocessing
import os
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from stability.naval.ship import Ship
from stability.naval.tasks import Task, in_turn

MOST_PROCESSES, FEWEST_TASKS = 4, 6
_work: list[tuple[Ship, Task[Any]]] = []


def _run(index: int) -> Any:
    ship, task = _work[index]
    return task.run(ship)


def in_parallel(ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
    """A forked process has her mesh already. Where there is no safe fork, they are done in turn."""
    if sys.platform != "linux" or len(tasks) < FEWEST_TASKS:
        return in_turn(ship, tasks)
    ship.read_parts()
    _work[:] = [(ship, task) for task in tasks]
    with ProcessPoolExecutor(
        min(len(os.sched_getaffinity(0)), MOST_PROCESSES), multiprocessing.get_context("fork")
    ) as pool:
        return list(pool.map(_run, range(len(tasks))))
