"""What a simplified test proved, as numbered instructions: 178.215 and 178.230. They add no limit of their own."""

from collections.abc import Iterator

from stability.documents.letter.instructions import REWORDABLE, ROUTES, openings
from stability.documents.letter.wording import cited, listed, tape
from stability.documents.numbers import at_most
from stability.formats.results import Data
from stability.naval.simplified.aboard import vehicles_permitted
from stability.naval.simplified.bulkheads import AT_THE_END
from stability.naval.simplified.limits import Proved

# What the freeboard is measured from, where that is not the deck: 178.330(f) and 178.340.
EDGES = {"cockpit": "the top of the gunwale", "open-boat": "the top of the gunwale", "pontoon": "the pontoon's top"}


def _counted(passengers: int) -> str:
    return f"{passengers} passenger{'s' if passengers != 1 else ''}"


def _no_more(proved: Proved, weight: float) -> str:
    return f"{at_most(weight, 0)} {proved.scale.weight}"


def _passengers(proved: Proved) -> Iterator[str]:
    if not proved.passengers:
        yield "Do not carry passengers."
        return
    if proved.upper_passengers:
        yield f"Carry no more than {_counted(proved.passengers)}, of whom no more than {proved.upper_passengers}"
        yield "may be on the upper deck."
    else:
        yield f"Carry no more than {_counted(proved.passengers)}, and none above the main deck."
    yield f"With a crew of {proved.crew}, that is {proved.passengers + proved.crew} persons in all."
    decks = {"main": proved.main_seated, "upper": proved.upper_seated and proved.upper_passengers}
    if seated := [deck for deck, is_seated in decks.items() if is_seated]:
        yield f"Passengers on the {listed(seated)} deck{'s' * (len(seated) > 1)} must stay seated, as was tested."


def _weights(proved: Proved, placed: float) -> str:
    person = f"{round(proved.person, 1):g} {proved.scale.weight}"
    return (
        f"Each person is taken to weigh {person}. All persons aboard, with their effects, may weigh no more than "
        f"{_no_more(proved, proved.persons_weight)} together. The total test weight was "
        f"{proved.scale.weighs(placed)}, for {_counted(proved.tested_passengers)} and a crew of "
        f"{proved.crew}{', with the loads that were tested' if proved.loads else ''}."
    )


def _heights(vessel: Data) -> str:
    """178.330(a)(4)(iii). A load that was tested low proves nothing of a high one."""
    weights = vessel.get("test", {}).get("proof_weights") or ()
    heights = [
        f"{each['name']}, {tape(each['height'], vessel['units'])}"
        for each in weights
        if each["place"] == "load" and each.get("height") is not None
    ]
    return (
        f" Keep each centered no higher above its deck than its test weight: {'; '.join(heights)}." if heights else ""
    )


def _loads(vessel: Data, proved: Proved) -> str:
    loads = [
        ", ".join(filter(None, (each.name, _no_more(proved, each.weight), each.where)))
        for each in proved.loads
        if each.weight
    ]
    usual = "Besides the persons aboard and the vessel's own fuel, water and equipment, carry"
    if not loads:
        return f"{usual} no cargo, vehicles, dive gear or other load."
    most = vehicles_permitted(proved)
    vehicles = f"Of that, vehicles may weigh no more than {_no_more(proved, most)}." if most else "Carry no vehicles."
    stow = f"Stow each load as it was for the test, and secure it.{_heights(vessel)}"
    return f"{usual} no more than: {'; '.join(loads)}. {vehicles} {stow}"


def _about(from_bow: float, units: str) -> str:
    return tape(round(from_bow * 12) / 12 if units == "us" else round(from_bow, 2), units)


def _tanks_as_tested(vessel: Data, form: str) -> str:
    if vessel.get("test", {}).get("proof_checks", {}).get("tanks", {}).get("state") == "departure":
        return "the tanks as the inspector accepted them"
    return "each tank empty or full" if form == "pontoon" else "fuel and water about three-quarters full"


def _freeboard(proved: Proved, vessel: Data, form: str, tested: float) -> str:
    units, tanks = vessel["units"], _tanks_as_tested(vessel, form)
    place = _about(proved.mark_from_bow, units)
    return (
        f"Keep at least {tape(proved.freeboard, units, True)} of freeboard, measured from "
        f"{EDGES.get(form, 'the deck at the side')} down to the water, {place} aft of the bow. "
        f"With the test weight aboard and {tanks}, it was {tape(tested, units, True)}. Fuller tanks or fresher water "
        "take the vessel deeper: check the freeboard, upright and at rest, and carry less if it is short."
    )


