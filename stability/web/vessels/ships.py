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
HullKey = tuple[str, tuple[tuple[str, str], ...]]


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
        solid, warnings = _hull(hull_key(self._vessel, self._hashes))
        self.warnings += warnings
        return solid


def hull_key(description: Description, hashes: Mapping[str, str]) -> HullKey:
    """Every entry of a test is a new revision, and should not cost a new reading of the mesh."""
    own = {name: key for name, key in description.columns.items() if not key.startswith(("reading ", "shift "))}
    particulars = description.model_copy(update={"columns": own}).model_dump_json(include=HULL_KEYS)
    names = [description.hull.file, *description.hull.tables()] if description.hull else []
    return particulars, tuple((name, hashes[name]) for name in names if name and name in hashes)


def hull_ship(key: HullKey) -> Ship:
    """Her hull, and nothing else of her."""
    return ship_from(Description(name="Hull", **json.loads(key[0])), dict(key[1]))


@lru_cache(maxsize=8)
def _hull(key: HullKey) -> tuple[Solid | HullTables, list[str]]:
    parts = FileParts(hull_ship(key).described, reader_of(dict(key[1])))
    return parts.hull(), parts.warnings


def ship_from(description: Description, hashes: Mapping[str, str]) -> Ship:
    return Ship(description, StoredParts(description, hashes))


def ship_of(revision: Revision) -> Ship:
    return ship_from(revision.description, revision.files)
