"""The ice and the gear that her limits assume."""

from collections.abc import Iterable, Sequence

from stability.naval.applicability import HELD
from stability.naval.description.base import Item
from stability.naval.description.fishing import SHARES, Gear, Ice
from stability.naval.description.vessel import Condition
from stability.naval.floating.loading import Line, ice_lines, total
from stability.naval.permit.proof import in_si
from stability.naval.permit.proving import Proving
from stability.naval.permit.results import AssumedIce, Sheet, Stack
from stability.naval.permit.rounding import up
from stability.naval.permit.samples import outline_of


def heaviest_ice(conditions: Iterable[Condition]) -> Ice | None:
    return max((each.ice for each in conditions if SHARES[each.ice]), key=SHARES.__getitem__, default=None)


def _summed(her: Proving, name: str, lines: Iterable[Line]) -> Item:
    weight, center = total(lines)
    lcg, tcg, vcg = (center / her.meters).tolist()
    return Item(name=name, weight=weight / her.ship.units.tonnes, lcg=lcg, tcg=tcg, vcg=vcg)


def worksheet_ice(her: Proving, sheet: Sheet, ice: Ice, stack: Stack | None) -> Item:
    """One line for any loading, with all the deck load that is permitted.

    She has the most ice when she is lightest, and its center is highest when she is deepest. The line has both.
    """
    laden = in_si(Condition(name="Iced", ice=ice, profile=outline_of(stack)), her.ship.units)
    weights = her.check.lightship.weight, sheet.levels[-1].displacement * her.ship.units.tonnes
    light, deep = (_summed(her, "Ice", ice_lines(her.ship, laden, weight)) for weight in weights)
    centers = {"lcg": round(light.lcg, 2), "tcg": round(light.tcg, 2) + 0.0, "vcg": up(max(light.vcg, deep.vcg))}
    return Item(name="Ice", weight=up(light.weight, sheet.digits), **centers)


def assumed_ice(her: Proving, named: Sequence[Condition]) -> AssumedIce | None:
    """None for a vessel that is no fishing vessel, and says nothing of ice."""
    vessel = her.vessel
    stated = vessel.icing.waters if vessel.icing else None
    if not (vessel.trade.type == "fishing" or SHARES[stated] or heaviest_ice(vessel.conditions)):
        return None
    return AssumedIce(
        amount=heaviest_ice(named),
        required=stated if SHARES[stated] and her.states["28.550"][0] in HELD else None,
        weights=tuple(
            _summed(her, each.name, (line for line in her.results[each.name].weights if line.kind == "ice"))
            for each in named
            if SHARES[each.ice]
        ),
    )


def assumed_gear(her: Proving, named: Sequence[Condition]) -> tuple[Gear, ...]:
    """Each kind and weight once, with the greatest count that a permitted condition has."""
    names, found = {each.name for each in named}, dict[tuple[str, float], Gear]()
    for condition in (each for each in her.ship.entered.conditions if each.name in names):
        for gear in (each for each in condition.gear or () if each.count):
            key = gear.name, gear.unit_weight
            count = sum(each.count for each in condition.gear or () if (each.name, each.unit_weight) == key)
            if key not in found or count > found[key].count:
                found[key] = gear.model_copy(update={"count": count})
    return tuple(found.values())
