"""The database at one moment, as the tables of whichever release last migrated it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader

# Each is made again when it is needed.
PASSING = ("sessions.", "axes.", "operations.", "calculations.piece")


@contextmanager
def snapshot() -> Iterator[None]:
    """It holds up no writer."""
    connection.ensure_connection()
    mode = getattr(connection, "transaction_mode", None)
    vars(connection)["transaction_mode"] = "DEFERRED"
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    finally:
        vars(connection)["transaction_mode"] = mode


def tables_at(loader: MigrationLoader, migrations: Sequence[tuple[str, str]]) -> dict[str, Any]:
    """The models as those migrations left them, by label. A backup is thus tied to no release's code."""
    models = loader.graph.make_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in models if not model._meta.label_lower.startswith(PASSING)}
