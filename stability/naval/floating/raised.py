"""A floated vessel with G raised virtually, as by free surface. Nothing is solved again, so a search is quick."""

from typing import Any, cast

from stability.naval.floating.curve import Curve
from stability.naval.floating.engine import Afloat
from stability.naval.floating.heeling_arms import rise_of_g


class _Raised:
    def __init__(self, afloat: Afloat, rise: float, rough: bool) -> None:
        self._afloat, self._rise, self._rough = afloat, rise, rough
        self._curves: dict[tuple[int, bool], Curve] = {}

    def __getattr__(self, name: str) -> Any:
        """Her waterline at each heel is the same, and so is all that follows from it."""
        return getattr(self._afloat, name)

    @property
    def gm(self) -> float:
        return self._afloat.gm - self._rise

    def curve(self, side: int, free_trim: bool = True) -> Curve:
        if (side, free_trim) not in self._curves:
            self._curves[side, free_trim] = self._afloat.curve(side, free_trim).less(rise_of_g(self._rise), self._rough)
        return self._curves[side, free_trim]


def raised(afloat: Afloat, rise: float, rough: bool = False) -> Afloat:
    return cast(Afloat, _Raised(afloat, rise, rough)) if rise or rough else afloat
