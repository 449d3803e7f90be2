"""Plumbline. The offered Python API is what `__all__` names; every submodule is internal."""

from os import PathLike
from typing import TYPE_CHECKING

from stability.naval.errors import ConvergenceError, InputError

if TYPE_CHECKING:
    from stability.api import LoadedVessel

__all__ = ["ConvergenceError", "InputError", "load"]


def load(path: str | PathLike[str]) -> "LoadedVessel":
    """Read a vessel file and her hull. Raises `InputError`, naming the place and the cause."""
    # Imported here so that `import stability` stays light for the command line and Django.
    from stability.api import LoadedVessel

    return LoadedVessel(path)
