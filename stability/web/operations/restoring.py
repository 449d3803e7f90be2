"""Loading a backup: its tables are made as they were, filled, and then migrated as any upgrade would."""

import json
import zlib
from collections.abc import Iterator
from hashlib import file_digest
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from pydantic import BaseModel

from stability.naval.errors import InputError, Problem
from stability.web.errors import Refused
from stability.web.home import DEMO_MARK
from stability.web.letters.keys import lock_anew
from stability.web.letters.serials import last_restoration, restore_mark
from stability.web.operations.backups import FORMAT, MANIFEST, summary_of
from stability.web.operations.checking import faults
from stability.web.operations.snapshots import tables_at
from stability.web.operations.upgrading import executor
from stability.web.vessels import files

HOLDINGS = ("accounts_user", "accounts_organization", "vessels_vessel")
DAMAGE = (BadZipFile, KeyError, ValueError, EOFError, zlib.error, NotImplementedError, RuntimeError)


class Manifest(BaseModel):
    backup: int
    demo: bool
    migrations: list[tuple[str, str]]
    rows: dict[str, int]
    hashes: dict[str, str]
    lost: list[str]


def _require_empty() -> None:
    executor()
    with connection.cursor() as cursor:
        for table in set(HOLDINGS) & set(connection.introspection.table_names()):
            cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
            if cursor.fetchone():
                raise Refused(
                    "This installation holds data, so nothing was restored. Use a new data folder or database."
                )


def _checked(archive: ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist():
        raise Refused("This zip is not a backup: it has no manifest.")
    manifest = Manifest.model_validate_json(archive.read(MANIFEST))
    loader = executor().loader
    if manifest.backup > FORMAT or any(key not in loader.graph.nodes for key in manifest.migrations):
        raise Refused("A later release made this backup. Install that release to restore it.")
    needed = {
        "secret-key",
        "tables/accounts.user.jsonl",
        *(f"tables/{label}.jsonl" for label in tables_at(loader, manifest.migrations)),
    }
    for name in sorted(needed | set(manifest.hashes)):
        with archive.open(name) as member:
            if file_digest(member, "sha256").hexdigest() != manifest.hashes[name]:  # type: ignore[arg-type]
                raise ValueError(f"{name} is not as it was written")
    return manifest


def _drop_tables() -> None:
    """An installation that was started, but never used, has tables that may be later than the backup's."""
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | {"django_migrations"}
    present = ours & set(connection.introspection.table_names())
    with connection.schema_editor() as editor:
        for table in present:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _rows(archive: ZipFile, label: str, model: Any, names: dict[str, str]) -> Iterator[Any]:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        field.auto_now_add = False  # a row keeps its own time
    with archive.open(f"tables/{label}.jsonl") as member:
        for row in map(json.loads, member):
            if label == "vessels.storedfile":
                row["file"] = names.get(row["sha256"], "lost")
            yield model(
                **{name: None if value is None else fields[name].to_python(value) for name, value in row.items()}
            )


def _load(archive: ZipFile, manifest: Manifest) -> None:
    digests = [digest for name, digest in manifest.hashes.items() if name.startswith("files/")]
    names = {digest: files.save(digest, archive.read(f"files/{digest}")) for digest in digests}
    _drop_tables()
    migrator = executor()
    migrator.migrate(list(dict(sorted(manifest.migrations)).items()))
    tables = tables_at(migrator.loader, manifest.migrations)
    with transaction.atomic(), connection.cursor() as cursor:
        for label, model in tables.items():
            rows = _rows(archive, label, model, names)
            while batch := list(islice(rows, 50)):
                model._base_manager.bulk_create(batch)
            if model._base_manager.count() != manifest.rows[label]:
                raise ValueError(f"it lacks some rows of {label}")
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
        _settle_in(archive, manifest)


def _settle_in(archive: ZipFile, manifest: Manifest) -> None:
    restore_mark().touch()
    mark = settings.HOME / DEMO_MARK
    mark.touch() if manifest.demo else mark.unlink(missing_ok=True)
    for name in manifest.hashes.keys() & {"https/authority.crt", "https/authority.key"}:
        path = settings.HOME / name
        path.parent.mkdir(mode=0o700, exist_ok=True)
        path.touch(0o600)
        path.write_bytes(archive.read(name))


def restore_backup(file: Path) -> tuple[str, list[str]]:
    """Gives a summary, and warnings. If it fails, the installation still holds no data."""
    _require_empty()
    try:
        with ZipFile(file) as archive:
            _load(archive, manifest := _checked(archive))
            old_secret = archive.read("secret-key").decode()
    except OSError as error:
        raise InputError(Problem(f"it cannot be restored: {error.strerror or error}", file=str(file))) from error
    except (*DAMAGE, DatabaseError, ValidationError) as error:
        cause = " ".join(str(error).split())[:200]
        raise InputError(
            Problem(f"this is not a whole backup, so nothing was restored: {cause}", file=str(file))
        ) from error
    call_command("migrate", interactive=False, verbosity=0)
    last_restoration()
    lock_anew(old_secret)
    return summary_of(manifest.model_dump()), list(faults())
