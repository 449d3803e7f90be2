"""Writing a backup. docs/backups.md gives its format."""

import json
import os
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.utils import timezone

from stability.formats.results import Data
from stability.naval.errors import InputError, Problem
from stability.web.errors import Refused
from stability.web.operations.snapshots import snapshot, tables_at
from stability.web.operations.upgrading import executor
from stability.web.vessels import files

FORMAT, MANIFEST = 1, "manifest.json"


def summary_of(manifest: Data) -> str:
    count = {"vessels.vessel": "vessels", "letters.letter": "letters", "vessels.storedfile": "files"}
    return ", ".join(f"{name}: {manifest['rows'].get(label, 0)}" for label, name in count.items())


def _fill(archive: ZipFile) -> Data:
    manifest: Data = {"backup": FORMAT, "made": timezone.now().isoformat(), "demo": settings.DEMO}
    manifest |= {"rows": {}, "hashes": {}, "lost": []}

    def add(name: str, parts: Iterable[bytes]) -> int:
        digest, count = sha256(), 0
        with archive.open(name, "w", force_zip64=True) as member:
            for part in parts:
                member.write(part)
                digest.update(part)
                count += 1
        manifest["hashes"][name] = digest.hexdigest()
        return count

    with snapshot():
        loader = executor().loader
        manifest["migrations"] = sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)
        if not (tables := tables_at(loader, manifest["migrations"])):
            raise Refused("This database holds nothing to back up.")
        for label, model in tables.items():
            rows = model._base_manager.order_by("pk").values().iterator(50)
            manifest["rows"][label] = add(
                f"tables/{label}.jsonl", (f"{json.dumps(row, default=str)}\n".encode() for row in rows)
            )
        stored = list(tables["vessels.storedfile"]._base_manager.values_list("sha256", "file"))
    # A file is stored before any row names it, and never changes, so the moment need not be held for these.
    for digest, name in stored:
        try:
            content = files.read_named(name, digest)
        except Refused as refusal:
            manifest["lost"].append(str(refusal))
        else:
            add(f"files/{digest}", [content])
    add("secret-key", [settings.SECRET_KEY.encode()])
    for path in sorted(settings.HOME.glob("https/authority.*")):
        add(f"https/{path.name}", [path.read_bytes()])
    archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def write_backup(output: Path) -> tuple[Path, str, list[str]]:
    """Gives its path, a summary, and each stored file that it lacks. Only a whole backup replaces another."""
    partial = output.with_name(f"{output.name}.{os.getpid()}.partial")
    try:
        partial.touch(0o600)
        try:
            with partial.open("wb") as file:
                with ZipFile(file, "w", ZIP_DEFLATED) as archive:
                    manifest = _fill(archive)
                file.flush()
                os.fsync(file.fileno())
            if manifest["lost"] and output.exists():
                output = output.with_stem(f"{output.stem}-incomplete")
            partial.replace(output)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(Problem(f"the file cannot be written: {error.strerror}", file=str(output))) from error
    return output, summary_of(manifest), manifest["lost"]
