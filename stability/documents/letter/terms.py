"""What a letter says, as plain numbered instructions. Each figure is one of the booklet's operating limits."""

from collections.abc import Iterable, Iterator

from stability.documents.booklet.operating import deck_height
from stability.documents.criteria_filters import is_unverified
from stability.documents.filters import water
from stability.documents.letter.tightening import tightened
from stability.documents.numbers import as_read, at_most, figure, trim_in_words
from stability.formats.results import Data
from stability.naval.description.vessel import NOT_WEATHERTIGHT
from stability.naval.rules.catalog import FLOODING
from stability.naval.units import SYSTEMS

ROUTES = {
    "exposed": "She may operate on exposed, partially protected and protected waters.",
    "partially-protected": "Operate only on partially protected or protected waters.",
    "protected": "Operate only on protected waters.",
}
# These hold no limit, so the issuer may reword them. To any other the issuer may only add.
REWORDABLE = {
    "Bilges": "Keep the bilges pumped as dry as pollution rules allow.",
    "List": "If she lists, find the cause before you try to correct it.",
}
MOST_NAMED = 12
FACTS = {"place": "at", "date": "on", "witness": "before"}


def _and(items: Iterable[str], word: str = "and") -> str:
    *first, last = items
    return f"{', '.join(first)} {word} {last}" if first else last


def _named(names: Iterable[str], word: str = "and") -> str:
    return _and((f"“{name}”" for name in names), word)


def _loading(limits: Data, in_full: bool) -> str:
    if in_full:
        text = "Load her only as in one of the conditions in the table below."
    elif limits["permitted"]:
        text = (
            f"Load her as in the booklet's condition {_named(limits['permitted'], 'or')}. Before you sail in any "
            "other, fill in the booklet's worksheet, and sail only if she is within it and within this letter."
        )
    else:
        text = "Before you sail, fill in the booklet's worksheet. Sail only if she is within it and within this letter."
    never = [*(each["name"] for each in limits["forbidden"]), *limits["dropped"]]
    return text + (f" Never load her as in {_named(never, 'or')}." if never else "")


def _passengers(vessel: Data, limits: Data) -> str:
    counts = [(deck["name"], limits["passengers"][deck["name"]]) for deck in vessel["decks"]]
    if not (total := sum(count for _, count in counts)):
        return "Do not carry passengers."
    decks = _and(f"{count or 'none'} on {name}" for name, count in counts)
    return f"Carry at most {total} passengers: {decks}. Each is taken to weigh {limits['person']}."


def _draft(vessel: Data, limits: Data) -> str:
    units = vessel["units"]
    text = f"Keep the molded draft amidships at or under {as_read(limits['draft'], units)}."
    if limits["freeboard"]:
        text += f" That leaves {as_read(limits['freeboard'], units)} of freeboard there."
    if vessel["marks"]:
        marks = _and(f"{as_read(limits['draft'] - mark['z'], units)} at “{mark['name']}”" for mark in vessel["marks"])
        text += f" On an even keel, her marks then read {marks}."
    return text


def _openings(vessel: Data) -> str:
    text = "Keep watertight and weathertight doors, hatches and ports shut under way, except while in use."
    shut = [opening["name"] for opening in vessel.get("openings", []) if opening["closure"] not in NOT_WEATHERTIGHT]
    if 0 < len(shut) <= MOST_NAMED:
        text += f" That includes {_named(shut)}."
    if vessel.get("booklet", {}).get("loading_doors"):
        text += " Shut and secure the loading doors before she leaves the dock."
    return text


def _tanks(vessel: Data, in_full: bool) -> str:
    text = "Fill the tanks only as in the condition."
    if not in_full:
        liquids = dict.fromkeys(tank["consumable"] for tank in vessel["tanks"] if tank.get("consumable"))
        text = "Keep each tank empty or pressed full."
        if liquids:
            text = (
                f"Have at most {_and(f'one {liquid} tank' for liquid in liquids)} slack at a time. A port and "
                "starboard pair counts as one. Keep every other tank empty or pressed full."
            )
        text += " Only a permitted condition or the worksheet allows more slack tanks."
    ducted = any(space.get("cross_floods") for space in vessel.get("subdivision", {}).get("spaces", ()))
    return f"{text} Keep cross-connections between tanks shut{', except for cross-flooding' * ducted}."


