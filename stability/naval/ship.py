"""A description joined to the shapes that its files hold: what every calculation starts from."""

from functools import cached_property
from typing import Protocol

from stability.naval.description.vessel import Tank, Vessel
from stability.naval.errors import InputError, Problem
from stability.naval.floating.engine import Engine
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry.clipping import enclosed_volume, inside_box
from stability.naval.geometry.solid import Solid
from stability.naval.geometry.tanks import SolidTank, TankShape


class Parts(Protocol):
    """Reads her files, in SI, when they are first needed."""

    warnings: list[str]

    def hull(self) -> Solid: ...

    def tank(self, tank: Tank) -> TankShape: ...


class Ship:
    def __init__(self, described: Vessel, parts: Parts) -> None:
        self.described = described
        self.vessel = described.in_si()
        self.units = described.system
        self._parts = parts
        self._tanks: dict[str, TankShape] = {}

    @property
    def warnings(self) -> list[str]:
        """About the files read so far."""
        return list(dict.fromkeys(self._parts.warnings))

    def require(self, *keys: str, purpose: str) -> None:
        if missing := [key for key in keys if getattr(self.vessel, key) in (None, ())]:
            raise InputError(*(Problem(f"this is missing, and is needed {purpose}", (key,)) for key in missing))

    @cached_property
    def engine(self) -> Engine:
        self.require("hull", purpose="to float her")
        return MeshEngine(self.vessel, self._parts.hull())

    @property
    def geometry(self) -> MeshEngine | None:
        """The engine, where there is a hull to draw."""
        return self.engine if self.vessel.hull and isinstance(self.engine, MeshEngine) else None

    def read_parts(self) -> None:
        """Read every file now, so that a fault in one shows at once."""
        if self.vessel.hull:
            self.engine.drafts()
        for tank in self.vessel.tanks:
            self.tank(tank.name)

    def tank(self, name: str) -> TankShape:
        if name not in self._tanks:
            index, tank = next((index, tank) for index, tank in enumerate(self.vessel.tanks) if tank.name == name)
            self._tanks[name] = self._trimmed(index, tank.box) if tank.box else self._parts.tank(tank)
        return self._tanks[name]

    def _trimmed(self, index: int, box: tuple[float, ...]) -> TankShape:
        if not self.geometry:
            raise InputError.at(("tanks", index, "box"), "a box is trimmed to the hull, and there is no hull geometry")
        faces = inside_box(self.geometry.solid.triangles, box)
        if enclosed_volume(faces) <= 1e-9 * self.geometry.solid.volume:
            raise InputError.at(("tanks", index, "box"), "the box lies wholly outside the hull")
        return SolidTank(Solid(faces))
