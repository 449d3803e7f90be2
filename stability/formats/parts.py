"""The files that a description names, read into shapes."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from stability.formats.meshes.reading import read_faces
from stability.formats.meshes.repair import closed_faces
from stability.formats.quantities import LENGTHS
from stability.naval.description.vessel import Hull, Tank, Vessel
from stability.naval.errors import InputError, Problem
from stability.naval.geometry.solid import Solid
from stability.naval.geometry.tanks import SolidTank, TankShape

LARGEST_PART = 250_000_000


def read_limited(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(Problem("there is no such file", file=str(path)))
        if path.stat().st_size > LARGEST_PART:
            raise InputError(Problem(f"the file is over the limit of {LARGEST_PART // 10**6} MB", file=str(path)))
        return path.read_bytes()
    except OSError as error:
        raise InputError(Problem(f"the file cannot be read: {error.strerror}", file=str(path))) from error


class FileParts:
    def __init__(self, vessel: Vessel, read: Callable[[str], bytes], warnings: list[str] | None = None) -> None:
        self._vessel, self._read = vessel, read
        self.warnings = [] if warnings is None else warnings

    def hull(self) -> Solid:
        hull = self._vessel.hull or Hull()
        if not hull.file:
            raise InputError.at(("hull", "hydrostatics"), "Plumbline needs the hull's geometry, and reads no tables")
        solid = self._solid(hull.file, hull.units)
        self._check_size(solid, hull.file)
        return solid

    def tank(self, tank: Tank) -> TankShape:
        if not tank.file:
            raise InputError(Problem("Plumbline needs the tank's geometry, and reads no tables", file=tank.table or ""))
        return SolidTank(self._solid(tank.file, tank.units or (self._vessel.hull or Hull()).units))

    def _solid(self, name: str, unit: str | None) -> Solid:
        vessel = self._vessel
        faces = closed_faces(read_faces(self._read(name), name), name, self.warnings)
        faces = faces * (LENGTHS[unit] if unit else vessel.system.meters)
        # Files are right-handed, so where x runs forward their +y is port.
        if (vessel.forward_perpendicular or 0) >= (vessel.aft_perpendicular or 0):
            faces = faces[:, ::-1] * np.array([1, -1, 1])
        return Solid(faces)

    def _check_size(self, solid: Solid, name: str) -> None:
        """Catch a mesh in the wrong unit, or in the wrong place, against the stated particulars."""
        vessel, units = self._vessel, self._vessel.system
        low, high = solid.low / units.meters, solid.high / units.meters
        ends = [end for end in (vessel.aft_perpendicular, vessel.forward_perpendicular) if end is not None]
        stated = {"long": abs(ends[0] - ends[1]) if len(ends) == 2 else None, "wide": vessel.beam}
        for (word, size), found in zip(stated.items(), high - low, strict=False):
            if size and not 0.7 < found / size < 1.6:
                cause = (
                    f"the hull is {found:,.2f} {units.length} {word}, but the particulars say {size:g}. "
                    "Check the unit and the axes of the mesh"
                )
                raise InputError(Problem(cause, ("hull", "units"), name))
        if len(ends) == 2 and abs(sum(ends) - low[0] - high[0]) > 0.4 * (high[0] - low[0]):
            cause = (
                f"the hull runs from x = {low[0]:,.2f} to {high[0]:,.2f} {units.length}, but the perpendiculars are "
                f"at {ends[0]:g} and {ends[1]:g}. Check the origin of the mesh"
            )
            raise InputError(Problem(cause, ("hull", "file"), name))
