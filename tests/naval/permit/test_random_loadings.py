"""Whatever a permit allows passes `check`; and it does not get there by saying no."""

import os
from collections import Counter
from random import Random
from unittest.mock import patch

import pytest

from stability.naval import assessment
from stability.naval.description.vessel import Condition
from stability.naval.permit.reading import reasons_against
from stability.naval.permit.working import permit_of
from stability.naval.ship import Ship
from tests.random_loadings import KINDS, at_the_limit, iced_crabber, loading, sound_towboat, sound_vessel
from tests.random_vessels import seeds

LOADINGS = 24


def checked(ship, conditions, water):
    """Beside her own, which carry what she is stated to."""
    changes = {"specific_gravity": water.specific_gravity, "conditions": (*ship.described.conditions, *conditions)}
    other = Ship(ship.described.model_copy(update=changes), ship._parts)
    with patch.object(assessment, "with_margins", lambda _, outcomes: tuple(outcomes)):
        return assessment.assess(other).conditions[-len(conditions) :]


def tried(seed, made=sound_vessel):
    ship, rng, counts = made(seed), Random(seed), Counter()
    if not (permit := permit_of(ship, assessment.assess(ship))[0]):
        return counts
    assert {each.status for each in permit.proof} == {"pass"}
    water = rng.choice(permit.waters)

    def is_permitted(data):
        return not reasons_against(permit, Condition(**data), ship.units, water.factor)

    plain = [loading(rng, ship.described, permit, f"Loading {at}") for at in range(LOADINGS)]
    pushed = [
        each for data in [*filter(is_permitted, plain)][:4] for each in at_the_limit(ship.described, data, is_permitted)
    ]
    loadings = [data | {"name": f"Loading {at}"} for at, data in enumerate(plain + pushed)]
    results = checked(ship, [Condition(**data) for data in loadings], water)
    for at, (data, result) in enumerate(zip(loadings, results, strict=True)):
        assert result.status == "pass" or not is_permitted(data), (seed, data, result.causes)
        counts.update(loadings=1, permitted=is_permitted(data))
        if at < LOADINGS and result.status == "pass" and result.draft / ship.units.meters <= permit.draft:
            counts.update(passing=1, passing_and_permitted=is_permitted(data))
    return counts + Counter(vessels=1)


def test_a_lift_that_ends_a_barges_exemption_is_held_to_the_weather_criterion():
    assert tried(52)["permitted"]


def test_every_permitted_loading_of_an_iced_fishing_vessel_passes():
    counts = sum((tried(seed, iced_crabber) for seed in seeds(1)), Counter())
    assert counts["passing_and_permitted"] >= counts["passing"] / 2 >= 3


@pytest.mark.parametrize("kind", KINDS)
def test_every_permitted_loading_passes_and_half_of_those_that_pass_are_permitted(kind):
    counts = sum((tried(len(KINDS) * seed + KINDS.index(kind)) for seed in seeds(2)), Counter())
    if os.environ.get("MORE_VESSELS"):
        print(kind, dict(counts))
    assert counts["passing_and_permitted"] >= counts["passing"] / 2 >= 5


@pytest.mark.parametrize("seed", seeds(3))
def test_every_loading_that_a_towboat_is_permitted_passes_on_each_route(seed):
    counts = tried(seed, sound_towboat)
    assert counts["permitted"] or seed >= 3
