"""Bringing the database up to this release."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from stability.web.errors import Refused
from stability.web.weights.services import reckon_all


def executor() -> MigrationExecutor:
    try:
        found = MigrationExecutor(connection)
    except DatabaseError as error:
        raise Refused(f"The database cannot be used. Check DATABASE_URL. {' '.join(str(error).split())}") from error
    ours = found.loader.migrated_apps
    if any(key[0] in ours and key not in found.loader.graph.nodes for key in found.loader.applied_migrations):
        raise Refused("A later release has upgraded this database. Install that release, or restore an earlier backup.")
    return found


def is_behind() -> bool:
    found = executor()
    return bool(found.migration_plan(found.loader.graph.leaf_nodes()))


def _copy_embedded() -> Path:
    copy = settings.HOME / "backups" / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    try:
        copy.parent.mkdir(exist_ok=True)
        with closing(sqlite3.connect(copy)) as target:
            connection.connection.backup(target)
    except (OSError, sqlite3.Error) as error:
        if copy.exists():
            copy.unlink()
        raise Refused(f"The database could not be copied to {copy.parent}, so it was not upgraded: {error}") from error
    return copy


def upgrade() -> Path | None:
    """Gives the copy that it made of the embedded database, if it had to change one."""
    if not is_behind():
        return None
    copy = _copy_embedded() if connection.vendor == "sqlite" and executor().loader.applied_migrations else None
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except DatabaseError as error:
        raise Refused(f"The database could not be upgraded: {error}" + f" Its copy is {copy}." * bool(copy)) from error
    reckon_all()
    return copy
