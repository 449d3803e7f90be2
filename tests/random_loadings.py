"""Loadings of a vessel, made from a seed: of every kind that she could take, permitted or not."""

from math import copysign, cos, radians, sin
from random import Random

from tests.booklet_tables import tabled
from tests.random_vessels import towboat, vessel
from tests.shapes import ship_of

KINDS = ("passenger", "tug", "deck-barge", "crane", "counterballasted", "tables", "two-deck")


def _tabled(rng):
    tanks = [{"name": "Fuel", "box": [15, 25, -2, 2, 0, 3], "specific_gravity": 0.86, "consumable": "fuel"}]
    cargo = {"name": "Stores", "weight": rng.uniform(50, 150), "lcg": 20, "vcg": rng.uniform(3, 6)}
    conditions = [{"name": "Loaded", "weights": [cargo], "fills": {"Fuel": 0.9}}]
    lightship = {"weight": rng.uniform(1350, 1500), "lcg": 20, "vcg": rng.uniform(2.6, 3.3)}
    return tabled(lightship=lightship, tanks=tanks, conditions=conditions, criteria=["170.170", "170.173"])


def _with_a_crane(data, rng, counterballasted):
    length, beam, depth = data["forward_perpendicular"], data["beam"], data["depth"]
    reaches = [{"radius": share * beam, "height": rng.uniform(5, 6) * depth} for share in (0.7, 1.1)]
    data["lifting"] = {"crane_x": rng.uniform(0.3, 0.55) * length, "reaches": reaches, "counterballasted": False}
    lift = data["conditions"][0]
    lift["hook"]["weight"] /= 4
    data["conditions"].append({key: lift[key] for key in ("weights", "fills")} | {"name": "Under tow"})
    if counterballasted:
        for side, across in (("P", (-0.48 * beam, -0.1 * beam)), ("S", (0.1 * beam, 0.48 * beam))):
            box = [0.46 * length, 0.62 * length, *across, 0.5 * depth, 0.95 * depth]
            data["tanks"].append({"name": f"Ballast {side}", "box": box, "specific_gravity": 1.025})
        data["lifting"] |= {"counterballasted": True, "counterballast": ["Ballast P", "Ballast S"]}


def iced_crabber(seed):
    """Long enough for part 28, with a stack of pots, and a deep hull that has the range of stability."""
    data = next(
        each
        for at in range(100 * seed, 100 * seed + 99)
        if (each := vessel(at, "fishing"))["forward_perpendicular"] > 85
    )
    length, beam, depth = data["forward_perpendicular"], data["beam"], data["depth"]
    for key in ("decks", "subdivision"):
        data.pop(key, None)
    data["service"]["passengers"], data["openings"], data["icing"] = 0, [], {"waters": "half"}
    data["lightship"] |= {"weight": length * beam * depth / 35 * 0.35, "vcg": 0.62 * depth}
    own = data["conditions"][0]
    own["weights"][0] |= {"name": "Cargo", "tcg": 0, "vcg": 1.2 * depth}
    stack = [[0.05 * length, depth], [0.3 * length, depth], [0.3 * length, 2 * depth], [0.05 * length, 2 * depth]]
    own |= {"passengers": {}, "profile": [stack], "ice": "full"}
    return ship_of(data, {})


