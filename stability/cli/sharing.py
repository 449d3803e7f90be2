"""The command's tasks, shared among this machine's processors."""

import multiprocessing
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from stability.cli.forking import processors
from stability.naval.ship import Ship
from stability.naval.tasks import Task, in_turn

FEWEST_TASKS = 6
_work: list[tuple[Ship, Task[Any]]] = []


def _run(index: int) -> Any:
    ship, task = _work[index]
    return task.run(ship)


def in_parallel(ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
    """A forked process has her mesh already."""
    if processors() == 1 or len(tasks) < FEWEST_TASKS:
        return in_turn(ship, tasks)
    ship.read_parts()
    _work[:] = [(ship, task) for task in tasks]
    with ProcessPoolExecutor(processors(), multiprocessing.get_context("fork")) as pool:
        return list(pool.map(_run, range(len(tasks))))
