"""From a vessel file and the command's options to a result."""

from pathlib import Path
from typing import cast

from stability.cli import proof_tests
from stability.cli.sharing import in_parallel
from stability.formats.checking import check_of
from stability.formats.quantities import QuantityError, Reader
from stability.formats.results import Data, as_data
from stability.formats.vessel_file import opened
from stability.naval import hydrostatics as curves
from stability.naval.description.test import Method
from stability.naval.errors import InputError, Problem
from stability.naval.inclining.planning import plan_test
from stability.naval.inclining.reduction import reduce_test
from stability.naval.lightweight import has_own_test, lightweight_of
from stability.naval.limits import tables as limit_tables
from stability.naval.scope.simplified import takes_simplified_test
from stability.naval.ship import Ship
from stability.naval.simplified.outlines import with_wind_areas
from stability.naval.simplified.planning import plan_proof
from stability.naval.units import Kind


def _option(ship: Ship, name: str, typed: str, kind: Kind = Kind.LENGTH) -> float:
    try:
        return Reader(ship.units).read(kind, typed) * ship.units.size(kind)
    except QuantityError as error:
        raise InputError(Problem(str(error), file=f"--{name}")) from error


def _as_asked(result: Data) -> Data:
    """Undo the last digit's rounding, so that a row can be found by the draft that was asked for."""
    for row in result["rows"]:
        row.update({key: float(f"{row[key]:.13g}") for key in ("draft", "trim")})
    return result


def hydrostatics(file: Path, drafts: list[str], trim: str, heel: str) -> Data:
    with opened(file) as ship:
        levels = [_option(ship, "draft", draft) for draft in drafts]
        table = curves.form_table(ship, levels, _option(ship, "trim", trim), _option(ship, "heel", heel, Kind.ANGLE))
        return _as_asked(as_data(ship, table))


def cross_curves(file: Path, drafts: list[str], trim: str, heels: list[str], free_trim: bool) -> Data:
    with opened(file) as ship:
        levels = [_option(ship, "draft", draft) for draft in drafts]
        angles = [_option(ship, "heel", heel, Kind.ANGLE) for heel in heels] or curves.usual_heels(ship)
        table = curves.cross_curves(ship, levels, angles, _option(ship, "trim", trim), free_trim)
        return _as_asked(as_data(ship, table))


def lightship(file: Path, method: str | None) -> Data:
    with opened(file) as ship:
        if takes_simplified_test(ship.vessel) and not (ship.vessel.lightship or ship.vessel.basis):
            raise InputError.at(("service", "simplified_test"), proof_tests.NO_LIGHTSHIP)
        if not has_own_test(ship):
            return as_data(ship, lightweight_of(ship)) | {"as_inclined": None, "uncertainty": None}
        return as_data(ship, reduce_test(ship, cast(Method | None, method and str(method)))) | {"basis": "test"}


def plan(file: Path) -> Data:
    with opened(file) as ship:
        if takes_simplified_test(ship.vessel):
            return as_data(ship, plan_proof(with_wind_areas(ship)))
        return as_data(ship, plan_test(ship))


def limits(file: Path, drafts: list[str], trims: list[str]) -> Data:
    with opened(file) as ship:
        levels, by_stern = (
            [_option(ship, "draft", each) for each in drafts],
            [_option(ship, "trim", each) for each in trims],
        )
        return _as_asked(as_data(ship, limit_tables.limits(ship, levels, by_stern, in_parallel)))


def check(file: Path) -> Data:
    with opened(file) as ship:
        return check_of(ship, in_parallel)
