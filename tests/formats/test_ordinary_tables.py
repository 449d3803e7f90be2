"""Tables as a booklet or an estimate has them."""

import pytest

from stability.naval.errors import InputError
from tests.booklet_tables import HEELS, cross_curve_rows, tabled
from tests.formats.test_tables import TEST, described
from tests.formats.test_unread_words import AS_TYPED, ROW, each, first

OF_ONE = "Item,Weight each,LCG,TCG,VCG"


@each("words", "3 pallets|Rafts x 4|Rafts x4|4x rafts|Rafts (4)|Two life rafts|4 men|Set of 6|Drums 12 ea")
def test_a_count_beside_the_weight_of_one_is_asked_about(words):
    for content, answer in (
        (f"{OF_ONE}\n{words},10,3,2,1\n", {"Item": "name"}),
        (f"{OF_ONE},Qty\n{words},10,3,2,1,1\n", {"Item": "name"}),
        (f"{OF_ONE},Remarks\n{ROW},{words}\n", {"Remarks": "ignore"}),
    ):
        with pytest.raises(InputError, match="quantity"):
            first(content)
        assert first(content, answer) == AS_TYPED


@each("name", "55 gal drums|No. 2 pumps|8 x 20 container|25 person raft|Generator 2|Box 4")
def test_a_size_or_a_label_is_no_count(name):
    assert first(f"{OF_ONE}\n{name},10,3,2,1\n") == AS_TYPED


def test_a_count_that_is_already_in_the_figures():
    assert first(f"{OF_ONE},Qty\nRafts x 4,2.5,3,2,1,4\n") == AS_TYPED
    assert first("Item,Weight,LCG,TCG,VCG\n3 pallets,10,3,2,1\n") == AS_TYPED


@each("head", "Part,Weight,LCG,TCG,VCG|Item,Weight,LCG,TCG,VCG (m ABL)")
def test_usual_headings(head):
    assert first(f"{head}\n{ROW}\n") == AS_TYPED


def test_the_column_that_names_the_weight_moved():
    table, keys = "Move,{},Distance,Fwd,Aft\n0,,,0,0\n1,A,4.5,0.1,0.1\n", f'{TEST}test.moves = "m.csv"'
    assert described(keys, table.format("Weight No.").encode())[0].test.moves[1].shift == {"A": 4.5}
    with pytest.raises(InputError, match='map the one that does to "moved"'):
        described(keys, table.format("Block").encode())


def test_cross_curves_as_ghs_prints_them():
    rows = [["METRIC TONS", *HEELS], *([f"{row[0]:.2f}", *row[1:]] for row in cross_curve_rows()[1:])]
    lines = [f"{row[0]:>12}" + "".join(f"{each:9.3f}s" for each in row[1:]) for row in rows]
    printout = "\n".join(["Displacement       Heel Angles in Degrees", *lines]).encode()
    curves = tabled(cross_curves=printout).engine.tables.cross_curves
    assert list(curves.blocks[0]["30.0"]) == pytest.approx([row[6] for row in cross_curve_rows()[1:]], abs=5e-4)
