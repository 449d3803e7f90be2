"""The vessel file: TOML that describes one vessel, and names the files that hold her shapes."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from stability.formats.parts import FileParts, read_limited
from stability.formats.text import decode
from stability.formats.validation import validated
from stability.naval.description.vessel import Vessel
from stability.naval.errors import InputError, Place, Problem
from stability.naval.ship import Ship

LARGEST_FILE = 5_000_000


@dataclass(frozen=True)
class VesselFile:
    name: str
    text: str

    def parse(self) -> Vessel:
        with self.naming_faults():
            try:
                return validated(tomllib.loads(self.text))
            except tomllib.TOMLDecodeError as error:
                cause, line = str(error), re.search(r" \(at line (\d+), column \d+\)", str(error))
                cause = cause.replace(line[0], "") if line else cause
                raise InputError(Problem(f"this is not valid TOML: {cause}", line=line and int(line[1]))) from error
            except RecursionError as error:
                raise InputError("its lists or tables are nested too deeply") from error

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
        place = problem.place
        while place and not _holds(lines, place):
            place = place[:-1]
        if not place or len(lines) > 5000:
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


def from_bytes(data: bytes, name: str, warnings: list[str]) -> VesselFile:
    if len(data) > LARGEST_FILE:
        raise InputError(Problem(f"a vessel file may have at most {LARGEST_FILE // 10**6} MB", file=name))
    return VesselFile(name, decode(data, name, warnings))


@contextmanager
def opened(path: Path) -> Iterator[Ship]:
    """The vessel at a path. A fault found while she is in use is traced to its line."""
    warnings: list[str] = []
    file = from_bytes(read_limited(path), str(path), warnings)
    vessel = file.parse()
    with file.naming_faults():
        yield Ship(vessel, FileParts(vessel, lambda name: read_limited(path.parent / name), warnings))
