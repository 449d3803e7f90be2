"""A permit as numbered instructions, for her letter and her booklet alike. They add no limit of their own."""

import re
from collections.abc import Iterator

from stability.documents.letter.ice import entered_as_ice, ice_and_gear, speaks_of_ice
from stability.documents.letter.wording import Words, cited, listed, named, seated
from stability.documents.numbers import at_most, figure
from stability.formats.permits import person_in_words
from stability.formats.results import Data
from stability.naval.description.vessel import NOT_WEATHERTIGHT
from stability.naval.permit.cranes import ABEAM, OFF_FILL
from stability.naval.permit.reading import is_within
from stability.naval.permit.results import Named, Permit, Work
from stability.naval.permit.samples import DIVING
from stability.naval.rules.catalog import FLOODING, LIFTING, OF_PASSENGERS

ROUTES = {
    "exposed": "The vessel may operate on exposed, partially protected and protected waters",
    "partially-protected": "Operate only on partially protected or protected waters",
    "protected": "Operate only on protected waters",
}
# These hold no limit, so the issuer may reword them. To any other the issuer may only add.
REWORDABLE = {
    "Bilges": "Keep the bilges pumped as dry as pollution rules allow.",
    "List": "Keep the vessel upright. If it lists, find the cause before you try to correct it.",
}
# The limit that each rule holds. Any other holds her loading.
HOLDS = {
    **dict.fromkeys(OF_PASSENGERS, "Passengers"),
    **dict.fromkeys(LIFTING, "Lifting"),
    **dict.fromkeys(FLOODING, "Draft"),
    **dict.fromkeys(("171.055", "171.057"), "Sails"),
    "173.095": "Towing",
    "28.550": "Ice",
    "174.015": "Deck cargo",
}
MOST_NAMED = 12
VENT = re.compile(r"\bvents?\b", re.IGNORECASE)


def beyond_everyday(permit: Permit) -> list[Named]:
    """The named conditions that need naming."""
    usual = permit.everyday
    return [each for each in permit.named if each.condition.hook or not (usual and is_within(usual, each.condition))]


def _route(permit: Permit) -> str:
    kinds = list(dict.fromkeys(each.name.partition(" ")[0] for each in permit.waters))
    water = "in fresh or salt water" if {"fresh", "salt"} <= set(kinds) else f"in {listed(kinds, 'or')} water only"
    return f"{ROUTES.get(permit.route or '', 'The route is not stated. Operate')}, {water}."


def _passengers(words: Words) -> str:
    permit = words.permit
    if not permit.seating.total:
        return "Do not carry passengers."
    persons = f" With a crew of {permit.crew}, that is {permit.seating.total + (permit.crew or 0)} persons in all."
    return (
        f"Carry no more than {seated(permit.seating)}.{persons * bool(permit.crew)} Each person is taken to weigh "
        f"{person_in_words(permit, words.units)}."
    )


def _loading(words: Words) -> Iterator[str]:
    permit, usual = words.permit, words.permit.everyday
    if usual:
        yield "No calculation is needed while the vessel is loaded as follows."
        if usual.seating != permit.seating:
            yield f"There are no more than {seated(usual.seating)}."
        yield from (*words.tanks(usual), words.weights(usual))
    if others := [each.condition.name for each in beyond_everyday(permit)]:
        yield f"It may{' also' if usual else ''} be loaded as in {named(others, 'or')}, in the table below.".replace(
            "It may be", "The vessel may be"
        )
    if permit.sheet:
        yield "To sail with any other loading, fill in the booklet's worksheet. It must end in “yes”."
        if not permit.stack:
            yield "Carry nothing on deck that catches more wind."
    else:
        yield "Do not sail with any other loading."
    if never := [*(each.name for each in permit.forbidden), *permit.dropped]:
        yield f"Never load it as in the sample condition {named(never, 'or')}."
    if permit.route == "exposed" and not speaks_of_ice(words) and not entered_as_ice(words):
        yield "No weight of ice is allowed for."


def _draft(words: Words) -> str:
    permit, marks = words.permit, words.vessel["marks"]
    readings = marks and listed(f"{words.length(permit.draft - each['z'])} at “{each['name']}”" for each in marks)
    if permit.freeboard is None:
        text = f"Keep the draft amidships, above the bottom of the hull, at or under {words.length(permit.draft)}."
    else:
        middle = (words.vessel["aft_perpendicular"] + words.vessel["forward_perpendicular"]) / 2
        text = (
            f"Keep at least {words.length(permit.freeboard, True)} of freeboard, measured from the deck at the side "
            f"down to the water, {words.along(middle)}. Average the two sides."
        )
    return text + (f" On an even keel, the draft marks may read no more than {readings}." if readings else "")


