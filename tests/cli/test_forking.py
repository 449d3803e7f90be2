import multiprocessing
import os
import tempfile
import time
from pathlib import Path

import pytest

from stability.cli.forking import apart
from stability.naval.errors import StabilityError


def test_steps_run_in_another_process_which_leaves_nothing_behind():
    def steps():
        yield os.getpid(), tempfile.mkdtemp()
        time.sleep(600)

    with apart(steps()) as results:
        process, scratch = next(results)
        assert (process != os.getpid(), Path(scratch).is_dir()) == (True, True)
    assert (Path(scratch).exists(), process in [each.pid for each in multiprocessing.active_children()]) == (
        False,
        False,
    )


def refuse():
    raise StabilityError("No such font.")


@pytest.mark.parametrize(("fault", "cause"), [(refuse, "No such font"), (lambda: os._exit(9), "ended before its work")])
def test_a_process_that_fails_or_dies_is_an_error_and_never_a_short_result(fault, cause):
    def steps():
        yield "first"
        yield fault()

    with apart(steps()) as results:
        assert next(results) == "first"
        with pytest.raises(StabilityError, match=cause):
            next(results)
