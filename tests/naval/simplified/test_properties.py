"""Random boats, against an oracle worked by hand."""

from math import radians, tan
from random import Random

import pytest

from stability.naval.errors import InputError
from stability.naval.simplified.proving import reasons_against
from tests.naval.simplified.boats import FOOT, PERSON, TON, boat, changed, pontoon_boat, proof_of, sailing_boat

SHARES = {"flush-deck": 1 / 2, "well-deck": 1 / 2, "open-boat": 1 / 4}


def random_boat(chance):
    """Its data, whether it should pass, and the passengers tested in all and on the upper deck."""
    units = chance.choice(["us", "metric"])
    foot, person, us = FOOT[units], PERSON[units], units == "us"
    kind = chance.choice([*SHARES, "cockpit", "sailing", "catamaran", "pontoon"])
    route = "protected" if kind == "pontoon" else chance.choice(["protected", "partially-protected"])
    count, crew = chance.randint(20, 49), chance.randint(1, 4)
    upper = 0 if kind == "pontoon" else chance.choice([0, 8])
    width, freeboard, height, cockpit, draft = (
        chance.uniform(*span) * foot for span in ((9, 14), (1.2, 3.5), (4, 9), (5, 30), (1, 4))
    )

    pressure = {"protected": (36.6, 7.5), "partially-protected": (48.8, 10)}[route][us]
    side = 40 * foot * height**2 / 2
    moments = [pressure * side, count * person * width / 6]
    share = SHARES.get(kind, 1)
    if kind == "cockpit":
        share = (80 * foot - cockpit) / (160 * foot)
    elif kind == "catamaran":
        share = min(1, draft / freeboard) / 3
    elif kind == "sailing":
        moments.append((4.9, 1)[us] * (side + 450 * 25 * foot**3))
    elif kind == "pontoon":
        share = min(1 / 2, 1 - foot / freeboard)
        moments[1] = (count + crew) * person * (width - (0.61, 2)[us]) / 2
    allowed = min(share * freeboard, 7 * foot * tan(radians(14)))

    # How each figure of the test stands to what is required. Over 1 is enough.
    weight, above, raised, moved, dry = ratios = [chance.choice([0.99, *[1.01] * 6]) for _ in range(5)]
    total, on_top = weight * (count + crew) * person, above * 1.33 * upper * person
    row = {"height": raised * (1.0, 3.25)[us], "shift": chance.choice([-1, 1]) * moved * max(moments) / total}
    placed = (("main", total - on_top), ("upper", on_top))
    data = {"sailing": sailing_boat, "pontoon": pontoon_boat}.get(kind, boat)(units)
    changes = {
        "route": route,
        "service.crew": crew,
        "simplified.main_width": width,
        "simplified.wind.0.height": height,
        "test.proof.passengers": count,
        "test.proof_weights": [row | {"name": at, "place": at, "weight": w / TON[units]} for at, w in placed if w],
        "test.proof_stations.0.port": freeboard,
        "test.proof_stations.0.starboard": freeboard,
        "test.proof_stations.0.immersion": allowed / dry,
    }
    if upper:
        changes |= {"simplified.upper_width": width / 2, "simplified.upper_passengers": 12}
        changes |= {"simplified.decks_above": 1, "test.proof.upper_passengers": upper}
    if kind == "catamaran":
        changes |= {"service.hull_form": kind, "simplified.deck_type": "flush-deck", "test.proof.draft": draft}
    elif kind not in ("sailing", "pontoon"):
        changes |= {"simplified.deck_type": kind, "simplified.cockpit_length": cockpit}
    passes = all(each > 1 for at, each in enumerate(ratios) if upper or at != 1)
    return changed(data, changes), passes, count, upper


def test_a_boat_passes_just_where_the_oracle_does_and_permits_no_more_than_was_tested():
    chance, passed, permitted = Random(178330), 0, 0
    for _ in range(150):
        data, passes, count, upper = random_boat(chance)
        proof, crew = proof_of(data), data["service"]["crew"]
        assert (proof.status == "pass", proof.proved is not None) == (passes, passes), (data, proof.causes)
        passed += passes
        for _ in range(20 * passes):
            aboard, above, hands = count + chance.randint(-3, 1), chance.choice([0, 8, 9]), chance.randint(0, 5)
            load = chance.choice([0, 0, 0, 50])
            is_within = aboard <= count and above <= upper and aboard + hands <= count + crew and not load
            assert (not reasons_against(proof.proved, aboard, above, hands, loads=load)) == is_within
            permitted += is_within
        assert not passes or reasons_against(proof.proved, 1, route="exposed")
    assert 50 < passed < 110
    assert permitted > 100


def paths(data, before=""):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(data, dict):
            yield f"{before}{key}"
        if isinstance(value, dict | list):
            yield from paths(value, f"{before}{key}.")


NOT_NEEDED = {"format", "official_number", "beam", "service.waters", "simplified.freeboard"}
NOT_NEEDED |= {"test.date", "test.place", "test.witness"}


@pytest.mark.parametrize(
    ("make", "spare"),
    [
        (boat, set()),
        (sailing_boat, {"sailing.auxiliary", "simplified.sails.0.shape"}),
        (pontoon_boat, {f"simplified.{key}" for key in ("deck_type", "cockpit_length", "tumblehome")}),
    ],
)
def test_no_needed_input_can_be_left_out(make, spare):
    def passes(data):
        try:
            return proof_of(data).status == "pass"
        except InputError:
            return False

    data = make()
    assert passes(data)
    assert {path for path in paths(data) if passes(changed(data, {path: None}))} <= NOT_NEEDED | spare
