"""No icing is permitted by ice-free figures, and the letter says what was assumed."""

from functools import cache

from stability.documents.letter.terms import letter_terms
from stability.formats.permits import permit_as_data
from stability.formats.results import as_data
from stability.naval.assessment import assess
from stability.naval.holding import holding
from stability.naval.permit.reading import reasons_against
from stability.naval.permit.working import permit_of
from stability.naval.permit.worksheet import worked
from tests.crabber import HOUSES, crabber, rectangle, with_pots


@cache
def permitted(*conditions, waters="half", worksheet=False):
    own = [with_pots(*each) for each in conditions]
    ship = crabber(conditions=own, icing={"waters": waters}, booklet=None if worksheet else {"excused": True})
    permit, _ = permit_of(ship, check := assess(ship))
    terms = letter_terms(ship.entered.as_data(), {"check": as_data(ship, check), "permit": permit_as_data(permit)})
    return ship, permit, {each["heading"]: each["text"] for each in terms["instructions"]}


def is_permitted(ship, permit, at, ice):
    return not reasons_against(permit, ship.described.conditions[at].model_copy(update={"ice": ice}), ship.units)


def test_a_summer_load_is_not_permitted_with_ice_nor_a_half_iced_one_with_full():
    ship, permit, said = permitted(("Winter", 20, "half"), ("Summer", 40, "none"))
    ices = (None, "none", "half", "full")
    assert [is_permitted(ship, permit, 0, ice) for ice in ices] == [False, True, True, False]
    assert [is_permitted(ship, permit, 1, ice) for ice in ices] == [False, True, False, False]
    assert "16.5 mm (15 kg/m²) on horizontal surfaces and 8.25 mm (7.5 kg/m²) on vertical" in said["Ice"]
    # Half of 19,080 kg, less 7.5 kg/m² on 60 m of side sunk by 7/300 m, and 15% more.
    assert "It weighs 10.96 t" in said["Ice"]
    assert "only as in “Winter”" in said["Ice"] and "Do not operate in those seasons north of 66°30′ N" in said["Ice"]
    assert "Pots, 350 kg each, up to 40" in said["Gear"]


def test_a_fishing_vessel_with_no_ice_is_told_so_and_permitted_none():
    ship, permit, said = permitted(("Summer", 40, None), waters="none")
    assert [is_permitted(ship, permit, 0, ice) for ice in (None, "half")] == [True, False]
    assert said["Ice"].startswith("No ice was assumed") and "Do not operate by these limits north of 42°" in said["Ice"]


def test_the_worksheet_adds_at_least_the_ice_of_any_permitted_deck_load():
    ship, permit, _ = permitted(("Winter", 20, "full"), worksheet=True)
    winter, line = ship.described.conditions[0], permit.sheet.ice
    assert line.weight == 21.95  # 19,080 kg and 15% more, rounded up
    bare = winter.model_copy(update={"ice": "none"})
    assert [worked(permit.sheet, each).weight for each in (winter, bare)] == [628.95, 607]


def test_the_line_of_ice_no_longer_holds_once_a_house_is_added():
    ship, permit, _ = permitted(("Winter", 20, "full"), worksheet=True)
    housed = crabber(conditions=[with_pots("Winter", 20, "full")], profile=[HOUSES["metric"], rectangle(24, 28, 5, 8)])
    faults = [[fault.name for part in holding(each, permit).parts for fault in part.faults] for each in (ship, housed)]
    assert ["The line of ice" in each for each in faults] == [False, True]


def test_gear_under_any_name_is_deck_cargo_and_is_not_permitted_without_its_windage():
    conditions = [with_pots(f"With {count}", count, "half") for count in (20, 40)]
    for each in conditions:
        each["gear"][0]["name"] = "Gear"
    ship = crabber(conditions=conditions, booklet={"excused": True})
    permit, _ = permit_of(ship, assess(ship))
    few, many = ship.described.conditions
    both = few.model_copy(update={"weights": (*few.weights, *many.weights), "profile": ()})
    assert permit.everyday.weights == ()
    assert reasons_against(permit, both, ship.units) and not reasons_against(permit, many, ship.units)
