"""The booklet's prose: default text that fits the vessel, unless the engineer has written her own."""

from collections.abc import Iterator

from stability.documents.booklet.contents import has_fittings, lifts
from stability.documents.filters import words
from stability.documents.numbers import figure
from stability.formats.results import Data
from stability.naval.units import SYSTEMS

TITLES = {
    "description": "Description",
    "use": "How to use this booklet",
    "precautions": "Precautions against flooding",
    "doors": "Loading doors",
    "cross_flooding": "Cross-flooding",
    "lifting": "Lifting",
    "emergency": "In service, and in an emergency",
}


def _description(vessel: Data) -> Iterator[str]:
    service, unit = vessel.get("service", {}), SYSTEMS[vessel["units"]].length
    kinds = {
        "passenger": "passenger vessel",
        "cargo": "cargo vessel",
        "fishing": "fishing vessel",
        "tug": "tug",
        "offshore-supply": "supply vessel",
        "sailing-school": "sailing school vessel",
    }
    kind = kinds.get(service.get("type"), words(service.get("type")).lower())
    kind = "ferry" if service.get("ferry") else kind or ("sailing vessel" if "sailing" in vessel else "vessel")
    length = abs(vessel.get("forward_perpendicular", 0) - vessel.get("aft_perpendicular", 0))
    route = f", for service on {words(vessel['route']).lower()}" if "route" in vessel else ""
    work = [
        name
        for name, does in (("tow", "towing" in vessel), ("lift", lifts(vessel)), ("carry passengers", vessel["decks"]))
        if does
    ]
    yield (
        f"This is a {kind} of {figure(length, 1)} {unit} between perpendiculars{route}."
        + (f" It is equipped to {' and to '.join(work)}." if work else "")
    )


def _use(vessel: Data) -> Iterator[str]:
    yield "You are responsible for stability at all times. Follow the stability letter first, then this booklet."
    yield "Keep within every one of the operating limits below."
    yield (
        "When you use the worksheet, check the arrival condition too: the vessel is often at its worst with fuel and "
        "water used up. If the draft marks differ from what you worked out, it is not loaded as you think."
    )
    yield "These limits do not make the vessel safe in all weather. Good seamanship is still needed."


def _precautions(vessel: Data) -> Iterator[str]:
    yield "Keep watertight and weathertight doors, hatches and ports shut when under way, except while in use."
    if any(each["closure"] == "none" for each in vessel.get("openings", ())):
        yield "Some openings have no closure: the table of openings lists them. The vessel floods if they go under."
    if vessel.get("subdivision", {}).get("bulkheads"):
        yield "Keep every opening in a watertight bulkhead shut. Make no new one without approval."
    yield "Keep freeing ports and scuppers clear, so that water does not stay on deck."
    yield "Keep the bilges as dry as pollution rules allow. Test the bilge alarms and pumps before you sail."
    yield "Inspect gaskets, dogs and sea valves regularly, and shut sea valves that are not in use."
    if vessel["tanks"]:
        yield "Keep as few tanks slack as you can. Keep the valves between port and starboard tanks shut."


def _doors(vessel: Data) -> Iterator[str]:
    yield "Before each sailing, name one crew member to be in charge of the loading doors."
    yield "That person watches each door being shut and locked, and then reports it to the master."
    yield (
        "Do not leave the berth until you have that report. Open no loading door under way without the master's order."
    )
    yield "Log the time at which each door is shut and opened, and who reported it."


def _cross_flooding(vessel: Data) -> Iterator[str]:
    if has_fittings(vessel):
        yield (
            "The cross-flooding fittings let water from a damaged space into the one opposite, which reduces the heel."
        )
        yield (
            "Keep each fitting and its air pipes open and clear at all times. Never blank one off, or stow anything "
            "against it."
        )
        yield "After damage the vessel will heel, then come back as the water equalizes. Move no weight until it has."
    else:
        yield (
            "There are no cross-flooding fittings. Do not flood a sound space to correct a list, except on expert "
            "advice."
        )


def _lifting(vessel: Data) -> Iterator[str]:
    yield (
        "Never exceed the hook load of the operating limits or of the crane's own chart, whichever is less. Do not "
        "read between two lines: use one whose radius and height are both at least yours."
    )
    yield (
        "The load acts at the crane head as soon as it leaves the deck. Do not drag a load, or pull on one that is "
        "fast."
    )
    yield "Shut all watertight openings before you lift. Stop if the vessel heels more than you expect."
    if vessel.get("lifting", {}).get("counterballasted"):
        yield (
            "Counterballast in a slack tank runs to the low side, which acts as a rise of the center of gravity: "
            "its free surface moment, divided by the displacement. These tables allow for the counterballast tanks "
            "of one side being slack. Do not have the other side's slack too."
        )
        yield (
            "Fill the counterballast in step with the hook moment, and empty it as the load comes off. If the load "
            "is lost, the vessel rolls hard toward the ballast."
        )


def _emergency(vessel: Data) -> Iterator[str]:
    yield "Stow heavy things low, and secure them so that they cannot shift."
    if vessel["decks"]:
        yield "Do not let passengers crowd to one side. Keep the count on each deck within its limit."
    if "towing" in vessel:
        yield "When towing, keep the line from leading abeam, keep every door shut, and be ready to release it at once."
    if "sailing" in vessel:
        yield "Shorten sail before gusts put the deck edge under, and before a squall. Keep the sheets ready to let go."
    yield (
        "If the vessel lists, find the cause before you correct it. A slow roll, or a list that flops from side to "
        "side, means that the center of gravity is too high. Lower weight, or fill one low tank at a time from the "
        "low side. Moving weight to the high side can then capsize the vessel."
    )
    yield "If water comes in, shut all doors, find and isolate the leak, start the pumps and call for help early."
    yield "Ice and firefighting water add weight high up. Clear them as fast as you can, and head for shelter."
    yield "In heavy following or quartering seas, slow down or change course."


_DEFAULTS = dict(
    zip(TITLES, (_description, _use, _precautions, _doors, _cross_flooding, _lifting, _emergency), strict=True)
)


def default_prose(vessel: Data) -> dict[str, str]:
    return {key: "\n".join(write(vessel)) for key, write in _DEFAULTS.items()}


def prose_of(vessel: Data) -> dict[str, list[str]]:
    """Each section's lines."""
    own = vessel.get("booklet", {})
    texts = {key: own.get(key) or text for key, text in default_prose(vessel).items()}
    return {key: [line.strip() for line in text.splitlines() if line.strip()] for key, text in texts.items()}
