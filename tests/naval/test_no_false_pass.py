"""Properties of a verdict, on random vessels that are put just past their limit, where a slip would show."""

from copy import deepcopy
from functools import cache, reduce
from operator import getitem

import pytest

from tests import random_vessels
from tests.random_loadings import iced_crabber
from tests.random_vessels import at_her_limit, in_metric, mirrored, seeds, status_of, towboat, vessel, with_x_aft

ROUTES = ["protected", "partially-protected", "exposed"]
# Each is itself a load, an opening, windage or a duty. Bulkheads end at the deck edge unless a lower deck is given.
WHAT_FAILED = {"conditions", "profile", "towing", "lifting", "bulkhead_deck", "tcg"}


@cache
def _failing(seed):
    data = at_her_limit(vessel(seed), 0.03)
    return data, status_of(data)


def just_failing(seed):
    data, status = _failing(seed)
    assert status != "refused"
    return deepcopy(data) if status != "pass" else None


def _places(value, place=()):
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
        if key in WHAT_FAILED or key in ("name", "hull", "box", "at"):
            continue
        if isinstance(key, str):
            yield (*place, key)
        if isinstance(inner, dict) or (isinstance(inner, list) and inner and isinstance(inner[0], dict)):
            yield from _places(inner, (*place, key))


def _without(data, place):
    data = deepcopy(data)
    del reduce(getitem, place[:-1], data)[place[-1]]
    return data


def _was_the_duty(data, place):
    """Fresh water, which she is not held to unless it is stated; or liquid that was free to shift."""
    if place == ("openings",):  # the very opening that denied a barge her watertight deck
        return bool(data["service"].get("watertight_deck"))
    if place[-1] == "waters":
        return data["service"]["waters"] in ("great-lakes", "rivers")
    return place == ("free_surface",) and data["free_surface"] == "shift"


def test_most_of_the_vessels_are_put_just_past_a_limit():
    near = [status_of(at_her_limit(vessel(seed), -0.03)) == "pass" and _failing(seed)[1] != "pass" for seed in range(8)]
    assert sum(near) >= 5


@pytest.mark.parametrize("seed", seeds(12))
def test_taking_a_fact_away_never_gives_a_pass(seed):
    data = just_failing(seed)
    places = [place for place in _places(data) if not _was_the_duty(data, place)] if data else []
    assert [place for place in places if status_of(_without(data, place)) == "pass"] == []


def test_an_iced_vessel_that_just_fails_does_not_pass_by_leaving_her_ice_unsaid():
    data = at_her_limit(iced_crabber(0).entered.as_data(), 0.03)
    unsaid = _without(data, ("conditions", 0, "ice"))
    assert status_of(data) == "fail"
    assert status_of(unsaid | {"icing": {"waters": "none"}}) == "pass"
    assert [status_of(each) for each in (unsaid, _without(unsaid, ("icing",)))] == ["incomplete"] * 2
    assert "pass" not in [status_of(other) for _, other in _harsher(data)]


def _harsher(data):
    def changed(place, change):
        other = deepcopy(data)
        holder = reduce(getitem, place[:-1], other)
        holder[place[-1]] = change(holder[place[-1]])
        return other

    depth, length = data["depth"], data["forward_perpendicular"]
    for rise in (0.05, 0.5, 3):
        yield f"KG up {rise}", changed(("lightship", "vcg"), lambda z, rise=rise: z + rise)
    yield "stores up", changed(("conditions", 0, "weights", 0, "vcg"), lambda z: z + 4)
    for index in range(len(data["openings"])):
        yield "opening down", changed(("openings", index, "at", 2), lambda z: z - 0.1 * depth)
    mast = [[0, depth], [0.2 * length, depth], [0.2 * length, depth + 9], [0, depth + 9]]
    yield "more windage", changed(("profile",), lambda outlines: [*outlines, mast])
    for route in ROUTES[ROUTES.index(data["route"]) + 1 :]:
        yield route, data | {"route": route}


@pytest.mark.parametrize("seed", seeds(16))
def test_making_her_worse_never_gives_a_pass(seed):
    data = just_failing(seed)
    assert [name for name, other in (_harsher(data) if data else ()) if status_of(other) == "pass"] == []


@pytest.mark.parametrize("seed", seeds(4))
def test_a_towboat_just_past_her_limit_never_passes_by_a_fact_less_or_a_harder_case(seed):
    data = at_her_limit(towboat(seed), 0.03)
    assert (status_of(at_her_limit(towboat(seed), -0.03)), status_of(data) == "pass") == ("pass", False)
    duties = [("service", "load_line")]
    places = [place for place in _places(data) if place not in duties and not _was_the_duty(data, place)]
    others = [*((place, _without(data, place)) for place in places), *_harsher(data)]
    for more in ({"load_line": True}, {"new_vessel": False}):
        others.append((more, data | {"service": data["service"] | more}))
    assert [name for name, other in others if status_of(other) == "pass"] == []


@pytest.mark.parametrize("seed", seeds(8))
def test_a_hair_of_list_never_gives_a_pass(seed):
    """A tenth of a degree or so, which is past where one side alone used to be judged."""
    data = at_her_limit(vessel(seed), 0.15)
    listed = (data | {"lightship": data["lightship"] | {"tcg": tcg}} for tcg in (-0.004, 0.004))
    assert status_of(data) == "pass" or "pass" not in map(status_of, listed)


@pytest.mark.parametrize("seed", seeds(12))
def test_mirroring_her_or_reversing_x_changes_no_status(seed):
    data, status = _failing(seed)
    assert (status_of(mirrored(data)), status_of(with_x_aft(data))) == (status, status)
    data = at_her_limit(vessel(seed), -0.03)
    assert {status_of(mirrored(data)), status_of(with_x_aft(data))} == {status_of(data)}


@pytest.mark.parametrize("seed", seeds(12))
def test_her_units_change_no_status_outside_the_gap_between_the_printed_constants(seed):
    """The widest gap is 2.4%, in the wind pressure for protected waters."""
    data = vessel(seed)
    us, metric = (random_vessels.judged(each).conditions[0] for each in (data, in_metric(data)))
    assert [rule.id for rule in us.rules] == [rule.id for rule in metric.rules]
    for one, other in zip(us.rules, metric.rules, strict=True):
        close = any(c.margin is not None and abs(c.margin) < 0.03 * abs(c.required or 0) for c in one.checks)
        assert close or one.status == other.status, one.id
