"""Tanks, and the three ways of allowing for their free surface."""

from math import sqrt

import numpy as np
import pytest

from stability.naval.assessment import assess
from stability.naval.geometry.planes import frames
from stability.naval.geometry.tanks import TableTank
from tests.naval.floating.test_closed_forms import box_gz
from tests.shapes import barge, box, prism, stl, vessel_with

CENTER = {"name": "Center", "box": [15, 25, -2, 2, 0, 3], "specific_gravity": 1}


def condition(tanks, fills, method, **keys):
    return assess(
        barge(tanks=tanks, free_surface=method, conditions=[{"name": "C", "fills": fills}], **keys)
    ).conditions[0]


def test_a_box_is_trimmed_to_the_hull():
    tank = {"name": "Wing", "box": [10, 20, 0, 99, -5, 4], "specific_gravity": 1}
    shape = vessel_with(prism([(0, 0), (8, 8), (-8, 8)], 50), tanks=[tank]).tank("Wing")
    half, side = shape.level(0.5), sqrt(8)
    assert (shape.capacity, shape.greatest_inertia) == pytest.approx((80, 10 * 4**3 / 12))
    assert (*half.center, half.inertia, half.sounding) == pytest.approx(
        (15, side / 3, 2 * side / 3, 10 * side**3 / 12, side), abs=1e-5
    )


def test_a_mesh_tank_is_on_the_side_that_its_file_says_and_may_be_widest_midway():
    diamond = prism([(3, 0), (4, 1.3), (3, 2), (2, 1.3)], 6)
    tank = {"name": "Mesh", "file": "tank.stl", "units": "mm", "specific_gravity": 1}
    shape = vessel_with(box(40, 10, 5), {"tank.stl": stl(diamond * 1000)}, tanks=[tank]).tank("Mesh")
    assert (shape.capacity, shape.level(1).center[1], shape.greatest_inertia) == pytest.approx((12, -3, 6 * 2**3 / 12))


def box_table():
    soundings = np.linspace(0, 3, 7)
    centers = np.column_stack([np.full(7, 20), np.zeros(7), soundings / 2])
    return TableTank("Table", soundings, 40 * soundings, centers, np.array([0, *[10 * 4**3 / 12] * 5, 0]))


@pytest.mark.parametrize("shape", [barge(tanks=[CENTER]).tank("Center"), box_table()], ids=["box", "table"])
def test_the_liquid_at_any_heel_and_trim(shape):
    heels = np.arange(-180, 181, 15)

    def tilted(fill, axes):
        solid, volume = shape.free_to_move(fill).solid, fill * shape.capacity
        offset = shape.level(fill).center - solid.filled(frames(0.0, 0.0), volume)[1].center[0]
        return solid.filled(axes, volume)[1].center + axes @ offset

    centers = tilted(0.3, frames(np.radians(heels), 0.0))
    assert centers[:, 1] == pytest.approx([box_gz(heel, 4, 3, 0.9, kg=0) for heel in heels], abs=1e-8)
    axes = frames(0.0, np.arctan(0.1))
    assert tilted(0.5, axes)[0] @ axes[0] == pytest.approx([20 - 0.1 * 100 / 18, 0, 0.75 + 0.01 * 100 / 36])
    assert [shape.level(fill).inertia for fill in (0, 0.01, 0.99, 1)] == pytest.approx([0, 160 / 3, 160 / 3, 0])


@pytest.mark.parametrize("method", ["170.285", "actual", "shift"])
def test_each_method_against_its_closed_form(method):
    tank = CENTER | {"specific_gravity": 0.8, "permeability": 0.95}
    liquid, found = 40 * 0.9 * 0.76, condition([tank], {"Center": 0.3}, method)
    weight = 800 + liquid
    kg, rise = (2400 + liquid * 0.45) / weight, 0.76 * 160 / 3 / weight
    assert found.gm == pytest.approx(weight / 800 + 100 / (12 * weight / 400) - kg - rise)
    for arm in found.curve:
        moved = liquid / weight * box_gz(arm.heel, 4, 3, 0.9, kg=0.45)
        loss = moved if method == "shift" else rise * np.sin(np.radians(arm.heel))
        assert arm.gz == pytest.approx(box_gz(arm.heel, draft=weight / 400, kg=kg) - loss, abs=1e-6)


@pytest.mark.parametrize("method", ["170.285", "actual", "shift"])
@pytest.mark.parametrize("fill", [0, 1])
def test_an_empty_or_pressed_up_tank_has_no_free_surface(method, fill):
    assert condition([CENTER], {"Center": fill}, method).free_surface_correction == 0


def test_only_liquid_that_really_moves_changes_the_trim():
    tank, lightship = CENTER | {"box": [5, 35, -2, 2, 0, 3]}, {"weight": 800, "lcg": 19.9, "vcg": 3}
    held, moving = (condition([tank], {"Center": 0.5}, each, lightship=lightship) for each in ("actual", "shift"))
    gml = 980 / 800 + 40**2 / (12 * 980 / 400) - held.vcg
    assert (held.trim, moving.trim) == pytest.approx(
        (40 * 80 / 980 / gml, 40 * 80 / 980 / (gml - 9000 / 980)), rel=1e-4
    )


def fuel(name, x, y, width, **keys):
    return {"name": name, "box": [x, x + 12, y, y + width, 0, 1], "specific_gravity": 1, "consumable": "fuel", **keys}


@pytest.mark.parametrize(
    ("fills", "moment"),
    [
        ({}, 0),
        ({"Day": 1}, 16),  # the worst pair counts although it is empty, and the tank in use is full
        ({"P": 0.5, "S": 0.5, "Day": 0.5}, 17),  # the slack tanks come to more than the worst pair
    ],
)
def test_170_285_takes_the_worst_pair_of_each_type_aboard(fills, moment):
    tanks = [fuel("P", 0, -4, 2, pair="S"), fuel("S", 0, 2, 2), fuel("Day", 20, -0.5, 1)]
    found = condition(tanks, fills, "170.285")
    assert found.free_surface_correction * found.displacement == pytest.approx(moment)
