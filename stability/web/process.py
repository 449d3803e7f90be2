"""The web server and the worker. Run as a module, each is a child of `stability serve` that does not outlive it."""

import multiprocessing
import os
import sys
import warnings
from pathlib import Path

from celery import signals

from stability.web.environment import read_environment
from stability.web.lifetime import end_with

CONNECTIONS = 512  # to each web process at once. Any more wait their turn.


def web_application() -> object:
    """Granian calls this in each process that it starts."""
    if parent := multiprocessing.parent_process():
        end_with(parent.pid or os.getppid())
    from stability.web.front import Front
    from stability.web.wsgi import application

    return Front(application, read_environment().client_silence)


def serve_web(
    host: str, port: int, certificate: Path | None = None, key: Path | None = None, *, processes: int = 1
) -> None:
    from granian import Granian
    from granian.constants import HTTPModes, Interfaces, SSLProtocols
    from granian.http import HTTP1Settings
    from granian.log import LogLevels

    Granian(
        "stability.web.process:web_application",
        factory=True,
        address=host,
        port=port,
        interface=Interfaces.ASGINL,
        websockets=False,
        # Left to choose between HTTP/1 and HTTP/2, it waits forever for a client's first byte.
        http=HTTPModes.http1,
        http1_settings=HTTP1Settings(header_read_timeout=round(1000 * read_environment().client_silence)),
        ssl_cert=certificate,
        ssl_key=key,
        ssl_protocol_min=SSLProtocols.tls12,
        workers=processes,
        respawn_failed_workers=processes > 1,
        backpressure=CONNECTIONS,
        log_level=LogLevels.error,
        workers_kill_timeout=3,
    ).serve()


def work(queue: str) -> None:
    from stability.web.celery import CALCULATIONS, app

    if queue == CALCULATIONS and hasattr(os, "nice"):
        os.nice(15)  # pages and syncs go first
    # Celery then leaves logging as the settings have it.
    signals.setup_logging.connect(lambda **_: None, weak=False)
    warnings.filterwarnings("ignore", "You're running the worker with superuser")
    # No pool: on a polling broker, a pool hangs for good if one of its idle processes is killed.
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=WARNING"]
    app.worker_main(["--quiet", "worker", "--pool=solo", f"--queues={queue}", *quiet])


if __name__ == "__main__":
    parent, role, *words = sys.argv[1:]
    end_with(int(parent))
    if role == "web":
        serve_web(words[0], int(words[1]), *map(Path, words[2:]))
    else:
        work(role)
