"""The web server or the worker, as a child of `stability serve` that does not outlive it."""

import os
import signal
import sys
import warnings
from pathlib import Path
from threading import Thread


def _stop_with_parent() -> None:
    # The parent holds the other end of standard input, which closes however the parent ends.
    os.read(0, 1)
    if hasattr(os, "killpg"):
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def serve_web(host: str, port: int, certificate: Path | None = None, key: Path | None = None) -> None:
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
        blocking_threads=8,
        backpressure=256,
        log_level=LogLevels.error,
        workers_kill_timeout=3,
    ).serve()


def work() -> None:
    from stability.web.celery import app

    warnings.filterwarnings("ignore", "You're running the worker with superuser")
    # No pool: on a polling broker, a pool hangs for good if one of its idle processes is killed.
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=WARNING"]
    app.worker_main(["--quiet", "worker", "--pool=solo", *quiet])


if __name__ == "__main__":
    Thread(target=_stop_with_parent, daemon=True).start()
    if sys.argv[1] == "web":
        serve_web(sys.argv[2], int(sys.argv[3]), *map(Path, sys.argv[4:]))
    else:
        work()
