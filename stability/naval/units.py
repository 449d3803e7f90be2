"""The two unit systems, and the kinds of quantity that they measure."""

from dataclasses import dataclass
from enum import Enum
from typing import Annotated

FOOT = 0.3048
INCH = FOOT / 12
POUND = 0.45359237e-3
LONG_TON = 2240 * POUND
HORSEPOWER = 0.74569987158227


class Kind(Enum):
    LENGTH = "length"
    X = "longitudinal position"
    Y = "transverse position"
    AREA = "area"
    VOLUME = "volume"
    INERTIA = "moment of inertia"
    WEIGHT = "weight"
    MOMENT = "moment"
    IMMERSION = "weight to immerse"
    TRIM_MOMENT = "moment to trim"
    POWER = "power"
    ANGLE = "angle"
    SHARE = "share"
    NUMBER = "number"
    READING = "reading"  # a length or an angle, as its device says


Length = Annotated[float, Kind.LENGTH]
X = Annotated[float, Kind.X]
Y = Annotated[float, Kind.Y]
Area = Annotated[float, Kind.AREA]
Volume = Annotated[float, Kind.VOLUME]
Weight = Annotated[float, Kind.WEIGHT]
Moment = Annotated[float, Kind.MOMENT]
Immersion = Annotated[float, Kind.IMMERSION]
TrimMoment = Annotated[float, Kind.TRIM_MOMENT]
Power = Annotated[float, Kind.POWER]
Angle = Annotated[float, Kind.ANGLE]
Share = Annotated[float, Kind.SHARE]
Number = Annotated[float, Kind.NUMBER]
Reading = Annotated[float, Kind.READING]


@dataclass(frozen=True)
class Units:
    """A unit system: the symbols of its units, and their sizes in meters, tonnes and kilowatts."""

    name: str
    length: str
    small_length: str
    weight: str
    power: str
    meters: float
    small_meters: float
    tonnes: float
    kilowatts: float

    def _unit(self, kind: Kind) -> tuple[float, str]:
        match kind:
            case Kind.LENGTH | Kind.X | Kind.Y | Kind.READING:
                return self.meters, self.length
            case Kind.AREA:
                return self.meters**2, f"{self.length}²"
            case Kind.VOLUME:
                return self.meters**3, f"{self.length}³"
            case Kind.INERTIA:
                return self.meters**4, f"{self.length}⁴"
            case Kind.WEIGHT:
                return self.tonnes, self.weight
            case Kind.MOMENT:
                return self.tonnes * self.meters, f"{self.length}·{self.weight}"
            case Kind.IMMERSION:
                return self.tonnes / self.small_meters, f"{self.weight}/{self.small_length}"
            case Kind.TRIM_MOMENT:
                size = self.tonnes * self.meters / self.small_meters
                return size, f"{self.length}·{self.weight}/{self.small_length}"
            case Kind.POWER:
                return self.kilowatts, self.power
            case Kind.ANGLE:
                return 1.0, "deg"
        return 1.0, ""

    def size(self, kind: Kind) -> float:
        return self._unit(kind)[0]

    def symbol(self, kind: Kind) -> str:
        return self._unit(kind)[1]

    @property
    def symbols(self) -> dict[str, str]:
        """Every symbol by the name of its kind, for templates."""
        return {kind.name.lower(): self.symbol(kind) for kind in Kind}

    def printed(self, us: float, metric: float) -> float:
        """Pick the constant that the regulation prints for these units: the two are not exact conversions."""
        return us if self.name == "us" else metric

    def show(self, value: float, kind: Kind = Kind.LENGTH, digits: int = 3) -> str:
        """Spell an SI value in these units, for a message."""
        return f"{value / self.size(kind):z,.{digits}f} {self.symbol(kind)}".strip()


US = Units("us", "ft", "in", "LT", "hp", FOOT, INCH, LONG_TON, HORSEPOWER)
METRIC = Units("metric", "m", "cm", "t", "kW", 1.0, 0.01, 1.0, 1.0)
SYSTEMS = {units.name: units for units in (US, METRIC)}
