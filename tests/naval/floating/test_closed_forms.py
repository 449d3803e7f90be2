"""Righting arms and curves of form against closed forms. The promise is 0.1 mm; these hold a hundredth of that."""

from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from stability.naval.floating.engine import PORT, STARBOARD
from stability.naval.hydrostatics import cross_curves
from tests.shapes import barge, box, floating, prism, vessel_with

EXACT = 1e-6
EVERY_HEEL = np.arange(-180, 180.1, 0.5)


def box_gz(heel, beam=10, depth=5, draft=2, kg=3):
    """For a draft of half the depth or less. The wet section is a trapezoid, a triangle, then a trapezoid again."""
    if heel < 0:
        return -box_gz(-heel, beam, depth, draft, kg)
    slope, area = tan(radians(min(heel, 180 - heel))), beam * draft
    if slope <= 2 * draft / beam:
        y, z = beam**2 * slope / (12 * draft), draft / 2 + beam**2 * slope**2 / (24 * draft)
    elif slope <= depth**2 / (2 * area):
        y, z = beam / 2 - sqrt(2 * area / slope) / 3, sqrt(2 * area * slope) / 3
    else:
        wet = area / depth
        y, z = beam / 2 - wet / 2 - depth**2 / (24 * wet * slope**2), depth / 2 - depth**2 / (12 * wet * slope)
    return y * cos(radians(heel)) + ((z if heel <= 90 else depth - z) - kg) * sin(radians(heel))


@pytest.mark.parametrize("free_trim", [True, False])
@pytest.mark.parametrize("draft", [0.02, 1, 2, 2.5])
def test_a_box_at_every_heel(draft, free_trim):
    curve = floating(barge(), 400 * draft, (20, 0, 3)).curve(STARBOARD, free_trim)
    assert curve(EVERY_HEEL) == pytest.approx([box_gz(heel, draft=draft) for heel in EVERY_HEEL], abs=EXACT)


def test_a_nearly_sunk_box_at_every_heel():
    # Its dry part is the wet part of a light box, upside down.
    arms = floating(barge(), 400 * 4.95, (20, 0, 2.5)).curve(STARBOARD)(EVERY_HEEL)
    assert arms == pytest.approx([box_gz(heel, draft=0.05, kg=2.5) * 0.05 / 4.95 for heel in EVERY_HEEL], abs=EXACT)


def test_the_maximum_the_vanishing_angle_and_areas_are_those_of_the_true_curve():
    curve = floating(barge(), 800, (20, 0, 3)).curve(STARBOARD)
    peak = minimize_scalar(lambda heel: -box_gz(heel), bounds=(20, 60), options={"xatol": 1e-8})
    assert curve.maximum(0, 90) == (pytest.approx(peak.x, abs=1e-3), pytest.approx(-peak.fun, abs=EXACT))
    assert curve.crossing(1, 180, rising=False) == pytest.approx(brentq(box_gz, 40, 120), abs=1e-4)
    for start, end in ((0, 30), (12.3, 47.9), (-25, 133)):
        knuckles = [-degrees(atan(0.4)), degrees(atan(0.4)), degrees(atan(0.625)), 90]
        assert curve.area(start, end) == pytest.approx(quad(box_gz, start, end, points=knuckles)[0], abs=1e-4)


def test_a_wall_sided_hull():
    # A diamond in plan, 40 by 10 m: half the area of its rectangle, and a quarter of its inertia.
    faces = prism([(0, 0), (20, -5), (40, 0), (20, 5)], 10)[:, :, [1, 2, 0]]
    heels, bm = np.arange(0, 44.0), (40 * 10**3 / 48) / (200 * 5)
    arms = floating(vessel_with(faces, specific_gravity=1), 1000, (20, 0, 3)).curve(STARBOARD)(heels)
    angles = np.radians(heels)
    assert arms == pytest.approx(np.sin(angles) * (2.5 + bm - 3 + bm / 2 * np.tan(angles) ** 2), abs=EXACT)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_cylinder(share):
    circle = [(3 * cos(angle), 3 + 3 * sin(angle)) for angle in np.linspace(0, 2 * pi, 1440, endpoint=False)]
    afloat = floating(vessel_with(prism(circle, 30)), share * 9 * pi * 30, (15, 0, 2.2))
    heels = np.arange(-180, 180, 7.3)
    assert afloat.curve(STARBOARD)(heels) == pytest.approx(0.8 * np.sin(np.radians(heels)), abs=EXACT)


def test_a_v_prism():
    # A 90° vee. The two wet sides keep their product, and B is a third of the way along each.
    afloat = floating(vessel_with(prism([(0, 0), (8, 8), (-8, 8)], 50), specific_gravity=1), 50 * 4, (25, 0, 2))
    for heel in range(41):
        ratio = sqrt(tan(radians(45 + heel)))
        y, z = 2 * (ratio - 1 / ratio) / 3, 2 * (ratio + 1 / ratio) / 3
        gz = y * cos(radians(heel)) + (z - 2) * sin(radians(heel))
        assert afloat.curve(STARBOARD).at(heel) == pytest.approx(gz, abs=EXACT)