def _trim(words: Words) -> str:
    gauge, trims = words.permit.gauge, words.permit.trims
    low, high = (gauge.deeper_aft(trim) for trim in trims) if gauge else trims
    if not gauge:
        aft, forward = "The draft at the stern may be", "that at the bow"
    elif gauge.are_marks:
        aft, forward = f"The mark “{gauge.aft[0]}” may read", f"the mark “{gauge.forward[0]}”"
    else:
        aft, forward = "Measured from the deck at the side, the freeboard at the bow may be", "at the stern"

    def differing(by: float, inward: bool) -> str:
        return f"{words.length(abs(by), (by > 0) == inward)} {'more' if by > 0 else 'less'}"

    if high - low < 0.04:  # she has only named conditions, which set her trim
        return f"{aft.replace(' may ', ' should ')} about {differing(high, False)} than {forward}."
    lifting = " This does not apply during a lift." if words.permit.lifts else ""
    return f"{aft} from {differing(low, True)} to {differing(high, False)} than {forward}.{lifting}"


def openings(vessel: Data) -> str:
    text = "Keep watertight and weathertight doors, hatches and ports shut under way, except while in use."
    shut = [opening["name"] for opening in vessel.get("openings", []) if opening["closure"] not in NOT_WEATHERTIGHT]
    shut = [name for name in shut if not VENT.search(name)]
    if 0 < len(shut) <= MOST_NAMED:
        text += f" That includes {named(shut)}."
    if vessel.get("booklet", {}).get("loading_doors"):
        text += " Shut and secure the loading doors before leaving the dock."
    is_barge = vessel.get("service", {}).get("type") in ("deck-barge", "tank-barge")
    return text + (" Keep freeing ports and scuppers clear." if not is_barge else "")


def _bulkheads(words: Words) -> Iterator[tuple[str, str]]:
    if places := sorted(map(words.from_the_bow, words.vessel.get("subdivision", {}).get("bulkheads", ()))):
        where = f"Watertight bulkheads stand {listed(map(words.about, places))} aft of the bow."
        yield "Bulkheads", f"{where} Do not remove, alter or pierce one without approval."


def deck_cargo(words: Words) -> Iterator[str]:
    permit, stack, cap = words.permit, words.permit.stack, words.permit.deck_load
    if stack:
        first, last = (words.about(max(words.from_the_bow(x), 0)) for x in (stack.forward, stack.aft))
        is_whole = words.from_the_bow(stack.forward) < 0.02 and permit.ends and abs(stack.aft - permit.ends[0]) < 0.02
        yield (
            f"Stack cargo no higher than {words.length(stack.top - stack.deck)} above the deck"
            + (f", and only from {first} to {last} aft of the bow" if not is_whole else "")
            + ". Secure it so that it cannot shift."
        )
    if permit.exempt_height is not None:
        height = words.length(permit.exempt_height)
        yield f"The barge's exemption under 46 CFR 174.020 rests on cargo no higher than {height} above the deck."
    if cap.weight is not None:
        yield f"Carry no more than {at_most(cap.weight)} {words.units.weight} of it."
    if cap.height is not None:
        yield f"Keep its center no higher than {words.height(cap.height)}."


def _only_in(work: Work) -> str:
    return f" Do so only when loaded as in {named(work.only_in, 'or')}." if work.only_in else ""


def _lifting(words: Words) -> Iterator[str]:
    lifts, fixed = words.permit.lifts, [each.condition.name for each in words.permit.named if each.condition.hook]
    if not (lifts or fixed):
        yield "Do not lift."
        return
    yield "Never exceed the crane's own load chart."
    if lifts:
        pivot = ", ".join(filter(None, (words.along(lifts.x), words.across(lifts.y))))
        yield (
            "Lift within the hook loads below. Use a line whose radius and height are both at least yours. Radius is "
            f"measured from the crane's pivot, {pivot}."
            f" “Abeam” means within {ABEAM}° of square to either side."
        )
        if any(row.counterballasted for table in lifts.tables for row in table.rows):
            yield (
                f"For a line with counterballast, keep its tanks within {100 * OFF_FILL:.0f}% of a tank of the fill "
                "in the booklet's table, as the load comes on, slews and comes off. Keep those on the hook's side "
                "empty."
            )
        elif lifts.ballasting:
            yield "Keep the counterballast tanks empty."
    if fixed:
        yield (
            f"Apart from any table, the lift in {named(fixed, 'or')} is permitted with the crane head where it is "
            "listed, and not slewed. Fill any counterballast for it in proportion to the load."
        )
    yield "A hook load heels the vessel. If it heels more than the load explains, set the load down."


