"""Words that could change a table's figures and are not obeyed are asked about, and each question has an answer."""

import pytest

from stability.naval.errors import InputError
from tests.booklet_tables import hydrostatic_rows, tabled, text
from tests.formats.test_tables import TEST, described, weights
from tests.shapes import barge

ENDS = "aft_perpendicular = 0\nforward_perpendicular = 40"
HEAD, ROW, AS_TYPED = "Item,Weight,LCG,TCG,VCG", "A,10,3,2,1", (10, 3, 2, 1)
BY_WEIGHT = "Sounding,Weight,LCG,TCG,VCG,FSM\n0,0,20,2,0,85\n1,34,20,2,0.5,85\n2,68,20,2,1,85\n"


def first(content, columns=None, ends=ENDS):
    keys = "".join(f'\ncolumns."{name}" = "{told}"' for name, told in (columns or {}).items())
    item = weights(content.encode(), ends + keys)[0]
    return pytest.approx((item.weight, item.lcg, item.tcg, item.vcg))


def quarter_full(content, columns=None):
    tanks = [{"name": "Tank 3", "table": "t.csv", "specific_gravity": 1}]
    ship = barge(tanks=tanks, files={"t.csv": content.encode()}, columns=columns or {})
    return pytest.approx(ship.tank("Tank 3").level(0.25).volume)


def volume_at_3(title, columns=None):
    table = text([[title], *hydrostatic_rows()], "\t").encode()
    return pytest.approx(tabled(table, columns=columns or {}).engine.form(3).volume)


def each(name, cases):
    return pytest.mark.parametrize(name, cases.split("|"))


@each(
    "remark",
    "port side|PS|(P)|left of CL|port (stbd one deleted)|P&S|aft|3 m aft|aft of midships|fwd|from frame 10|"
    "2 m above deck|VCG from deck|negative|lbs|weight in pounds|each|x2|2 off|per pallet|pair|50% full|"
    "to be removed|not on board|at port rail|P side of house",
)
def test_a_remark_that_could_change_its_row(remark):
    content = f"{HEAD},Remarks\n{ROW},{remark}\nB,1,30,0,1,weighed\n"
    with pytest.raises(InputError, match=r'row 2, column F: .* map "Remarks" to "ignore"'):
        first(content)
    assert first(content, {"Remarks": "ignore"}) == AS_TYPED


@each(
    "remark",
    "stbd side|on the aft deck|per drawing 12|as per vendor|loaded in port|500 lb davit|12 at 185 lb each|"
    "double bottom|taken from catalog|Owner's|Type A",
)
def test_an_ordinary_remark(remark):
    assert first(f"{HEAD},Remarks\n{ROW},{remark}\n") == AS_TYPED


@pytest.mark.parametrize("tcg", ["-2", "2 P"])
def test_a_remark_that_agrees_with_its_figure(tcg):
    assert first(f"{HEAD},Remarks\nA,10,3,{tcg},1,port side\n") == (10, 3, -2, 1)


