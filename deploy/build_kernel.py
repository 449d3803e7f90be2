"""Compiles the engine's kernel as the package is built. With no C compiler at hand, Zig's comes from its wheel."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

KERNEL = Path("stability", "naval", "kernel")
LIBRARY = KERNEL / "compiled.bin"
# Without contraction, a corner rounds the same way in every face that has it, and on every processor.
FLAGS = ["-std=c11", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden", "-fPIC", "-shared"]


def _own_compiler() -> str | None:
    """Elsewhere than Linux, `cc` may be only a stub that offers to install one."""
    return shutil.which("cc") if sys.platform == "linux" and not os.environ.get("STABILITY_USE_ZIG") else None


class Kernel(BuildHookInterface):
    def dependencies(self) -> list[str]:
        return [] if _own_compiler() else ["ziglang>=0.14"]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        compiler = (
            [own] if (own := _own_compiler()) else [sys.executable, "-m", "ziglang", "cc", "-mcpu=baseline", "-s"]
        )
        sources, library = sorted(Path(self.root, KERNEL).glob("*.c")), Path(self.root, LIBRARY)
        # A process that has the old one loaded keeps it.
        with tempfile.TemporaryDirectory(dir=library.parent) as folder:
            fresh = Path(folder, "kernel.dll" if sys.platform == "win32" else "kernel.so")
            subprocess.run([*compiler, *FLAGS, "-o", fresh, *sources, "-lm"], check=True)
            fresh.replace(library)
        build_data["artifacts"].append(f"/{LIBRARY.as_posix()}")
        build_data |= {"pure_python": False, "infer_tag": True}
