"""The stability letter. It permits only the conditions that pass."""

from math import ceil, floor

from stability.documents import pdf
from stability.documents.criteria_filters import is_unverified
from stability.documents.numbers import feet_and_inches, figure
from stability.formats.results import Data
from stability.naval.applicability import OF_PASSENGERS
from stability.naval.description.vessel import NOT_WATERTIGHT
from stability.naval.errors import InputError
from stability.naval.units import SYSTEMS, Units

LOAD_RULES = {"passengers": set(OF_PASSENGERS), "hook": {"173.020"}}
ROUTES = {
    "exposed": "She may operate on exposed, partially protected and protected waters.",
    "partially-protected": "Operate only on partially protected or protected waters.",
    "protected": "Operate only on protected waters.",
}


def _limit(length: float, units: Units, least: bool = False) -> str:
    """Rounded toward the safe side."""
    if units.name == "us":
        return feet_and_inches(length, upward=least)
    return f"{(ceil if least else floor)(round(length * 100, 6)) / 100:.2f} m"


def _listed(names: list[str]) -> str:
    return ", ".join(f"“{name}”" for name in names)


def _permissible(condition: Data, excused: set[str]) -> bool:
    """It passes, and its passengers or hook load were held to their own rule."""
    met = {rule["id"] for rule in condition["rules"] if rule["status"] == "pass"}
    needed = [LOAD_RULES[line["kind"]] for line in condition["weights"] if line["kind"] in LOAD_RULES]
    return condition["status"] == "pass" and all(rules & (met | excused) for rules in needed)


def letter_terms(vessel: Data, check: Data) -> Data:
    """What a letter on these approved results says. It is copied into the issued letter's record."""
    units, light = SYSTEMS[vessel["units"]], check["lightship"]
    table = check.get("applicability", ())
    excused = {each["id"] for each in table if each["state"] == "waived" and each["applies"]}
    excused |= {each["id"] for each in table if each["id"] == "173.020" and not each["applies"]}
    permitted = [condition for condition in check["conditions"] if _permissible(condition, excused)]
    forbidden = [condition["name"] for condition in check["conditions"] if not _permissible(condition, excused)]
    if not permitted:
        raise InputError("No loading condition passes, so there is nothing that a letter could permit.")
    if "route" not in vessel:
        raise InputError("The vessel's route is not given, and a letter must state it.")

    loading = "Load her only as in one of the conditions in the table below. The booklet gives each in full."
    if forbidden:
        loading += f" Never load her as in {_listed(forbidden)}: the criteria were not shown to be met."
    deepest = max(condition["draft"] for condition in permitted)
    draft = f"Keep the molded draft amidships at or under {_limit(deepest, units)}."
    if all(condition["freeboard"] is not None for condition in permitted):
        least = min(condition["freeboard"] for condition in permitted)
        draft += f" Keep at least {_limit(least, units, least=True)} of freeboard at the lowest point of the deck edge."
    instructions = [
        ("Route", ROUTES[vessel["route"]]),
        ("Loading", loading),
        ("Draft", f"{draft} Keep the trim close to that of the condition she is loaded to."),
        ("Openings", _openings(vessel)),
        *([("Tanks", "Fill tanks only as in the condition. Keep cross-connections shut.")] if vessel["tanks"] else []),
        *_not_covered(vessel, permitted, excused),
        (
            "Weight changes",
            f"This letter rests on a lightweight of {figure(light['weight'], 2)} {units.weight}, with its center "
            f"{figure(light['vcg'], 2)} {units.length} above the baseline and at x = {figure(light['lcg'], 2)} "
            f"{units.length}. Do not add, remove or move fixed ballast or other fixed weights without approval.",
        ),
        ("Bilges", "Keep the bilges pumped as dry as pollution rules allow."),
        ("List", "If she lists, find the cause before you try to correct it."),
    ]
    keys = ("name", "displacement", "vcg", "draft_aft", "draft_forward", "gm")
    return {
        "instructions": [{"heading": heading, "text": text} for heading, text in instructions],
        "conditions": [
            {key: condition[key] for key in keys} | {"load": _load(condition, units)} for condition in permitted
        ],
        "rules": sorted({rule["id"] for each in permitted for rule in each["rules"] if rule["status"] == "pass"}),
        "unverified": sorted({rule["id"] for each in permitted for rule in each["rules"] if is_unverified(rule)}),
        "basis": {key: vessel["test"].get(key) for key in ("place", "date", "witness")}
        if check["lightship_basis"] == "test"
        else None,
        # A booklet from before there were other bases has no statement, and `basis` serves.
        "statement": check.get("lightship_statement"),
    }


def _openings(vessel: Data) -> str:
    shut = [opening["name"] for opening in vessel.get("openings", []) if opening["closure"] not in NOT_WATERTIGHT]
    text = "Keep watertight doors and hatches shut when under way, except while in use."
    return f"{text} Her stability depends on {_listed(shut)} being shut." if shut else text


def _load(condition: Data, units: Units) -> str:
    lines = [line for line in condition["weights"] if line["kind"] not in ("lightship", "tank")]
    return "; ".join(
        f"{line['name']}, {figure(line['weight'], 2)} {units.weight} at {figure(line['vcg'], 2)} {units.length}"
        for line in lines
    )


def _not_covered(vessel: Data, permitted: list[Data], excused: set[str]) -> list[tuple[str, str]]:
    """She may be equipped for work whose rule no permitted condition was held to."""
    met = excused | {rule["id"] for condition in permitted for rule in condition["rules"] if rule["status"] == "pass"}
    work = [
        ("towing", ["173.095"], "Towing", "tow"),
        ("lifting", ["173.020"], "Lifting", "lift"),
        ("sailing", ["171.055", "171.057"], "Sails", "set sail"),
        ("decks", [*OF_PASSENGERS], "Passengers", "carry passengers"),
    ]
    return [
        (heading, f"Do not {action}. No condition was shown to meet 46 CFR {rules[0]}.")
        for key, rules, heading, action in work
        if vessel.get(key) and met.isdisjoint(rules)
    ]


def render_letter(content: Data) -> bytes:
    return pdf.render("documents/letter.html", {**content, "u": SYSTEMS[content["units"]].symbols})
