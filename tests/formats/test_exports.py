from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from stability.cli.calculations import check
from stability.cli.outputs import write_export
from stability.formats.comparison import differences
from stability.formats.exporting import exported
from stability.naval.assessment import assess
from tests.booklet_tables import tabled
from tests.formats.test_tables import weights
from tests.paths import CASES
from tests.shapes import barge

FORMULAS = ["=1+1", "+SUM(A1)", "-2", "@A1"]


@pytest.mark.parametrize("case", ["tug", "workboat-as-typed", "workboat-unfinished"])
def test_a_zip_gives_the_same_results_as_it_is_or_unpacked(tmp_path, case):
    write_export(CASES / case / "vessel.toml", tmp_path / "v.zip", None)
    ZipFile(tmp_path / "v.zip").extractall(tmp_path)
    assert check(tmp_path / "v.zip") == check(tmp_path / "vessel.toml") == check(CASES / case / "vessel.toml")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_her_exported_tables_make_a_vessel_with_the_same_stability(ending):
    keys = {"lightship": {"weight": 1700, "lcg": 19.9, "vcg": 3.2}, "criteria": ["170.173"], "openings": []}
    ship = barge(depth=10, specific_gravity=1.025, **keys)
    tables = [exported(ship, None, ending, name, []) for name in ("hydrostatics", "cross-curves")]
    copy = tabled(*tables, hull={"hydrostatics": "h.csv", "cross_curves": "kn.csv"}, **keys)
    exact, read = (assess(each).conditions[0] for each in (ship, copy))
    assert (read.status, copy.warnings) == ("pass", [])
    assert (read.gm, read.trim, read.curve[6].gz) == pytest.approx((exact.gm, exact.trim, exact.curve[6].gz), abs=0.01)


def test_users_text_never_becomes_a_formula():
    items = [{"name": name, "weight": 1, "lcg": 9, "tcg": -2, "vcg": 1} for name in FORMULAS]
    ship = barge(conditions=[{"name": "C", "weights": items}])
    as_csv, as_xlsx = (exported(ship, None, ending, "weights", []) for ending in ("csv", "xlsx"))
    assert as_csv.decode().splitlines()[1:] == [f"C,'{name},1,9,-2,1" for name in FORMULAS]
    cells = load_workbook(BytesIO(as_xlsx)).active["B"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in FORMULAS]
    assert [item.name for item in weights(as_csv)] == [item.name for item in weights(as_xlsx)] == FORMULAS


def test_a_comparison_follows_items_by_name():
    before = {"beam": 10.0, "tanks": [{"name": "A"}, {"name": "B", "box": [1.0, 2.5]}]}
    after = {"beam": 10.0, "tanks": [{"name": "B", "box": [1.0, 3.0]}], "openings": []}
    assert differences(before, after) == [
        ("tanks › “A” › name", "A", ""),
        ("tanks › “B” › box", "1, 2.5", "1, 3"),
        ("openings", "", "none"),
    ]


def test_the_weights_include_gear():
    pots = {"name": "Pots", "count": 40, "unit_weight": 0.35, "lcg": 9, "vcg": 7}
    (item,) = weights(exported(barge(conditions=[{"name": "C", "gear": [pots]}]), None, "csv", "weights", []))
    assert (item.name, item.weight, item.lcg, item.vcg) == ("Pots (40 at 350 kg each)", pytest.approx(14), 9, 7)
