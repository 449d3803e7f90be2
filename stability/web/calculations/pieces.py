"""Sharing a job's tasks among workers, and keeping their results so that unchanged work is not done again.

Each worker takes the tasks that nobody has begun. Then it works any that are still unfinished itself, and never waits:
that repeats a task at worst, and a worker that dies holds nothing up.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from datetime import timedelta
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any, get_type_hints

from django.utils import timezone
from pydantic import TypeAdapter

import stability
from stability.naval.ship import Ship
from stability.naval.tasks import Task
from stability.web.calculations.models import Piece

KEPT = timedelta(days=30)
ABANDONED = timedelta(minutes=2)
SOURCES = (".py", ".c", ".h")
BATCH = 500  # SQLite takes only so many values in one query


@cache
def code_hash() -> str:
    """An upgrade may correct a result, so nothing is reused across one."""
    root = Path(stability.__file__).parent
    files = sorted(
        path for package in ("naval", "formats") for path in (root / package).rglob("*") if path.suffix in SOURCES
    )
    libraries = " ".join(version(name) for name in ("numpy", "scipy", "manifold3d", "trimesh"))
    return sha256(b"".join([libraries.encode(), *(path.read_bytes() for path in files)])).hexdigest()


@cache
def _reader(work: Callable[..., Any]) -> TypeAdapter[Any]:
    result: Any = get_type_hints(work)["return"]
    return TypeAdapter(result)


def afresh(report: Callable[[float, str], None], ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
    """For a reviewer, who asks that nothing stored be trusted."""
    results = []
    for index, task in enumerate(tasks):
        report(index / len(tasks), task.label)
        results.append(task.run(ship))
    return results


class SharedRunner:
    """`report` is told the share done of each batch and the task under way. It raises to stop the work."""

    def __init__(self, hashes: Mapping[str, str], report: Callable[[int, float, str], None]) -> None:
        self._hashes, self._report = hashes, report
        self.batches = self.tasks = self.reused = 0

    def _keys(self, ship: Ship, tasks: Sequence[Task[Any]]) -> list[str]:
        files = [self._hashes[name] for name in ship.vessel.files()]
        shared = json.dumps([code_hash(), ship.vessel.model_dump_json(), files])
        return [sha256(f"{shared}{task.work.__name__}{task.arguments!r}".encode()).hexdigest() for task in tasks]

    def __call__(self, ship: Ship, tasks: Sequence[Task[Any]]) -> list[Any]:
        keys, now = self._keys(ship, tasks), timezone.now()
        Piece.objects.filter(begun__lt=now - KEPT).delete()
        Piece.objects.filter(result="", begun__lt=now - ABANDONED).delete()
        found = {
            key: result
            for start in range(0, len(keys), BATCH)
            for key, result in Piece.objects.filter(pk__in=keys[start : start + BATCH])
            .exclude(result="")
            .values_list("key", "result")
        }
        self.tasks, self.reused = self.tasks + len(keys), self.reused + sum(key in found for key in keys)
        for first_pass in (True, False):
            for index, (key, task) in enumerate(zip(keys, tasks, strict=True)):
                if key in found:
                    continue
                piece, is_new = Piece.objects.get_or_create(key=key, defaults={"begun": timezone.now()})
                if not piece.result and (is_new or not first_pass):
                    self._report(self.batches, index / len(keys) if first_pass else 1.0, task.label)
                    piece.result = json.dumps(asdict(task.run(ship)))
                    Piece.objects.filter(pk=key).update(result=piece.result)
                if piece.result:
                    found[key] = piece.result
        self.batches += 1
        return [
            _reader(task.work).validate_python(json.loads(found[key])) for key, task in zip(keys, tasks, strict=True)
        ]