@pytest.mark.parametrize(
    ("content", "answer", "expected"),
    [
        ("Item,Weight,LCG,F/A,TCG,VCG\nA,10,3,A,2,1", {"LCG": "lcg, from midships"}, (10, 17, 2, 1)),
        ("Item,Weight,LCG,F/A,TCG,VCG\nA,10,3,F,2,1", {"LCG": "lcg, from origin"}, AS_TYPED),
        ("Item,Weight,LCG,F/A,TCG,VCG\nA,10,3,A,2,1", {"F/A": "ignore"}, AS_TYPED),
        ("Item,Weight,F/A,LCG,TCG,VCG\nA,10,A,3,2,1", {"F/A": "ignore"}, AS_TYPED),
        (f"{HEAD}\nA,10,3 F,2,1", {"LCG": "lcg, from midships"}, (10, 23, 2, 1)),
        (f"{HEAD}\nA,10,-12,2,1", {"LCG": "lcg, from midships"}, (10, 8, 2, 1)),
        (f"Item,Weight,LCG (+aft),TCG,VCG\n{ROW}", {"LCG": "lcg, aft of midships"}, (10, 17, 2, 1)),
        (f"Item,Weight,LCG (Fr.),TCG,VCG\n{ROW}", {"LCG": "lcg, m"}, AS_TYPED),
        (f"{HEAD}\nPort engine,10,3,2,1", {"Item": "name"}, AS_TYPED),
        (f"{HEAD}\nLess ballast,10,3,2,1", {"Item": "name"}, AS_TYPED),
        (f"{HEAD}\nStores (lb),10,3,2,1", {"Item": "name"}, AS_TYPED),
        (f"{HEAD}\n{ROW},port", {"column F": "ignore"}, AS_TYPED),
        (f"{HEAD},Installed\n{ROW},Yes\nB,1,1,1,1,No", {"Installed": "ignore"}, AS_TYPED),
        ("Item,Weight,,LCG,TCG,VCG\nA,10,pood,3,2,1", {"column C": "ignore"}, AS_TYPED),
        ("Item,Qty,Weight each,LCG,TCG,VCG,Notes\nA,2,5,3,2,1,for both", {"Notes": "ignore"}, AS_TYPED),
        (f"{HEAD},Port\n{ROW},x", {"Port": "ignore"}, AS_TYPED),
        (f"{HEAD}\nSTARBOARD\n{ROW}\nPORT\nB,1,3,2,1", {"PORT": "ignore"}, AS_TYPED),
        (f"{HEAD}\n{ROW}\nDEDUCT\nB,1,3,2,1\nC,-1,3,2,1", {"DEDUCT": "ignore"}, AS_TYPED),
        (f"{HEAD}\n,Ztr,,,\n{ROW}", {"Ztr": "ignore"}, AS_TYPED),
        (f"{HEAD}\n,kilo,m,m,m\n{ROW}", {"Weight": "weight, kg"}, (0.01, 3, 2, 1)),
        (f"{HEAD}\n,'000 lb,,,\n{ROW}", {"Weight": "weight, kip", "'000 lb": "ignore"}, (4.5359237, 3, 2, 1)),
        (f",Stone,Rods,Rods,Rods\n{HEAD}\n{ROW}", {"Stone, Rods, Rods, Rods": "ignore"}, AS_TYPED),
        (f"Item,Weight (kilo),LCG,TCG,VCG\n{ROW}", {"Weight": "weight, kg"}, (0.01, 3, 2, 1)),
    ],
)
def test_a_list_is_asked_about_and_then_read_as_told(content, answer, expected):
    with pytest.raises(InputError):
        first(content)
    assert first(content, answer) == expected


@pytest.mark.parametrize("head", ["Item,Masse (Ztr),LCG,TCG,VCG", "Item,Masse,LCG,TCG,VCG\n,Ztr,m,m,m"])
def test_mapping_a_name_does_not_answer_for_its_unit(head):
    with pytest.raises(InputError, match='"Ztr" is not understood'):
        first(f"{head}\n{ROW}", {"Masse": "weight"})
    assert first(f"{head}\n{ROW}", {"Masse": "weight, kg"}) == (0.01, 3, 2, 1)


def test_letters_whose_datum_is_plain():
    table = "Item,Weight,LCG,F/A,TCG,VCG\nA,10,3,A,2,1\n"
    assert first(table, ends="aft_perpendicular = -20\nforward_perpendicular = 20") == (10, -3, 2, 1)
    assert first(f"LCG from midships\n{table}") == (10, 17, 2, 1)
    assert first(f"LCG from the origin\n{table}") == (10, -3, 2, 1)
    assert first(f"{HEAD}\nA,10,30 F,2,1") == (10, 30, 2, 1)
    assert first(f"{HEAD}\nA,10,3.00f,2,1") == AS_TYPED


