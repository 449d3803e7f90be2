"""A vessel file and its parts, as uploaded together. A name in it can lead only to another file of the upload."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PureWindowsPath

from stability.formats.vessel_file import VesselFile, from_bytes
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError, Problem


@dataclass(frozen=True)
class Upload:
    file: VesselFile
    vessel: Vessel
    parts: dict[str, bytes]  # by the names that the vessel file uses
    warnings: list[str]


def unpack(files: Mapping[str, bytes]) -> Upload:
    names = [name for name in files if name.lower().endswith(".toml")]
    if len(names) != 1:
        raise InputError(f"An upload needs just one vessel file, ending in .toml. This one has {len(names)}.")
    warnings: list[str] = []
    file = from_bytes(files[names[0]], names[0], warnings)
    vessel = file.parse()
    # A browser sends no folders, so a part is found by the last piece of its path.
    by_name, parts = {name.lower(): content for name, content in files.items()}, {}
    taken: dict[str, str] = {}
    for path in vessel.files():
        name = PureWindowsPath(path).name.lower()
        if name not in by_name:
            raise InputError(Problem(f'it names "{path}", which is not in the upload', file=file.name))
        if taken.setdefault(name, path) != path:
            raise InputError(Problem(f'"{path}" and "{taken[name]}" cannot be told apart: rename one', file=file.name))
        parts[path] = by_name[name]
    return Upload(file, vessel, parts, warnings)
