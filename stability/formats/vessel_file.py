"""The vessel file: TOML that describes one vessel, and names the files that hold her shapes."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from stability.formats import limits
from stability.formats.bundle import Bundle
from stability.formats.inlining import description_of
from stability.formats.parts import FileParts, Read, read_limited
from stability.formats.storable import require_storable
from stability.formats.text import decode
from stability.naval.description.vessel import Condition, Vessel
from stability.naval.errors import InputError, Place, Problem
from stability.naval.ship import Ship


@dataclass(frozen=True)
class VesselFile:
    name: str
    text: str
    read: Read  # gives the files that it names
    warnings: list[str]

    def parse(self) -> Vessel:
        with self.naming_faults():
            return description_of(self.data(), self.read, self.warnings)

    def data(self) -> dict[str, Any]:
        with self.naming_faults():
            try:
                _check_nesting(self.text)
                data = tomllib.loads(self.text)
            except tomllib.TOMLDecodeError as error:
                cause, line = str(error), re.search(r" \(at line (\d+), column \d+\)", str(error))
                cause = cause.replace(line[0], "") if line else cause
                raise InputError(Problem(f"this is not valid TOML: {cause}", line=line and int(line[1]))) from error
            except InputError:
                raise
            except (ValueError, RecursionError) as error:
                raise InputError("this is not valid TOML: a number is too long, or it is nested too deeply") from error
            require_storable(data)
            return data

    @contextmanager
    def opened(self) -> Iterator[Ship]:
        """A fault found while she is in use is traced to its line."""
        vessel = self.parse()
        with self.naming_faults():
            yield Ship(vessel, FileParts(vessel, self.read, self.warnings))

    @contextmanager
    def naming_faults(self) -> Iterator[None]:
        """Give this file's name, and the line, to each problem that has no file of its own."""
        try:
            yield
        except InputError as error:
            problems = [
                problem if problem.file else replace(problem, file=self.name, line=problem.line or self._line(problem))
                for problem in error.problems
            ]
            raise InputError(*problems) from error

    def _line(self, problem: Problem) -> int | None:
        """The first line at which the text, cut off there, holds the key. A missing key gets its parent's line."""
        lines = self.text.split("\n")
        place = problem.place if len(self.text) < 100_000 else ()
        while place and not _holds(lines, place):
            place = place[:-1]
        if not place:
            return None
        low, high = 0, len(lines)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if _holds(lines[:middle], place) else (middle, high)
        return high


def _holds(lines: list[str], place: Place) -> bool:
    for closing in ("", "]", "]]", "]]]", "}]", "]}]"):
        with suppress(tomllib.TOMLDecodeError):
            data = tomllib.loads("\n".join([*lines, closing]))
            try:
                for key in place:
                    data = data[key]  # type: ignore[index]
            except (KeyError, IndexError, TypeError):
                return False
            return True
    return False


def _check_nesting(text: str) -> None:
    """Before the parser sees it, whose time and stack grow with the depth of brackets and of dotted keys."""
    depth = 0
    for mark in re.findall(r"""[\[\]{}]|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*""", text):
        depth += (mark in "[{") - (mark in "]}")
        limits.at_most(limits.NESTING, depth, "levels of nesting", "")
    dotted = re.search(rf"""(?:\.[ \t]*(?:[\w-]+|"[^"\n]{{0,99}}"|'[^'\n]{{0,99}}')[ \t]*){{{limits.NESTING}}}""", text)
    limits.at_most(limits.NESTING, limits.NESTING + bool(dotted), "levels of nesting", "")


def from_bytes(data: bytes, name: str, read: Read) -> VesselFile:
    limits.at_most(limits.VESSEL_FILE_BYTES, len(data), "bytes for a vessel file", name)
    warnings: list[str] = []
    return VesselFile(name, decode(data, name, warnings), read, warnings)


def from_uploads(uploads: Mapping[str, bytes]) -> VesselFile:
    bundle = Bundle(uploads)
    return from_bytes(bundle.content, bundle.name, bundle.read)


def from_path(path: Path) -> VesselFile:
    """A vessel file, or a zip of one with its parts."""
    if path.suffix.lower() == ".zip":
        return from_uploads({str(path): read_limited(path)})
    return from_bytes(read_limited(path), str(path), lambda name: read_limited(path.parent / name))


@contextmanager
def opened(path: Path) -> Iterator[Ship]:
    with from_path(path).opened() as ship:
        yield ship


def conditions_in(path: Path, vessel: Vessel) -> tuple[Condition, ...]:
    """Those of another file, as loadings of this vessel. They carry its common loads, or else the vessel's."""
    source = from_path(path)
    with source.naming_faults():
        data = source.data()
        if data.get("units", vessel.units) != vessel.units:
            raise InputError.at(("units",), f'the vessel is in "{vessel.units}" units, and its loadings must be too')
        if not data.get("conditions"):
            raise InputError.at(("conditions",), "this is missing, and holds the loadings to be checked")
        own = {key: data[key] for key in ("conditions", "common", "frames") if key in data}
        return description_of(vessel.as_data() | own, source.read, []).expanded().conditions
