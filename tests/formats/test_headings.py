"""What a heading or a title says of a sign, a unit, a datum or a trim is never passed over."""

import pytest

from stability.naval.errors import InputError
from tests.booklet_tables import cross_curve_rows, hydrostatic_rows, tabled, text
from tests.formats.test_tables import SOUNDINGS, judged, tank, weights

ENDS = "aft_perpendicular = 0\nforward_perpendicular = 40"


def item(heading, title=""):
    return weights(f"{title}\nName;Weight;VCG;{heading}\nA;10;1;3;3\n".encode(), ENDS)[0]


@pytest.mark.parametrize(
    ("heading", "lcg"),
    [
        ("LCG from midships (+fwd, -aft)", 23),
        ("LCG from midships (fwd -, aft +)", 17),
        ("LCG from midships (-aft)", 23),
        ("LCG from midships (aft -)", 23),
        ("LCG from midships (negative aft)", 23),
        ("LCG from midships (+ve aft)", 17),
        ("LCG - aft of midships", 17),
        ("LCG aft of FP", 37),
        ("LCG from AP (ft)", 0.9144),
    ],
)
def test_which_way_is_positive_along_her(heading, lcg):
    assert item(f"{heading};TCG").lcg == pytest.approx(lcg)


@pytest.mark.parametrize(("heading", "tcg"), [("TCG (stbd -)", -3), ("TCG (+ port)", -3), ("TCG (+ stbd, - port)", 3)])
def test_which_way_is_positive_across_her(heading, tcg):
    assert item(f"LCG;{heading}").tcg == tcg


@pytest.mark.parametrize("heading", ["LCG - aft", "LCG (+fwd, +aft)"])
def test_a_sign_that_is_not_clear_is_refused(heading):
    with pytest.raises(InputError, match="which way is positive"):
        item(f"{heading};TCG")


def test_a_title_gives_the_unit_and_the_datum():
    found = item("LCG;TCG", title="Weights in kg. Centers are aft of FP")
    assert (found.weight, found.lcg) == pytest.approx((0.01, 37))
    in_liters = [["Capacities in liters"], ["Sounding", "Capacity", *SOUNDINGS[0][2:]], *SOUNDINGS[1:]]
    assert tank(text(in_liters).encode())[0] == pytest.approx(0.03)


def test_a_tanks_weights_are_held_against_its_volumes():
    with pytest.raises(InputError, match=r"specific gravity of 0\.134"):
        tank(text([[*SOUNDINGS[0], "Weight"], *([*row, row[1] / 7.48] for row in SOUNDINGS[1:])]).encode())


@pytest.mark.parametrize(
    ("label", "trim"),
    [
        ("Trim: Aft 0.50/40.00, No Heel, VCG = 0.00", 0.5),
        ("0.5 m trim by the stern", 0.5),
        ("Trim (cm): 50", 0.5),
        ("Trim = 0.5 m (fwd)", -0.5),
        ("Forward trim 0.5 m", -0.5),
        ("Trim and stability booklet, revision 2", 0),
    ],
)
def test_the_trim_in_a_title(label, trim):
    assert tabled(text([[label], *hydrostatic_rows(trim)], "\t").encode()).engine.trims() == pytest.approx((trim, trim))


def test_a_trim_that_cannot_be_read_is_not_taken_as_level():
    with pytest.raises(InputError, match=r"row 1: the trim in .* cannot be read"):
        tabled([["Trim case 3 of 5"], *hydrostatic_rows()]).read_parts()


def test_an_assumed_kg_in_a_title_must_be_answered():
    with pytest.raises(InputError, match="speaks of a KG of 2"):
        judged(cross_curves=[["ASSUMED KG = 2.00 M"], *cross_curve_rows()])


def test_a_column_for_each_draft():
    assert judged(hydrostatics=[list(row) for row in zip(*hydrostatic_rows(), strict=True)]) == judged()


def test_moment_to_trim_by_the_degree():
    rows = [
        [*row[:7], "MCT (t-m/deg)" if at == 0 else row[7] * 100 * 40 / 57.29578]
        for at, row in enumerate(hydrostatic_rows())
    ]
    assert tabled(rows).engine.form(3).bml == pytest.approx(40**2 / 36, rel=1e-5)


def test_subtotals_and_the_lightship_are_not_counted():
    table = "Item,Weight,LCG,VCG\nLightship,800,20,3\nCREW\nCrew,2,9,6\nStores,3,9,2\n"
    table += "Total crew & stores,5,9,3.6\nCargo,17,20,6\n"
    assert [each.name for each in weights(f"{table}Cargo subtotal,17,20,6\nDisplacement,822,20,3\n".encode())] == [
        "Crew",
        "Stores",
        "Cargo",
    ]
    with pytest.raises(InputError, match="is not the sum"):
        weights(f"{table}Cargo subtotal,19,20,6\n".encode())
