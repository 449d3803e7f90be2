"""The vessel that `stability.load` gives."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from stability.formats.vessel_file import opened
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, MissingInput
from stability.naval.floating.engine import STARBOARD, Sinks
from stability.naval.floating.load import Load


class LoadedVessel:
    """Offers `name`, `units` and `righting_arms`."""

    def __init__(self, path: str | PathLike[str]) -> None:
        with opened(Path(path)) as ship:
            self._engine, self._units = ship.engine, ship.units
        self.name: str = ship.vessel.name
        self.units: str = ship.units.name

    def righting_arms(self, weight: float, center: Sequence[float], heels: ArrayLike) -> Floats:
        """Free-trim GZ at each heel, in degrees to starboard, for a weight at (lcg, tcg, vcg). All in her units."""
        gravity, angles = np.asarray(center, dtype=float), np.asarray(heels, dtype=float)
        if not (0 < weight < np.inf and gravity.shape == (3,) and np.isfinite(gravity).all()):
            raise InputError("Give a weight above zero, and its center as three finite numbers.")
        if not (np.abs(angles) <= 180).all():
            raise InputError("Heels run from -180° to 180°.")
        try:
            afloat = self._engine.afloat(Load(weight * self._units.tonnes, gravity * self._units.meters))
            return afloat.curve(STARBOARD)(angles.ravel()).reshape(angles.shape) / self._units.meters
        except (Sinks, MissingInput) as error:
            raise InputError(str(error)) from error