def _work(words: Words) -> Iterator[tuple[str, str]]:
    """She may be equipped for work whose rule no permitted condition was held to."""
    vessel, permit, u = words.vessel, words.permit, words.units.symbols
    if (towing := vessel.get("towing")) and permit.towing:
        power = f"{towing['propellers']} × {figure(towing['shaft_power'], 0)} {u['power']}"
        text = f"Tow only from the present towing bitts, and with no more than the present power, {power}."
        yield "Towing", f"{text} Do not lead the towline from any higher point.{_only_in(permit.towing)}"
    elif towing:
        yield "Towing", "Do not tow."
    elif (service := vessel.get("service", {})).get("type") == "tug" or service.get("subchapter") == "M":
        yield "Towing", "Do not tow on a line. These limits do not allow for the pull of a towline."
    if "lifting" in vessel or any("hook" in each for each in vessel["conditions"]):
        yield "Lifting", " ".join(_lifting(words))
    if permit.sailing:
        text = f"Set only the sails of the sail plan, and no more than {at_most(permit.sail_area, 0)} {u['area']}."
        yield "Sails", f"{text}{_only_in(permit.sailing)} Shorten sail early in gusty weather."
    elif "sailing" in vessel:
        yield "Sails", "Do not set sail."


def _fixed(words: Words, light: Data) -> Iterator[tuple[str, str]]:
    own, units = words.vessel.get("booklet", {}), words.units
    gear = [[item for item in each.condition.weights if DIVING.search(item.name)] for each in words.permit.named]
    if most := max((sum(item.weight for item in items) for items in gear), default=0):
        yield "Dive gear", f"Carry no more than {words.weight(most)} of dive gear."
    if spoil := own.get("spoil_gravity"):
        yield "Spoil", f"Carry no spoil with a specific gravity over {at_most(spoil)}."
    if ballast := own.get("fixed_ballast"):
        each = "; ".join(
            f"{item['name']}, {words.weight(item['weight'])}, {words.place(item['lcg'], item['tcg'], item['vcg'])}"
            for item in ballast
        )
        yield "Fixed ballast", f"{each}. Do not move or remove it."
    if foam := " ".join(own.get("foam", "").split()):
        yield "Foam", f"{foam.rstrip('.')}. Do not remove the flotation foam, and keep it dry."
    lcg = f"{figure(abs(aft := words.from_the_bow(light['lcg'])), 2)} {units.length} {'aft' if aft > 0 else 'forward'}"
    yield (
        "Weight changes",
        "Do not add, remove or move fixed weights, or add canopies or anything else that catches the wind, without "
        f"approval. For the record, the lightship weighs {figure(light['weight'], 2)} {units.weight}, with its center "
        f"{figure(light['vcg'], 2)} {units.length} above the baseline and {lcg} of the bow.",
    )


def _all(words: Words, light: Data) -> Iterator[tuple[str, str]]:
    vessel = words.vessel
    yield "Route", _route(words.permit)
    if vessel["decks"]:
        yield "Passengers", _passengers(words)
    yield "Loading", " ".join(_loading(words))
    yield "Draft", _draft(words)
    yield "Trim", _trim(words)
    if cargo := " ".join(deck_cargo(words)):
        yield "Deck cargo", cargo
    yield from ice_and_gear(words)
    yield from _work(words)
    yield "Openings", openings(vessel)
    yield from _bulkheads(words)
    if vessel["tanks"]:
        ducted = any(space.get("cross_floods") for space in vessel.get("subdivision", {}).get("spaces", ()))
        yield "Tanks", f"Keep cross-connections between tanks shut{', except for cross-flooding' if ducted else ''}."
    yield from _fixed(words, light)
    yield from REWORDABLE.items()


def instructions_of(words: Words, light: Data) -> dict[str, str]:
    """By their headings. A waived rule is named beside the limit that it would have held."""
    found, waived = dict(_all(words, light)), dict[str, list[str]]()
    for rule in words.permit.waived:
        waived.setdefault(HOLDS[rule] if HOLDS.get(rule) in found else "Loading", []).append(rule)
    for heading, rules in waived.items():
        found[heading] += f" This was not checked against {cited(rules)}, which {'are' if rules[1:] else 'is'} waived."
    return found