def test_the_curves_of_form_of_a_box():
    form = barge(specific_gravity=1.025).engine.form(2)
    expected = {
        "volume": 800,
        "displacement": 820,
        "lcb": 20,
        "vcb": 1,
        "waterplane_area": 400,
        "lcf": 20,
        "bmt": 10**2 / (12 * 2),
        "kml": 1 + 40**2 / (12 * 2),
        "weight_to_immerse": 410,
        "moment_to_trim": 820 * 40**2 / (12 * 2) / 40,
        "wetted_surface": 400 + 2 * (40 + 10) * 2,
        **{f"{name}_coefficient": 1 for name in ("block", "midship", "prismatic", "waterplane")},
    }
    assert {key: getattr(form, key) for key in expected} == pytest.approx(expected, rel=1e-12)
    assert [section.area for section in form.sections] == pytest.approx([20] * 21)


def test_a_box_with_trim_and_heel():
    along, across = -1 / 40, tan(radians(10))
    form = barge().engine.form(2, trim=1, heel=10)
    assert (form.volume, form.lcb, form.tcb) == pytest.approx((800, 20 + along * 40**2 / 24, across * 10**2 / 24))
    assert form.vcb == pytest.approx(1 + (along**2 * 40**2 + across**2 * 10**2) / 48)
    assert form.waterplane_area == pytest.approx(400 * sqrt(1 + along**2 + across**2))
    assert (form.sections[0].area, form.sections[-1].area) == pytest.approx((25, 15))


def test_the_coefficients_of_a_v_prism():
    form = vessel_with(prism([(0, 0), (8, 8), (-8, 8)], 50)).engine.form(2)
    found = form.block_coefficient, form.midship_coefficient, form.prismatic_coefficient, form.wetted_surface
    assert found == pytest.approx((0.5, 0.5, 1, 2 * 50 * sqrt(8) + 2 * 4))


def test_a_catamaran_has_two_loops_in_its_waterplane():
    form = vessel_with(np.concatenate([box(20, 2, 3, (0, side, 0)) for side in (-4, 4)])).engine.form(1)
    assert (form.bmt, form.sections[10].area) == pytest.approx((4**2 + 2**2 / 12, 4))


@pytest.mark.parametrize(("draft", "volume"), [(-1, 0), (0, 0), (5, 2000), (9, 2000)])
def test_no_waterplane_is_no_crash(draft, volume):
    assert barge().engine.form(draft).volume == pytest.approx(volume)


@pytest.mark.parametrize("free_trim", [True, False])
def test_cross_curves(free_trim):
    table = cross_curves(barge(), [1, 2], [10, 45, 80], free_trim=free_trim)
    for row in table.rows:
        assert row.kn == pytest.approx([box_gz(heel, draft=row.draft, kg=0) for heel in table.heels], abs=EXACT)


def test_angles_of_immersion_and_emergence():
    vents = [{"name": "Side", "at": [20, 4, 3]}, {"name": "Mast", "at": [20, 0, 20]}, {"name": "Wet", "at": [5, 5, 1]}]
    deep, light = (floating(barge(openings=vents), 400 * draft, (20, 0, 3)) for draft in (3.5, 1.5))
    assert deep.freeboard == pytest.approx(1.5)
    assert deep.deck_edge_angle(PORT) == pytest.approx(degrees(atan(1.5 / 5)), abs=1e-4)
    assert deep.half_freeboard_angle(STARBOARD) == pytest.approx(degrees(atan(0.75 / 5)), abs=1e-4)
    assert light.bilge_angle(STARBOARD) == pytest.approx(degrees(atan(1.5 / 5)), abs=1e-4)
    half = floating(barge(openings=vents), 1000, (20, 0, 3)).opening_angles(STARBOARD, ["none"])
    assert half == pytest.approx({"Side": degrees(atan(0.5 / 4)), "Mast": 90, "Wet": 0}, abs=1e-4)


def test_an_opening_that_never_immerses_has_no_angle():
    afloat = floating(barge(openings=[{"name": "Inside", "at": [20, 0, 2.5]}]), 200, (20, 0, 3))
    assert afloat.opening_angles(STARBOARD, ["none"]) == {"Inside": None}


def test_overlapping_outlines_catch_the_wind_once_whichever_way_they_run():
    house, cargo = [[10, 3], [20, 3], [20, 8], [10, 8]], [[15, 5], [15, 8], [25, 8], [25, 5]]
    wind = floating(barge(profile=[house]), 800, (20, 0, 3)).windage([tuple(map(tuple, cargo))])
    assert (wind.area, wind.lever) == pytest.approx((120 + 45, (120 * 3.5 + 45 * 6.5) / 165 - 1))
