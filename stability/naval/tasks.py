"""A long calculation as separate tasks, which can be shared among workers and kept for next time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from stability.naval.ship import Ship

Result = TypeVar("Result")


@dataclass(frozen=True)
class Task(Generic[Result]):
    """Its result depends only on its arguments and on `Ship.apart`, which is all that its work is given."""

    label: str
    work: Callable[..., Result]
    arguments: tuple[Any, ...]

    def run(self, ship: Ship) -> Result:
        return self.work(ship, *self.arguments)


Runner = Callable[[Ship, Sequence[Task[Any]]], list[Any]]


def in_turn(ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
    return [task.run(ship) for task in tasks]