def _sails(proved: Proved) -> Iterator[tuple[str, str]]:
    if proved.sail_area is None:
        return
    area = f"{at_most(proved.sail_area, 0)} {proved.scale.length}²"
    text = f"Set only the sails that were tested for, and no more than {area}. Shorten sail early in gusty weather."
    yield "Sails", text if proved.sail_area else "Do not set sail."


def _place(vessel: Data, item: Data) -> str:
    """178.230(b)(6). With no perpendiculars, nothing says which way x runs."""
    units, x, y, z = vessel["units"], item.get("lcg"), item.get("tcg") or 0.0, item.get("vcg")
    stern, bow = vessel.get("aft_perpendicular"), vessel.get("forward_perpendicular")
    parts = []
    if x is not None and stern is not None and bow is not None:
        aft = (bow - x) * (1 if bow > stern else -1)
        parts.append(f"{_about(abs(aft), units)} {'aft' if aft >= 0 else 'forward'} of the forward perpendicular")
    elif x is not None:
        parts.append(f"at an LCG of {'−' if x < 0 else ''}{_about(abs(x), units)} from the datum of the plans")
    if abs(y) > 0.02:
        parts.append(f"{_about(abs(y), units)} to {'starboard' if y > 0 else 'port'}")
    if z is not None:
        parts.append(f"{_about(abs(z), units)} {'above' if z >= 0 else 'below'} the baseline")
    return "".join(f", {part}" for part in parts)


def _fixed(vessel: Data, proved: Proved) -> Iterator[tuple[str, str]]:
    own, scale = vessel.get("booklet", {}), proved.scale
    measured = vessel["simplified"]
    transom = (1 - AT_THE_END) * (measured.get("bulkhead_deck_length") or measured["deck_length"])
    places = sorted(each["from_bow"] for each in measured.get("bulkheads", ()) if each["from_bow"] < transom)
    where = places and listed(_about(place, vessel["units"]) for place in places)
    stand = f"Watertight bulkheads stand {where} aft of the bow. " if places else ""
    yield "Bulkheads", f"{stand}Do not remove, alter or pierce a watertight bulkhead without approval."
    if ballast := own.get("fixed_ballast"):
        each = "; ".join(
            f"{item['name']}, {scale.weighs(item['weight'] * scale.per_ton)}{_place(vessel, item)}" for item in ballast
        )
        yield "Fixed ballast", f"{each}. Do not add to, move or remove it."
    else:
        yield "Fixed ballast", "Do not add any, and do not move or remove any that was aboard for the test."
    if foam := " ".join(own.get("foam", "").split()):
        yield "Foam", f"{foam.rstrip('.')}. Do not remove the flotation foam, and keep it dry."
    yield (
        "Weight changes",
        f"The test allowed for {at_most(proved.wind_area, 0)} {scale.length}² of side area in the wind"
        f"{', besides the sails' * (proved.sail_area is not None)}. Do not add a canopy, side curtains or anything "
        "else that catches the wind, widen the space open to passengers, or add, remove or move fixed weights, "
        "without a new test.",
    )


def _all(vessel: Data, proof: Data, proved: Proved) -> Iterator[tuple[str, str]]:
    yield "Route", f"{ROUTES[proved.route]}{', and only in daylight' if proved.sail_area is not None else ''}."
    yield "Passengers", " ".join(_passengers(proved))
    yield "Weight of persons", _weights(proved, proof["verdict"]["weight"])
    yield "Other loads", _loads(vessel, proved)
    form, tested = proof["plan"]["terms"]["form"], proof["proved"]["freeboard"]
    yield "Freeboard", _freeboard(proved, vessel, form, tested)
    yield from _sails(proved)
    yield "Openings", openings(vessel)
    if form == "pontoon":
        yield "Pontoons", "Keep the pontoons closed and dry inside. Do not let the top of either go under at an end."
    yield "Tanks", "Keep any cross-connection between port and starboard tanks shut under way."
    yield from _fixed(vessel, proved)
    if waived := [each["id"] for each in proof["applicability"] if each["state"] == "waived"]:
        yield (
            "Waivers",
            f"The vessel was not checked against {cited(waived)}, which {'are' if waived[1:] else 'is'} waived.",
        )
    yield from REWORDABLE.items()


def instructions_for(vessel: Data, proof: Data, proved: Proved) -> dict[str, str]:
    """By their headings. `proved` may be tighter than the proof's own."""
    return dict(_all(vessel, proof, proved))