def _deck_cargo(vessel: Data, results: Data, limits: Data) -> str:
    unless = ", unless the worksheet passes it" * limits["has_curve"] * ("weight" not in limits["deck_caps"])
    if not deck_height(vessel, results):
        return f"Carry cargo above the deck only as in a permitted condition{unless}."
    if not (load := limits["deck_load"]) or not load["weight"]:
        return f"Carry no cargo or stores above the deck{unless}."
    free = [way for key, way in (("weight", "more"), ("height", "it higher")) if key not in limits["deck_caps"]]
    when = "only as in a permitted condition" + ", or if the worksheet passes it" * limits["has_curve"]
    return (
        f"Carry at most {at_most(load['weight'])} {SYSTEMS[vessel['units']].weight} above the deck, crew and stores "
        f"included{' but not passengers' * bool(vessel['decks'])}, with its center no more than "
        f"{as_read(load['height'], vessel['units'])} above the baseline."
        + f" Carry {', or carry '.join(free)}{',' * (len(free) - 1)} {when}." * bool(free)
        + " Secure it so that it cannot shift."
    )


def _only_in(limits: Data, key: str) -> str:
    return f" Do so only when loaded as in {_named(limits[key], 'or')}." * (limits[key] != limits["permitted"])


def _lift_conditions(results: Data, limits: Data) -> list[str]:
    """Those that the hook loads were worked for, and that the letter still permits."""
    rows = results.get("limits", {}).get("hook_loads", ()) if limits["lifts"] else ()
    return [name for name in dict.fromkeys(row["condition"] for row in rows) if name in limits["permitted"]]


def _lifting(vessel: Data, results: Data, limits: Data) -> str:
    if names := _lift_conditions(results, limits):
        return (
            "Never exceed the crane's own load chart. Lift only as in a permitted condition, or within the table "
            f"below. For the table, she must otherwise be loaded as in {_named(names, 'or')}."
            + " Fill the counterballast in step with the load, by the booklet's table."
            * any(row["counterballasted"] for row in limits["lifts"])
        )
    units = vessel["units"]
    lifts = [
        f"{at_most(hook['weight'])} {SYSTEMS[units].weight} as in “{each['name']}”, with the crane head at most "
        f"{as_read(abs(hook['at'][1]), units)} from the centerline and {as_read(hook['at'][2], units)} above the "
        "baseline"
        for each in vessel["conditions"]
        if each["name"] in limits["lifting"] and (hook := each.get("hook"))
    ]
    return f"Lift at most {'; or '.join(lifts)}." if lifts else "Do not lift."


def _work(vessel: Data, results: Data, limits: Data) -> Iterator[tuple[str, str]]:
    """She may be equipped for work whose rule no permitted condition was held to."""
    u = SYSTEMS[vessel["units"]].symbols
    if (towing := vessel.get("towing")) and limits["towing"]:
        height, power = as_read(towing["bitt_height"], vessel["units"]), figure(towing["shaft_power"], 0)
        text = f"Tow only from bitts no more than {height} above the shaft, with no more than "
        yield "Towing", f"{text}{towing['propellers']} × {power} {u['power']}.{_only_in(limits, 'towing')}"
    elif towing:
        yield "Towing", "Do not tow."
    if "lifting" in vessel or any("hook" in each for each in vessel["conditions"]):
        yield "Lifting", _lifting(vessel, results, limits)
    if "sailing" in vessel and limits["sailing"]:
        text = (
            f"Set only the sails of her sail plan, and at most {at_most(limits['sail_area'], 0)} {u['area']} of them."
        )
        yield "Sails", f"{text}{_only_in(limits, 'sailing')} Shorten sail early in gusty weather."
    elif "sailing" in vessel:
        yield "Sails", "Do not set sail."


def _weights(vessel: Data, light: Data) -> str:
    units = SYSTEMS[vessel["units"]]
    text = (
        f"Her limits rest on a lightweight of {figure(light['weight'], 2)} {units.weight}, with its center "
        f"{figure(light['vcg'], 2)} {units.length} above the baseline and at x = {figure(light['lcg'], 2)} "
        f"{units.length}."
    )
    if ballast := vessel.get("booklet", {}).get("fixed_ballast"):
        text += f" That includes {figure(sum(item['weight'] for item in ballast), 2)} {units.weight} of fixed ballast."
    return f"{text} Do not add, remove or move fixed ballast or other fixed weights without approval."


