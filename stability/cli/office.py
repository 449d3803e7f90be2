"""The commands that run an installation, and look after it."""

import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from stability.naval.errors import InputError, Problem

commands = typer.Typer()

Demo = Annotated[bool, typer.Option("--demo", help="Use the demo's data folder.")]
Host = Annotated[str, typer.Option(help="The address to listen on.")]
Port = Annotated[int, typer.Option(min=1, max=65535)]


class Queue(StrEnum):
    CALCULATIONS = "calculations"
    MAIL = "mail"


@commands.command()
def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Serve sample vessels, with an account for each role.")] = False,
    host: Host = "127.0.0.1",
    port: Port = 8000,
    https: Annotated[bool, typer.Option("--https", help="Speak HTTPS, which tablets need to work offline.")] = False,
    certificate: Annotated[Path | None, typer.Option(help="Your own PEM certificate, for HTTPS.")] = None,
    key: Annotated[Path | None, typer.Option(help="Its private key.")] = None,
    workers: Annotated[int, typer.Option(min=1, max=64, help="How many calculations run at once.")] = 2,
    name: Annotated[str | None, typer.Option(help="The name that tablets open, in place of the .local one.")] = None,
) -> None:
    """Run the web app, its workers and its scheduler together."""
    from stability.cli.serve import run

    raise typer.Exit(run(demo, host, port, https, certificate, key, workers, name))


@commands.command()
def verify(file: Annotated[Path, typer.Argument(help="A letter's PDF.")], demo: Demo = False) -> None:
    """Check a letter. The exit status is 1 unless this installation issued it, and it is unaltered and current."""
    from stability.cli.installation import is_installed, open_installation
    from stability.formats.limits import FILE_BYTES

    try:
        with file.open("rb") as opened:
            content = opened.read(FILE_BYTES)
    except OSError as error:
        raise InputError(Problem(f"the file cannot be read: {error.strerror}", file=str(file))) from error
    if not is_installed(demo):
        print("There is no installation here, so none issued this. Set STABILITY_HOME, or give --demo.")
        raise typer.Exit(1)
    open_installation(demo)
    from stability.web.letters.verifying import verdict_on

    standing, why = verdict_on(content)
    print(why)
    raise typer.Exit(standing != "current")


@commands.command()
def audit(demo: Demo = False) -> None:
    """Check the audit trails, and every record and file against them. The exit status is 1 if any is not whole."""
    from stability.cli.installation import open_installation

    open_installation(demo)
    from stability.web.audit.models import Event
    from stability.web.operations.checking import faults
    from stability.web.operations.snapshots import snapshot

    with snapshot():
        found, count = list(faults()), Event.objects.count()
    print("\n".join(found) or f"All {count} entries are whole, and every record and file is as they vouch.")
    raise typer.Exit(bool(found))


@commands.command()
def backup(
    output: Annotated[Path, typer.Option("--output", "-o", help="The zip to write.")], demo: Demo = False
) -> None:
    """Copy everything stored, at one moment. The app may be running. Keep the copy secret: it holds the keys."""
    from stability.cli.installation import open_installation

    open_installation(demo, as_it_is=True)
    from stability.web.operations.backups import write_backup

    output, summary, lost = write_backup(output)
    for each in lost:
        print(f"warning: {each} The backup lacks it.", file=sys.stderr)
    print(f"Wrote {output}: {summary}.")
    raise typer.Exit(bool(lost))


@commands.command()
def restore(
    file: Annotated[Path, typer.Argument(help="A zip from `stability backup`.")],
    demo: Demo = False,
    last_serial: Annotated[
        list[str] | None,
        typer.Option(metavar="AUTHORITY=SERIAL", help="The last serial that it issued, even after the backup."),
    ] = None,
) -> None:
    """Check a backup, and load it into an installation that holds no data, on SQLite or PostgreSQL."""
    from stability.cli.installation import start_django, unserved
    from stability.web.home import home_folder

    start_django(home := home_folder(demo))
    from stability.web.operations import last_serials
    from stability.web.operations.restoring import restore_backup

    stated = last_serials.parsed(last_serial or ())
    with unserved(home):
        summary, warnings = restore_backup(file)
        refusals = list(last_serials.state_all(stated))
    for warning in (*warnings, *refusals, *last_serials.still_needed()):
        print(f"warning: {warning}", file=sys.stderr)
    print(f"Restored {summary}.")
    raise typer.Exit(bool(refusals))


@commands.command()
def upgrade() -> None:
    """Make the database ready for this release. Run it before `web`, `worker` and `scheduler`."""
    from stability.cli.installation import start_django, unserved
    from stability.web.home import home_folder

    start_django(home := home_folder())
    from django.conf import settings

    from stability.web.operations.startup import prepare

    with unserved(home):
        print(f"Plumbline is ready for {settings.URL}{prepare()}")


def _open_as_a_service() -> None:
    from stability.cli.installation import open_installation

    for name in ("DATABASE_URL", "REDIS_URL", "STABILITY_URL"):
        if not os.environ.get(name):
            raise InputError(f"{name} is missing. Separate processes need it; `stability serve` does not.")
    os.environ.setdefault("STABILITY_LOG", "json")
    os.environ.setdefault("STABILITY_LOG_LEVEL", "INFO")
    open_installation()
    from django.conf import settings
    from django.db import connections

    from stability.web.operations.startup import check_storage

    if settings.DEMO:
        raise InputError(
            "This data folder holds a demo, which lets anyone in. Only `stability serve --demo` serves it."
        )
    check_storage()
    connections.close_all()


@commands.command()
def web(
    host: Host = "127.0.0.1", port: Port = 8000, processes: Annotated[int, typer.Option(min=1, max=64)] = 2
) -> None:
    """Run only the web server."""
    from stability.cli.serve import check_port, resolve
    from stability.web.process import serve_web

    family, *_, address = resolve(host, port)
    check_port(family, address[0], port)
    _open_as_a_service()
    serve_web(address[0], port, processes=processes)


@commands.command()
def worker(queue: Queue = Queue.CALCULATIONS) -> None:
    """Run only one worker. It exits if a job passes a limit, so have it started again."""
    _open_as_a_service()
    from stability.web.celery import CALCULATIONS, MAIL
    from stability.web.process import work

    work(MAIL if queue == Queue.MAIL else CALCULATIONS)


@commands.command()
def scheduler() -> None:
    """Run only the scheduler, which sends again any job or mail that a fault has stranded."""
    _open_as_a_service()
    from stability.cli.supervisor import when_told_to_stop
    from stability.web.operations.scheduler import keep_watch

    keep_watch(when_told_to_stop())
