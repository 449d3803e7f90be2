"""Places and amounts as a master measures them: from the bow and the deck, in feet and inches and in pounds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from stability.documents.numbers import at_least, at_most, feet_and_inches, figure
from stability.formats.results import Data
from stability.naval.description.base import Item
from stability.naval.description.vessel import Condition
from stability.naval.permit.results import Permit, Ranges, Seating
from stability.naval.permit.samples import PEOPLE, is_crew
from stability.naval.units import POUND, SYSTEMS, Units


def listed(items: Iterable[str], word: str = "and") -> str:
    *first, last = items
    return f"{', '.join(first)} {word} {last}" if first else last


def named(names: Iterable[str], word: str = "and") -> str:
    return listed((f"“{name}”" for name in names), word)


def cited(rules: Iterable[str]) -> str:
    names = sorted({rule.partition("-")[0] if rule[0].isdigit() else rule.replace("IS-", "IS Code ") for rule in rules})
    return ("46 CFR " if names[0][0].isdigit() else "") + listed(names) if names else ""


def deck_name(name: str) -> str:
    is_plain = name.endswith(" deck") and name[1:].islower() and len(name.split()[0]) > 2
    return f"the {name.lower()}" if is_plain else f"“{name}”"


def seated(seating: Seating) -> str:
    held = [(most, deck_name(name)) for name, most in seating.decks.items() if most < seating.total]
    decks = [f"no more than {most} on {name}" if most else f"none on {name}" for most, name in held]
    return f"{seating.total} passenger{'s' * (seating.total != 1)}" + (f", of whom {listed(decks)}" if decks else "")


def tape(value: float, units: str, upward: bool = False) -> str:
    """A length, rounded down unless `upward`."""
    if units != "us":
        return f"{(at_least if upward else at_most)(value)} m"
    text = feet_and_inches(value, upward)
    return text.removeprefix("0 ft ") if value < 1 and text.startswith("0 ft") else text.removesuffix(" 0 in")


@dataclass(frozen=True)
class Words:
    vessel: Data
    permit: Permit

    @property
    def units(self) -> Units:
        return SYSTEMS[self.vessel["units"]]

    def length(self, value: float, upward: bool = False) -> str:
        return tape(value, self.units.name, upward)

    def about(self, value: float) -> str:
        """A position, to the inch or the centimeter."""
        return self.length(round(value * 12) / 12 if self.units.name == "us" else round(value, 2))

    def weight(self, value: float) -> str:
        tonnes = value * self.units.tonnes
        if abs(value) >= 2:
            return f"{figure(value, 2 if abs(value) < 100 else 1)} {self.units.weight}"
        return f"{tonnes / POUND:,.0f} lb" if self.units.name == "us" else f"{tonnes * 1000:,.0f} kg"

    def from_the_bow(self, x: float) -> float:
        stern, bow = self.permit.ends or (self.vessel["aft_perpendicular"], self.vessel["forward_perpendicular"])
        return (bow - x) * (1 if bow > stern else -1)

    def along(self, x: float) -> str:
        aft = self.from_the_bow(x)
        return f"{self.about(abs(aft))} {'aft' if aft >= 0 else 'forward'} of the bow"

    def across(self, y: float) -> str:
        return f"{self.about(abs(y))} to {'starboard' if y > 0 else 'port'}" if abs(y) > 0.02 else ""

    def height(self, z: float) -> str:
        if (deck := self.permit.deck_height) is None:
            return f"{self.about(z)} above the bottom of the hull"
        return f"{self.about(abs(z - deck))} {'above' if z >= deck else 'below'} the deck"

    def place(self, x: float, y: float, z: float) -> str:
        return ", ".join(filter(None, (self.along(x), self.across(y), self.height(z))))

    def item(self, item: Item) -> str:
        count = f", or {int(item.weight / self.permit.person + 0.02)} persons" if PEOPLE.search(item.name) else ""
        where = " at their stations" if is_crew(item) else f" (centered {self.place(item.lcg, item.tcg, item.vcg)})"
        return f"{item.name}, {self.weight(item.weight)}{count}{where}"

    def tanks(self, ranges: Ranges) -> Iterator[str]:
        held = [span for span in ranges.tanks if (span.low, span.high) != (0, 1)]
        for ends in dict.fromkeys((span.low, span.high) for span in held):
            names = named(name for span in held if (span.low, span.high) == ends for name in span.tanks)
            fixed = {0.0: "empty", 1.0: "pressed full"}.get(ends[0], f"{ends[0]:.0%} full")
            yield f"Keep {names} {fixed if ends[0] == ends[1] else f'from {ends[0]:.0%} to {ends[1]:.0%} full'}."
        if len(held) < len(ranges.tanks):
            yield f"{'Other tanks' if held else 'Tanks'} may be at any level."
        if any(len(span.tanks) > 1 and span.low < span.high for span in ranges.tanks):
            yield "Keep each port and starboard pair even, to within a tenth of a tank."

    def weights(self, ranges: Ranges) -> str:
        others = ["liquids"] * any(span.high for span in ranges.tanks) + ["passengers"] * bool(ranges.seating.total)
        if not ranges.weights:
            return f"Carry nothing but {listed(others)}." if others else "Carry nothing else."
        most = f"no more than: {'; '.join(map(self.item, ranges.weights))}."
        return f"Besides {listed(others)}, carry {most}" if others else f"Carry {most}"

    def condition(self, condition: Condition) -> str:
        parts = [f"{count} passengers on {deck_name(deck)}" for deck, count in condition.passengers.items() if count]
        parts += [f"{tank}, {fill:.0%} full" for tank, fill in condition.fills.items() if fill]
        parts += map(self.item, condition.weights)
        if hook := condition.hook:
            parts.append(f"on the hook, {self.weight(hook.weight)}, with the crane head held {self.place(*hook.at)}")
        if condition.ice:
            parts.append("no ice" if condition.ice == "none" else f"{condition.ice} ice")
        return "; ".join(parts) or "Nothing aboard"
