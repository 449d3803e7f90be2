import os
import time
from pathlib import Path

import pytest

from stability.cli import sharing
from stability.naval.errors import StabilityError
from stability.naval.tasks import Task
from tests.shapes import barge


@pytest.fixture(autouse=True)
def three_processors(monkeypatch):
    monkeypatch.setattr(sharing, "processors", lambda: 3)


def shared(work):
    return sharing.in_parallel(barge(), [Task("", work, (number,)) for number in range(12)])


def test_results_come_in_order_from_several_processes_that_are_then_gone():
    def square(ship, number):
        time.sleep(0.05)
        return number**2, os.getpid()

    squares, processes = zip(*shared(square), strict=True)
    assert squares == tuple(number**2 for number in range(12))
    assert (helpers := set(processes) - {os.getpid()})
    assert not any(Path(f"/proc/{each}").exists() for each in helpers)


def test_the_share_of_a_process_that_dies_is_worked_again():
    parent = os.getpid()

    def die_in_a_helper(ship, number):
        time.sleep(0.02)
        return number if os.getpid() == parent else os._exit(9)

    assert shared(die_in_a_helper) == list(range(12))


def test_a_fault_is_raised_wherever_it_was_met():
    def refuse_one(ship, number):
        if number == 1:
            raise StabilityError("No such tank.")
        time.sleep(0.02)

    with pytest.raises(StabilityError, match="No such tank"):
        shared(refuse_one)
