"""The process that typesets the command's booklet. It loads its libraries while the command loads the engine."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection

from stability.cli.forking import apart, processors


def _typeset(pipe: Connection, other_end: Connection) -> Iterator[bytes]:
    other_end.close()
    gc.disable()  # it ends with the booklet
    from stability.documents.booklet.binding import bound
    from stability.documents.layout import load_weasyprint

    load_weasyprint()
    with suppress(EOFError):
        while True:
            yield bound(pipe.recv(), processors(), apart)


@contextmanager
def typesetter() -> Iterator[Callable[[str], bytes] | None]:
    """None where there is only one processor."""
    if processors() == 1:
        yield None
        return
    theirs, ours = Pipe(duplex=False)
    with ours, apart(_typeset(theirs, ours)) as documents:
        theirs.close()

        def typeset(html: str) -> bytes:
            with suppress(BrokenPipeError):  # it has ended, and its answer says why
                ours.send(html)
            return next(documents)

        yield typeset
