"""The ice and the gear that the limits assume, as instructions."""

import re
from collections.abc import Iterator

from stability.documents.letter.wording import Words, listed, named
from stability.naval.description.base import Item
from stability.naval.description.fishing import Ice
from stability.naval.floating.ice import loads_of, thicknesses_of

ICE = re.compile(r"\b(ice|icing)\b", re.IGNORECASE)
SEASON = "north of 42° N from November 15 to April 15, or south of 42° S from April 15 to November 15"


def speaks_of_ice(words: Words) -> bool:
    """A permit from an earlier release says nothing of ice, and assumed none."""
    return bool(words.permit.ice) or words.vessel.get("service", {}).get("type") == "fishing"


def entered_as_ice(words: Words) -> list[str]:
    names = (item.name for each in words.permit.named for item in each.condition.weights)
    return list(dict.fromkeys(filter(ICE.search, names)))


def _thickness(words: Words, ice: Ice) -> str:
    thick, load = thicknesses_of(ice, words.units), loads_of(ice, words.units)
    length, weight = ("in", "lb/ft²") if words.units.name == "us" else ("mm", "kg/m²")
    return listed(f"{thick[key]:g} {length} ({load[key]:g} {weight}) on {key} surfaces" for key in thick)


def _weight(words: Words, item: Item) -> str:
    return f"{words.weight(item.weight)}, centered {words.place(item.lcg, item.tcg, item.vcg)}"


def ice(words: Words) -> Iterator[str]:
    permit, assumed = words.permit, words.permit.ice
    if not (assumed and assumed.amount):
        others = f", other than the weight entered as {named(names)}" if (names := entered_as_ice(words)) else ""
        yield f"No ice was assumed on the decks, sides or gear{others}."
        yield f"Do not operate by these limits {SEASON}, or anywhere else that ice may form."
        return
    amounts = {each.condition.name: each.condition.ice for each in permit.named}
    for amount in ("full", "half"):
        own = [each for each in assumed.weights if amounts.get(each.name) == amount]
        if own or amount == assumed.amount:
            yield f"{amount.title()} ice is assumed to be {_thickness(words, amount)}, with 15% more for rigging."
        if own:
            yield f"It weighs {'; '.join(f'{_weight(words, each)}, in “{each.name}”' for each in own)}."
    ways = [f"as in {named(names, 'or')}"] if (names := [n for n in amounts if amounts[n] in ("half", "full")]) else []
    if permit.everyday and permit.everyday.ice:
        ways.append("within the loading above that needs no calculation")
    ways += [f"by the worksheet with its line of ice ({_weight(words, line)})"] if (line := _line(words)) else []
    where = f"{SEASON[0].upper()}{SEASON[1:]}, and anywhere else that ice may form"
    yield f"{where}, load the vessel only {'; or '.join(ways)}." if ways else f"{where}, do not operate."
    if permit.lifts:
        iced = [table.name for table in permit.lifts.tables if table.loading.ice]
        yield "There, lift only by a table that allows for ice." if iced else "No table of hook loads allows for ice."
    if assumed.amount == "half":
        yield "Do not operate in those seasons north of 66°30′ N or south of 66° S."
    elif "half" in amounts.values():
        half = [name for name, amount in amounts.items() if amount == "half"]
        yield f"North of 66°30′ N or south of 66° S, do not use {named(half, 'or')}."
    yield "Real ice can be far thicker, and builds inside pots and nets. If it is, remove it and seek shelter at once."


def _line(words: Words) -> Item | None:
    return words.permit.sheet.ice if words.permit.sheet else None


def ice_and_gear(words: Words) -> Iterator[tuple[str, str]]:
    if speaks_of_ice(words):
        yield "Ice", " ".join(ice(words))
    if gear := words.permit.gear:
        each = "; ".join(
            f"{kind.name}, {kind.each(words.units)} each, up to {kind.count:,} in a sample condition "
            f"({words.weight(kind.count * kind.unit_weight)})"
            for kind in gear
        )
        heavier = "use its real weight in the worksheet" if words.permit.sheet else "do not sail with it"
        yield (
            "Gear",
            (
                f"These weights were assumed: {each}. Weigh the gear as it is carried, wet and with its lines. "
                f"If it is heavier, the listed loadings do not apply: {heavier}."
            ),
        )
    elif words.vessel.get("service", {}).get("type") == "fishing":
        yield "Gear", "No fishing gear was assumed, other than in the lightship and the weights that are listed."
