"""A vessel file with its parts, uploaded together or in a zip. A name in it can lead only to another of its files."""

import posixpath
import re
import zlib
from collections.abc import Mapping
from io import BytesIO
from pathlib import PureWindowsPath
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import tomli_w

from stability.formats import limits
from stability.formats.parts import Read
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError, Problem


def unzipped(data: bytes, name: str) -> dict[str, bytes]:
    """In memory: no path in it ever reaches the disk."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            entries = [
                entry for entry in archive.infolist() if not re.search(r"/$|(^|/)(__MACOSX|\._)", entry.filename)
            ]
            limits.at_most(limits.ZIP_ENTRIES, len(entries), "files in a zip", name)
            limits.at_most(limits.UNPACKED_ZIP, sum(entry.file_size for entry in entries), "bytes once unpacked", name)
            limits.at_most(
                limits.FILE_BYTES, max((entry.file_size for entry in entries), default=0), "bytes a file", name
            )
            # Reading no more than the size that it declares holds an entry that lies about it.
            return {entry.filename: archive.open(entry).read(entry.file_size) for entry in entries}
    except InputError:
        raise
    except (BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError) as error:
        raise InputError(Problem("this zip is damaged, or locked with a password", file=name)) from error


class Bundle:
    def __init__(self, uploads: Mapping[str, bytes]) -> None:
        self._files: dict[str, bytes] = {}
        for name, content in uploads.items():
            self._files |= unzipped(content, name) if name.lower().endswith(".zip") else {name: content}
        names = [name for name in self._files if name.lower().endswith(".toml")]
        if len(names) != 1:
            raise InputError(f"An upload needs just one vessel file, ending in .toml. This one has {len(names)}.")
        self.name, self.content = names[0], self._files[names[0]]
        self._taken: dict[str, str] = {}

    def read(self, path: str) -> bytes:
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(self.name), path.replace("\\", "/")))
        if beside in self._files:
            return self._files[beside]
        # A browser sends no folders, so a part is also found by the last piece of its path.
        last = PureWindowsPath(path).name.lower()
        found = [content for name, content in self._files.items() if PureWindowsPath(name).name.lower() == last]
        if not found:
            raise InputError(Problem(f'it names "{path}", which is not in the upload', file=self.name))
        if len(found) > 1 or self._taken.setdefault(last, path) != path:
            raise InputError(Problem(f'"{path}" cannot be told from another file of that name', file=self.name))
        return found[0]


def zipped(vessel: Vessel, read: Read) -> bytes:
    """Her vessel file and its parts, side by side."""
    data, names = vessel.as_data(), dict[str, str]()
    for path in vessel.files():
        name = re.sub(r"[^\w. -]", "_", PureWindowsPath(path).name).lstrip(". ")
        names[path] = name if name.lower() not in map(str.lower, names.values()) else f"{len(names)}-{name}"
    test = data.get("test", {})
    papers = [*test.get("plans", {}).values(), *test.get("photos", ()), *data.get("booklet", {}).get("plans", ())]
    for holder in (data.get("hull", {}), *data["tanks"], *papers):
        for key in holder.keys() & {"file", "table", "hydrostatics", "cross_curves", "angles", "windage"}:
            holder[key] = names[holder[key]]
    for move in test.get("moves", ()):
        move["readings"] = ["" if reading is None else reading for reading in move["readings"]]
    output = BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED) as archive:
        archive.writestr("vessel.toml", tomli_w.dumps(data))
        for path, name in names.items():
            archive.writestr(name, read(path))
    return output.getvalue()
