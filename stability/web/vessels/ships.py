"""A stored revision, ready for calculation."""

import json
from collections.abc import Mapping
from functools import lru_cache

from stability.formats.parts import FileParts, Read
from stability.naval.description.vessel import Vessel as Description
from stability.naval.errors import InputError, Problem
from stability.naval.floating.tabulated import HullTables
from stability.naval.geometry.solid import Solid
from stability.naval.ship import Ship
from stability.web.vessels import files
from stability.web.vessels.models import Revision, StoredFile

# All that reading the hull depends on, besides its file.
HULL_KEYS = {
    "units",
    "aft_perpendicular",
    "forward_perpendicular",
    "beam",
    "depth",
    "specific_gravity",
    "hull",
    "columns",
}


def reader_of(hashes: Mapping[str, str]) -> Read:
    def read(name: str) -> bytes:
        if name not in hashes:
            raise InputError(Problem("this file was not uploaded", file=name))
        return files.read(StoredFile.objects.get(pk=hashes[name]))

    return read


class StoredParts(FileParts):
    def __init__(self, description: Description, hashes: Mapping[str, str]) -> None:
        super().__init__(description, reader_of(hashes))
        self._hashes = hashes

    def hull(self) -> Solid | HullTables:
        # Every entry of a test is a new revision, and should not cost a new reading of the mesh.
        own = {name: key for name, key in self._vessel.columns.items() if not key.startswith(("reading ", "shift "))}
        key = self._vessel.model_copy(update={"columns": own}).model_dump_json(include=HULL_KEYS)
        solid, warnings = _hull(key, tuple(sorted(self._hashes.items())))
        self.warnings += warnings
        return solid


@lru_cache(maxsize=8)
def _hull(particulars: str, hashes: tuple[tuple[str, str], ...]) -> tuple[Solid | HullTables, list[str]]:
    parts = StoredParts(Description(name="Hull", **json.loads(particulars)), dict(hashes))
    return FileParts.hull(parts), parts.warnings


def ship_from(description: Description, hashes: Mapping[str, str]) -> Ship:
    return Ship(description, StoredParts(description, hashes))


def ship_of(revision: Revision) -> Ship:
    return ship_from(revision.description, revision.files)
