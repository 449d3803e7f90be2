"""The web server and the worker. Run as a module, each is a child of `stability serve` that does not outlive it."""

import os
import signal
import sys
import warnings
from pathlib import Path
from threading import Thread

from celery import signals


def _stop_with_parent() -> None:
    # The parent holds the other end of standard input, which closes however the parent ends.
    os.read(0, 1)
    if hasattr(os, "killpg"):
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def serve_web(
    host: str, port: int, certificate: Path | None = None, key: Path | None = None, *, processes: int = 1
) -> None:
    from granian import Granian
    from granian.constants import Interfaces, SSLProtocols
    from granian.log import LogLevels

    Granian(
        "stability.web.wsgi:application",
        address=host,
        port=port,
        interface=Interfaces.WSGI,
        ssl_cert=certificate,
        ssl_key=key,
        ssl_protocol_min=SSLProtocols.tls12,
        workers=processes,
        respawn_failed_workers=processes > 1,
        blocking_threads=8,
        backpressure=256,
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
    Thread(target=_stop_with_parent, daemon=True).start()
    if sys.argv[1] == "web":
        serve_web(sys.argv[2], int(sys.argv[3]), *map(Path, sys.argv[4:]))
    else:
        work(sys.argv[1])