def _instructions(vessel: Data, results: Data, limits: Data, in_full: bool) -> Iterator[tuple[str, str]]:
    yield "Route", f"{ROUTES[limits['route']]} These limits are for {water(vessel)}."
    if vessel["decks"]:
        yield "Passengers", _passengers(vessel, limits)
    yield "Loading", _loading(limits, in_full)
    yield "Draft", _draft(vessel, limits)
    yield "Trim", f"Keep her trim between {_and(trim_in_words(trim, vessel['units']) for trim in limits['trims'])}."
    yield "Openings", _openings(vessel)
    if vessel["tanks"]:
        yield "Tanks", _tanks(vessel, in_full)
    yield "Deck cargo", _deck_cargo(vessel, results, limits)
    yield from _work(vessel, results, limits)
    if spoil := vessel.get("booklet", {}).get("spoil_gravity"):
        yield "Spoil", f"Carry no spoil with a specific gravity over {at_most(spoil)}."
    yield "Weight changes", _weights(vessel, results["check"]["lightship"])
    yield from REWORDABLE.items()


def _load(condition: Data, units: str) -> str:
    u = SYSTEMS[units]
    return "; ".join(
        f"{line['name']}, {figure(line['weight'], 2)} {u.weight}"
        + f" at {figure(line['vcg'], 2)} {u.length}" * (line["kind"] != "tank")
        for line in condition["weights"]
        if line["kind"] != "lightship"
    )


def _subdivision(met: Data) -> str:
    parts = [
        met["standard"],
        "the damage stability criteria of 46 CFR 171.080" * met["damage"],
        "the Type III limits that her engineer supplied" * met["type_iii"],
    ]
    if any(parts):
        return f"She meets {_and(filter(None, parts))}."
    return "No finding is made on subdivision or damage stability."


def _statement(vessel: Data, check: Data) -> str:
    """The first release stored no statement."""
    if "lightship_statement" in check or check["lightship_basis"] != "test":
        return check.get("lightship_statement", "Her lightweight is as stated by the engineer.")
    facts = [f"{word} {vessel['test'][key]}" for key, word in FACTS.items() if vessel["test"].get(key)]
    return " ".join(["Her lightweight comes from an inclining test", *facts]) + "."


def letter_terms(vessel: Data, results: Data, edits: Data | None = None) -> Data:
    """What a letter on these approved results says. It is copied into the issued letter's record."""
    edits, check = edits or {}, results["check"]
    limits = tightened(vessel, results, edits)
    in_full = not limits["has_curve"]
    instructions = [
        {"heading": heading, "text": own if heading in REWORDABLE and own else f"{text} {own}".strip()}
        for heading, text in _instructions(vessel, results, limits, in_full)
        for own in [edits.get(f"say {heading}", "")]
    ]
    instructions += [{"heading": "", "text": line} for line in edits.get("extra", "").splitlines() if line.strip()]
    judged = [each for each in check["conditions"] if each["name"] in (*limits["permitted"], *limits["dropped"])]
    met = [rule for each in judged for rule in each["rules"] if rule["status"] == "pass"]
    keys = ("name", "displacement", "vcg", "draft_aft", "draft_forward", "gm")
    return {
        "instructions": instructions,
        "conditions": [
            {key: each[key] for key in keys} | {"load": _load(each, vessel["units"])}
            for each in judged
            if in_full and each["name"] in limits["permitted"]
        ],
        "lifts": limits["lifts"] if _lift_conditions(results, limits) else [],
        "rules": _cited(rule["id"] for rule in met if rule["id"] not in (*FLOODING, "170.135")),
        "unjudged": _cited(each["id"] for each in check.get("applicability", ()) if each["state"] == "left-out"),
        "waived": _cited(each["rule"] for each in vessel.get("waived", ())),
        "unverified": sorted({rule["id"] for rule in met if is_unverified(rule)}),
        "statement": _statement(vessel, check),
        "subdivision": _subdivision(limits["subdivision"]),
        "excused": bool(vessel.get("booklet", {}).get("excused")),
        "operating": limits,
    }


def _cited(rules: Iterable[str]) -> str:
    names = sorted({rule.partition("-")[0] if rule[0].isdigit() else rule.replace("IS-", "IS Code ") for rule in rules})
    return "46 CFR " * names[0][0].isdigit() + _and(names) if names else ""