@each(
    "note",
    "Weights in stone|Weights: cwt|Units: cwt and yd|Stores (poods)|All figures in poods|Masses in Mg|"
    "Centers in frames|Measured in rods|Weights are per item|Add 10% margin|Weights for one side only|PORT SIDE|AFT",
)
@each("place", "{note}\n{table}|{table}\n{note}")
def test_a_note_that_is_not_obeyed(note, place):
    content = place.format(note=note, table=f"{HEAD}\n{ROW}")
    with pytest.raises(InputError, match="this note"):
        first(content)
    assert first(content, {note: "ignore"}) == AS_TYPED


@each(
    "title",
    "Weights in departure condition|Weights (estimated)|Weights in hold 2|Port of Seattle|Prepared per ASTM F1321|"
    "Starboard side|Imperial Marine Inc.|Double ended ferry|Deck cargo (containers)|Units: metric|,,Mary Jane,,",
)
def test_an_ordinary_title(title):
    assert first(f"{title}\n{HEAD}\n{ROW}") == AS_TYPED


@each(
    "note",
    "Contents: caustic soda|Ethanol|M/V Box slurry tank|Urea; LCG from AP|RD 0.85|Density 7.1 ppg|0.85 kg/l",
)
def test_a_liquid_that_is_not_known(note):
    with pytest.raises(InputError, match=r"this note|another liquid"):
        quarter_full(f"{note}\n{BY_WEIGHT}")
    assert quarter_full(f"{note}\n{BY_WEIGHT}", {note: "note, SG 0.85"}) == 68 / 0.85 / 4


@each("title", "Sounding table|Tank No. 3 starboard|M/V Mary Jane|Potable water|Tank capacities, rev 1.02")
def test_an_ordinary_title_of_a_tank(title):
    assert quarter_full(f"{title}\n{BY_WEIGHT}") == 17


def test_a_liquid_in_a_heading_or_a_column():
    assert quarter_full(BY_WEIGHT.replace("Weight", "Weight SW")) == 68 / 1.025 / 4
    table = BY_WEIGHT.replace("FSM", "FSM,Product").replace("85", "85,latex")
    with pytest.raises(InputError, match="may give a liquid"):
        quarter_full(table)
    assert quarter_full(table, {"Product": "ignore"}) == 17


def test_a_note_among_the_headings():
    assert first(f"{HEAD},Weights in kg\n{ROW}") == (0.01, 3, 2, 1)


def test_the_remarks_of_moves():
    table = "Move,Moved,Distance,Fwd (mm),Aft (mm),Remarks\n0,,,500,480,\n1,A,4.5,561,540,{}\n"
    keys = f'{TEST}test.moves = "m.csv"'
    assert described(keys, table.format("wind on port bow").encode())[0].test.moves[1].shift == {"A": 4.5}
    with pytest.raises(InputError, match='"Remarks"'):
        described(keys, table.format("S to P").encode())


def test_a_port_tank_whose_figures_are_to_starboard():
    with pytest.raises(InputError, match="gives a side"):
        quarter_full(f"Wing tank port\n{BY_WEIGHT}")


@each("note", "Great Lakes|Dichte 1.000|Even keel; RD 1.000|Salinity 0 ppt|Eau douce|35.9 cubic feet to the ton")
def test_a_water_that_is_not_known(note):
    with pytest.raises(InputError, match="this note"):
        volume_at_3(note)
    assert volume_at_3(note, {note: "note, SG 1.000"}) == 1230


def test_hydrostatics_for_one_of_two_hulls():
    with pytest.raises(InputError, match="a part of the hull"):
        volume_at_3("Values per hull")


@each("title", "Hydrostatics rev 1.02|Length 40.00 m|Water taxi Mary|Blue Water Marine, Inc.|Job 2.15")
def test_an_ordinary_title_of_hydrostatics(title):
    assert volume_at_3(title) == 1200


def test_a_remark_on_the_water():
    head, *rows = hydrostatic_rows()
    table = [[*head, "Remarks"], [*rows[0], "fresh water"], *rows[1:]]
    with pytest.raises(InputError, match="may give a density"):
        tabled(table).read_parts()
    assert tabled(table, columns={"Remarks": "ignore"}).engine.form(3).volume == pytest.approx(1200)