def sound_vessel(seed):
    """Most of them pass as they are loaded."""
    rng, kind = Random(seed), KINDS[seed % len(KINDS)]
    if kind == "tables":
        return _tabled(rng)
    data = vessel(seed, {"counterballasted": "crane", "two-deck": "passenger"}.get(kind, kind))
    length, depth = data["forward_perpendicular"], data["depth"]
    data["lightship"]["vcg"] *= 0.85
    data["conditions"][0]["weights"][0]["tcg"] = 0
    data["service"]["ferry"] = False
    if kind in ("crane", "counterballasted"):
        _with_a_crane(data, rng, kind == "counterballasted")
    if kind == "deck-barge":
        data["conditions"][0]["weights"][0] |= {"name": "Cargo", "vcg": 1.3 * depth}
        data["cargo_deck"] = {"aft": 0.1 * length, "forward": 0.8 * length, "z": depth}
    if kind == "two-deck":
        count = data["service"]["passengers"]
        data["decks"].append(data["decks"][0] | {"name": "Upper", "lcg": 0.42 * length, "vcg": depth + 10.5})
        data["conditions"][0]["passengers"] = {"Main": count - count // 3, "Upper": count // 3}
    return ship_of(data, {})


def sound_towboat(seed):
    data = towboat(seed)
    data["lightship"]["vcg"] *= 0.85
    data["conditions"][0]["weights"][0]["tcg"] = 0
    return ship_of(data, {})


def _fills(rng, vessel, but):
    def level():
        return rng.choice([0, 1, 0.99, 0.02, rng.random(), rng.random()])

    fills = {tank.name: level() for tank in vessel.tanks if tank.name not in but}
    if "Fuel S" in fills and rng.random() < 0.9:
        fills["Fuel S"] = min(max(fills["Fuel P"] + rng.choice([0, rng.uniform(-0.11, 0.11)]), 0), 1)
    return fills


def _lift(rng, vessel, permit, fills):
    """At about the limit of her table, as often as not."""
    reach, slew = (
        rng.choice(vessel.lifting.reaches),
        radians(rng.choice([0, 180]) + rng.choice([15, 90]) * rng.uniform(-1, 1)),
    )
    radius, rows = reach.radius * rng.choice([1, rng.random()]), permit.lifts.tables[0].rows
    row = rng.choice([row for row in rows if row.radius == reach.radius] or rows)
    at = [
        vessel.lifting.crane_x + radius * sin(slew),
        radius * cos(slew),
        reach.height * rng.choice([1, rng.uniform(0.4, 1)]),
    ]
    weight = rng.choice([row.abeam, row.any_slew or row.abeam]) * rng.choice([1, rng.uniform(0.02, 1.3)])
    for side in permit.lifts.ballasting if row.counterballasted else ():
        if side.hook_side * at[1] > 0:
            fill = weight * abs(at[1]) / side.moments[-1] + rng.uniform(-0.055, 0.055)
            fills |= dict.fromkeys(side.tanks, min(max(fill, 0), 1))
    return {"weight": weight, "at": at}


def loading(rng, vessel, permit, name):
    sample, length = vessel.conditions[0].weights[0], vessel.length
    depth, beam = vessel.depth or 10, vessel.beam or 10
    found = {"name": name, "fills": _fills(rng, vessel, vessel.lifting.counterballast if vessel.lifting else ())}
    if permit.ice:
        found["ice"] = rng.choice(["none", "half", "full", "full"])
    left = rng.choice([permit.seating.total, rng.randint(0, permit.seating.total)])
    for deck in reversed(vessel.decks):
        count = left if deck is vessel.decks[0] else rng.randint(0, min(left, permit.seating.decks[deck.name] + 1))
        found["passengers"], left = found.get("passengers", {}) | {deck.name: count}, left - count
    item = sample.model_dump() | {"weight": sample.weight * rng.choice([1, rng.random()])}
    if permit.lifts and rng.random() < 0.6:
        return found | {"weights": [item], "hook": _lift(rng, vessel, permit, found["fills"])}
    if rng.random() < 0.8:
        top = permit.stack.top * 1.03 if permit.stack and sample.name == "Cargo" else 4 * depth
        item |= {"weight": permit.lightship * rng.uniform(0, 0.3), "vcg": rng.uniform(0.3 * depth, top)}
        item |= {"lcg": sample.lcg + length * rng.gauss(0, 0.03), "tcg": beam * rng.gauss(0, 0.015)}
        if (stack := permit.stack) and rng.random() < 0.7:
            top = stack.deck + (stack.top - stack.deck) * rng.choice([1, rng.uniform(0.1, 1.1)])
            found["profile"] = [
                [[stack.aft, stack.deck], [stack.forward, stack.deck], [stack.forward, top], [stack.aft, top]]
            ]
    return found | {"weights": [item]}


def at_the_limit(vessel, data, is_permitted):
    """With its weight raised, or moved to a side or an end, for as long as it is permitted."""
    item = data["weights"][0]
    for key, far in (
        ("vcg", vessel.length),
        ("tcg", copysign(vessel.beam or 10, item["tcg"]) / 2),
        ("lcg", vessel.length),
        ("lcg", 0),
    ):
        good, bad = item[key], far
        for _ in range(14):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if is_permitted(data | {"weights": [item | {key: middle}]}) else (good, middle)
        yield data | {"weights": [item | {key: good}]}
