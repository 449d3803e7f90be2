import pytest
import shapely

from stability.formats.ghs.writing import ghs_file
from stability.formats.vessel_file import from_bytes, opened
from stability.naval.errors import InputError
from stability.naval.units import FOOT
from tests.paths import CASES


def shape(name, start, end, points):
    section = "\n".join(points)
    return f"*\n{name}\n2\n{start},{len(points)}\n{section}\n{end},{len(points)}\n{section}\n0,0,0\n"


def component(name, side, effectiveness, of, shift="0,0,0"):
    return f"**\n{name}\n{side}\n{effectiveness}\n{shift}\n{of}\n"


def part(name, fluid, kind, gravity, *components):
    return f"***\n{name}\n{fluid}\n{kind}\n{gravity}\n0,0,0\n{len(components)}\n" + "".join(
        f"{each}\n" for each in components
    )


# A 100 x 30 x 8 ft box with its origin at the bow.
HULL = shape("BOX", 0, 100, ["0,0", "15,0", "15,8", "0,8"]) + component("HULL.C", 0, 1, "BOX")
PLAIN = f"Box\nP:M\n{HULL}{part('HULL', 'SEA WATER', 1, 1.025, 'HULL.C')}"
WING = shape("WING", 20, 30, ["5,0", "15,0", "15,4,0,0,DK", "5,4"])
FITTED = (
    PLAIN
    + WING
    + "".join(
        component(f"FO.{s}", side, 0.985, "WING") + part(f"FO.{s}", "FUEL OIL", 4, 0.87, f"FO.{s}") + "0\n"
        for s, side in (("P", -1), ("S", 1))
    )
    + shape("HOUSE", 0, 20, ["0,0", "6,0", "6,7"])
    + component("HOUSE.C", 0, 1, "HOUSE", "70,0,8")
    + part("HOUSE", "AIR", 10, 0, "HOUSE.C")
    + "*CRT\n1,Vent\n80,-6,11\n"
)


def source(text, keys="aft_perpendicular = 100\nforward_perpendicular = 0"):
    content = text if isinstance(text, bytes) else f"{text}****\n".encode()
    return from_bytes(f'name = "G"\nunits = "us"\n{keys}\nhull.file = "a.gf"'.encode(), "v.toml", lambda name: content)


def test_lengths_are_feet_whatever_it_says_of_display():
    with source(PLAIN).opened() as ship:
        assert ship.engine.form(4 * FOOT).volume / FOOT**3 == pytest.approx(12_000)


@pytest.mark.parametrize(("keys", "x"), [("aft_perpendicular = 100", 1), ("aft_perpendicular = -100", -1)])
def test_its_tanks_windage_and_critical_points_come_with_it(keys, x):
    with source(FITTED, f"{keys}\nforward_perpendicular = 0").opened() as ship:
        vessel, port = ship.described, ship.tank("FO.P")
        assert (port.capacity / FOOT**3, *port.level(1).center / FOOT) == pytest.approx((400, 25 * x, -10, 2))
    tank = vessel.tanks[0]
    assert (tank.specific_gravity, tank.permeability, tank.consumable, tank.pair) == (0.87, 0.985, "fuel", "FO.S")
    assert set(vessel.profile[0]) == {(70 * x, 8), (90 * x, 8), (90 * x, 15), (70 * x, 15)}
    assert (vessel.openings[0].name, vessel.openings[0].at) == ("Vent", (80 * x, -6, 11))


def test_a_deduction_and_an_overlap_are_taken_as_solids_and_the_difference_is_told():
    extras = (
        shape("S", 90, 110, ["-1,-2", "1,-2", "1,1", "-1,1"])
        + component("SKEG", 1, 1, "S")
        + WING
        + component("WELL", -1, -1, "WING")
    )
    with source(f"Box\n{HULL}{extras}{part('HULL', 'SEA WATER', 1, 1.025, 'HULL.C', 'SKEG', 'WELL')}").opened() as ship:
        assert ship.engine.solid.volume / FOOT**3 == pytest.approx(24_000 + 100 - 400)
        assert "as GHS does gives 23,720.0" in " ".join(ship.warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN.replace("0,4\n", "0,3\n", 1), "a.gf, line 10: sections must run from bow to stern"),
        (PLAIN.replace("15,8", "15,eight", 1), 'line 9: "15,eight" should be'),
        (PLAIN.replace("\nBOX\n***", "\nBOKS\n***"), 'no shape "BOKS"'),
        (PLAIN.replace("0\n1\n0,0,0", "0\n0.5\n0,0,0"), "0.5 effective"),
        (PLAIN.encode(), "cut short"),
    ],
)
def test_what_is_wrong_is_named(text, cause):
    with pytest.raises(InputError, match=cause), source(text).opened() as ship:
        ship.read_parts()


def test_an_unknown_part_is_never_dropped_silently():
    with source(PLAIN + part("ODD", "AIR", 7, 1, "HULL.C")).opened() as ship:
        assert "ODD is of type 7" in ship.warnings[0]


@pytest.mark.parametrize("case", ["workboat", "workboat-as-typed", "tug", "catamaran", "crane-barge", "schooner"])
def test_what_is_written_reads_back(case):
    with opened(CASES / case / "vessel.toml") as ship:
        content, was = ghs_file(ship, []), ship.described
    keys = f"aft_perpendicular = {was.aft_perpendicular}\nforward_perpendicular = {was.forward_perpendicular}"
    text = f'name = "G"\nunits = "{was.units}"\n{keys}\nhull.file = "a.gf"'
    with from_bytes(text.encode(), "v.toml", lambda name: content).opened() as copy:
        for heel in (0, 25):
            before, after = (each.engine.form(ship.vessel.depth / 2, 0.1, heel) for each in (ship, copy))
            assert (after.volume, after.lcb, after.kmt) == pytest.approx(
                (before.volume, before.lcb, before.kmt), rel=1e-3
            )
        for old, new in zip(was.tanks, copy.described.tanks, strict=True):
            before, after = ship.tank(old.name).level(0.5), copy.tank(new.name).level(0.5)
            assert (after.volume, *after.center) == pytest.approx((before.volume, *before.center), rel=2e-3, abs=2e-3)
    areas = [shapely.union_all([*map(shapely.Polygon, each.profile)]).area for each in (was, copy.described)]
    assert areas[1] == pytest.approx(areas[0], rel=1e-3)
