"""The deck edge as it is found on a hull, and her side view."""

import tomllib

import numpy as np
import pytest
import shapely
import trimesh

from stability.naval.geometry.views import silhouette
from tests.paths import CASES
from tests.shapes import box, floating, prism, ship_of, vessel_with


@pytest.mark.parametrize("case", ["workboat", "tug", "catamaran", "schooner", "crane-barge"])
def test_the_deck_edge_that_is_found_is_the_one_that_was_drawn(case):
    data, hull = tomllib.loads((CASES / case / "vessel.toml").read_text()), (CASES / case / "hull.stl").read_bytes()
    drawn, found = (ship_of(data | edge, {"hull.stl": hull}).engine.deck_edge for edge in ({}, {"deck_edge": []}))
    drawn = drawn[drawn[:, 1] > 0]
    for axis in (1, 2):
        assert np.abs(found[:, axis]) == pytest.approx(np.interp(found[:, 0], drawn[:, 0], drawn[:, axis]), abs=0.002)


@pytest.mark.parametrize(
    "faces",
    [
        np.concatenate([box(40, 10, 5), box(10, 6, 4, (10, 0, 4))]),
        prism([(-6, 0), (6, 0), (6, 3), (5, 5), (-5, 5), (-6, 3)], 40),
    ],
    ids=["deckhouse", "tumblehome"],
)
def test_the_deck_edge_is_where_the_shell_meets_the_deck(faces):
    assert np.abs(vessel_with(faces).engine.deck_edge[:, 1:]) == pytest.approx(5)


def test_a_step_in_the_deck_edge_is_not_missed_between_stations():
    faces = np.concatenate([box(20.05, 10, 5), box(0.1, 10, 3, (20.05, 0, 0)), box(19.85, 10, 5, (20.15, 0, 0))])
    assert floating(vessel_with(faces, specific_gravity=1), 800, (20, 0, 2)).freeboard == pytest.approx(1)


@pytest.mark.parametrize("case", ["workboat", "catamaran"])
def test_the_side_view_is_the_union_of_the_faces_shadows(case):
    faces = np.array(trimesh.load_mesh(CASES / case / "hull.stl").triangles)
    shadows = shapely.polygons(faces[:, :, [0, 2]])
    assert silhouette(faces).area() == pytest.approx(shapely.union_all(shadows[shapely.area(shadows) > 0]).area)
