"""A Django storage with no paths, as an object store has none."""

import sqlite3
from contextlib import closing

from django.core.files.base import ContentFile
from django.core.files.storage import Storage


class Bucket(Storage):
    def __init__(self, database):
        self.database = database
        self.ask("CREATE TABLE IF NOT EXISTS objects (name PRIMARY KEY, content)")

    def ask(self, sql, *values):
        with closing(sqlite3.connect(self.database, timeout=30, isolation_level=None)) as connection:
            return connection.execute(sql, values).fetchone()

    def _save(self, name, content):
        self.ask("INSERT OR REPLACE INTO objects VALUES (?, ?)", name, content.read())
        return name

    def _open(self, name, mode="rb"):
        return ContentFile(self.ask("SELECT content FROM objects WHERE name = ?", name)[0])

    def delete(self, name):
        self.ask("DELETE FROM objects WHERE name = ?", name)

    def exists(self, name):
        return bool(self.ask("SELECT 1 FROM objects WHERE name = ?", name))
